//! Translates keys, clicks and pasted text into actions, and sends them to the dialog or the view.

use ratatui::layout::Position;

use super::state::App;
use crate::tui::action::Action;
use crate::tui::component::Interception;
use crate::tui::event::{Event, Key, KeyPress, Mouse};
use crate::tui::keys;

impl App {
    pub fn handle(&mut self, event: Event) {
        self.is_pointing = matches!(event, Event::Mouse(..));
        match event {
            Event::Key(press) => self.press(press),
            Event::Mouse(mouse, column, row) => self.point(mouse, Position::new(column, row)),
            Event::Paste(_) => {
                self.offer(&event);
            }
        }
    }

    fn press(&mut self, press: KeyPress) {
        self.notice = None;
        let control = press.control;
        let press = match press.key {
            Key::Char('c') if control => return self.act(Action::Quit),
            // A line feed arrives as Ctrl-J.
            Key::Char('j') if control => Key::Enter.into(),
            _ => press,
        };
        if self.offer(&Event::Key(press)) {
            return;
        }
        match press.key {
            Key::Char(_) if control => {}
            other => self.dispatch_key(other),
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
    fn point(&mut self, mouse: Mouse, position: Position) {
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
        let action = match mouse {
            Mouse::Click => clicked,
            Mouse::ScrollUp => Some(Action::Up),
            Mouse::ScrollDown => Some(Action::Down),
        };
        self.notice = None;
        // Tab moves the focus by itself.
        let is_tab = matches!(action, Some(Action::Press(Key::Tab | Key::BackTab)));
        if let Some(pane) = pane.filter(|_| !is_tab) {
            self.dispatch(pane);
        }
        match action {
            // A character must act as a key, even while a text field would take it.
            Some(Action::Press(key @ Key::Char(_))) => self.dispatch_key(key),
            Some(Action::Press(key)) => self.press(key.into()),
            // The wheel is often turned where there is nothing to scroll, which needs no notice.
            Some(Action::Down)
                if self.dialog.is_none() && self.available(Action::Down).is_err() => {}
            Some(action) => self.dispatch(action),
            None => {}
        }
    }

    fn dispatch_key(&mut self, key: Key) {
        if let Some(action) = keys::action(key) {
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
