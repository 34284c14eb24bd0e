//! The `rules` of a machine file: each line stands for one rule for every state, symbol and top it lists.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::diagnostic::quoted;
use super::fields::{Fields, Problems, Text};
use super::read::Vocabulary;
use super::yaml::{self, Node, Value};
use super::{Diagnostic, Span, number};
use crate::limits::{Budget, SYMBOLS_PER_RULE};
use crate::machine::name::{LAMBDA, spells_lambda};
use crate::machine::{
    BOTTOM, Endmarkers, Kind, Letter, Prob, Read, Rule, StackWord, State, Symbol,
};

pub const KEYS: &[&str] = &["from", "read", "top", "to", "push", "pop", "replace", "p"];

pub struct Expanded {
    pub rules: Vec<Rule>,
    pub spans: Vec<Span>,
    pub any_probability: bool,
}

/// One line, before its lists are multiplied out.
struct Line {
    from: SmallVec<[State; 2]>,
    read: SmallVec<[Read; 2]>,
    /// `None` stands for every symbol.
    top: Option<StackWord>,
    to: State,
    word: StackWord,
    /// Whether `word` goes above the top, and not in its place.
    keeps_top: bool,
    p: Prob,
    span: Span,
    word_span: Span,
}

impl Line {
    fn tops(&self, symbols: usize) -> impl ExactSizeIterator<Item = Symbol> {
        let pops = !self.keeps_top && self.word.is_empty();
        let range = self
            .top
            .as_ref()
            .map_or(usize::from(pops)..symbols, |listed| 0..listed.len());
        range.map(|index| {
            self.top
                .as_ref()
                .map_or(Symbol::at(index), |listed| listed[index])
        })
    }
}

/// The spellings that mean an endmarker even where `input` has `¢` or `$`.
pub fn reserved(text: &str) -> Option<Read> {
    [("<begin>", Read::Begin), ("<end>", Read::End)]
        .into_iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(text))
        .map(|(_, read)| read)
}

pub fn read<'a>(
    nodes: &'a [Node<'a>],
    words: &mut Vocabulary<'a>,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Expanded> {
    let mut reader = Reader {
        words,
        problems,
        any_probability: false,
        numbers: FxHashMap::default(),
        pushed_lambdas: FxHashSet::default(),
        popped_lambdas: Vec::new(),
    };
    let mut lines = Vec::new();
    for node in nodes {
        let errors = reader.problems.errors;
        let line = reader
            .problems
            .fields(node, "a rule", KEYS)
            .and_then(|fields| reader.line(&fields));
        lines.extend(line.filter(|_| reader.problems.errors == errors));
        if reader.problems.is_full() {
            return None;
        }
    }
    reader.warn_of_joined_symbols(&lines);
    reader.warn_of_lambda_as_symbol();
    let (symbols, most) = (reader.words.stack.all.len(), budget.file_rules());
    let (mut rules, mut written) = (0usize, 0usize);
    for line in &lines {
        let count = line
            .from
            .len()
            .saturating_mul(line.read.len())
            .saturating_mul(line.tops(symbols).len());
        (rules, written) = (
            rules.saturating_add(count),
            written.saturating_add(count.saturating_mul(line.word.len())),
        );
        if rules > most || written / SYMBOLS_PER_RULE > most {
            let what = if rules > most {
                format!("{most} rules")
            } else {
                format!("{} pushed symbols", most * SYMBOLS_PER_RULE)
            };
            let problem = Diagnostic::limit(format!(
                "with its lists expanded, the machine passes the limit of {what} here"
            ));
            reader
                .problems
                .add(problem.at(line.span).help("raise it with --max-rules"));
            return None;
        }
    }
    let mut expanded = Expanded {
        rules: Vec::with_capacity(rules),
        spans: Vec::new(),
        any_probability: reader.any_probability,
    };
    for line in lines
        .iter()
        .filter(|line| reader.respects_bottom(line) && !line.p.is_zero())
    {
        for (&from, &read) in line
            .from
            .iter()
            .flat_map(|from| line.read.iter().map(move |read| (from, read)))
        {
            expanded.rules.extend(line.tops(symbols).map(|top| {
                let write = line
                    .word
                    .iter()
                    .copied()
                    .chain(line.keeps_top.then_some(top))
                    .collect();
                Rule {
                    from,
                    read,
                    top,
                    to: line.to,
                    write,
                    p: line.p.clone(),
                }
            }));
        }
        expanded.spans.resize(expanded.rules.len(), line.span);
    }
    Some(expanded)
}

struct Reader<'r, 'a> {
    words: &'r mut Vocabulary<'a>,
    problems: &'r mut Problems,
    any_probability: bool,
    numbers: FxHashMap<&'a str, Prob>,
    /// The spellings of λ in `push` and `replace`.
    pushed_lambdas: FxHashSet<&'a str>,
    /// The spellings of λ in the `top` of a rule with `pop`.
    popped_lambdas: Vec<Text<'a>>,
}

impl<'a> Reader<'_, 'a> {
    fn line(&mut self, fields: &Fields<'a>) -> Option<Line> {
        let from = self.some(fields, "from", "name the state that the rule leaves");
        let from = from
            .into_iter()
            .filter_map(|name| self.source_state(name))
            .collect();
        let read = self.some(
            fields,
            "read",
            "give an input symbol, ¢, $, or λ to read nothing",
        );
        let read = read
            .into_iter()
            .filter_map(|name| self.read(name))
            .collect();
        let top = self.top(fields);
        let to = self
            .problems
            .required(fields, "to", "name the next state")
            .and_then(|node| self.problems.text(node));
        let to = to.and_then(|name| self.words.states.id(name, self.problems));
        let (word, keeps_top, word_span) = self.effect(fields);
        let p = fields
            .get("p")
            .map_or(Some(Prob::ONE), |node| self.probability(node));
        Some(Line {
            from,
            read,
            top,
            to: State::at(to?),
            word,
            keeps_top,
            p: p?,
            span: fields.span,
            word_span,
        })
    }

    fn some(&mut self, fields: &Fields<'a>, key: &str, help: &str) -> SmallVec<[Text<'a>; 2]> {
        let Some(node) = self.problems.required(fields, key, help) else {
            return SmallVec::new();
        };
        if matches!(&node.value, Value::List(items) if items.is_empty()) {
            let problem = Diagnostic::error(
                "shape",
                format!("`{key}` is an empty list, so this stands for no rule"),
            );
            self.problems.add(
                problem
                    .at(node.span)
                    .help("list at least one value; λ reads nothing, and matches any top"),
            );
        }
        self.problems.texts(node)
    }

    fn source_state(&mut self, name: Text<'a>) -> Option<State> {
        let state = self.words.states.id(name, self.problems)?;
        if let Some((answer, span)) = self
            .words
            .answers
            .get(&state)
            .filter(|_| self.words.endmarkers != Endmarkers::None)
        {
            let problem = Diagnostic::error(
                "halting-state",
                format!("no rule can leave {}, because it halts", quoted(name.text)),
            );
            let problem = problem
                .at(name.span)
                .marking(*span, format!("listed in `{}`", answer.keyword()));
            self.problems.add(
                problem.help("move to a separate halting state on $, or use `endmarkers: none`"),
            );
        }
        Some(State::at(state))
    }

    fn read(&mut self, name: Text<'a>) -> Option<Read> {
        if let Some(index) = self.words.input.all.get_index_of(name.text) {
            return Some(Read::Letter(Letter::at(index)));
        }
        let special = reserved(name.text).or_else(|| match name.text.to_lowercase().as_str() {
            _ if spells_lambda(name.text) => Some(Read::Lambda),
            "¢" | "cent" => Some(Read::Begin),
            "$" => Some(Read::End),
            _ => None,
        });
        let (marker, needed) = match (special, self.words.endmarkers) {
            (Some(Read::Begin), Endmarkers::Right | Endmarkers::None) => ("¢", "both"),
            (Some(Read::End), Endmarkers::None) => ("$", "right"),
            (Some(read), _) => return Some(read),
            (None, _) => return self.letter(name),
        };
        let problem = Diagnostic::error(
            "endmarker",
            format!(
                "with `endmarkers: {}` the tape has no {marker}",
                self.words.endmarkers.keyword()
            ),
        );
        self.problems.add(problem.at(name.span).help(format!(
            "use `endmarkers: {needed}`, or list it in `input` as an ordinary symbol"
        )));
        None
    }

    fn letter(&mut self, name: Text<'a>) -> Option<Read> {
        let input = &mut self.words.input;
        let problem = Diagnostic::error(
            "unknown-name",
            format!("{} is not an input symbol", quoted(name.text)),
        )
        .at(name.span);
        let problem = if name.text == "?" {
            problem.help(
                "if this was λ, the editor's code page lost it: write `lambda`, or save as UTF-8",
            )
        } else if let Some(pieces) = input.as_letters(name.text) {
            problem.replace_with(
                &name.split_into(&pieces),
                "a rule reads one symbol; {} means either of them",
            )
        } else if let Some(near) =
            super::diagnostic::nearest(name.text, LAMBDA.iter().copied().chain(["cent"]))
        {
            problem.replace_with(&yaml::as_typed(near), "did you mean {}?")
        } else {
            return input
                .id(name, self.problems)
                .map(|index| Read::Letter(Letter::at(index)));
        };
        self.problems.add(problem);
        None
    }

    /// Whether a name in `top`, `push` or `replace` means λ. One that the file declares is a symbol.
    fn means_lambda(&self, name: &str, stands_alone: bool) -> bool {
        let stack = &self.words.stack;
        if !spells_lambda(name) || stack.lists(name) {
            return false;
        }
        // Format 1 fixes that only `stack` makes a symbol of a lone λ or ε.
        let is_lone_sign = stands_alone && name.chars().count() <= 1 && LAMBDA.contains(&name);
        let is_bottom = stack.all.get_index_of(name) == Some(BOTTOM.index());
        is_lone_sign || !(is_bottom || self.words.input.lists(name))
    }

    /// `None` stands for every symbol.
    fn top(&mut self, fields: &Fields<'a>) -> Option<StackWord> {
        fields.get("top")?;
        let names = self.some(fields, "top", "");
        let mut tops = StackWord::new();
        let mut matches_any = false;
        for &name in &names {
            if self.means_lambda(name.text, names.len() == 1) {
                matches_any = true;
                if fields.get("pop").is_some() {
                    self.popped_lambdas.push(name);
                }
            } else if let Some(index) = self.words.stack.id(name, self.problems) {
                tops.push(Symbol::at(index));
            }
        }
        if matches_any { None } else { Some(tops) }
    }

    /// λ adds nothing to a word, wherever it stands.
    fn stack_word(&mut self, names: &[Text<'a>]) -> StackWord {
        let mut word = StackWord::new();
        for &name in names {
            if self.means_lambda(name.text, names.len() == 1) {
                self.pushed_lambdas.insert(name.text);
            } else if let Some(index) = self.words.stack.id(name, self.problems) {
                word.push(Symbol::at(index));
            }
        }
        word
    }

    fn effect(&mut self, fields: &Fields<'a>) -> (StackWord, bool, Span) {
        let pop = fields.get("pop").filter(|node| self.pops(node));
        let given: SmallVec<[_; 3]> = [
            ("push", fields.get("push")),
            ("replace", fields.get("replace")),
            ("pop", pop),
        ]
        .into_iter()
        .filter_map(|(key, node)| Some((key, node?)))
        .collect();
        match given[..] {
            [] => (StackWord::new(), true, fields.span),
            [("pop", node)] => (StackWord::new(), false, node.span),
            [(key, node)] => {
                let names = self.problems.texts(node);
                (self.stack_word(&names), key == "push", node.span)
            }
            [(first, one), (second, other), ..] => {
                let problem = Diagnostic::error(
                    "stack-action",
                    format!("a rule cannot have both `{first}` and `{second}`"),
                );
                self.problems.add(problem.at(other.span).at(one.span).help(
                    "`push` keeps the top beneath; to pop it and then push, use `replace` alone",
                ));
                (StackWord::new(), true, fields.span)
            }
        }
    }

    fn pops(&mut self, node: &Node) -> bool {
        match node.text().map(str::to_lowercase).as_deref() {
            Some("true" | "yes") => return true,
            Some("false" | "no") => {}
            _ => {
                let problem = Diagnostic::error(
                    "stack-action",
                    "`pop` is true or false, and does not name a symbol",
                )
                .at(node.span);
                self.problems
                    .add(problem.help("to pop only A, write `top: A, pop: true`"));
            }
        }
        false
    }

    fn probability(&mut self, node: &'a Node<'a>) -> Option<Prob> {
        self.any_probability = true;
        let text = self.problems.text(node)?;
        if !self.numbers.contains_key(text.text) {
            self.numbers.insert(
                text.text,
                number::probability(text)
                    .map_err(|problem| self.problems.add(*problem))
                    .ok()?,
            );
        }
        let p = self.numbers[text.text].clone();
        if self.words.kind == Kind::Deterministic && !p.is_one() && !p.is_zero() {
            let problem = Diagnostic::error(
                "probability",
                "in a deterministic machine every probability is 1",
            )
            .at(text.span);
            self.problems
                .add(problem.help("remove `p`, or use `kind: probabilistic`"));
        }
        Some(p)
    }

    fn respects_bottom(&mut self, line: &Line) -> bool {
        let (on_bottom, on_other) = match &line.top {
            Some(tops) => (
                tops.contains(&BOTTOM),
                tops.iter().any(|&top| top != BOTTOM),
            ),
            None => (
                line.keeps_top || !line.word.is_empty(),
                self.words.stack.all.len() > 1,
            ),
        };
        let written = line.word.iter().filter(|&&symbol| symbol == BOTTOM).count();
        let restores = written == 1 && line.word.last() == Some(&BOTTOM);
        let (fault, help) = match line.keeps_top {
            true if written > 0 => (
                "pushes",
                "`push` goes above the top and keeps it, so leave Z out, or use `replace`",
            ),
            false if written > 0 && (on_other || !restores) => (
                "misplaces",
                "only a rule with `top: Z` writes it, once and last",
            ),
            false if on_bottom && line.word.is_empty() => (
                "pops",
                "leave it where it is: the stack counts as empty with Z alone",
            ),
            false if on_bottom && !restores => (
                "replaces",
                "use `push`, end the word with Z, or give a `top` other than Z",
            ),
            _ => return true,
        };
        let bottom = self
            .words
            .stack
            .all
            .get_index(0)
            .map_or(String::new(), |(name, _)| quoted(name));
        let problem = Diagnostic::error(
            "bottom-marker",
            format!("this rule {fault} the bottom marker {bottom}"),
        );
        self.problems.add(
            problem
                .at(line.word_span)
                .help(help.replace('Z', bottom.trim_matches('`'))),
        );
        false
    }

    /// A name that one rule pushes and another pops was probably meant as a symbol.
    fn warn_of_lambda_as_symbol(&mut self) {
        let Some(name) = self
            .popped_lambdas
            .iter()
            .find(|name| self.pushed_lambdas.contains(name.text))
        else {
            return;
        };
        let message = format!(
            "{} is pushed and popped like a symbol, but it means λ",
            quoted(name.text)
        );
        let problem = Diagnostic::warning("lambda-as-symbol", message).at(name.span);
        self.problems.add(
            problem
                .help("for a symbol, give it another name, or list the stack symbols in `stack`"),
        );
    }

    /// `push: AB` is one symbol. Where nothing ever looks at it, two were probably meant.
    fn warn_of_joined_symbols(&mut self, lines: &[Line]) {
        let mut excused: FxHashSet<Symbol> = lines
            .iter()
            .flat_map(|line| line.top.iter().flatten().copied())
            .collect();
        for line in lines {
            for &symbol in line
                .word
                .iter()
                .filter(|&&symbol| symbol != BOTTOM && excused.insert(symbol))
            {
                let stack = &self.words.stack;
                let Some((name, _)) = stack.all.get_index(symbol.index()) else {
                    continue;
                };
                if let Some(pieces) = stack.as_letters(name).filter(|_| !stack.lists(name)) {
                    let problem = Diagnostic::warning(
                        "joined-symbols",
                        format!(
                            "{} is one stack symbol, and no rule has it on top",
                            quoted(name)
                        ),
                    );
                    let mut meant = Vec::new();
                    for &written in &line.word {
                        if written == symbol {
                            meant.extend(&pieces);
                        } else {
                            meant.extend(
                                stack.all.get_index(written.index()).map(|(name, _)| *name),
                            );
                        }
                    }
                    let list = format!("[{}]", yaml::items(meant));
                    self.problems.add(
                        problem
                            .at(line.word_span)
                            .replace_with(&list, "{} was probably meant"),
                    );
                    // The suggestion is as long as the word, so one for each line keeps this linear.
                    break;
                }
            }
        }
    }
}
