//! Fits text into messages and columns: counts, lists, and shortening or padding to a width.

use std::fmt;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Returns a number with its noun, as in "1 rule" or "2 rules".
pub fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// Returns the text with a capital first letter, to begin a sentence.
pub fn capitalized(text: &str) -> String {
    let mut text = text.to_owned();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

/// Joins the first `most` items with commas, and adds "and N more" if there are others.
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

/// Shortens the text to at most `width` columns, with `…` where it was cut. A fraction or a decimal
/// is dropped whole rather than cut, because its first digits would read as a different number.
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

/// Shortens each text to `width` columns. If that would cut off the part in which a text differs
/// from another, its middle is removed instead, so that different texts do not look equal.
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
        // If the middle is removed, the part kept after it starts at the punctuation before the
        // first word that differs, such as the `:` of `:yes`.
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

/// Returns the text, padded on the right with spaces to `width` columns.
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
