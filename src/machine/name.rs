//! Names from users' files. A name is stored as it was typed, and its control characters are
//! replaced whenever it is displayed.

use std::borrow::Cow;
use std::fmt;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(Box<str>);

impl Name {
    /// Returns the text as it was typed, for look-up and for writing machine files. It may contain
    /// control characters, so never print it to a terminal.
    pub fn raw(&self) -> &str {
        &self.0
    }
}

impl<T: Into<Box<str>>> From<T> for Name {
    fn from(text: T) -> Self {
        Self(text.into())
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.raw() {
            " " => f.pad("␣"),
            text => f.pad(&visible(text)),
        }
    }
}

/// The accepted spellings of λ, in every file format and in words that the user types.
pub const LAMBDA: &[&str] = &["", "λ", "ε", "ϵ", "lambda", "eps", "epsilon"];

/// Returns whether the text is a spelling of λ, ignoring case.
pub fn spells_lambda(text: &str) -> bool {
    if text.is_ascii() {
        return LAMBDA
            .iter()
            .any(|spelling| spelling.eq_ignore_ascii_case(text));
    }
    LAMBDA.iter().any(|spelling| {
        spelling
            .chars()
            .eq(text.chars().flat_map(char::to_lowercase))
    })
}

/// Returns whether a terminal might act on the character instead of drawing it. This covers control
/// characters, line and paragraph separators, and bidirectional formatting characters.
#[inline]
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200e}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The start of Unicode's Control Pictures block, whose symbols are in ASCII order.
const CONTROL_PICTURES: u32 = 0x2400;

/// Replaces each hidden character by one that can be seen.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_hidden) {
        return Cow::Borrowed(text);
    }
    let picture = |c: char| match u32::from(c) {
        code @ 0..0x20 => {
            char::from_u32(CONTROL_PICTURES + code).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        _ if is_hidden(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(picture).collect()
}

/// Returns `wanted`, with as many primes (`'`) appended as are needed to make a name that is not
/// taken.
pub fn unused(wanted: &str, taken: impl Fn(&str) -> bool) -> String {
    let mut name = wanted.to_owned();
    while taken(&name) {
        name.push('\'');
    }
    name
}
