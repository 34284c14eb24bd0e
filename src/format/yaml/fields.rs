//! Reads keys, lists and keywords from a YAML tree. The readers are methods of `Problems`, so that
//! each can record an error and let the reading go on.

use smallvec::{SmallVec, smallvec};

use super::tree::{Node, Value};
use super::{spelling, unknown_key};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::machine::formatting::listing;

const MOST_KEYWORDS_NAMED: usize = 20;

/// A scalar value with its span in the file.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub text: &'a str,
    pub span: Span,
    /// Whether the value is an item of a list.
    pub in_list: bool,
}

/// The values of a key that may have a list. There are usually one or two, which are stored inline.
pub type Texts<'a> = SmallVec<[Text<'a>; 2]>;

impl Text<'_> {
    /// Returns the YAML to suggest in place of this value, if it was meant as the several `names`.
    /// That is `[A, B]`, or `A, B` if the value is already in a list.
    pub fn split_into(&self, names: &[&str]) -> String {
        let names = names.iter().copied();
        if self.in_list {
            spelling::items(names)
        } else {
            spelling::list(names)
        }
    }
}

/// The entries of a mapping, looked up by its allowed keys.
pub struct Fields<'a> {
    keys: &'static [&'static str],
    /// The value of each of `keys`, in the same order.
    values: SmallVec<[Option<&'a Node<'a>>; 8]>,
    pub span: Span,
    /// Keys that are not reported as missing, because a misspelling of each has already been
    /// reported.
    excused: Vec<&'static str>,
}

impl<'a> Fields<'a> {
    #[inline]
    pub fn get(&self, key: &str) -> Option<&'a Node<'a>> {
        let index = self.keys.iter().position(|own| *own == key)?;
        self.values[index]
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }
}

impl Problems {
    /// Reads a mapping with the allowed `keys`, and reports unknown and repeated keys. `what` names
    /// the mapping in messages, as in "a rule".
    pub fn fields<'a>(
        &mut self,
        node: &'a Node<'a>,
        what: &str,
        keys: &'static [&'static str],
    ) -> Option<Fields<'a>> {
        let Value::Map(entries) = &node.value else {
            let message = format!("{what} must be a set of `key: value` pairs");
            let keys = keys.join(", ");
            let help = format!("its keys are {keys}; each needs a space after its colon");
            self.add(
                Diagnostic::error(Code::Shape, message)
                    .at(node.span)
                    .help(help),
            );
            return None;
        };
        let mut fields = Fields {
            keys,
            values: smallvec![None; keys.len()],
            span: node.span,
            excused: Vec::new(),
        };
        for (position, (key, value)) in entries.iter().enumerate() {
            let name = key.text().unwrap_or_default();
            let Some(index) = keys.iter().position(|own| own.eq_ignore_ascii_case(name)) else {
                let typo = unknown_key::explain(entries, position, what, keys);
                self.add(typo.problem);
                if let Some(meant) = typo.meant {
                    fields.excused.push(meant);
                }
                continue;
            };
            if let Some(first) = fields.values[index] {
                let message = format!("`{}` is given twice", keys[index]);
                let problem = Diagnostic::error(Code::RepeatedKey, message)
                    .at(key.span)
                    .marking(first.span, "the first value")
                    .help("keep one; several values go in a list, [a, b]");
                self.add(problem);
            } else {
                fields.values[index] = Some(value);
            }
        }
        Some(fields)
    }

    pub fn required<'a>(
        &mut self,
        fields: &Fields<'a>,
        key: &str,
        help: &str,
    ) -> Option<&'a Node<'a>> {
        let node = fields.get(key);
        if node.is_none() && !fields.excused.contains(&key) {
            let problem = Diagnostic::error(Code::MissingKey, format!("`{key}` is missing"));
            self.add(problem.at(fields.span).help(help));
        }
        node
    }

    pub fn required_text<'a>(
        &mut self,
        fields: &Fields<'a>,
        key: &str,
        help: &str,
    ) -> Option<Text<'a>> {
        let node = self.required(fields, key, help)?;
        self.text(node)
    }

    pub fn optional_text<'a>(&mut self, fields: &Fields<'a>, key: &str) -> Option<Text<'a>> {
        self.text(fields.get(key)?)
    }

    pub fn text<'a>(&mut self, node: &'a Node<'a>) -> Option<Text<'a>> {
        if let Some(text) = node.text() {
            return Some(Text {
                text,
                span: node.span,
                in_list: false,
            });
        }
        let problem = if node.is_missing() {
            Diagnostic::error(Code::Shape, "a value is missing here")
                .help("write λ for nothing, and put quotes around a symbol such as \"#\" or \"!\"")
        } else {
            Diagnostic::error(Code::Shape, "a single value must stand here")
                .help("if the brackets are part of a name, put it in quotes")
        };
        self.add(problem.at(node.span));
        None
    }

    /// Reads either a single value or a list of values.
    pub fn texts<'a>(&mut self, node: &'a Node<'a>) -> Texts<'a> {
        let Value::List(items) = &node.value else {
            return Texts::from_iter(self.text(node));
        };
        let mut texts = Texts::new();
        for item in items.iter() {
            if let Some(mut text) = self.text(item) {
                text.in_list = true;
                texts.push(text);
            }
        }
        texts
    }

    pub fn list<'a>(&mut self, node: &'a Node<'a>, what: &str) -> &'a [Node<'a>] {
        if let Value::List(items) = &node.value {
            return items;
        }
        if !node.is_missing() {
            let problem = Diagnostic::error(Code::Shape, format!("{what} must be a list"));
            self.add(problem.at(node.span).help("begin each with `- `"));
        }
        &[]
    }

    /// Looks up the value of `key` in `meanings`, ignoring case. Returns `None` if the key is
    /// absent, or after reporting a value that is not listed.
    pub fn keyword<T: Copy>(
        &mut self,
        fields: &Fields,
        key: &str,
        meanings: &[(&str, T)],
    ) -> Option<T> {
        let Text { text, span, .. } = self.optional_text(fields, key)?;
        let mut words = Vec::new();
        for &(word, meaning) in meanings {
            if word.eq_ignore_ascii_case(text.trim()) {
                return Some(meaning);
            }
            words.push(word);
        }
        let known = listing(&words, MOST_KEYWORDS_NAMED);
        let message = format!("{} is not one of {known}", quoted(text));
        self.add(Diagnostic::error(Code::Keyword, message).at(span).correct(
            text,
            words,
            "use one of those",
        ));
        None
    }

    /// Returns false, after reporting an error, if the file's `format` key gives a version other
    /// than 1.
    pub fn known_format(&mut self, root: &Node) -> bool {
        if let Some(value) = root.field("format")
            && let Some(version) = self.text(value)
            && version.text != "1"
        {
            let found = quoted(version.text);
            let message = format!("this file is in format {found}, and this ppda reads format 1");
            let problem = Diagnostic::error(Code::Format, message)
                .at(version.span)
                .help("a later format needs a later ppda");
            self.add(problem);
            return false;
        }
        true
    }
}
