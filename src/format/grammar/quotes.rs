//! Finds and unescapes terminals in quotes. The quotes may be straight or curly.

use std::borrow::Cow;

/// Word processors turn straight quotes into curly ones, often facing the wrong way, so curly
/// quotes of either direction are accepted.
const SINGLE: [char; 4] = ['\'', '‘', '’', '‚'];
const DOUBLE: [char; 4] = ['"', '“', '”', '„'];

/// What a backslash means between quotes. It is decided once for a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Backslash {
    /// A backslash is an ordinary character, as it is when NLTK reads a grammar: `'\'`.
    Literal,
    /// A backslash escapes the next quote or backslash, as in most programming languages: `"\""`.
    Escapes,
}

pub fn is_quote(c: char) -> bool {
    SINGLE.contains(&c) || DOUBLE.contains(&c)
}

/// Returns whether it is an error to leave the quote character `c` unclosed. A quote of any other
/// shape, such as `’`, is an ordinary character if nothing closes it.
pub fn must_be_closed(c: char) -> bool {
    ['\'', '"', '‘', '“'].contains(&c)
}

/// Returns the offset of the quote that closes the quote at the start of `text`, or `None` if that
/// line has no closing quote.
pub fn closing_offset(text: &str, backslash: Backslash) -> Option<usize> {
    let opening = text.chars().next()?;
    let family = if SINGLE.contains(&opening) {
        SINGLE
    } else {
        DOUBLE
    };
    let is_straight = opening.is_ascii();
    // BNF writes the terminal `"` as `"""`.
    if let Some(rest) = text.strip_prefix(&opening.to_string().repeat(3))
        && ends_symbol(rest)
    {
        return Some(2 * opening.len_utf8());
    }
    // If the opening quote is straight, this is the offset of the first curly quote that could
    // close it. It is used if no straight quote does.
    let mut curly = None;
    let mut previous = opening;
    let mut characters = text.char_indices().skip(1).take_while(|&(_, c)| c != '\n');
    while let Some((at, c)) = characters.next() {
        let rest = &text[at + c.len_utf8()..];
        if c == '\\' && backslash == Backslash::Escapes {
            characters.next();
        } else if is_straight && c == opening {
            // A straight quote after a space may open the next terminal, as the second one does in
            // `'x’ | 'y’`. So in that case prefer an earlier curly quote.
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

/// Returns whether the text has a backslash before a quote or before another backslash.
pub fn has_escape(text: &str) -> bool {
    ["\\\\", "\\'", "\\\""]
        .iter()
        .any(|escape| text.contains(escape))
}

/// Removes the escaping backslash from `\\`, `\'` and `\"`. Any other backslash stays.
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
