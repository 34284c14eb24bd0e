//! The only module that knows the YAML libraries.
//!
//! Reading uses the events of `saphyr-parser`, because `serde_yaml` gives no positions, turns `1.10`
//! into a number, and has no guard against nesting or aliases. `serde_yaml` writes free text.

use std::borrow::Cow;
use std::fmt::Write;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, ScanError};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{Diagnostic, Source, Span};
use crate::limits::{ALIAS_VALUES, Budget, NESTING, SYMBOLS_PER_RULE};
use crate::machine::name::{is_hidden, visible};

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
    /// With merge keys resolved.
    Map(Rc<[(Node<'a>, Node<'a>)]>),
}

impl Node<'_> {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value {
            Some(text)
        } else {
            None
        }
    }
}

/// A collection whose end has not been read.
struct Open<'a> {
    start: usize,
    anchor: usize,
    children: Vec<Node<'a>>,
    /// The count of values when it began, with aliases expanded.
    values_before: usize,
}

pub fn parse<'a>(source: &'a Source, budget: &Budget) -> Result<Node<'a>, Box<Diagnostic>> {
    let (mut open, mut anchors) = (
        Vec::<Open>::new(),
        FxHashMap::<usize, (Node, usize)>::default(),
    );
    let (mut values, mut aliased, mut root) = (0, 0, None);
    let mut cursor = Cursor {
        source,
        line: 0,
        column: 0,
        offset: 0,
    };
    let most_values = budget.file_rules().saturating_mul(2 * SYMBOLS_PER_RULE);
    for event in Parser::new_from_str(&source.text) {
        let (event, place) = event.map_err(|error| {
            syntax_error(&error, &mut cursor, open.last().map(|open| open.start))
        })?;
        let span = Span::new(cursor.offset(place.start)..cursor.offset(place.end));
        let past = |message: String| Err(Box::new(Diagnostic::limit(message).at(span)));
        let (node, anchor, values_before) = match event {
            Event::Scalar(text, style, anchor, _) => {
                let (before, missing) = (values, text.is_empty() && style == ScalarStyle::Plain);
                values += text.len() / 32;
                let text = if text.is_ascii() || is_nfc(&text) {
                    text
                } else {
                    text.nfc().collect()
                };
                (
                    Node {
                        span,
                        value: if missing {
                            Value::Missing
                        } else {
                            Value::Text(text)
                        },
                    },
                    anchor,
                    before,
                )
            }
            Event::Alias(anchor) => {
                let Some((node, size)) = anchors.get(&anchor) else {
                    return Err(Diagnostic::error(
                        "syntax",
                        "this alias stands inside its own anchor",
                    )
                    .at(span)
                    .into());
                };
                (aliased, values) = (aliased + size, values + size - 1);
                if aliased > ALIAS_VALUES {
                    return past(format!(
                        "aliases expand to more than the limit of {ALIAS_VALUES} values"
                    ));
                }
                (
                    Node {
                        span,
                        value: node.value.clone(),
                    },
                    0,
                    0,
                )
            }
            Event::SequenceStart(..) | Event::MappingStart(..) if open.len() == NESTING => {
                return past(too_deep());
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push(Open {
                    start: span.start as usize,
                    anchor,
                    children: Vec::new(),
                    values_before: values,
                });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Open {
                    start,
                    anchor,
                    children,
                    values_before,
                }) = open.pop()
                else {
                    continue;
                };
                let end = start
                    + source.text[start..(span.end as usize).max(start)]
                        .trim_end()
                        .len();
                let value = if event == Event::MappingEnd {
                    mapping(children)?
                } else {
                    Value::List(children.into())
                };
                (
                    Node {
                        span: Span::new(start..end),
                        value,
                    },
                    anchor,
                    values_before,
                )
            }
            _ => continue,
        };
        values += 1;
        if values > most_values.saturating_add(aliased) {
            return past(format!(
                "the file has more than the limit of {most_values} values"
            ));
        }
        budget.check().map_err(Diagnostic::from)?;
        if anchor != 0 {
            anchors.insert(anchor, (node.clone(), values - values_before));
        }
        match (open.last_mut(), &node.value) {
            (Some(parent), _) => parent.children.push(node),
            (None, Value::Missing) => {}
            (None, _) if root.is_none() => root = Some(node),
            (None, _) => {
                let problem =
                    Diagnostic::error("syntax", "a second YAML document begins here").at(node.span);
                return Err(problem
                    .help("a file holds one; remove the `---` above, or split the file")
                    .into());
            }
        }
    }
    root.ok_or_else(|| {
        Diagnostic::error("empty", format!("{} is empty", source.name))
            .help("`ppda new FILE` writes a starter machine")
            .into()
    })
}

fn too_deep() -> String {
    format!("the file nests deeper than the limit of {NESTING} levels")
}

fn mapping(children: Vec<Node>) -> Result<Value, Box<Diagnostic>> {
    let (mut entries, mut merged, mut children) = (
        Vec::with_capacity(children.len() / 2),
        Vec::new(),
        children.into_iter(),
    );
    while let (Some(key), Some(value)) = (children.next(), children.next()) {
        match (key.text(), &value.value) {
            (Some("<<"), Value::List(items)) => merged.extend(items.iter().cloned()),
            (Some("<<"), _) => merged.push(value),
            _ => entries.push((key, value)),
        }
    }
    if !merged.is_empty() {
        let name = |key: &Node| key.text().map(str::to_lowercase);
        let mut present: FxHashSet<_> = entries.iter().map(|(key, _)| name(key)).collect();
        for node in merged {
            let Value::Map(more) = &node.value else {
                return Err(Diagnostic::error(
                    "syntax",
                    "`<<` merges mappings, and this is not one",
                )
                .at(node.span)
                .into());
            };
            entries.extend(
                more.iter()
                    .filter(|(key, _)| present.insert(name(key)))
                    .cloned(),
            );
        }
    }
    Ok(Value::Map(entries.into()))
}

/// Turns lines and columns into byte offsets, in constant time as long as they mostly advance.
struct Cursor<'a> {
    source: &'a Source,
    line: usize,
    column: usize,
    offset: usize,
}

impl Cursor<'_> {
    fn offset(&mut self, marker: Marker) -> usize {
        let text = &self.source.text;
        if marker.line() != self.line {
            (self.line, self.column, self.offset) =
                (marker.line(), 0, self.source.line_start(marker.line()));
        }
        while self.column < marker.col()
            && let Some(c) = text[self.offset..].chars().next().filter(|&c| c != '\n')
        {
            (self.column, self.offset) = (self.column + 1, self.offset + c.len_utf8());
        }
        while self.column > marker.col()
            && let Some(c) = text[..self.offset].chars().next_back()
        {
            (self.column, self.offset) = (self.column - 1, self.offset - c.len_utf8());
        }
        self.offset
    }
}

/// What copying from a page or a chat leaves behind, on or before the line of a syntax error.
fn pasted_text(source: &Source, last: usize) -> Option<Diagnostic> {
    (last.saturating_sub(3).max(1)..=last)
        .chain([1])
        .find_map(|number| {
            let (line, start) = (source.line(number), source.line_start(number));
            let odd_space = line
                .match_indices(':')
                .map(|(at, _)| at + 1)
                .find(|&at| line[at..].starts_with(|c: char| c.is_whitespace() && !c.is_ascii()));
            let (problem, at, help) = match odd_space {
                _ if line.starts_with("```") => (
                    "this is a Markdown fence, and no part of YAML",
                    0,
                    "remove the lines with ```",
                ),
                Some(at) => (
                    "after this colon comes a space that only looks like one",
                    at - 1,
                    "type an ordinary space there",
                ),
                None => return None,
            };
            Some(
                Diagnostic::error("syntax", problem)
                    .at(Span::new(start + at..start + at + 1))
                    .help(help),
            )
        })
}

fn syntax_error(error: &ScanError, cursor: &mut Cursor, innermost: Option<usize>) -> Diagnostic {
    let (source, at) = (cursor.source, cursor.offset(*error.marker()));
    let span = Span::new(at..at);
    if error.info().contains("recursion limit") {
        return Diagnostic::limit(too_deep()).at(span);
    }
    let number = source.line_of(span);
    let indent = |number: usize| {
        source
            .line(number)
            .chars()
            .take_while(|c| c.is_whitespace())
    };
    let near = [number, number + 1, number.saturating_sub(1)];
    if let Some(line) = near
        .into_iter()
        .find(|&line| indent(line).any(|c| c != ' '))
    {
        let what = if indent(line).any(|c| c == '\t') {
            "a tab"
        } else {
            "a space that only looks like one"
        };
        let start = source.line_start(line);
        let problem =
            Diagnostic::error("indentation", format!("this line is indented with {what}"));
        return problem
            .at(Span::new(
                start..start + indent(line).map(char::len_utf8).sum::<usize>(),
            ))
            .help("indent with ordinary spaces");
    }
    if let Some(problem) = pasted_text(source, number) {
        return problem;
    }
    if let Some(problem) = super::bare_sign::find(source, number) {
        return problem;
    }
    let mut problem = Diagnostic::error(
        "syntax",
        format!("this is not valid YAML: {}", visible(error.info())),
    )
    .at(span);
    let unclosed = innermost.filter(|&start| source.text[start..].starts_with(['{', '[']));
    if let Some(start) = unclosed.filter(|&start| source.line_of(Span::new(start..start)) < number)
    {
        problem = problem.marking(Span::new(start..start + 1), "this is still open");
    }
    problem.help(
        "check the brackets and the indentation; a symbol such as # - [ ] { } , : * & ! | > % @ needs quotes: \"#\"",
    )
}

/// A name as it can stand inside `{…}` or `[…]`, and be the same string to any YAML reader.
pub fn scalar(text: &str) -> Cow<'_, str> {
    if may_have_a_type(text) {
        in_quotes(text).into()
    } else {
        as_typed(text)
    }
}

/// Whether YAML 1.1 or 1.2 might read the bare text as a number, a date, a truth value or null.
/// Apart from a few words, none of those begins with a letter, `$` or `¢`.
fn may_have_a_type(text: &str) -> bool {
    const WORDS: &[&str] = &["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    let begins_as_text = text.starts_with(|c: char| c.is_alphabetic() || "$¢".contains(c));
    !begins_as_text || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// A name as a person would type it inside `{…}` or `[…]`: in quotes only where our own reader needs them.
pub fn as_typed(text: &str) -> Cow<'_, str> {
    let opens = |c: char| c.is_alphanumeric() || "$¢_".contains(c);
    if text.starts_with(opens) && text.chars().all(|c| opens(c) || "-./'^°⁺↓~+".contains(c)) {
        return text.into();
    }
    in_quotes(text).into()
}

/// `F, "*", T`: names as a person would type them between brackets.
pub fn items<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names
        .into_iter()
        .map(as_typed)
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn in_quotes(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if needs_escape(c) => _ = write!(quoted, "\\u{:04x}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

fn needs_escape(c: char) -> bool {
    is_hidden(c) || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// A line `key: text`, for text of any length.
pub fn entry(key: &str, text: &str) -> String {
    let simple = !may_have_a_type(text) && !text.chars().any(needs_escape);
    let written = simple
        .then(|| serde_yaml::to_string(&std::collections::BTreeMap::from([(key, text)])).ok());
    written
        .flatten()
        .unwrap_or_else(|| format!("{key}: {}\n", scalar(text)))
}
