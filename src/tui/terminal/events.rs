//! Translates crossterm's events into the interface's own.

use crossterm::event::{self, KeyCode, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};

use crate::tui::event::{Event, Key, KeyPress, Mouse};

/// Returns `None` for an event that the interface has no use for.
pub fn translate(event: event::Event) -> Option<Event> {
    match event {
        event::Event::Key(press) if press.kind != KeyEventKind::Release => {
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
