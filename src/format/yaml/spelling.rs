//! Writes names and texts as YAML scalars, in quotes where needed. Only this file uses
//! `serde_yaml`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::machine::name::is_hidden;

/// Returns the name in a form that can stand inside `{…}` or `[…]`, and that any YAML reader takes
/// for the same string.
pub fn scalar(text: &str) -> Cow<'_, str> {
    if may_have_a_type(text) {
        in_quotes(text).into()
    } else {
        as_typed(text)
    }
}

/// Returns whether YAML 1.1 or 1.2 might read the unquoted text as a number, a date, a boolean or
/// null. Apart from a few words, no such value begins with a letter, `$` or `¢`.
fn may_have_a_type(text: &str) -> bool {
    const WORDS: &[&str] = &["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    let begins_as_text = text.starts_with(|c: char| c.is_alphabetic() || "$¢".contains(c));
    !begins_as_text || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Returns the name as a person would type it inside `{…}` or `[…]`. Unlike `scalar`, this leaves
/// names such as `0` and `no` unquoted, since this program reads every scalar as text.
pub fn as_typed(text: &str) -> Cow<'_, str> {
    if bare_name_at(text) == Some(text) {
        return text.into();
    }
    in_quotes(text).into()
}

/// Returns the longest prefix of the text that needs no quotes inside `{…}` or `[…]`.
#[inline]
pub(super) fn bare_name_at(text: &str) -> Option<&str> {
    let may_begin = |c: char| c.is_alphanumeric() || matches!(c, '$' | '¢' | '_');
    let is_mark = |c: char| {
        matches!(
            c,
            '-' | '.' | '/' | '\'' | '^' | '°' | '⁺' | '↓' | '~' | '+'
        )
    };
    // Fast path: most of a name is ASCII, which needs no UTF-8 decoding.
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

/// Returns the names as a person would type them between brackets: `F, "*", T`.
pub fn items<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let typed: Vec<Cow<str>> = names.into_iter().map(as_typed).collect();
    typed.join(", ")
}

/// Returns the names as a YAML list: `[F, "*", T]`.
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

/// Returns the entry `key: text` with its newline. The text may have several lines.
pub fn entry(key: &str, text: &str) -> String {
    let is_simple = !may_have_a_type(text) && !text.chars().any(needs_escape);
    if is_simple && let Ok(line) = serde_yaml::to_string(&BTreeMap::from([(key, text)])) {
        return line;
    }
    format!("{key}: {}\n", scalar(text))
}
