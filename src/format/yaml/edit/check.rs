//! Checks that an edit keeps every comment, and changes no value but those where it is made.

use std::ops::Range;

use super::apply::apply;
use crate::format::diagnostic::TextEdit;
use crate::format::source::{Source, Span};
use crate::format::yaml::parse;
use crate::format::yaml::tree::{Node, Value};
use crate::limits::Budget;

/// Returns the ranges of the replacements in the edited text, or `None` if the edits change anything
/// else. A text that is not YAML has no values to compare, so there the edits need only be apart.
pub fn new_parts(
    source: &Source,
    edits: &[TextEdit],
    budget: &Budget,
) -> Option<Vec<Range<usize>>> {
    let places = Places::of(&source.text, edits)?;
    match parse(source, budget) {
        Ok(root) if !changes_nothing_else(source, &root, edits, budget) => None,
        _ => Some(places.new),
    }
}

/// Returns whether the edited text is YAML that has all the comments of `source`, and the same
/// values outside the edits. An edit to an anchored value fails this, since its aliases change too.
pub(super) fn changes_nothing_else(
    source: &Source,
    root: &Node,
    edits: &[TextEdit],
    budget: &Budget,
) -> bool {
    let Some(places) = Places::of(&source.text, edits) else {
        return false;
    };
    let edited = Source::new(&source.name, &apply(&source.text, edits));
    let Ok(edited_root) = parse(&edited, budget) else {
        return false;
    };
    let is_kept = |comment: &Range<usize>| edits.iter().all(|edit| keeps(source, edit, comment));
    comments(source, root).iter().all(is_kept)
        && scalars_outside(root, &places.old) == scalars_outside(&edited_root, &places.new)
}

/// Returns whether the part of the comment that the edit replaces, if any, is in the replacement.
/// That happens when the symbol `#` is put in quotes.
fn keeps(source: &Source, edit: &TextEdit, comment: &Range<usize>) -> bool {
    let replaced = edit.span.range();
    if !overlap(&replaced, comment) {
        return true;
    }
    let part = &source.text[replaced.start.max(comment.start)..replaced.end.min(comment.end)];
    // Quoting adds backslashes.
    let unescaped = |text: &str| text.replace('\\', "");
    unescaped(&edit.replacement).contains(&unescaped(part))
}

/// The ranges that some edits replace in the old text, and those of their replacements in the new.
struct Places {
    old: Vec<Range<usize>>,
    new: Vec<Range<usize>>,
}

impl Places {
    /// Returns `None` if two edits overlap, or if one lies outside the text.
    fn of(text: &str, edits: &[TextEdit]) -> Option<Self> {
        let mut edits = Vec::from_iter(edits);
        edits.sort_by_key(|edit| edit.span);
        let (mut old, mut new) = (Vec::new(), Vec::new());
        let (mut old_end, mut new_end) = (0, 0);
        for edit in edits {
            let replaced = edit.span.range();
            text.get(replaced.clone())?;
            let new_start = new_end + replaced.start.checked_sub(old_end)?;
            (old_end, new_end) = (replaced.end, new_start + edit.replacement.len());
            old.push(replaced);
            new.push(new_start..new_end);
        }
        Some(Self { old, new })
    }
}

fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

/// A scalar of a document in which the aliases are expanded.
struct Scalar<'t> {
    text: &'t str,
    depth: usize,
    is_key: bool,
    /// Where the scalar is written. For one that an alias or `<<` brings in, this is the span of
    /// the alias, or of the mapping that it is merged into.
    site: Span,
}

fn scalars<'t>(root: &'t Node) -> Vec<Scalar<'t>> {
    let mut found = Vec::new();
    let mut waiting = vec![(root, root.span, 0, false)];
    while let Some((node, parent, depth, is_key)) = waiting.pop() {
        let is_written_here = parent.start <= node.span.start && node.span.end <= parent.end;
        let site = if is_written_here { node.span } else { parent };
        match &node.value {
            Value::Missing => {}
            Value::Text(text) => found.push(Scalar {
                // A block value at the very end of a file gains a line end when a line is added.
                text: text.trim_end_matches('\n'),
                depth,
                is_key,
                site,
            }),
            Value::List(items) => {
                waiting.extend(items.iter().map(|item| (item, site, depth + 1, false)));
            }
            Value::Map(entries) => {
                for (key, value) in entries.iter() {
                    waiting.push((key, site, depth + 1, true));
                    waiting.push((value, site, depth + 1, false));
                }
            }
        }
    }
    found
}

fn scalars_outside<'t>(root: &'t Node, places: &[Range<usize>]) -> Vec<(&'t str, usize, bool)> {
    let is_outside = |own: &Scalar| !places.iter().any(|place| overlap(place, &own.site.range()));
    let outside = scalars(root).into_iter().filter(is_outside);
    Vec::from_iter(outside.map(|own| (own.text, own.depth, own.is_key)))
}

/// Returns the ranges of the comments, in order. The parser does not report comments. One begins at
/// each `#` that follows white space and is not inside a scalar.
pub(super) fn comments(source: &Source, root: &Node) -> Vec<Range<usize>> {
    let text = &source.text;
    let mut with_mark = Vec::new();
    let mut waiting = vec![root];
    while let Some(node) = waiting.pop() {
        if node.text().is_some_and(|text| text.contains('#')) {
            with_mark.push(node.span);
        }
        waiting.extend(node.items());
        waiting.extend(node.entries().iter().flat_map(|(key, value)| [key, value]));
    }
    with_mark.sort();
    let mut found: Vec<Range<usize>> = Vec::new();
    for (at, _) in text.match_indices('#') {
        let next = with_mark.partition_point(|span| span.end as usize <= at);
        let is_in_scalar = with_mark
            .get(next)
            .is_some_and(|span| span.range().contains(&at));
        let is_in_comment = found.last().is_some_and(|last| last.contains(&at));
        let follows_space = at == 0 || text[..at].ends_with([' ', '\t', '\n']);
        if follows_space && !is_in_scalar && !is_in_comment {
            found.push(at..end_of_line(text, at));
        }
    }
    found
}

pub(super) fn end_of_line(text: &str, from: usize) -> usize {
    text[from..]
        .find('\n')
        .map_or(text.len(), |length| from + length)
}
