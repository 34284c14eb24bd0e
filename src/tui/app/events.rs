//! Translates keys, clicks and pasted text into actions, and sends them to the dialog or the view.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::state::App;
use crate::tui::action::Action;
use crate::tui::component::Interception;
use crate::tui::keys;

impl App {
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Mouse(mouse) => self.point(mouse),
            Event::Paste(_) => {
                self.offer(&event);
            }
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        // AltGr arrives as Ctrl and Alt together.
        let control = key.modifiers.contains(KeyModifiers::CONTROL)
            && !key.modifiers.contains(KeyModifiers::ALT);
        let key = match key.code {
            KeyCode::Char('c') if control => return self.act(Action::Quit),
            // A line feed arrives as Ctrl-J.
            KeyCode::Char('j') if control => KeyCode::Enter.into(),
            _ => key,
        };
        if self.offer(&Event::Key(key)) {
            return;
        }
        match key.code {
            KeyCode::Tab if self.dialog.is_some() => self.dispatch(Action::NextPane),
            KeyCode::Char(_) if control => {}
            code => {
                if let Some(action) = keys::action(self.profile().keys, code) {
                    self.dispatch(action);
                }
            }
        }
    }

    /// Lets the dialog, or else the front view, intercept the raw event. Returns whether the event
    /// was consumed.
    fn offer(&mut self, event: &Event) -> bool {
        let topmost = match &mut self.dialog {
            Some(dialog) => &mut **dialog,
            None => self.views.shown_mut(self.view, &self.session),
        };
        let Interception::Taken(request) = topmost.intercept(event, &mut self.session) else {
            return false;
        };
        if let Some(request) = request {
            self.grant(request);
        }
        true
    }

    /// Handles a click or a turn of the wheel, after giving the focus to the pane under the
    /// pointer.
    fn point(&mut self, mouse: MouseEvent) {
        let position = Position::new(mouse.column, mouse.row);
        let mut pane = None;
        let mut clicked = None;
        for target in &self.targets {
            if !target.area.contains(position) {
                continue;
            }
            match target.action {
                Action::Pane(_) => pane = Some(target.action),
                action => clicked = Some(action),
            }
        }
        let action = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => clicked,
            MouseEventKind::ScrollUp => Some(Action::Up),
            MouseEventKind::ScrollDown => Some(Action::Down),
            _ => return,
        };
        self.notice = None;
        if let Some(pane) = pane {
            self.dispatch(pane);
        }
        if let Some(action) = action {
            self.dispatch(action);
        }
    }

    fn dispatch(&mut self, action: Action) {
        match &mut self.dialog {
            Some(dialog) if !matches!(action, Action::Quit) => {
                if let Some(request) = dialog.act(action, &mut self.session) {
                    self.grant(request);
                }
            }
            _ => self.act(action),
        }
    }
}
