//! Key presses, mouse actions and pasted text. The terminal and browser back ends translate their
//! own events into these types.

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
