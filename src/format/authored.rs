//! A machine as its author drew it, without what a reader adds to make it one of ours.

use rustc_hash::FxHashMap;

use super::source::Span;
use crate::machine::{Machine, Rule, RuleId, State, Symbol};

/// It speaks of the states, symbols and rules of `Loaded::machine`.
#[derive(Debug, Default)]
pub struct Authored {
    /// The state that the author starts in. An opening state of ours may come before it.
    pub start: State,
    /// Empty where the file lists rules, as YAML does: each is then its own transition.
    pub transitions: Vec<Transition>,
    /// How to read a label, such as "read, pop ; push". `None` where the file lists rules.
    pub notation: Option<&'static str>,
    /// Whether λ-loops get no warning. In a grammar they are plain recursion.
    pub intends_loops: bool,
    /// `None` unless the file is a grammar.
    pub(super) grammar: Option<Productions>,
    pub(super) helpers: FxHashMap<State, Helper>,
    pub(super) helper_symbols: Vec<Symbol>,
    pub(super) positions: FxHashMap<State, Position>,
    /// For each rule, the first transition that became it, as an index into `transitions`.
    pub(super) owners: FxHashMap<RuleId, usize>,
}

/// What a grammar's transitions are.
#[derive(Debug)]
pub(super) struct Productions {
    /// The first so many are productions. Each of the others matches a terminal.
    pub count: usize,
    /// The stack symbols from this one on are terminals.
    pub first_terminal: Symbol,
    /// What stands between the symbols of a word.
    pub separator: &'static str,
    /// How the file was read: its start symbol, its weights and its terminals.
    pub summary: String,
}

/// Why a reader added a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Helper {
    /// It sets up the author's first stack, and goes to their start.
    Opening,
    /// It lies inside the transition with this index, which takes several rules.
    Inside(usize),
    /// It accepts, and is entered when the author's stack is empty.
    EmptyStack,
    /// It takes whatever no transition covers, and rejects.
    Sink,
}

/// For the author, one arrow and one step.
#[derive(Clone, Debug)]
pub struct Transition {
    pub from: State,
    pub to: State,
    /// In the notation of its format, such as `a, Z ; AZ`, and safe to show.
    pub label: String,
    /// `Source::line_of` gives its line.
    pub span: Span,
    /// The rules that it became, those of its first step first.
    pub rules: Vec<RuleId>,
}

/// Where the author put a state, in any unit, with y downwards. Both are finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub x: f64,
    pub y: f64,
}

impl Authored {
    /// For a file that lists the machine's own rules.
    pub(super) fn plain(start: State) -> Self {
        Self {
            start,
            ..Self::default()
        }
    }

    /// `None` for a state of the author's.
    pub fn helper(&self, state: State) -> Option<Helper> {
        self.helpers.get(&state).copied()
    }

    /// Whether we added the symbol, as the bottom marker under JFLAP's Z.
    pub fn is_helper_symbol(&self, symbol: Symbol) -> bool {
        self.helper_symbols.contains(&symbol)
    }

    pub fn position(&self, state: State) -> Option<Position> {
        self.positions.get(&state).copied()
    }

    /// The transition that a rule is part of. `None` for a rule that we added, and where the file
    /// lists rules.
    pub fn transition_of(&self, rule: RuleId) -> Option<&Transition> {
        let index = *self.owners.get(&rule)?;
        Some(&self.transitions[index])
    }

    /// A grammar's machine does too.
    pub fn accepts_by_empty_stack(&self) -> bool {
        self.helpers
            .values()
            .any(|&helper| helper == Helper::EmptyStack)
    }

    pub fn is_grammar(&self) -> bool {
        self.grammar.is_some()
    }

    /// How a grammar was read, in one line.
    pub fn grammar_summary(&self) -> Option<&str> {
        self.grammar
            .as_ref()
            .map(|grammar| grammar.summary.as_str())
    }

    /// Whether the rule applies a production of a grammar.
    pub fn is_production(&self, rule: RuleId) -> bool {
        let productions = self.grammar.as_ref().map_or(0, |grammar| grammar.count);
        self.owners
            .get(&rule)
            .is_some_and(|&index| index < productions)
    }

    /// Whether the stack symbol is a terminal of a grammar.
    pub fn is_terminal(&self, symbol: Symbol) -> bool {
        let grammar = self.grammar.as_ref();
        grammar.is_some_and(|grammar| symbol >= grammar.first_terminal)
    }

    /// What stands between the symbols of a grammar's sentential form.
    pub fn separator(&self) -> &'static str {
        let grammar = self.grammar.as_ref();
        grammar.map_or(" ", |grammar| grammar.separator)
    }

    /// A reader numbers the rules as it made them, in `drafted`. This numbers them as `machine`
    /// does, where equal rules are merged.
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
                // Merging keeps one rule for each action.
                *id = ids[&action(drafted.rule(*id))];
                self.owners.entry(*id).or_insert(index);
            }
        }
    }
}
