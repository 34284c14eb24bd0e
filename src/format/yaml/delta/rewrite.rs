//! Replaces each δ line, a rule such as `δ(q, a, A) = (p, B A)`, in the YAML tree of a machine file
//! by the mappings that it stands for. An *item* here is one entry of a `rules` list.

use rustc_hash::FxHashSet;

use super::parse::{self, Delta, Expected, Pair};
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::yaml::fields::Text;
use crate::format::yaml::names::{Names, Role};
use crate::format::yaml::spelling::in_quotes;
use crate::format::yaml::tree::{Node, Value};
use crate::format::yaml::vocabulary::USUAL_BOTTOM;
use crate::format::{Problems, Source, Span};
use crate::machine::name::spells_lambda;

/// At most this many `#` in one line are tried as the start of its comment, since each try parses
/// the line.
const MOST_MARKS: usize = 100;

/// Returns the new tree, or `None` if the file has no δ line.
pub fn rewrite<'a>(root: &Node<'a>, source: &Source, problems: &mut Problems) -> Option<Node<'a>> {
    let mut items = Vec::new();
    collect_items(root, &mut items);
    if !items.iter().any(|item| parse::is_one(text_of(item))) {
        return None;
    }
    let mut rewriter = Rewriter {
        symbols: Symbols::of(root, &items),
        source,
        problems,
    };
    Some(rewriter.owner(root))
}

/// Collects the items of the `rules` list of `owner`, including those inside `for` loops.
fn collect_items<'t, 'a>(owner: &'t Node<'a>, items: &mut Vec<&'t Node<'a>>) {
    for item in owner.field("rules").map_or(&[][..], Node::items) {
        items.push(item);
        collect_items(item, items);
    }
}

/// Returns the text of an item. YAML takes a line that has `: ` in it for a mapping, so for a
/// mapping this is its first key.
fn text_of<'t>(item: &'t Node) -> &'t str {
    let first = item.entries().first().map_or(item, |(key, _)| key);
    first.text().unwrap_or_default()
}

fn unquoted(name: &str) -> &str {
    let inside = name
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inside.unwrap_or(name)
}

/// The stack symbols of a file. They are used to split a word without spaces, such as `AZ0`, into
/// symbols.
struct Symbols<'t> {
    /// The symbols under `bottom` and `stack`.
    declared: FxHashSet<&'t str>,
    /// The `declared` symbols, and the symbols that some rule has on top. These are never split.
    whole: FxHashSet<&'t str>,
    /// The `whole` symbols, and every name that a δ line writes to the stack.
    all: Names<'t>,
}

impl<'t> Symbols<'t> {
    fn of(root: &'t Node, items: &[&'t Node]) -> Self {
        let under = |owner: &'t Node, key| {
            let names = owner.field(key).map_or(&[][..], Node::one_or_items);
            names.iter().filter_map(Node::text)
        };
        let bottom = under(root, "bottom").next().unwrap_or(USUAL_BOTTOM);
        let declared = FxHashSet::from_iter(under(root, "stack").chain([bottom]));
        let mut whole = declared.clone();
        let mut written = Vec::new();
        for item in items {
            whole.extend(under(item, "top"));
            if let Ok(delta) = parse::parse(text_of(item)) {
                whole.insert(unquoted(delta.top));
                written.extend(delta.results.into_iter().flat_map(|pair| pair.word));
            }
        }
        let mut all = Names::new(Role::Stack);
        let names = whole
            .iter()
            .chain(&written)
            .filter(|name| !spells_lambda(name));
        all.all.extend(names.map(|&name| (name, Span::default())));
        Self {
            declared,
            whole,
            all,
        }
    }

    fn take_apart<'w>(&self, word: &'w str) -> Vec<&'w str> {
        if word != unquoted(word) || self.whole.contains(word) || spells_lambda(word) {
            return vec![word];
        }
        match self.all.split(word) {
            Some(pieces) => pieces
                .into_iter()
                .flat_map(|piece| self.take_apart(piece))
                .collect(),
            None => vec![word],
        }
    }
}

struct Rewriter<'r> {
    symbols: Symbols<'r>,
    source: &'r Source,
    problems: &'r mut Problems,
}

impl Rewriter<'_> {
    /// Rewrites the `rules` of the machine or of a loop.
    fn owner<'a>(&mut self, owner: &Node<'a>) -> Node<'a> {
        let Some(old) = owner
            .field("rules")
            .filter(|rules| !rules.items().is_empty())
        else {
            return owner.clone();
        };
        let mut rules = Vec::new();
        for item in old.items() {
            if !parse::is_one(text_of(item)) {
                rules.push(self.owner(item));
            } else if let Some(read) = self.problems.unless_failed(self.rules_of(item)) {
                rules.extend(read);
            }
        }
        let entries = owner.entries().iter().map(|(key, value)| {
            let is_old = std::ptr::eq(value, old);
            (
                key.clone(),
                if is_old {
                    Node::list(old.span, std::mem::take(&mut rules))
                } else {
                    value.clone()
                },
            )
        });
        Node {
            span: owner.span,
            value: Value::Map(entries.collect()),
        }
    }

    fn rules_of<'a>(&self, item: &Node) -> Result<Vec<Node<'a>>, Box<Diagnostic>> {
        let line = Line::new(item, self.source);
        match parse::parse(line.text.text) {
            Ok(delta) if item.text().is_some() => Ok(delta
                .results
                .iter()
                .map(|pair| self.rule(&delta, pair, &line))
                .collect()),
            Err(expected) if item.text().is_some() && !self.is_cut_by_comment(item) => {
                Err(line.problem(&expected).into())
            }
            _ => Err(self.needs_quotes(item).into()),
        }
    }

    fn rule<'a>(&self, delta: &Delta, pair: &Pair, line: &Line) -> Node<'a> {
        let name = |name: &str| Node::scalar(line.span_of(name), unquoted(name));
        let mut entries = vec![
            ("from", name(delta.from)),
            ("read", name(delta.read)),
            ("to", name(pair.to)),
        ];
        let symbols = pair
            .word
            .iter()
            .flat_map(|word| self.symbols.take_apart(word));
        let symbols = Vec::from_iter(symbols.map(name));
        let end = symbols.last().map_or(0, |last| last.span.end);
        let word = Node::list(
            Span {
                end,
                ..line.span_of(pair.word[0])
            },
            symbols,
        );
        // As in textbooks, λ on top means that nothing is popped.
        if spells_lambda(delta.top) && !self.symbols.declared.contains(delta.top) {
            entries.push(("push", word));
        } else {
            entries.extend([("top", name(delta.top)), ("replace", word)]);
        }
        entries.extend(delta.p.map(|p| ("p", name(p))));
        let entries = entries
            .into_iter()
            .map(|(key, value)| (Node::scalar(value.span, key), value));
        let is_whole_line = pair.text.len() == line.text.text.len();
        Node {
            span: if is_whole_line {
                line.text.span
            } else {
                line.span_of(pair.text)
            },
            value: Value::Map(entries.collect()),
        }
    }

    /// Returns the text from the beginning of the item to the end of its line in the file, without
    /// its comment. A `#` begins the comment only if the text before it is a whole rule.
    fn as_typed(&self, item: &Node) -> &str {
        let rest = &self.source.text[item.span.start as usize..];
        let line = rest.lines().next().unwrap_or_default().trim_end();
        let marks = line.match_indices('#').map(|(at, _)| &line[..at]);
        marks
            .filter(|before| before.ends_with([' ', '\t']))
            .take(MOST_MARKS)
            .map(str::trim_end)
            .find(|before| parse::parse(before).is_ok())
            .unwrap_or(line)
    }

    /// Returns whether the rule has `#` as a symbol, and YAML has dropped the rest of the rule as a
    /// comment.
    fn is_cut_by_comment(&self, item: &Node) -> bool {
        let typed = self.as_typed(item);
        let after = typed.get(item.span.range().len()..).unwrap_or_default();
        after.trim_start().strip_prefix('#').is_some_and(|rest| {
            parse::parse(typed).is_ok() || rest.trim_start().starts_with([',', ')', '|'])
        })
    }

    fn needs_quotes(&self, item: &Node) -> Diagnostic {
        let typed = self.as_typed(item);
        let start = item.span.start as usize;
        Diagnostic::error(Code::Syntax, "YAML cuts this rule short at a `#` or a `:`")
            .at(Span::new(start..start + typed.len()))
            .replace_with(&in_quotes(typed), "put the rule in quotes: {}")
    }
}

/// A δ line, with the means to find its parts in the file.
struct Line<'t> {
    text: Text<'t>,
    /// The offset of `text` in the file. It is `None` if the text does not appear there verbatim,
    /// because of escapes or line breaks.
    start: Option<usize>,
}

impl<'t> Line<'t> {
    fn new(item: &'t Node, source: &Source) -> Self {
        let text = Text {
            text: text_of(item),
            span: item.span,
            in_list: true,
        };
        let offset = source.text[item.span.range()].find(text.text);
        Self {
            text,
            start: offset.map(|offset| item.span.start as usize + offset),
        }
    }

    /// Returns the span of `part`, which must be a slice of the line's text.
    fn span_of(&self, part: &str) -> Span {
        self.start.map_or(self.text.span, |start| {
            let start = start + (part.as_ptr().addr() - self.text.text.as_ptr().addr());
            Span::new(start..start + part.len())
        })
    }

    fn problem(&self, expected: &Expected) -> Diagnostic {
        Diagnostic::error(
            Code::Delta,
            format!("this rule needs {} here", expected.what),
        )
        .at(self.span_of(expected.rest))
        .help("write δ(q, a, A) = (p, B A), or with a probability δ(q, a, A | p, B A) = 1/2")
    }
}
