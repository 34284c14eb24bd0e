//! What a diagram shows of a machine: the user's own as they drew it, and any other whole.

use indexmap::IndexMap;

use crate::format::Loaded;
use crate::format::authored::{Authored, Helper, Transition};
use crate::machine::{Machine, RuleId, State, Symbol};

/// Which names generated states and symbols go by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// Spelled by their parts.
    Screen,
    /// As in the machine's file, so that exports of one machine agree.
    File,
}

#[derive(Clone, Copy)]
pub struct Model<'a> {
    pub machine: &'a Machine,
    /// The file, if this is its machine and not a later stage.
    pub given: Option<&'a Loaded>,
    pub naming: Naming,
}

/// All that leads from one state to another.
pub(super) struct Bundle<'a> {
    pub from: State,
    pub to: State,
    /// One of these two is empty.
    pub rules: Vec<RuleId>,
    pub transitions: Vec<&'a Transition>,
}

impl<'a> Model<'a> {
    /// The author's drawing, if they wrote transitions of their own kind and not our rules.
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

    /// The drawn state that stands for a state of the machine, if any does.
    pub fn drawn_state(&self, state: State) -> Option<State> {
        let Some(loaded) = self.given else {
            return Some(state);
        };
        // Only a machine without endmarkers gets a sink that is not drawn.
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

    /// Whether the rule spells out `otherwise: reject`, as in `Chain::source`. Such a rule has no arrow.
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

    /// What the machine does that no arrow shows, in whole sentences.
    pub fn caption(&self) -> Option<String> {
        let mut sentences = Vec::new();
        if self.accepts_by_empty_stack() {
            sentences.push("It accepts by empty stack.");
        }
        if self
            .given
            .is_some_and(|loaded| loaded.completion().is_some())
        {
            sentences.push("Whatever no arrow covers is rejected.");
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

    /// The arrows between the pairs of states that are `wanted`, in the order of the file.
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

    /// Moves a rule, or its transition, to the front. Returns whether it is here.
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
