//! The tree of a YAML document. Every scalar is kept as text, and every node has its span in the
//! file.

use std::borrow::Cow;
use std::rc::Rc;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::format::source::Span;

/// The number of bytes of text that count as one extra value, for the limit on a document's size.
const BYTES_PER_VALUE: usize = 32;
pub const MERGE_KEY: &str = "<<";

#[derive(Clone, Debug)]
pub struct Node<'a> {
    pub span: Span,
    pub value: Value<'a>,
}

#[derive(Clone, Debug)]
pub enum Value<'a> {
    /// Nothing was written, not even `""`.
    Missing,
    /// A scalar as it was typed, in Unicode normal form NFC.
    Text(Cow<'a, str>),
    List(Rc<[Node<'a>]>),
    /// Keys and their values, with merge keys resolved.
    Map(Rc<[(Node<'a>, Node<'a>)]>),
}

/// Returns how many values a text counts as, for the limit on a document's size.
pub fn values_in(text: &str) -> usize {
    1 + text.len() / BYTES_PER_VALUE
}

impl<'a> Value<'a> {
    pub fn of_text(typed: Cow<'a, str>) -> Self {
        if typed.is_ascii() || is_nfc(&typed) {
            Self::Text(typed)
        } else {
            Self::Text(typed.nfc().collect())
        }
    }
}

impl Node<'_> {
    /// Returns the value under `key`, if this is a mapping with that key.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Value::Map(entries) = &self.value else {
            return None;
        };
        let (_, value) = entries.iter().find(|(name, _)| name.text() == Some(key))?;
        Some(value)
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_missing(&self) -> bool {
        matches!(self.value, Value::Missing)
    }
}
