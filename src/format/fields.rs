//! Taking keys, lists and keywords from a YAML tree, and collecting every problem on the way.

use super::diagnostic::{MOST_PROBLEMS, quoted};
use super::yaml::{self, Node, Value};
use super::{Diagnostic, Severity, Span};
use crate::machine::name::{listing, visible};

/// A piece of text with its place.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub text: &'a str,
    pub span: Span,
    /// Whether it is an item of a list, and not a value by itself.
    pub in_list: bool,
}

impl Text<'_> {
    /// Several names, as they would be typed in this one's place.
    pub fn split_into(&self, names: &[&str]) -> String {
        let items = yaml::items(names.iter().copied());
        if self.in_list {
            items
        } else {
            format!("[{items}]")
        }
    }
}

/// The entries of a mapping, by the keys that it may have.
pub struct Fields<'a> {
    keys: &'static [&'static str],
    values: smallvec::SmallVec<[Option<&'a Node<'a>>; 8]>,
    pub span: Span,
    /// Keys that are absent, but whose absence is already explained.
    excused: Vec<&'static str>,
}

impl<'a> Fields<'a> {
    pub fn get(&self, key: &str) -> Option<&'a Node<'a>> {
        self.values[self.keys.iter().position(|own| *own == key)?]
    }
}

#[derive(Default)]
pub struct Problems {
    pub list: Vec<Diagnostic>,
    pub errors: usize,
    warnings: usize,
}

impl Problems {
    pub fn add(&mut self, problem: Diagnostic) {
        let is_error = problem.severity == Severity::Error;
        let seen = if is_error {
            &mut self.errors
        } else {
            &mut self.warnings
        };
        *seen += 1;
        if *seen == MOST_PROBLEMS + 1 && problem.code != "limit" {
            self.list.push(problem.note(format!(
                "after {MOST_PROBLEMS} problems like these, the rest are left out"
            )));
        } else if *seen <= MOST_PROBLEMS || problem.code == "limit" {
            self.list.push(problem);
        }
    }

    /// Whether further errors would be left out, so that looking for them is wasted.
    pub fn is_full(&self) -> bool {
        self.errors > MOST_PROBLEMS
    }

    pub fn fields<'a>(
        &mut self,
        node: &'a Node<'a>,
        what: &str,
        keys: &'static [&'static str],
    ) -> Option<Fields<'a>> {
        let Value::Map(entries) = &node.value else {
            let problem = Diagnostic::error(
                "shape",
                format!("{what} must be a set of `key: value` pairs"),
            )
            .at(node.span);
            self.add(problem.help(format!(
                "its keys are {}; each needs a space after its colon",
                keys.join(", ")
            )));
            return None;
        };
        let mut fields = Fields {
            keys,
            values: smallvec::smallvec![None; keys.len()],
            span: node.span,
            excused: Vec::new(),
        };
        for (position, (key, value)) in entries.iter().enumerate() {
            let name = key.text().unwrap_or_default();
            let Some(index) = keys.iter().position(|own| own.eq_ignore_ascii_case(name)) else {
                self.add(unknown_key(entries, position, what, &mut fields));
                continue;
            };
            if let Some(first) = fields.values[index] {
                let problem =
                    Diagnostic::error("repeated-key", format!("`{}` is given twice", keys[index]));
                self.add(
                    problem
                        .at(key.span)
                        .marking(first.span, "the first value")
                        .help("keep one; several values go in a list, [a, b]"),
                );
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
        if fields.get(key).is_none() && !fields.excused.contains(&key) {
            self.add(
                Diagnostic::error("missing-key", format!("`{key}` is missing"))
                    .at(fields.span)
                    .help(help),
            );
        }
        fields.get(key)
    }

    pub fn text<'a>(&mut self, node: &'a Node<'a>) -> Option<Text<'a>> {
        let (message, help) = match &node.value {
            Value::Text(text) => {
                return Some(Text {
                    text,
                    span: node.span,
                    in_list: false,
                });
            }
            Value::Missing => (
                "a value is missing here",
                "write λ for nothing, and put quotes around a symbol such as \"#\" or \"!\"",
            ),
            _ => (
                "a single value must stand here",
                "if the brackets are part of a name, put it in quotes",
            ),
        };
        self.add(Diagnostic::error("shape", message).at(node.span).help(help));
        None
    }

    /// One value or a list of them.
    pub fn texts<'a>(&mut self, node: &'a Node<'a>) -> smallvec::SmallVec<[Text<'a>; 2]> {
        let items = if let Value::List(items) = &node.value {
            items
        } else {
            std::slice::from_ref(node)
        };
        let in_list = matches!(node.value, Value::List(_));
        items
            .iter()
            .filter_map(|item| {
                Some(Text {
                    in_list,
                    ..self.text(item)?
                })
            })
            .collect()
    }

    pub fn list<'a>(&mut self, node: &'a Node<'a>, what: &str) -> &'a [Node<'a>] {
        match &node.value {
            Value::List(items) => return items,
            Value::Missing => {}
            _ => self.add(
                Diagnostic::error("shape", format!("{what} must be a list"))
                    .at(node.span)
                    .help("begin each with `- `"),
            ),
        }
        &[]
    }

    pub fn keyword<T: Copy>(&mut self, node: &Node, options: &[(&str, T)]) -> Option<T> {
        let Text { text, span, .. } = self.text(node)?;
        let found = options
            .iter()
            .find(|(word, _)| word.eq_ignore_ascii_case(text.trim()));
        if found.is_none() {
            let words = || options.iter().map(|(word, _)| *word);
            let problem = Diagnostic::error(
                "keyword",
                format!("{} is not one of {}", quoted(text), listing(words(), 20)),
            );
            self.add(problem.at(span).correct(text, words(), "use one of those"));
        }
        found.map(|(_, value)| *value)
    }

    /// Whether the file is in a version of its format that this program reads.
    pub fn known_format(&mut self, root: &Node) -> bool {
        let Value::Map(entries) = &root.value else {
            return true;
        };
        let version = entries.iter().find(|(key, _)| {
            key.text()
                .is_some_and(|key| key.eq_ignore_ascii_case("format"))
        });
        let Some(Text { text, span, .. }) = version
            .and_then(|(_, value)| self.text(value))
            .filter(|version| version.text != "1")
        else {
            return true;
        };
        let problem = Diagnostic::error(
            "format",
            format!(
                "this file is in format {}, and this ppda reads format 1",
                quoted(text)
            ),
        );
        self.add(problem.at(span).help("a later format needs a later ppda"));
        false
    }
}

fn unknown_key(
    entries: &[(Node, Node)],
    position: usize,
    what: &str,
    fields: &mut Fields,
) -> Diagnostic {
    let ((key, value), previous) = (
        &entries[position],
        position.checked_sub(1).map(|before| &entries[before].1),
    );
    let name = key.text().unwrap_or_default();
    if matches!(value.value, Value::Missing) {
        if let Some((own, rest)) = name.split_once(':') {
            fields
                .excused
                .extend(fields.keys.iter().find(|key| key.eq_ignore_ascii_case(own)));
            let problem = Diagnostic::error(
                "syntax",
                format!("{} has no space after its colon", quoted(name)),
            );
            return problem
                .at(key.span)
                .replace_with(&format!("{own}: {}", yaml::as_typed(rest)), "write {}");
        }
        if let Some((before, span)) = previous.and_then(|node| Some((node.text()?, node.span))) {
            let digits = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
            if span.end + 1 == key.span.start && digits(before) && digits(name) {
                let problem = Diagnostic::error(
                    "decimal-comma",
                    format!(
                        "inside braces, the comma in {} ends the value",
                        quoted(&format!("{before},{name}"))
                    ),
                );
                let help = format!(
                    "write {{}} for a number, or `[{}]` for two symbols",
                    visible(&yaml::items([before, name]))
                );
                return problem
                    .at(Span {
                        end: key.span.end,
                        ..span
                    })
                    .replace_with(&format!("{before}.{name}"), &help);
            }
            if super::diagnostic::nearest(name, fields.keys.iter().copied()).is_none() {
                let problem = Diagnostic::error(
                    "unknown-key",
                    format!("{} stands alone after a comma", quoted(name)),
                );
                let strays = entries[position..]
                    .iter()
                    .take_while(|(_, value)| matches!(value.value, Value::Missing));
                let mut names = vec![before];
                let mut whole = span;
                for (stray, _) in strays {
                    names.extend(stray.text());
                    whole.end = whole.end.max(stray.span.end);
                }
                let list = format!("[{}]", yaml::items(names));
                return problem
                    .at(whole)
                    .replace_with(&list, "several values go in brackets: {}");
            }
        }
    }
    // Of two keys that are as near, the one that is not there already is meant.
    let mut keys = fields.keys.to_vec();
    keys.sort_by_key(|own| {
        entries
            .iter()
            .take(100)
            .any(|(key, _)| key.text() == Some(own))
    });
    let meant = super::diagnostic::nearest(name, keys).or_else(|| synonym(name, fields.keys));
    fields.excused.extend(meant);
    let problem = Diagnostic::error(
        "unknown-key",
        format!("{} is not a key of {what}", quoted(name)),
    )
    .at(key.span);
    match meant {
        Some(meant) => problem.replace_with(meant, "did you mean {}?"),
        None => problem.help(format!("the keys are {}", fields.keys.join(", "))),
    }
}

/// Words that other tools and textbooks use for our keys.
fn synonym(name: &str, keys: &'static [&'static str]) -> Option<&'static str> {
    let meant: &[&str] = match name.to_lowercase().as_str() {
        "prob" | "probability" | "weight" => &["p"],
        "initial" | "initial_state" | "start_state" => &["start"],
        "final" | "final_states" | "accepting" => &["accept"],
        "alphabet" | "input_symbols" | "word" | "symbol" | "input" => &["input", "read"],
        "transitions" | "delta" => &["rules"],
        "next" | "target" => &["to"],
        "state" | "source" => &["from"],
        _ => &[],
    };
    keys.iter().copied().find(|key| meant.contains(key))
}
