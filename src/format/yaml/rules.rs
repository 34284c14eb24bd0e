//! Reads the `rules` list of a machine file into `Line`s.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::fields::{Fields, Text, Texts};
use super::line::{Line, StackAction, Tops};
use super::tree::{Node, Value};
use super::vocabulary::Vocabulary;
use super::{lookalikes, read_key};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::number;
use crate::format::problems::Problems;
use crate::machine::name::{LAMBDA, spells_lambda};
use crate::machine::{BOTTOM, Endmarkers, Kind, Prob, StackWord, State, Symbol};

const KEYS: &[&str] = &["from", "read", "top", "to", "push", "pop", "replace", "p"];

pub struct Written {
    /// The entries that have no errors.
    pub lines: Vec<Line>,
    pub has_probabilities: bool,
}

pub fn read<'a>(
    nodes: &'a [Node<'a>],
    vocabulary: &mut Vocabulary<'a>,
    problems: &mut Problems,
) -> Option<Written> {
    let mut reader = LineReader {
        vocabulary,
        problems,
        has_probabilities: false,
        numbers: FxHashMap::default(),
        pushed_lambdas: FxHashSet::default(),
        popped_lambdas: Vec::new(),
    };
    let mut lines = Vec::new();
    for node in nodes {
        let errors_before = reader.problems.errors;
        if let Some(line) = reader.line(node)
            && reader.problems.errors == errors_before
        {
            lines.push(line);
        }
        if reader.problems.is_full() {
            return None;
        }
    }
    reader.refuse_lambda_as_symbol();
    Some(Written {
        lines,
        has_probabilities: reader.has_probabilities,
    })
}

struct LineReader<'r, 'a> {
    vocabulary: &'r mut Vocabulary<'a>,
    problems: &'r mut Problems,
    has_probabilities: bool,
    /// A cache of parsed probabilities, since a large file repeats a few numbers many times.
    numbers: FxHashMap<&'a str, Prob>,
    /// The spellings of λ, such as `ε`, that the file has used in `push` or `replace`.
    pushed_lambdas: FxHashSet<&'a str>,
    /// The spellings of λ that the file has used as the `top` of a rule with `pop`.
    popped_lambdas: Vec<Text<'a>>,
}

impl<'a> LineReader<'_, 'a> {
    /// Reads one entry of `rules`. The remaining keys are read even after an error, so that all
    /// errors of the entry are reported.
    fn line(&mut self, node: &'a Node<'a>) -> Option<Line> {
        let fields = self.problems.fields(node, "a rule", KEYS)?;
        let mut from = SmallVec::new();
        for name in self.one_or_more(&fields, "from", "name the state that the rule leaves") {
            if let Some(state) = self.state_to_leave(name) {
                from.push(state);
            }
        }
        let mut read = SmallVec::new();
        let help = "give an input symbol, ¢, $, or λ to read nothing";
        for name in self.one_or_more(&fields, "read", help) {
            if let Some(meaning) = read_key::meaning(name, self.vocabulary, self.problems) {
                read.push(meaning);
            }
        }
        let tops = self.tops(&fields);
        let to = self
            .problems
            .required_text(&fields, "to", "name the next state");
        let to = to.and_then(|name| self.vocabulary.states.id(name, self.problems));
        let action = self.stack_action(&fields);
        let p = match fields.get("p") {
            Some(node) => self.probability(node)?,
            None => Prob::ONE,
        };
        Some(Line {
            from,
            read,
            tops,
            to: State::at(to?),
            action,
            has_fixed_bottom: self.vocabulary.has_fixed_bottom,
            p,
            span: fields.span,
        })
    }

    fn one_or_more(&mut self, fields: &Fields<'a>, key: &str, help: &str) -> Texts<'a> {
        let Some(node) = self.problems.required(fields, key, help) else {
            return Texts::new();
        };
        if matches!(&node.value, Value::List(items) if items.is_empty()) {
            let message = format!("`{key}` is an empty list, so this stands for no rule");
            let problem = Diagnostic::error(Code::Shape, message).at(node.span).help(
                "list at least one value; `read: λ` reads nothing, and `top: λ` matches any top",
            );
            self.problems.add(problem);
        }
        self.problems.texts(node)
    }

    fn state_to_leave(&mut self, name: Text<'a>) -> Option<State> {
        let state = self.vocabulary.states.id(name, self.problems)?;
        // With endmarkers, accepting and rejecting states halt. Without endmarkers, rules may leave
        // such states.
        if self.vocabulary.endmarkers != Endmarkers::None
            && let Some(listed) = self.vocabulary.answers.get(&state)
        {
            let message = format!("no rule can leave {}, because it halts", quoted(name.text));
            let problem = Diagnostic::error(Code::HaltingState, message)
                .at(name.span)
                .marking(
                    listed.span,
                    format!("listed in `{}`", listed.answer.keyword()),
                )
                .help("move to a separate halting state on $, or use `endmarkers: none`");
            self.problems.add(problem);
        }
        Some(State::at(state))
    }

    /// Returns whether a name in `top`, `push` or `replace` means λ. A spelling of λ is an ordinary
    /// symbol if the file declares it as one. `stands_alone` says that the key has no other value.
    fn means_lambda(&self, name: &str, stands_alone: bool) -> bool {
        let stack = &self.vocabulary.stack;
        if !spells_lambda(name) || stack.lists(name) {
            return false;
        }
        // A λ or ε that is the key's only value means λ unless `stack` lists it, as version 1 of
        // the file format requires. Any other spelling, or one among several values, is also an
        // ordinary symbol if `bottom` or `input` names it.
        let is_lone_sign = stands_alone && is_sign_of_lambda(name);
        let is_bottom = stack.all.get_index_of(name) == Some(BOTTOM.index());
        is_lone_sign || !(is_bottom || self.vocabulary.input.lists(name))
    }

    fn tops(&mut self, fields: &Fields<'a>) -> Tops {
        if !fields.has("top") {
            return Tops::Any;
        }
        let names = self.one_or_more(fields, "top", "");
        let mut listed = StackWord::new();
        let mut matches_any = false;
        for &name in &names {
            let stack = &self.vocabulary.stack;
            if self.means_lambda(name.text, names.len() == 1) {
                matches_any = true;
                if fields.has("pop") && !is_sign_of_lambda(name.text) {
                    self.popped_lambdas.push(name);
                }
            } else if stack.is_listed && !stack.lists(name.text) && stack.split(name.text).is_some()
            {
                self.problems
                    .add(lookalikes::several_on_top(name.text).at(name.span));
            } else if let Some(index) = self.vocabulary.stack.id(name, self.problems) {
                listed.push(Symbol::at(index));
            }
        }
        if matches_any {
            Tops::Any
        } else {
            Tops::Listed(listed)
        }
    }

    fn stack_action(&mut self, fields: &Fields<'a>) -> StackAction {
        let mut given: SmallVec<[(&str, &Node); 3]> = SmallVec::new();
        for key in ["push", "replace"] {
            if let Some(node) = fields.get(key) {
                given.push((key, node));
            }
        }
        if let Some(node) = fields.get("pop")
            && self.problems.unless_failed(says_pop(node)) == Some(true)
        {
            given.push(("pop", node));
        }
        match given[..] {
            [] => StackAction::none(fields.span),
            [("pop", node)] => StackAction {
                word: StackWord::new(),
                keeps_top: false,
                span: node.span,
            },
            [(key, node)] => StackAction {
                word: self.stack_word(node),
                keeps_top: key == "push",
                span: node.span,
            },
            [(first_key, first), (second_key, second), ..] => {
                let message = format!("a rule cannot have both `{first_key}` and `{second_key}`");
                let problem = Diagnostic::error(Code::StackAction, message)
                    .at(second.span)
                    .at(first.span);
                self.problems.add(problem.help(
                    "`push` keeps the top beneath; to pop it and then push, use `replace` alone",
                ));
                StackAction::none(fields.span)
            }
        }
    }

    /// Reads the value of `push` or `replace`. Every λ in the list is dropped.
    fn stack_word(&mut self, node: &'a Node<'a>) -> StackWord {
        let names = self.problems.texts(node);
        let mut word = StackWord::new();
        for &name in &names {
            if self.means_lambda(name.text, names.len() == 1) {
                self.pushed_lambdas.insert(name.text);
            } else if let Some(index) = self.vocabulary.stack.id(name, self.problems) {
                word.push(Symbol::at(index));
            }
        }
        word
    }

    fn probability(&mut self, node: &'a Node<'a>) -> Option<Prob> {
        self.has_probabilities = true;
        let Text { text, span, .. } = self.problems.text(node)?;
        if !self.numbers.contains_key(text) {
            let p = self
                .problems
                .unless_failed(number::probability(text, span))?;
            self.numbers.insert(text, p);
        }
        let p = self.numbers[text].clone();
        if self.vocabulary.kind == Kind::Deterministic && !p.is_one() && !p.is_zero() {
            let message = "in a deterministic machine every probability is 1";
            let problem = Diagnostic::error(Code::Probability, message)
                .at(span)
                .help("remove `p`, or use `kind: probabilistic`");
            self.problems.add(problem);
        }
        Some(p)
    }

    /// Refuses a name of λ, such as `eps`, that one rule pushes and another pops.
    fn refuse_lambda_as_symbol(&mut self) {
        let is_pushed = |name: &&Text| self.pushed_lambdas.contains(name.text);
        let Some(name) = self.popped_lambdas.iter().find(is_pushed) else {
            return;
        };
        let reading = "a stack symbol, since it is pushed and popped";
        let problem = Diagnostic::two_readings(&quoted(name.text), "the empty word", reading)
            .at(name.span)
            .help("for a symbol, give it another name, or list the stack symbols in `stack`; otherwise write λ");
        self.problems.add(problem);
    }
}

/// Returns whether the name is λ, ε or empty, as opposed to a word such as `eps`.
fn is_sign_of_lambda(name: &str) -> bool {
    name.chars().count() <= 1 && LAMBDA.contains(&name)
}

fn says_pop(node: &Node) -> Result<bool, Box<Diagnostic>> {
    match node.text().map(str::to_lowercase).as_deref() {
        Some("true" | "yes") => Ok(true),
        Some("false" | "no") => Ok(false),
        _ => {
            let message = "`pop` is true or false, and does not name a symbol";
            let problem = Diagnostic::error(Code::StackAction, message)
                .at(node.span)
                .help("to pop only A, write `top: A, pop: true`");
            Err(problem.into())
        }
    }
}
