//! Names from users' files. They are kept as typed, and made harmless whenever they are shown.

use std::borrow::Cow;
use std::fmt;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(Box<str>);

impl Name {
    /// The text as typed: for look-up and for writing machine files, never for a terminal.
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

/// The spellings of λ, for every key, format and typed word.
pub const LAMBDA: &[&str] = &["", "λ", "ε", "ϵ", "lambda", "eps", "epsilon"];

/// Whether the text spells λ, in small letters or capitals.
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

/// Whether a terminal would obey the character instead of drawing it.
#[inline]
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200e}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Unicode's pictures of the control characters begin here, in the order of ASCII.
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

/// `wanted`, with as many primes as it takes to be free.
pub fn unused(wanted: &str, taken: impl Fn(&str) -> bool) -> String {
    let mut name = wanted.to_owned();
    while taken(&name) {
        name.push('\'');
    }
    name
}

/// "1 rule", "2 rules".
pub fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// Joins items, naming at most `most` of them.
pub fn listing<T: fmt::Display>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items = items.into_iter();
    let shown: Vec<String> = items
        .by_ref()
        .take(most)
        .map(|item| item.to_string())
        .collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// The text in at most `width` cells, with `…` where it was cut. A fraction or a decimal is never
/// cut in two, since its beginning would pass for another number.
pub fn clip(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    if width == 0 {
        return String::new();
    }
    let mut used = "…".width();
    let mut end = 0;
    for c in text.chars() {
        used += c.width().unwrap_or(0);
        if used > width {
            break;
        }
        end += c.len_utf8();
    }
    let (kept, rest) = text.split_at(end);
    let in_number = |c: char| c.is_ascii_digit() || "./…e-^".contains(c);
    let before = kept.trim_end_matches(in_number);
    let after = rest.trim_start_matches(in_number);
    let cut = &text[before.len()..text.len() - after.len()];
    let is_number = cut.starts_with(|c: char| c.is_ascii_digit()) && cut.contains(['.', '/', '^']);
    format!("{}…", if is_number { before } else { kept })
}

/// Clips each text to `width` cells. One whose difference from another would be cut off loses its
/// middle instead, so that different texts do not look equal.
pub fn clip_apart(texts: &[String], width: usize) -> Vec<String> {
    let shared_length = |one: &str, other: &str| {
        let equal = one
            .chars()
            .zip(other.chars())
            .take_while(|(own, other)| own == other);
        equal.map(|(own, _)| own.len_utf8()).sum::<usize>()
    };
    let clip_one = |text: &String| {
        let others = texts.iter().filter(|other| *other != text);
        let shared = others
            .map(|other| shared_length(text, other))
            .max()
            .unwrap_or(0);
        // The end that is kept begins with the sign before the word that differs, as `:yes` does.
        let start = text[..shared]
            .rfind(|c: char| !c.is_alphanumeric())
            .unwrap_or(0);
        let end = clip(&text[start..], width / 2);
        if text.width() <= width || text[..shared].width() + end.width() < width {
            return clip(text, width);
        }
        clip(&text[..start], width - end.width()) + &end
    };
    texts.iter().map(clip_one).collect()
}

/// The text with spaces after it, up to `width` cells.
pub fn pad(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

#[test]
fn a_clipped_number_is_left_out_whole() {
    assert_eq!(
        [
            clip("rest 7.05…e-30", 11),
            clip("p 13/16", 6),
            clip("界界界", 4),
            clip("110110", 4)
        ],
        ["rest …", "p …", "界…", "110…"]
    );
}
