//! Makes small edits to the text of a machine file. Each edit replaces one span, so comments and
//! layout elsewhere stay byte for byte as they are.

use super::parse;
use super::tree::{Node, Value};
use crate::format::Assignment;
use crate::format::diagnostic::Fix;
use crate::format::source::{Source, Span};
use crate::limits::Budget;

/// The keys of a rule, each with its value as YAML.
pub type RuleKeys = Vec<(&'static str, String)>;

/// A rule has at most one of these keys.
const STACK_KEYS: [&str; 3] = ["push", "pop", "replace"];

pub fn flow_mapping(keys: &RuleKeys) -> String {
    let entries = keys.iter().map(|(key, value)| format!("{key}: {value}"));
    format!("{{{}}}", Vec::from_iter(entries).join(", "))
}

/// Returns the text with the edits made. They must not overlap.
pub fn apply(text: &str, edits: &[Fix]) -> String {
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|edit| edit.span);
    let mut text = text.to_owned();
    for edit in edits.into_iter().rev() {
        text.replace_range(edit.span.range(), &edit.replacement);
    }
    text
}

pub struct Editor<'a> {
    source: &'a Source,
    root: Node<'a>,
}

impl<'a> Editor<'a> {
    pub fn new(source: &'a Source, budget: &Budget) -> Option<Self> {
        Some(Self {
            source,
            root: parse(source, budget).ok()?,
        })
    }

    /// Returns the edits that turn the rule at `span`, which has the keys `old`, into one with the
    /// keys `new`. Only the values that differ are touched.
    pub fn change_rule(&self, span: Span, old: &RuleKeys, new: &RuleKeys) -> Option<Vec<Fix>> {
        let Value::List(rules) = &self.root.field("rules")?.value else {
            return None;
        };
        let Value::Map(entries) = &rules.iter().find(|rule| rule.span == span)?.value else {
            return Some(vec![Fix {
                span,
                replacement: flow_mapping(new),
            }]);
        };
        let is_flow = self.source.text[span.range()].starts_with('{');
        let mut unwritten = new.clone();
        let mut edits = Vec::new();
        let mut previous_end = span.start;
        for (key, value) in entries.iter() {
            let name = &*key.text()?.to_ascii_lowercase();
            let own = Span {
                end: self.end_of(value),
                ..key.span
            };
            let is_same = |other: &str| {
                other == name || (STACK_KEYS.contains(&other) && STACK_KEYS.contains(&name))
            };
            let place = unwritten.iter().position(|(other, _)| is_same(other));
            let (span, replacement) = match place.map(|place| unwritten.remove(place)) {
                Some(entry) if entry.0 == name && old.contains(&entry) => {
                    (own, self.source.text[own.range()].into())
                }
                Some((key, value)) => (own, format!("{key}: {value}")),
                None if name != "p" && !STACK_KEYS.contains(&name) => {
                    (own, self.source.text[own.range()].into())
                }
                None if is_flow && previous_end > span.start => (
                    Span {
                        start: previous_end,
                        ..own
                    },
                    String::new(),
                ),
                // The new rule lacks this key, but removing its line could lose a comment. So write
                // a default value there instead.
                None => (own, if name == "p" { "p: 1" } else { "push: []" }.into()),
            };
            edits.push(Fix { span, replacement });
            previous_end = own.end;
        }
        // A key that the file leaves to its default is added only if its value changes.
        unwritten.retain(|entry| !old.contains(entry));
        let (at, separator) = match is_flow {
            true => (previous_end as usize, ", ".to_owned()),
            false => {
                let indent = " ".repeat(self.source.column_of(entries.first()?.0.span) - 1);
                (
                    self.end_of_line(previous_end as usize),
                    format!("\n{indent}"),
                )
            }
        };
        let added = unwritten
            .iter()
            .map(|(key, value)| format!("{separator}{key}: {value}"));
        edits.push(insertion(at, added.collect()));
        Some(edits)
    }

    /// Returns the edits that write these values into `parameters`.
    pub fn set_parameters(&self, values: &Assignment) -> Vec<Fix> {
        let mut edits = Vec::new();
        for (name, value) in values.iter() {
            let old = self.root.field("parameters").and_then(|all| all.get(name));
            edits.extend(old.map(|old| Fix {
                span: old.span,
                replacement: value.to_string(),
            }));
        }
        edits
    }

    /// Returns the edit that removes the list item at `span`, if the item has a line to itself. A
    /// comment on that line is kept.
    pub fn remove_item(&self, span: Span) -> Option<Fix> {
        let start = self.source.line_start(self.source.line_of(span));
        let line_end = self.end_of_line(span.start as usize);
        let before = &self.source.text[start..span.start as usize];
        let after = self.source.text.get(span.end as usize..line_end)?;
        let range = match (before.trim(), after.trim()) {
            ("-", "") => start.checked_sub(1)?..line_end,
            ("-", _) => start + before.find('-')?..line_end - after.trim_start().len(),
            _ => return None,
        };
        Some(Fix {
            span: Span::new(range),
            replacement: String::new(),
        })
    }

    /// Returns the edit that adds an item to the list under `key`, and adds that key if it is
    /// absent.
    pub fn append(&self, key: &str, item: &str) -> Option<Fix> {
        let text = &self.source.text;
        let Some(list) = self.root.field(key) else {
            let end = text.trim_end().len();
            let indent = " ".repeat(self.source.column_of(self.root.span) - 1);
            return Some(insertion(
                end,
                format!("\n{indent}{key}:\n{indent}  - {item}"),
            ));
        };
        let Value::List(items) = &list.value else {
            return None;
        };
        let start = list.span.start as usize;
        Some(match items.last() {
            None => insertion(start + 1, item.into()),
            Some(last) if text[start..].starts_with('[') => {
                insertion(self.end_of(last) as usize, format!(", {item}"))
            }
            Some(last) => {
                let line = self.source.line(self.source.line_of(last.span));
                let indent = &line[..line.len() - line.trim_start().len()];
                insertion(
                    self.end_of_line(self.end_of(last) as usize),
                    format!("\n{indent}- {item}"),
                )
            }
        })
    }

    /// Returns the offset at which a YAML node's text ends. The span of a list or mapping without
    /// brackets may run past that, up to the next token.
    fn end_of(&self, node: &Node) -> u32 {
        let is_flow = self.source.text[node.span.range()].starts_with(['[', '{']);
        let last = match &node.value {
            Value::List(items) if !is_flow => items.last(),
            Value::Map(entries) if !is_flow => entries.last().map(|(_, value)| value),
            _ => None,
        };
        last.map_or(node.span.end, |last| self.end_of(last))
    }

    fn end_of_line(&self, from: usize) -> usize {
        let text = &self.source.text;
        text[from..]
            .find('\n')
            .map_or(text.len(), |length| from + length)
    }
}

fn insertion(at: usize, replacement: String) -> Fix {
    Fix {
        span: Span::new(at..at),
        replacement,
    }
}
