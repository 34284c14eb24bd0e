//! The tree of a YAML document. Every scalar is kept as text, and every node has its span in the
//! file.

use std::borrow::Cow;
use std::rc::Rc;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::format::source::Span;

/// A document's size is limited by counting its values. A long scalar counts as one extra value for
/// every this many bytes.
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

impl<'a> Node<'a> {
    pub fn scalar(span: Span, text: impl Into<String>) -> Self {
        let value = Value::Text(text.into().into());
        Self { span, value }
    }

    pub fn list(span: Span, items: Vec<Self>) -> Self {
        let value = Value::List(items.into());
        Self { span, value }
    }

    /// Returns the items of a list. Any other value has none.
    pub fn items(&self) -> &[Self] {
        match &self.value {
            Value::List(items) => items,
            _ => &[],
        }
    }

    /// Returns the items of a list, or else the value itself.
    pub fn one_or_items(&self) -> &[Self] {
        match &self.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// Returns the keys and values of a mapping. Any other value has none.
    pub fn entries(&self) -> &[(Self, Self)] {
        match &self.value {
            Value::Map(entries) => entries,
            _ => &[],
        }
    }

    /// Returns the value under `key`, which the file may spell in any letter case.
    pub fn field(&self, key: &str) -> Option<&Self> {
        let is_key = |name: &Self| {
            name.text()
                .is_some_and(|name| name.eq_ignore_ascii_case(key))
        };
        let (_, value) = self.entries().iter().find(|(name, _)| is_key(name))?;
        Some(value)
    }

    /// Returns the value under `key`, if this is a mapping with that key.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let (_, value) = self
            .entries()
            .iter()
            .find(|(name, _)| name.text() == Some(key))?;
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
