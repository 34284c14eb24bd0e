//! Translates crossterm's events into the interface's own.

use crossterm::event::{
    self, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind,
};
use indexmap::IndexSet;

use crate::tui::event::{Event, Key, KeyPress, Mouse};

/// The accents of dead keys, whose release Windows may report without a press.
const ACCENTS: &str = "'\"`^~´¨¸ˇ˘˙˚˛˝΄";

/// The keys that are held down. Only Windows reports that a key is released. It reports a
/// character that is typed by its Alt code, such as ¢, as a release without a press.
#[derive(Default)]
pub struct Keyboard {
    held: IndexSet<KeyCode>,
}

impl Keyboard {
    fn is_typed(&mut self, event: KeyEvent) -> bool {
        if event.kind != KeyEventKind::Release {
            self.held.insert(event.code);
            return true;
        }
        // If Shift is let go first, a key is released as another character than it was pressed as.
        if self.held.shift_remove(&event.code) || self.held.pop().is_some() {
            return false;
        }
        // A letter or digit needs no Alt code. It is the key that started the program or closed
        // the editor.
        let needs_code = |c: char| !c.is_ascii_alphanumeric() && !ACCENTS.contains(c);
        let is_plain = !event.modifiers.contains(KeyModifiers::CONTROL);
        is_plain && event.code.as_char().is_some_and(needs_code)
    }
}

/// Returns `None` for an event that the interface has no use for.
pub fn translate(event: event::Event, keyboard: &mut Keyboard) -> Option<Event> {
    match event {
        event::Event::Key(press) if keyboard.is_typed(press) => {
            let control = press.modifiers.contains(KeyModifiers::CONTROL);
            let alt = press.modifiers.contains(KeyModifiers::ALT);
            // Windows reports AltGr as Ctrl together with Alt.
            Some(Event::Key(KeyPress {
                key: key(press.code)?,
                control: control && !alt,
                alt: alt && !control,
            }))
        }
        event::Event::Mouse(mouse) => {
            let action = match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Mouse::Click,
                MouseEventKind::ScrollUp => Mouse::ScrollUp,
                MouseEventKind::ScrollDown => Mouse::ScrollDown,
                _ => return None,
            };
            Some(Event::Mouse(action, mouse.column, mouse.row))
        }
        event::Event::Paste(text) => Some(Event::Paste(text)),
        _ => None,
    }
}

fn key(code: KeyCode) -> Option<Key> {
    Some(match code {
        KeyCode::Char(character) => Key::Char(character),
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::Enter => Key::Enter,
        KeyCode::Tab => Key::Tab,
        KeyCode::BackTab => Key::BackTab,
        KeyCode::Esc => Key::Esc,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns what is typed by events such as `+a -a`, which is a press and a release of `a`.
    fn typed(events: &str) -> String {
        let mut keyboard = Keyboard::default();
        let mut text = String::new();
        for event in events.split(' ') {
            let kind = match &event[..1] {
                "+" => KeyEventKind::Press,
                _ => KeyEventKind::Release,
            };
            let code = KeyCode::Char(event[1..].parse().unwrap());
            let event = KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind);
            if let Some(Event::Key(press)) = translate(event::Event::Key(event), &mut keyboard)
                && let Key::Char(character) = press.key
            {
                text.push(character);
            }
        }
        text
    }

    #[test]
    fn an_alt_code_is_typed_once_and_other_releases_type_nothing() {
        assert_eq!(typed("+a -a -¢ +b -b -$ -λ -λ"), "a¢b$λλ");
        assert_eq!(typed("+¢ -¢ +λ +λ +λ -λ"), "¢λλλ");
        assert_eq!(typed("+Ä -ä +ж +ы -ж -ы -¢"), "Äжы¢");
        assert_eq!(typed("-q -´ +é -e"), "é");
    }
}
