//! Terminals in quotes, straight or curly, with or without backslash escapes.

use std::borrow::Cow;

/// Word processors make curly quotes of straight ones, and often turn one the wrong way.
const SINGLE: [char; 4] = ['\'', '‘', '’', '‚'];
const DOUBLE: [char; 4] = ['"', '“', '”', '„'];

/// What a backslash means between quotes. It is decided once for a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Backslash {
    /// It is an ordinary character, as it is when NLTK reads a grammar: `'\'`.
    Literal,
    /// It makes the next quote or backslash ordinary, as in most programming languages: `"\""`.
    Escapes,
}

pub fn is_quote(c: char) -> bool {
    SINGLE.contains(&c) || DOUBLE.contains(&c)
}

/// Whether the quote opens a terminal even where nothing closes it, which is then an error.
pub fn must_be_closed(c: char) -> bool {
    ['\'', '"', '‘', '“'].contains(&c)
}

/// The offset of the quote that closes the one at the start of the text, on the same line.
pub fn closing_offset(text: &str, backslash: Backslash) -> Option<usize> {
    let opening = text.chars().next()?;
    let family = if SINGLE.contains(&opening) {
        SINGLE
    } else {
        DOUBLE
    };
    let is_straight = opening.is_ascii();
    // BNF writes a quote itself as `"""`.
    if let Some(rest) = text.strip_prefix(&opening.to_string().repeat(3))
        && ends_symbol(rest)
    {
        return Some(2 * opening.len_utf8());
    }
    let mut curly = None;
    let mut previous = opening;
    let mut characters = text.char_indices().skip(1).take_while(|&(_, c)| c != '\n');
    while let Some((at, c)) = characters.next() {
        let rest = &text[at + c.len_utf8()..];
        if c == '\\' && backslash == Backslash::Escapes {
            characters.next();
        } else if is_straight && c == opening {
            // In `'x’ | 'y’`, the second straight quote opens the next terminal.
            return curly.filter(|_| previous.is_whitespace()).or(Some(at));
        } else if family.contains(&c) && !is_straight && !c.is_ascii() {
            return Some(at);
        } else if family.contains(&c) && at > opening.len_utf8() && ends_symbol(rest) {
            if !is_straight {
                return Some(at);
            }
            curly.get_or_insert(at);
        }
        previous = c;
    }
    curly
}

fn ends_symbol(rest: &str) -> bool {
    rest.chars()
        .next()
        .is_none_or(|c| c.is_whitespace() || "|;".contains(c))
}

/// Whether the text has a backslash that may be an escape.
pub fn has_escape(text: &str) -> bool {
    ["\\\\", "\\'", "\\\""]
        .iter()
        .any(|escape| text.contains(escape))
}

/// Replaces `\\`, `\'` and `\"`. Any other backslash stays.
pub fn unescaped(text: Cow<'_, str>) -> Cow<'_, str> {
    if !has_escape(&text) {
        return text;
    }
    let mut result = String::new();
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let escaped = characters.next_if(|&next| c == '\\' && "\\'\"".contains(next));
        result.push(escaped.unwrap_or(c));
    }
    result.into()
}
