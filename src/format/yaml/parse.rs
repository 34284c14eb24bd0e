//! Parses text into a YAML tree, within the limits on size, nesting and aliases.
//!
//! The tree is built from the events of `saphyr-parser`, because `serde_yaml` gives no positions,
//! turns `1.10` into a number, and has no guard against nesting or aliases.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use super::syntax;
use super::tree::{MERGE_KEY, Node, Value, values_in};
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::source::{Source, Span};
use crate::limits::{ALIAS_VALUES, Budget, Hint, NESTING};

/// The anchor id that the parser reports for a value without an anchor.
const NO_ANCHOR: usize = 0;
/// The initial capacity of a collection, enough for the keys and values of a typical rule.
const USUAL_CHILDREN: usize = 12;

pub fn parse<'a>(source: &'a Source, budget: &Budget) -> Result<Node<'a>, Vec<Diagnostic>> {
    let mut builder = TreeBuilder::new(source, budget);
    let mut offsets = OffsetFinder::new(source);
    for event in Parser::new_from_str(&source.text) {
        match event {
            Ok((event, place)) => builder
                .take(event, offsets.span_of(place))
                .map_err(|problem| vec![*problem])?,
            Err(error) => {
                let at = offsets.offset_of(*error.marker());
                return Err(syntax::errors(source, error.info(), at));
            }
        }
    }
    builder.root.ok_or_else(|| {
        let message = format!("{} is empty", source.name);
        vec![Diagnostic::error(Code::Empty, message).help(budget.hint(Hint::FirstMachine))]
    })
}

struct TreeBuilder<'a, 'b> {
    source: &'a Source,
    budget: &'b Budget,
    /// The lists and mappings that have begun but not ended, the innermost last.
    open: Vec<Collection<'a>>,
    anchors: FxHashMap<usize, Anchored<'a>>,
    /// The number of values so far, with aliases expanded.
    values: usize,
    /// How many of `values` come from expanding aliases.
    aliased_values: usize,
    root: Option<Node<'a>>,
}

/// A list or mapping whose end has not been read.
struct Collection<'a> {
    start: usize,
    anchor: usize,
    children: Vec<Node<'a>>,
    values_before: usize,
    /// The number of levels in the deepest child so far, with aliases expanded.
    levels_inside: usize,
}

struct Anchored<'a> {
    value: Value<'a>,
    /// The number of values that an alias of this value expands to.
    size: usize,
    /// The number of levels of lists and mappings in this value.
    levels: usize,
}

impl<'a, 'b> TreeBuilder<'a, 'b> {
    fn new(source: &'a Source, budget: &'b Budget) -> Self {
        Self {
            source,
            budget,
            open: Vec::new(),
            anchors: FxHashMap::default(),
            values: 0,
            aliased_values: 0,
            root: None,
        }
    }

    fn take(&mut self, event: Event, span: Span) -> Result<(), Box<Diagnostic>> {
        match event {
            Event::Scalar(text, style, anchor, _) => {
                let span = self.without_trailer(span, style);
                let size = values_in(&text);
                self.count(size, span)?;
                let value = scalar(self.borrowed(text, span), style);
                self.remember(anchor, &value, size, 0);
                self.place(Node { span, value })
            }
            Event::Alias(anchor) => self.alias(anchor, span),
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                if self.open.len() == NESTING {
                    return Err(syntax::too_deep().at(span).into());
                }
                self.open.push(Collection {
                    start: span.start as usize,
                    anchor,
                    children: Vec::with_capacity(USUAL_CHILDREN),
                    values_before: self.values,
                    levels_inside: 0,
                });
                Ok(())
            }
            Event::SequenceEnd => self.close(span, |items| Ok(Value::List(items.into()))),
            Event::MappingEnd => self.close(span, mapping),
            _ => Ok(()),
        }
    }

    /// Returns the span of a scalar alone. The parser's span includes the white space that follows
    /// a block value, and also the comment that follows a value in quotes.
    fn without_trailer(&self, span: Span, style: ScalarStyle) -> Span {
        let typed = self.source.text.get(span.range()).unwrap_or_default();
        let length = match style {
            ScalarStyle::Plain => return span,
            ScalarStyle::Literal | ScalarStyle::Folded => typed.trim_end().len(),
            ScalarStyle::SingleQuoted | ScalarStyle::DoubleQuoted => quoted_length(typed),
        };
        Span::new(span.start as usize..span.start as usize + length)
    }

    /// Returns the scalar as a slice of the source if it appears there verbatim, as most do. This
    /// saves keeping the oversized string that the parser allocates for each scalar.
    fn borrowed(&self, text: Cow<str>, span: Span) -> Cow<'a, str> {
        let typed = self
            .source
            .text
            .get(span.start as usize..span.end as usize)
            .unwrap_or_default();
        let unquoted = typed.trim_matches(['"', '\'']);
        if unquoted == text {
            Cow::Borrowed(unquoted)
        } else {
            Cow::Owned(text.into_owned())
        }
    }

    fn alias(&mut self, anchor: usize, span: Span) -> Result<(), Box<Diagnostic>> {
        // An anchor (`&name`) is recorded only once its value has ended. So if it is not found,
        // this alias (`*name`) stands inside that value.
        let Some(anchored) = self.anchors.get(&anchor) else {
            let problem =
                Diagnostic::error(Code::Syntax, "this alias stands inside its own anchor");
            return Err(problem.at(span).into());
        };
        let (value, levels) = (anchored.value.clone(), anchored.levels);
        if self.open.len() + levels > NESTING {
            return Err(syntax::too_deep().at(span).into());
        }
        self.aliased_values += anchored.size;
        if self.aliased_values > ALIAS_VALUES {
            let message = format!("aliases expand to more than the limit of {ALIAS_VALUES} values");
            return Err(Diagnostic::limit(message).at(span).into());
        }
        self.count(anchored.size, span)?;
        self.note_child(levels);
        self.place(Node { span, value })
    }

    fn close(
        &mut self,
        closing: Span,
        value_of: fn(Vec<Node<'a>>) -> Result<Value<'a>, Box<Diagnostic>>,
    ) -> Result<(), Box<Diagnostic>> {
        let Some(collection) = self.open.pop() else {
            return Ok(());
        };
        let value = value_of(collection.children)?;
        self.count(1, closing)?;
        self.remember(
            collection.anchor,
            &value,
            self.values - collection.values_before,
            collection.levels_inside + 1,
        );
        self.note_child(collection.levels_inside + 1);
        // The parser's span for a list or mapping without brackets runs up to the next token, so
        // trim the trailing whitespace. Its span for a closing bracket includes any comment.
        let start = collection.start;
        let end = closing.end.min(closing.start + 1) as usize;
        let text = self.source.text.get(start..end).unwrap_or_default();
        let span = Span::new(start..start + text.trim_end().len());
        self.place(Node { span, value })
    }

    fn count(&mut self, values: usize, span: Span) -> Result<(), Box<Diagnostic>> {
        self.values += values;
        let most = self.budget.file_values();
        if self.values > most.saturating_add(self.aliased_values) {
            let message = format!("the file has more than the limit of {most} values");
            return Err(Diagnostic::limit(message).at(span).into());
        }
        self.budget.check().map_err(Diagnostic::from)?;
        Ok(())
    }

    fn remember(&mut self, anchor: usize, value: &Value<'a>, size: usize, levels: usize) {
        if anchor != NO_ANCHOR {
            let value = value.clone();
            self.anchors.insert(
                anchor,
                Anchored {
                    value,
                    size,
                    levels,
                },
            );
        }
    }

    fn note_child(&mut self, levels: usize) {
        if let Some(parent) = self.open.last_mut() {
            parent.levels_inside = parent.levels_inside.max(levels);
        }
    }

    /// Adds a finished value to its parent, or makes it the root.
    fn place(&mut self, node: Node<'a>) -> Result<(), Box<Diagnostic>> {
        if let Some(parent) = self.open.last_mut() {
            parent.children.push(node);
            return Ok(());
        }
        // An empty document, such as the one after a final `---`, does not count as a second
        // document.
        if node.is_missing() {
            return Ok(());
        }
        if self.root.is_some() {
            let problem = Diagnostic::error(Code::Syntax, "a second YAML document begins here")
                .at(node.span)
                .help("a file holds one; remove the `---` above, or split the file");
            return Err(problem.into());
        }
        self.root = Some(node);
        Ok(())
    }
}

/// Returns the length in bytes of the quoted scalar that the text begins with, quotes included.
fn quoted_length(typed: &str) -> usize {
    let bytes = typed.as_bytes();
    let mut at = 1;
    while at < bytes.len() {
        match (bytes[0], &bytes[at..]) {
            (b'"', [b'\\', ..]) | (b'\'', [b'\'', b'\'', ..]) => at += 2,
            (quote, [byte, ..]) if *byte == quote => return at + 1,
            _ => at += 1,
        }
    }
    typed.len()
}

fn scalar(text: Cow<str>, style: ScalarStyle) -> Value {
    if text.is_empty() && style == ScalarStyle::Plain {
        Value::Missing
    } else {
        Value::of_text(text)
    }
}

/// Builds a mapping from `children`, in which keys and values alternate, and resolves `<<` keys.
fn mapping(children: Vec<Node>) -> Result<Value, Box<Diagnostic>> {
    let mut entries = Vec::with_capacity(children.len() / 2);
    let mut to_merge = Vec::new();
    let mut children = children.into_iter();
    while let Some(key) = children.next()
        && let Some(value) = children.next()
    {
        if key.text() != Some(MERGE_KEY) {
            entries.push((key, value));
        } else if let Value::List(items) = &value.value {
            to_merge.extend(items.iter().cloned());
        } else {
            to_merge.push(value);
        }
    }
    if !to_merge.is_empty() {
        merge(&mut entries, &to_merge)?;
    }
    Ok(Value::Map(entries.into()))
}

/// Adds the entries of `mappings` to `entries`, as YAML's `<<` key does. A key that is already
/// present, in any letter case, keeps its value.
fn merge<'a>(
    entries: &mut Vec<(Node<'a>, Node<'a>)>,
    mappings: &[Node<'a>],
) -> Result<(), Box<Diagnostic>> {
    let name = |key: &Node| key.text().map(str::to_lowercase);
    let mut present: FxHashSet<_> = entries.iter().map(|(key, _)| name(key)).collect();
    for node in mappings {
        let Value::Map(more) = &node.value else {
            let problem =
                Diagnostic::error(Code::Syntax, "`<<` merges mappings, and this is not one");
            return Err(problem.at(node.span).into());
        };
        for (key, value) in more.iter() {
            if present.insert(name(key)) {
                entries.push((key.clone(), value.clone()));
            }
        }
    }
    Ok(())
}

/// Converts each position by walking through the text from the previous one. A conversion therefore
/// takes amortised constant time, as long as the positions mostly advance.
struct OffsetFinder<'a> {
    source: &'a Source,
    line: usize,
    column: usize,
    offset: usize,
}

impl<'a> OffsetFinder<'a> {
    fn new(source: &'a Source) -> Self {
        Self {
            source,
            line: 0,
            column: 0,
            offset: 0,
        }
    }

    fn span_of(&mut self, place: saphyr_parser::Span) -> Span {
        let start = self.offset_of(place.start);
        Span::new(start..self.offset_of(place.end))
    }

    fn offset_of(&mut self, marker: Marker) -> usize {
        let text = &self.source.text;
        if marker.line() != self.line {
            self.line = marker.line();
            self.column = 0;
            self.offset = self.source.line_start(marker.line());
        }
        while self.column < marker.col()
            && let Some(c) = text[self.offset..].chars().next()
            && c != '\n'
        {
            self.column += 1;
            self.offset += c.len_utf8();
        }
        while self.column > marker.col()
            && let Some(c) = text[..self.offset].chars().next_back()
        {
            self.column -= 1;
            self.offset -= c.len_utf8();
        }
        self.offset
    }
}
