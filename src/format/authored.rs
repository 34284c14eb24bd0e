//! Records a machine as its author wrote it.
//!
//! To turn a JFLAP file or a grammar into an ordinary machine, its parser (the *reader*) splits
//! transitions into rules and adds helper states and symbols. This record lets the rest of the
//! program hide those additions.

use rustc_hash::FxHashMap;

use super::source::Span;
use crate::machine::{Machine, Rule, RuleId, State, Symbol};

/// The author's view of a machine. All ids refer to `Loaded::machine`.
#[derive(Debug, Default)]
pub struct Authored {
    /// The author's start state. The machine itself may start in a helper state before it.
    pub start: State,
    /// The author's transitions or productions. The list is empty if the file gives rules directly,
    /// as YAML does.
    pub transitions: Vec<Transition>,
    /// A legend for the transitions' labels, such as "read, pop ; push". It is `None` if the file
    /// gives rules directly.
    pub notation: Option<&'static str>,
    /// Whether to suppress warnings about λ-loops. In a grammar such loops are ordinary recursion.
    pub intends_loops: bool,
    /// `None` unless the file is a grammar.
    pub(super) grammar: Option<Productions>,
    pub(super) helpers: FxHashMap<State, Helper>,
    pub(super) helper_symbols: Vec<Symbol>,
    pub(super) positions: FxHashMap<State, Position>,
    /// For each rule, the index in `transitions` of the first transition that expands to it.
    pub(super) owners: FxHashMap<RuleId, usize>,
}

/// Additional facts about a machine that was made from a grammar.
#[derive(Debug)]
pub(super) struct Productions {
    /// The number of productions. They come first in `transitions`, and each later transition
    /// matches a terminal.
    pub count: usize,
    /// The first stack symbol that is a terminal. All later stack symbols are terminals too.
    pub first_terminal: Symbol,
    /// The text to put between symbols when a sentential form is shown.
    pub separator: &'static str,
    /// How the file was read: its start symbol, its weights and its terminals.
    pub summary: String,
}

/// Why a reader added a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Helper {
    /// The state sets up the author's initial stack, and leads to the author's start state.
    Opening,
    /// The state lies between two of the rules into which a transition was split. The number is
    /// that transition's index in `Authored::transitions`.
    Inside(usize),
    /// The state accepts, and is entered when the author's stack is empty.
    EmptyStack,
    /// The state rejects, and is entered when no transition applies.
    Sink,
}

/// One arrow of the author's diagram, or one production or terminal match of a grammar.
#[derive(Clone, Debug)]
pub struct Transition {
    pub from: State,
    pub to: State,
    /// The label in the notation of the file's format, such as `a, Z ; AZ`, escaped for display.
    pub label: String,
    /// Where the transition is written in the file.
    pub span: Span,
    /// The rules that the transition expands to, in the order of its steps.
    pub rules: Vec<RuleId>,
}

/// Where the author drew a state. The unit is arbitrary, y grows downwards, and both coordinates
/// are finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub x: f64,
    pub y: f64,
}

impl Authored {
    /// Creates the record for a file that gives its rules directly.
    pub(super) fn plain(start: State) -> Self {
        Self {
            start,
            ..Self::default()
        }
    }

    /// Returns the purpose of a helper state, or `None` for one of the author's states.
    pub fn helper(&self, state: State) -> Option<Helper> {
        self.helpers.get(&state).copied()
    }

    /// Returns whether the reader added the symbol, such as the bottom marker beneath JFLAP's Z.
    pub fn is_helper_symbol(&self, symbol: Symbol) -> bool {
        self.helper_symbols.contains(&symbol)
    }

    pub fn position(&self, state: State) -> Option<Position> {
        self.positions.get(&state).copied()
    }

    /// Returns the transition that a rule is part of. Returns `None` for a rule that the reader
    /// added, or if the file gives rules directly.
    pub fn transition_of(&self, rule: RuleId) -> Option<&Transition> {
        let index = *self.owners.get(&rule)?;
        Some(&self.transitions[index])
    }

    /// Returns whether the machine accepts by empty stack, as the machine of a grammar always does.
    pub fn accepts_by_empty_stack(&self) -> bool {
        self.helpers
            .values()
            .any(|&helper| helper == Helper::EmptyStack)
    }

    pub fn is_grammar(&self) -> bool {
        self.grammar.is_some()
    }

    /// Returns a line that says how a grammar was read, or `None` if the file is not a grammar.
    pub fn grammar_summary(&self) -> Option<&str> {
        self.grammar
            .as_ref()
            .map(|grammar| grammar.summary.as_str())
    }

    /// Returns whether the rule applies a production of a grammar.
    pub fn is_production(&self, rule: RuleId) -> bool {
        let productions = self.grammar.as_ref().map_or(0, |grammar| grammar.count);
        self.owners
            .get(&rule)
            .is_some_and(|&index| index < productions)
    }

    /// Returns whether the stack symbol is a terminal of a grammar.
    pub fn is_terminal(&self, symbol: Symbol) -> bool {
        let grammar = self.grammar.as_ref();
        grammar.is_some_and(|grammar| symbol >= grammar.first_terminal)
    }

    /// Returns the text to put between the symbols of a sentential form.
    pub fn separator(&self) -> &'static str {
        let grammar = self.grammar.as_ref();
        grammar.map_or(" ", |grammar| grammar.separator)
    }

    /// Updates the rule ids in `transitions` after equal rules have been merged, and fills in
    /// `owners`. `drafted` is the machine before merging, and `machine` is the result.
    pub(super) fn renumber(&mut self, drafted: &Machine, machine: &Machine) {
        if self.transitions.is_empty() {
            return;
        }
        let action = |rule: &Rule| (rule.from, rule.read, rule.top, rule.to, rule.write.clone());
        let mut ids = FxHashMap::default();
        for (id, rule) in machine.all_rules() {
            ids.entry(action(rule)).or_insert(id);
        }
        for (index, transition) in self.transitions.iter_mut().enumerate() {
            for id in &mut transition.rules {
                // The lookup cannot fail: every drafted rule has a rule in `machine` that differs
                // from it at most in probability.
                *id = ids[&action(drafted.rule(*id))];
                self.owners.entry(*id).or_insert(index);
            }
        }
    }
}
