//! A builder for the `Draft` of a JFLAP automaton, shared by pushdown and finite automata.

use rustc_hash::FxHashSet;

use super::drawing::Drawing;
use crate::format::Assignment;
use crate::format::authored::{Authored, Helper};
use crate::format::claim::Claim;
use crate::format::draft::Draft;
use crate::format::source::Span;
use crate::machine::{Answer, BOTTOM, Endmarkers, Kind, Parts, Rule, State, name};

pub struct Translation {
    pub parts: Parts,
    pub authored: Authored,
    state_names: FxHashSet<String>,
    state_spans: Vec<Option<Span>>,
    rule_spans: Vec<Span>,
}

impl Translation {
    /// Starts a machine with no states or rules. `notation` tells the user how to read the labels
    /// of the drawing, as in "read, pop ; push".
    pub fn new(title: &str, initial: State, notation: &'static str) -> Self {
        Self {
            parts: Parts {
                name: title.into(),
                kind: Kind::Nondeterministic,
                endmarkers: Endmarkers::None,
                open_alphabet: true,
                otherwise_reject: true,
                stack: vec!["Z0".into()],
                start: initial,
                ..Parts::default()
            },
            authored: Authored {
                start: initial,
                notation: Some(notation),
                helper_symbols: vec![BOTTOM],
                ..Authored::default()
            },
            state_names: FxHashSet::default(),
            state_spans: Vec::new(),
            rule_spans: Vec::new(),
        }
    }

    /// Adds the states of the drawing. This must precede any helper state, so that the drawn states
    /// keep their indices. `if_final` is the answer that a final state gives.
    pub fn add_drawn_states(&mut self, drawing: &Drawing, if_final: Option<Answer>) {
        debug_assert!(self.parts.states.is_empty());
        for drawn in &drawing.states {
            let answer = if_final.filter(|_| drawn.is_final);
            let state = self.add_state(&drawn.name, answer, Some(drawn.span));
            if let Some(position) = drawn.position {
                self.authored.positions.insert(state, position);
            }
        }
    }

    pub fn add_helper(&mut self, wanted: &str, answer: Option<Answer>, helper: Helper) -> State {
        let state = self.add_state(wanted, answer, None);
        self.authored.helpers.insert(state, helper);
        state
    }

    /// Adds a state. If the wanted name is taken, the state's index is appended to it, as in
    /// `q0.5`.
    fn add_state(&mut self, wanted: &str, answer: Option<Answer>, span: Option<Span>) -> State {
        let index = self.parts.states.len();
        let is_taken = |name: &str| self.state_names.contains(name);
        let mut name = wanted.to_owned();
        if is_taken(wanted) {
            name = name::unused(&format!("{wanted}.{index}"), is_taken);
        }
        self.state_names.insert(name.clone());
        self.parts.states.push(name.into());
        self.parts.answers.push(answer);
        self.state_spans.push(span);
        State::at(index)
    }

    pub fn add_rule(&mut self, rule: Rule, span: Span) {
        self.parts.rules.push(rule);
        self.rule_spans.push(span);
    }

    pub fn into_draft(self) -> Draft {
        Draft {
            parts: self.parts,
            authored: self.authored,
            rule_spans: self.rule_spans,
            state_spans: self.state_spans,
            has_uniform_weights: true,
            tests: Vec::new(),
            claim: Claim::default(),
            parameters: Assignment::default(),
        }
    }
}
