//! Chooses what a diagram shows of a machine.
//!
//! A machine that was read from JFLAP or from a grammar is shown with its author's transitions, and
//! without the helper states that loading added. Any other machine is shown rule by rule.

use indexmap::IndexMap;

use crate::format::Loaded;
use crate::format::authored::{Authored, Helper, Transition};
use crate::machine::{Machine, RuleId, State, Symbol};

/// Which names to use for the states and stack symbols that a construction generated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// The labels shown on screen, which spell out what a state or symbol was built from.
    Screen,
    /// The names in the machine's file, so that all exports of one machine agree.
    File,
}

/// A machine to be drawn, with what is needed to present it.
#[derive(Clone, Copy)]
pub struct Model<'a> {
    pub machine: &'a Machine,
    /// The loaded file, if `machine` is the given machine. `None` for a constructed machine.
    pub given: Option<&'a Loaded>,
    pub naming: Naming,
}

/// Everything that leads from one state to another. A bundle is drawn as one arrow.
pub(super) struct Bundle<'a> {
    pub from: State,
    pub to: State,
    /// A bundle holds either rules or the author's transitions, so one of these two lists is empty.
    pub rules: Vec<RuleId>,
    pub transitions: Vec<&'a Transition>,
}

impl<'a> Model<'a> {
    /// Returns the machine as its author wrote it, if the file has transitions in a notation of its
    /// own, such as JFLAP's. Returns `None` if the file lists rules.
    pub fn authored(&self) -> Option<&'a Authored> {
        let authored = &self.given?.authored;
        authored.notation.is_some().then_some(authored)
    }

    pub fn start(&self) -> State {
        match self.authored() {
            Some(authored) => authored.start,
            None => self.machine.start,
        }
    }

    /// Returns the state of the diagram that represents `state`. A helper state is represented by
    /// the author's start state, by the source of the transition that it is part of, or not at all.
    pub fn drawn_state(&self, state: State) -> Option<State> {
        let Some(loaded) = self.given else {
            return Some(state);
        };
        // The sink is the state that the rules added for `otherwise: reject` lead to. It is hidden
        // unless it is a halting state, which only a machine with endmarkers has.
        let sink = || loaded.completion().map(|completion| completion.sink);
        if self.machine.halts(state).is_none() && sink() == Some(state) {
            return None;
        }
        let authored = &loaded.authored;
        match authored.helper(state) {
            None => Some(state),
            Some(Helper::Opening) => Some(authored.start),
            Some(Helper::Inside(index)) => Some(authored.transitions[index].from),
            Some(Helper::EmptyStack | Helper::Sink) => None,
        }
    }

    /// Whether the rule is not in the file, but was added to stand for `otherwise: reject` (see
    /// `Chain::source`). Such a rule has no arrow.
    fn is_filler(&self, rule: RuleId) -> bool {
        self.given
            .is_some_and(|loaded| loaded.span_of(rule).is_none())
    }

    pub fn accepts_by_empty_stack(&self) -> bool {
        let Some(authored) = self.authored() else {
            return false;
        };
        let mut states = self.machine.all_states();
        states.any(|state| authored.helper(state) == Some(Helper::EmptyStack))
    }

    /// Returns sentences that describe the behaviour which no arrow shows, if there is any.
    pub fn caption(&self) -> Option<String> {
        let mut sentences = Vec::new();
        if self.accepts_by_empty_stack() {
            sentences.push("It accepts by empty stack.");
        }
        if self
            .given
            .is_some_and(|loaded| loaded.completion().is_some())
        {
            sentences.push("If no arrow applies, the machine rejects.");
        }
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    pub fn state_text(&self, state: State) -> String {
        match self.naming {
            Naming::Screen => self.machine.state_label(state).to_string(),
            Naming::File => self.machine.state_name(state).to_string(),
        }
    }

    pub(super) fn symbols_text(&self, symbols: &[Symbol], separator: &str) -> String {
        let mut texts = Vec::new();
        for &symbol in symbols {
            texts.push(match self.naming {
                Naming::Screen => self.machine.symbol_label(symbol).to_string(),
                Naming::File => self.machine.symbol_name(symbol).to_string(),
            });
        }
        texts.join(separator)
    }

    /// Returns a bundle for each connected pair of states that `wanted` accepts, in file order.
    pub(super) fn bundles(&self, wanted: impl Fn(State, State) -> bool) -> Vec<Bundle<'a>> {
        let mut bundles = IndexMap::with_hasher(rustc_hash::FxBuildHasher);
        if let Some(authored) = self.authored() {
            for transition in &authored.transitions {
                let Transition { from, to, .. } = *transition;
                if wanted(from, to) {
                    let bundle = bundles.entry((from, to)).or_insert(Bundle::new(from, to));
                    bundle.transitions.push(transition);
                }
            }
        } else {
            for (id, rule) in self.machine.all_rules() {
                if wanted(rule.from, rule.to) && !self.is_filler(id) {
                    let empty = Bundle::new(rule.from, rule.to);
                    let bundle = bundles.entry((rule.from, rule.to)).or_insert(empty);
                    bundle.rules.push(id);
                }
            }
        }
        bundles.into_values().collect()
    }

    pub fn count_arrows(&self) -> usize {
        self.bundles(|_, _| true).len()
    }
}

impl Bundle<'_> {
    fn new(from: State, to: State) -> Self {
        Self {
            from,
            to,
            rules: Vec::new(),
            transitions: Vec::new(),
        }
    }

    /// Moves `rule`, or the transition that contains it, to the front of the bundle. Returns
    /// whether the bundle contains the rule.
    pub fn lead_with(&mut self, rule: RuleId) -> bool {
        if let Some(index) = self.rules.iter().position(|&id| id == rule) {
            self.rules[..=index].rotate_right(1);
            return true;
        }
        let has_rule = |transition: &&Transition| transition.rules.contains(&rule);
        if let Some(index) = self.transitions.iter().position(has_rule) {
            self.transitions[..=index].rotate_right(1);
            return true;
        }
        false
    }
}
