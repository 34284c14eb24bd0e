//! From keys, clicks and pasted text to actions.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::questions::Purpose;
use super::{App, Overlay};
use crate::tui::keys::{self, Action};

impl App {
    /// Whether keys go into a text field, so that a burst of them needs no frames between.
    pub fn is_typing(&self) -> bool {
        matches!(&self.overlay, Some(Overlay::Question(_, question)) if question.typing)
    }

    pub fn handle(&mut self, event: Event) {
        match (event, &mut self.overlay) {
            (Event::Key(key), _) if key.kind != KeyEventKind::Release => self.press(key),
            (Event::Mouse(mouse), _) => self.point(mouse),
            (Event::Paste(text), Some(Overlay::Question(_, question))) if question.typing => {
                question.paste(&text)
            }
            _ => {}
        }
        if let Some(Overlay::Question(Purpose::Filter, question)) = &self.overlay {
            self.desk.filter = question.typed().into();
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        // AltGr arrives as Ctrl and Alt together.
        let control = key.modifiers.contains(KeyModifiers::CONTROL)
            && !key.modifiers.contains(KeyModifiers::ALT);
        // A line feed arrives as Ctrl-J.
        let key = if control && key.code == KeyCode::Char('j') {
            KeyCode::Enter.into()
        } else {
            key
        };
        match (&mut self.overlay, key.code) {
            (_, KeyCode::Char('c')) if control => self.done = true,
            (
                Some(Overlay::Question(Purpose::Overwrite(..), question)),
                KeyCode::Char(letter @ ('y' | 'n')),
            ) => {
                question.cursor.selected = usize::from(letter == 'y');
                self.dispatch(Action::Enter);
            }
            (
                Some(Overlay::Question(_, question)),
                KeyCode::Char(_)
                | KeyCode::Left
                | KeyCode::Right
                | KeyCode::Home
                | KeyCode::End
                | KeyCode::Backspace
                | KeyCode::Delete,
            ) if question.typing => question.press(key),
            (Some(_), KeyCode::Tab) => self.dispatch(Action::NextPane),
            (_, KeyCode::Char(_)) if control => {}
            (_, code) => keys::action(self.view, code)
                .into_iter()
                .for_each(|action| self.dispatch(action)),
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let under = self
            .clicks
            .iter()
            .filter(|(area, _)| area.contains(Position::new(mouse.column, mouse.row)))
            .map(|(_, action)| *action);
        let (panes, others): (Vec<Action>, Vec<Action>) =
            under.partition(|action| matches!(action, Action::Pane(_)));
        let action = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => others.last().copied(),
            MouseEventKind::ScrollUp => Some(Action::Up),
            MouseEventKind::ScrollDown => Some(Action::Down),
            _ => return,
        };
        self.notice = None;
        panes
            .last()
            .copied()
            .into_iter()
            .chain(action)
            .for_each(|action| self.dispatch(action));
    }

    /// An overlay gets the action first.
    fn dispatch(&mut self, action: Action) {
        match (&mut self.overlay, action) {
            (None, _) | (_, Action::Quit) => self.act(action),
            (Some(Overlay::Page(page)), _) => {
                if !page.cursor.act(if action == Action::Play {
                    Action::PageDown
                } else {
                    action
                }) {
                    self.overlay = None;
                    if matches!(
                        action,
                        Action::Show(_)
                            | Action::Edit
                            | Action::Open
                            | Action::Steps
                            | Action::Input
                    ) {
                        self.act(action);
                    }
                }
            }
            (Some(Overlay::Question(purpose, _)), Action::Escape) => {
                if matches!(purpose, Purpose::Filter) {
                    self.desk.filter.clear();
                }
                self.overlay = None;
            }
            (Some(Overlay::Question(..)), Action::Enter) => self.answer(),
            (Some(Overlay::Question(_, question)), Action::NextPane) if question.typing => {
                question.complete()
            }
            (
                Some(Overlay::Question(Purpose::Gallery, _)),
                Action::Show(_) | Action::Help | Action::Input | Action::Steps,
            ) => {
                self.answer();
                self.act(action);
            }
            (Some(Overlay::Question(Purpose::Gallery, _)), Action::Open | Action::Filter) => {
                self.ask(Purpose::Open)
            }
            (Some(Overlay::Question(_, question)), Action::Filter) => question.typing = true,
            (Some(Overlay::Question(_, question)), _) => _ = question.cursor.act(action),
        }
    }
}
