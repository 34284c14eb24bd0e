//! Finds the edits that change a rule, remove an item or add one. Each edit replaces one span, so
//! comments and layout elsewhere stay byte for byte as they are.

use std::ops::Range;

use super::check::{self, end_of_line};
use crate::format::Assignment;
use crate::format::diagnostic::TextEdit;
use crate::format::source::{Source, Span};
use crate::format::yaml::parse;
use crate::format::yaml::tree::{Node, Value};
use crate::limits::Budget;

/// The keys of a rule, each with its value as YAML.
pub type RuleKeys = Vec<(&'static str, String)>;

/// A rule has at most one of these keys.
const STACK_KEYS: [&str; 3] = ["push", "pop", "replace"];

pub fn flow_mapping(keys: &RuleKeys) -> String {
    let entries = keys.iter().map(|(key, value)| format!("{key}: {value}"));
    format!("{{{}}}", Vec::from_iter(entries).join(", "))
}

pub struct Editor<'a> {
    source: &'a Source,
    root: Node<'a>,
    comments: Vec<Range<usize>>,
}

impl<'a> Editor<'a> {
    pub fn new(source: &'a Source, budget: &Budget) -> Option<Self> {
        let root = parse(source, budget).ok()?;
        Some(Self {
            source,
            comments: check::comments(source, &root),
            root,
        })
    }

    /// Returns whether the edits keep every comment, and every value outside them.
    pub fn changes_nothing_else(&self, edits: &[TextEdit], budget: &Budget) -> bool {
        check::changes_nothing_else(self.source, &self.root, edits, budget)
    }

    /// Returns the edits that turn the rule at `span`, which has the keys `old`, into one with the
    /// keys `new`. Only the values that differ are touched. A rule that has an alias is not edited,
    /// since some of its text stands elsewhere.
    pub fn change_rule(&self, span: Span, old: &RuleKeys, new: &RuleKeys) -> Option<Vec<TextEdit>> {
        let Value::List(rules) = &self.root.field("rules")?.value else {
            return None;
        };
        let rule = rules.iter().find(|rule| rule.span == span)?;
        if self.has_alias(rule) {
            return None;
        }
        let Value::Map(entries) = &rule.value else {
            return Some(vec![TextEdit {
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
                    previous_end = own.end;
                    continue;
                }
                Some((key, value)) => (own, format!("{key}: {value}")),
                None if name != "p" && !STACK_KEYS.contains(&name) => {
                    previous_end = own.end;
                    continue;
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
            edits.push(TextEdit { span, replacement });
            previous_end = own.end;
        }
        // A key that the file leaves to its default is added only if its value changes.
        unwritten.retain(|entry| !old.contains(entry));
        let (at, separator) = match is_flow {
            true => (previous_end as usize, ", ".to_owned()),
            false => {
                let indent = " ".repeat(self.source.column_of(entries.first()?.0.span) - 1);
                (
                    end_of_line(&self.source.text, previous_end as usize),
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
    pub fn set_parameters(&self, values: &Assignment) -> Vec<TextEdit> {
        let mut edits = Vec::new();
        for (name, value) in values.iter() {
            let old = self.root.field("parameters").and_then(|all| all.get(name));
            edits.extend(old.map(|old| TextEdit {
                span: old.span,
                replacement: value.to_string(),
            }));
        }
        edits
    }

    /// Returns the edit that removes the list item at `span`, if the item has a line to itself. A
    /// comment on that line is kept.
    pub fn remove_item(&self, span: Span) -> Option<TextEdit> {
        let start = self.source.line_start(self.source.line_of(span));
        let line_end = end_of_line(&self.source.text, span.start as usize);
        let before = &self.source.text[start..span.start as usize];
        let after = self.source.text.get(span.end as usize..line_end)?;
        let range = match (before.trim(), after.trim()) {
            ("-", "") if line_end < self.source.text.len() => start..line_end + 1,
            ("-", "") => start.checked_sub(1)?..line_end,
            ("-", _) => start + before.find('-')?..line_end - after.trim_start().len(),
            _ => return None,
        };
        Some(TextEdit {
            span: Span::new(range),
            replacement: String::new(),
        })
    }

    /// Returns the edit that adds an item to the list under `key`, and adds that key if it is
    /// absent.
    pub fn append(&self, key: &str, item: &str) -> Option<TextEdit> {
        let text = &self.source.text;
        let after_line = |offset: u32| end_of_line(text, offset as usize);
        let root_indent = " ".repeat(self.source.column_of(self.root.span) - 1);
        let is_root_flow = text[self.root.span.range()].starts_with('{');
        let mut entries = self.root.entries().iter();
        let is_key = |name: &Node| name.text().is_some_and(|own| own.eq_ignore_ascii_case(key));
        let Some((name, list)) = entries.find(|(name, _)| is_key(name)) else {
            return Some(if is_root_flow {
                let (_, last) = self.root.entries().last()?;
                insertion(self.end_of(last) as usize, format!(", {key}: [{item}]"))
            } else {
                let lines = format!("\n{root_indent}{key}:\n{root_indent}  - {item}");
                insertion(after_line(self.root.span.end), lines)
            });
        };
        if list.is_missing() && !is_root_flow {
            let line = format!("\n{root_indent}  - {item}");
            return Some(insertion(after_line(name.span.end), line));
        }
        let start = list.span.start as usize;
        let is_list = matches!(list.value, Value::List(_));
        if !is_list || self.is_alias(list) {
            return None;
        }
        Some(match list.items().last() {
            None => insertion(start + 1, item.into()),
            Some(last) if text[start..].starts_with('[') => {
                insertion(self.end_of(last) as usize, format!(", {item}"))
            }
            Some(last) => {
                // An item may begin on the line after its dash.
                let lines = (1..=self.source.line_of(last.span)).rev();
                let (indent, _) = lines
                    .filter_map(|line| self.source.line(line).split_once('-'))
                    .find(|(indent, _)| indent.trim().is_empty())?;
                insertion(after_line(self.end_of(last)), format!("\n{indent}- {item}"))
            }
        })
    }

    fn is_alias(&self, node: &Node) -> bool {
        let typed = &self.source.text[node.span.range()];
        // The span of a block value begins at its text, which may begin with `*` too.
        typed.starts_with('*') && node.text().is_none_or(|text| !text.starts_with(typed))
    }

    /// Returns whether the node is an alias, holds one, or has keys that `<<` merges into it.
    fn has_alias(&self, node: &Node) -> bool {
        let is_merged = |key: &Node| key.span.start < node.span.start;
        self.is_alias(node)
            || node.items().iter().any(|item| self.has_alias(item))
            || (node.entries().iter()).any(|(key, value)| is_merged(key) || self.has_alias(value))
    }

    /// Returns the offset at which a YAML node's text ends. The span of a list or mapping without
    /// brackets runs up to the next token, and so may end with comments.
    fn end_of(&self, node: &Node) -> u32 {
        let mut end = node.span.end as usize;
        let before = self.comments.partition_point(|comment| comment.start < end);
        for comment in self.comments[..before].iter().rev() {
            if comment.end < end {
                break;
            }
            end = self.source.text[..comment.start].trim_end().len();
        }
        end as u32
    }
}

fn insertion(at: usize, replacement: String) -> TextEdit {
    TextEdit {
        span: Span::new(at..at),
        replacement,
    }
}
