//! A slice of a grammar's text together with its offset in the file, for error messages.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::format::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Excerpt<'a> {
    pub text: &'a str,
    /// The byte offset of the text in the file.
    pub at: usize,
}

impl<'a> Excerpt<'a> {
    pub fn end(self) -> usize {
        self.at + self.text.len()
    }

    pub fn span(self) -> Span {
        Span::new(self.at..self.end())
    }

    pub fn before(self, end: usize) -> Self {
        Self {
            text: &self.text[..end],
            at: self.at,
        }
    }

    pub fn after(self, start: usize) -> Self {
        Self {
            text: &self.text[start..],
            at: self.at + start,
        }
    }

    pub fn strip_prefix(self, prefix: &str) -> Option<Self> {
        let has_it = self.text.starts_with(prefix);
        has_it.then(|| self.after(prefix.len()))
    }

    pub fn strip_suffix(self, suffix: &str) -> Option<Self> {
        let rest = self.text.strip_suffix(suffix)?;
        Some(self.before(rest.len()))
    }

    pub fn trimmed(self) -> Self {
        let rest = self.after(self.text.len() - self.text.trim_start().len());
        rest.before(rest.text.trim_end().len())
    }

    /// Returns the first word, and the trimmed text after it.
    pub fn split_first_word(self) -> (Self, Self) {
        let all = self.trimmed();
        let end = all.text.find(char::is_whitespace).unwrap_or(all.text.len());
        (all.before(end), all.after(end).trimmed())
    }

    /// Returns the trimmed text before the last word, and that word.
    pub fn split_last_word(self) -> (Self, Self) {
        let all = self.trimmed();
        let start = all.text.trim_end_matches(|c: char| !c.is_whitespace());
        (all.before(start.len()).trimmed(), all.after(start.len()))
    }

    /// Returns the text in Unicode normal form NFC, which merges letters with their accents.
    pub fn composed(self) -> Cow<'a, str> {
        if is_nfc(self.text) {
            return self.text.into();
        }
        self.text.nfc().collect::<String>().into()
    }
}

/// Returns the lines of a text, each with its indentation and without its newline.
pub fn lines(text: &str) -> impl Iterator<Item = Excerpt<'_>> + Clone {
    let mut at = 0;
    text.split('\n').map(move |text| {
        let line = Excerpt { text, at };
        at += text.len() + 1;
        line
    })
}
