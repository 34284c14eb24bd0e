//! Key presses, mouse actions and pasted text. The terminal and browser back ends translate their
//! own events into these types.

use std::fmt;

#[derive(Clone, Debug)]
pub enum Event {
    Key(KeyPress),
    /// A mouse action at a column and a row of the screen.
    Mouse(Mouse, u16, u16),
    Paste(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Char(char),
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    Enter,
    Tab,
    BackTab,
    Esc,
    Backspace,
    Delete,
}

/// The keys that are not shown as the character that they type.
const KEY_NAMES: [(Key, &str); 15] = [
    (Key::Char(' '), "Space"),
    (Key::Left, "←"),
    (Key::Right, "→"),
    (Key::Up, "↑"),
    (Key::Down, "↓"),
    (Key::Home, "Home"),
    (Key::End, "End"),
    (Key::PageUp, "PgUp"),
    (Key::PageDown, "PgDn"),
    (Key::Enter, "Enter"),
    (Key::Tab, "Tab"),
    (Key::BackTab, "Shift-Tab"),
    (Key::Esc, "Esc"),
    (Key::Backspace, "Backspace"),
    (Key::Delete, "Delete"),
];

impl Key {
    /// Returns the key that is shown by this name.
    pub fn named(name: &str) -> Option<Self> {
        match KEY_NAMES.iter().find(|(_, own)| *own == name) {
            Some(&(key, _)) => Some(key),
            None => name.parse().ok().map(Self::Char),
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (KEY_NAMES.iter().find(|(own, _)| own == self), self) {
            (Some((_, name)), _) => f.write_str(name),
            (None, Self::Char(character)) => write!(f, "{character}"),
            (None, other) => write!(f, "{other:?}"),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct KeyPress {
    pub key: Key,
    /// Whether Ctrl or Alt is held. Both are false for AltGr, which only types a character.
    pub control: bool,
    pub alt: bool,
}

impl From<Key> for KeyPress {
    fn from(key: Key) -> Self {
        Self {
            key,
            control: false,
            alt: false,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Mouse {
    Click,
    ScrollUp,
    ScrollDown,
}
