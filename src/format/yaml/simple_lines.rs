//! A shortcut past the YAML parser, for lines such as `- {from: q, read: "0", push: [A, B]}`.
//!
//! A large file is little else, and the parser would take half of the time to load it. Such a
//! line has one meaning if the line before it is an item of the same list. So of each run of them
//! the parser gets only the first and the last, and `parse` checks that it took them for items.

use std::borrow::Cow;
use std::ops::Range;

use saphyr_parser::{Event, ScalarStyle};

use super::spelling;
use crate::format::source::Span;

/// The parser's id for the anchor of a value that has none.
pub const NO_ANCHOR: usize = 0;

/// Three or more simple lines in a row, with the same indentation. All are offsets in the text.
pub struct Run {
    /// The `{` of the first line, and of the last.
    pub first: usize,
    pub last: usize,
    /// The lines between those two.
    pub middle: Range<usize>,
}

/// What the parser would say of one line, each with its place.
pub type Events<'a> = Vec<(Event<'a>, Span)>;

struct Line {
    start: usize,
    /// `None` unless it is simple.
    brace_column: Option<usize>,
}

pub fn runs(text: &str) -> Vec<Run> {
    let mut lines = Vec::new();
    let mut events = Events::new();
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        events.clear();
        let is_simple = scan(text, start, &mut events).is_some();
        let brace = events.first().filter(|_| is_simple);
        let brace_column = brace.map(|(_, span)| span.start as usize - start);
        lines.push(Line {
            start,
            brace_column,
        });
        start += line.len();
    }
    let mut runs = Vec::new();
    for alike in lines.chunk_by(|a, b| a.brace_column == b.brace_column) {
        if let [first, second, .., last] = alike
            && let Some(column) = first.brace_column
        {
            runs.push(Run {
                first: first.start + column,
                last: last.start + column,
                middle: second.start..last.start,
            });
        }
    }
    runs
}

/// The text with the middle lines of each run left empty, so that the others keep their numbers.
pub fn without_middles(text: &str, runs: &[Run]) -> String {
    let mut thinned = String::new();
    let mut copied = 0;
    for run in runs {
        thinned += &text[copied..run.middle.start];
        thinned.extend(text[run.middle.clone()].matches('\n'));
        copied = run.middle.end;
    }
    thinned + &text[copied..]
}

/// Adds the events of the line at `start`, and returns where the next begins; `None` if it is not
/// simple.
pub fn scan<'a>(text: &'a str, start: usize, events: &mut Events<'a>) -> Option<usize> {
    let mut scanner = Scanner {
        text,
        at: start,
        events,
    };
    while scanner.skip(" ").is_some() {}
    scanner.skip("- ")?;
    scanner.mapping()?;
    scanner.skip("\n")?;
    Some(scanner.at)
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

struct Scanner<'a, 'e> {
    text: &'a str,
    at: usize,
    events: &'e mut Events<'a>,
}

impl Scanner<'_, '_> {
    #[inline]
    fn skip(&mut self, expected: &str) -> Option<Span> {
        let start = self.at;
        let end = start + expected.len();
        if self.text.as_bytes().get(start..end)? != expected.as_bytes() {
            return None;
        }
        self.at = end;
        Some(Span::new(start..end))
    }

    #[inline]
    fn sign(&mut self, sign: &str, event: Event<'static>) -> Option<()> {
        let span = self.skip(sign)?;
        self.events.push((event, span));
        Some(())
    }

    fn mapping(&mut self) -> Option<()> {
        self.sign("{", Event::MappingStart(NO_ANCHOR, None))?;
        loop {
            self.scalar()?;
            self.skip(": ")?;
            self.value()?;
            if self.skip(", ").is_none() {
                return self.sign("}", Event::MappingEnd);
            }
        }
    }

    fn value(&mut self) -> Option<()> {
        let Some(bracket) = self.skip("[") else {
            return self.scalar();
        };
        let start = Event::SequenceStart(NO_ANCHOR, None);
        self.events.push((start, bracket));
        loop {
            self.scalar()?;
            if self.skip(", ").is_none() {
                return self.sign("]", Event::SequenceEnd);
            }
        }
    }

    /// A name that needs no quotes, or one in double quotes that needs no escapes.
    #[inline(always)]
    fn scalar(&mut self) -> Option<()> {
        let start = self.at;
        let (name, style) = if self.skip("\"").is_some() {
            let inside = &self.text[self.at..];
            let length = unescaped_length(inside)?;
            self.at += length;
            self.skip("\"")?;
            (&inside[..length], ScalarStyle::DoubleQuoted)
        } else {
            let name = spelling::bare_name_at(&self.text[start..])?;
            self.at += name.len();
            (name, ScalarStyle::Plain)
        };
        let event = Event::Scalar(Cow::Borrowed(name), style, NO_ANCHOR, None);
        self.events.push((event, Span::new(start..self.at)));
        Some(())
    }
}
