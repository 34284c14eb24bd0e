//! How a name or a text is written in YAML. Only this file uses `serde_yaml`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::machine::name::is_hidden;

/// A name as it can stand inside `{…}` or `[…]`, and be the same string to any YAML reader.
pub fn scalar(text: &str) -> Cow<'_, str> {
    if may_have_a_type(text) {
        in_quotes(text).into()
    } else {
        as_typed(text)
    }
}

/// Whether YAML 1.1 or 1.2 might read the bare text as a number, a date, a truth value or null.
/// Apart from a few words, none of those begins with a letter, `$` or `¢`.
fn may_have_a_type(text: &str) -> bool {
    const WORDS: &[&str] = &["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    let begins_as_text = text.starts_with(|c: char| c.is_alphabetic() || "$¢".contains(c));
    !begins_as_text || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// A name as a person would type it inside `{…}` or `[…]`: in quotes only where our own reader
/// needs them.
pub fn as_typed(text: &str) -> Cow<'_, str> {
    if bare_name_at(text) == Some(text) {
        return text.into();
    }
    in_quotes(text).into()
}

/// The longest beginning of the text that needs no quotes inside `{…}` or `[…]`.
#[inline]
pub(super) fn bare_name_at(text: &str) -> Option<&str> {
    let may_begin = |c: char| c.is_alphanumeric() || matches!(c, '$' | '¢' | '_');
    let is_mark = |c: char| {
        matches!(
            c,
            '-' | '.' | '/' | '\'' | '^' | '°' | '⁺' | '↓' | '~' | '+'
        )
    };
    // Most of a name is ASCII, which needs no decoding.
    let plain = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    if plain == 0 && !text.starts_with(may_begin) {
        return None;
    }
    for (offset, c) in text[plain..].char_indices() {
        if !is_mark(c) && !may_begin(c) {
            return Some(&text[..plain + offset]);
        }
    }
    Some(text)
}

/// `F, "*", T`: names as a person would type them between brackets.
pub fn items<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let typed: Vec<Cow<str>> = names.into_iter().map(as_typed).collect();
    typed.join(", ")
}

/// `[F, "*", T]`.
pub fn list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    format!("[{}]", items(names))
}

pub fn in_quotes(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if needs_escape(c) => quoted += &format!("\\u{:04x}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

#[inline]
pub(super) fn needs_escape(c: char) -> bool {
    is_hidden(c) || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// A line `key: text`, for text of any length.
pub fn entry(key: &str, text: &str) -> String {
    let is_simple = !may_have_a_type(text) && !text.chars().any(needs_escape);
    if is_simple && let Ok(line) = serde_yaml::to_string(&BTreeMap::from([(key, text)])) {
        return line;
    }
    format!("{key}: {}\n", scalar(text))
}
