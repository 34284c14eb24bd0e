//! A shortcut past the YAML parser, for lines such as `- {from: q, read: "0", push: [A, B]}`.
//!
//! A large file is little else, and the parser would take half of the time to load it. Such a
//! line has one meaning if the line before it is an item of the same list. So of each run of them
//! the parser gets only the first and the last, and `parse` checks that it took them for items.

use std::mem::take;

use super::spelling;
use super::tree::{MERGE_KEY, Node, Value, values_in};
use crate::format::source::Span;
use crate::limits::Budget;

/// A mapping, and a list inside it.
pub const DEPTH: usize = 2;
/// Room for the keys of a rule.
const USUAL_KEYS: usize = 8;

/// A simple line.
pub struct Item<'a> {
    line_start: usize,
    pub mapping: Node<'a>,
    /// What it counts for against the limit on values.
    pub values: usize,
}

/// Three or more simple lines in a row, with the same indentation.
pub struct Run<'a> {
    pub first: Item<'a>,
    pub middle: Vec<Item<'a>>,
    pub last: Item<'a>,
}

impl Item<'_> {
    /// The offset of its `{` in the text.
    pub fn brace(&self) -> usize {
        self.mapping.span.start as usize
    }

    fn brace_column(&self) -> usize {
        self.brace() - self.line_start
    }
}

impl<'a> Run<'a> {
    /// `None` if they are too few.
    fn of(mut items: Vec<Item<'a>>) -> Option<Self> {
        if items.len() < 3 {
            return None;
        }
        let first = items.remove(0);
        let last = items.pop()?;
        Some(Self {
            first,
            middle: items,
            last,
        })
    }
}

/// `None` if they pass a limit.
pub fn runs<'a>(text: &'a str, budget: &Budget) -> Option<Vec<Run<'a>>> {
    let mut runs = Vec::new();
    let mut alike: Vec<Item> = Vec::new();
    let mut values = 0;
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let item = scan(text, start);
        if item.as_ref().map(Item::brace_column) != alike.last().map(Item::brace_column) {
            runs.extend(Run::of(take(&mut alike)));
        }
        if let Some(item) = item {
            values += item.values;
            alike.push(item);
        }
        if values > budget.file_values() || budget.check().is_err() {
            return None;
        }
        start += line.len();
    }
    runs.extend(Run::of(alike));
    Some(runs)
}

/// The text with the middle lines of each run left empty, so that the others keep their numbers.
pub fn without_middles(text: &str, runs: &[Run]) -> String {
    let mut thinned = String::new();
    let mut copied = 0;
    for run in runs {
        thinned += &text[copied..run.middle[0].line_start];
        thinned += &"\n".repeat(run.middle.len());
        copied = run.last.line_start;
    }
    thinned + &text[copied..]
}

/// The line that begins here, if it is simple.
fn scan(text: &str, line_start: usize) -> Option<Item<'_>> {
    let mut scanner = Scanner {
        text,
        at: line_start,
        values: 0,
    };
    while scanner.skip(" ").is_some() {}
    scanner.skip("- ")?;
    let mapping = scanner.mapping()?;
    scanner.skip("\n")?;
    Some(Item {
        line_start,
        mapping,
        values: scanner.values,
    })
}

/// Up to the first quote, or the first character that has to do with escapes.
#[inline]
fn unescaped_length(text: &str) -> Option<usize> {
    // Most of a name is ASCII, which needs no decoding.
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && !matches!(byte, b'"' | b'\\');
    let plain = text.bytes().take_while(is_plain).count();
    let rest = text[plain..].find(|c| c == '"' || c == '\\' || spelling::needs_escape(c))?;
    Some(plain + rest)
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    values: usize,
}

impl<'a> Scanner<'a> {
    #[inline]
    fn skip(&mut self, expected: &str) -> Option<()> {
        let end = self.at + expected.len();
        if self.text.as_bytes().get(self.at..end)? != expected.as_bytes() {
            return None;
        }
        self.at = end;
        Some(())
    }

    /// For a value that has just ended.
    #[inline]
    fn node(&self, start: usize, value: Value<'a>) -> Node<'a> {
        let span = Span::new(start..self.at);
        Node { span, value }
    }

    fn mapping(&mut self) -> Option<Node<'a>> {
        let start = self.at;
        self.skip("{")?;
        let mut entries = Vec::with_capacity(USUAL_KEYS);
        loop {
            let key = self.scalar().filter(|key| key.text() != Some(MERGE_KEY))?;
            self.skip(": ")?;
            entries.push((key, self.value()?));
            if self.skip(", ").is_none() {
                break;
            }
        }
        self.skip("}")?;
        self.values += 1;
        Some(self.node(start, Value::Map(entries.into())))
    }

    fn value(&mut self) -> Option<Node<'a>> {
        let start = self.at;
        if self.skip("[").is_none() {
            return self.scalar();
        }
        let mut items = vec![self.scalar()?];
        while self.skip(", ").is_some() {
            items.push(self.scalar()?);
        }
        self.skip("]")?;
        self.values += 1;
        Some(self.node(start, Value::List(items.into())))
    }

    /// A name that needs no quotes, or one in double quotes that needs no escapes.
    #[inline(always)]
    fn scalar(&mut self) -> Option<Node<'a>> {
        let start = self.at;
        let name = if self.skip("\"").is_some() {
            let inside = &self.text[self.at..];
            let length = unescaped_length(inside)?;
            self.at += length;
            self.skip("\"")?;
            &inside[..length]
        } else {
            let name = spelling::bare_name_at(&self.text[start..])?;
            self.at += name.len();
            name
        };
        self.values += values_in(name);
        Some(self.node(start, Value::of_text(name.into())))
    }
}
