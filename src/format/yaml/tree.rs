//! A YAML document in which every scalar is text, and every value knows its place.

use std::borrow::Cow;
use std::rc::Rc;

use crate::format::source::Span;

#[derive(Clone, Debug)]
pub struct Node<'a> {
    pub span: Span,
    pub value: Value<'a>,
}

#[derive(Clone, Debug)]
pub enum Value<'a> {
    /// Nothing was written, not even `""`.
    Missing,
    /// As typed, with accents composed.
    Text(Cow<'a, str>),
    List(Rc<[Node<'a>]>),
    /// Keys and their values, with merge keys resolved.
    Map(Rc<[(Node<'a>, Node<'a>)]>),
}

impl Node<'_> {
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
