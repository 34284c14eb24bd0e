//! A machine with its rules indexed by row. A row is a state with a top symbol.

use std::ops::{Deref, Range};

use rustc_hash::FxHashMap;

use super::name::Name;
use super::parts::Parts;
use super::probability::Prob;
use super::rule::{Read, Rule, RuleId, State, Symbol};

/// A one-way probabilistic pushdown automaton. It is immutable.
#[derive(Clone, Debug)]
pub struct Machine {
    parts: Parts,
    /// The ids of all rules, sorted by state, then by top symbol, then by what the rule reads.
    by_row: Vec<RuleId>,
    /// Each row's part of `by_row`.
    rows: FxHashMap<(State, Symbol), Range<u32>>,
    push_size: usize,
    /// The names to display, or `None` if the names in `parts` are displayed.
    labels: Option<Labels>,
}

/// Display names for the states and stack symbols of a constructed machine. Each spells out what
/// the state or symbol was built from.
#[derive(Clone, Debug)]
pub struct Labels {
    pub states: Vec<Name>,
    pub symbols: Vec<Name>,
}

impl Deref for Machine {
    type Target = Parts;
    fn deref(&self) -> &Parts {
        &self.parts
    }
}

/// The paper's three size measures, which are the number of states n, the number of stack symbols m
/// and the push size e, together with the number of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    pub states: usize,
    pub stack: usize,
    pub push: usize,
    pub rules: usize,
}

impl Machine {
    pub fn new(parts: Parts) -> Self {
        debug_assert_eq!(parts.states.len(), parts.answers.len());
        let mut by_row: Vec<RuleId> = (0..parts.rules.len()).map(RuleId::at).collect();
        let row_of = |id: &RuleId| (parts.rules[id.index()].from, parts.rules[id.index()].top);
        by_row.sort_by_cached_key(|id| (row_of(id), parts.rules[id.index()].read));
        let mut rows = FxHashMap::default();
        let mut start = 0;
        for row in by_row.chunk_by(|a, b| row_of(a) == row_of(b)) {
            rows.insert(row_of(&row[0]), start..start + row.len() as u32);
            start += row.len() as u32;
        }
        let push_size = parts
            .rules
            .iter()
            .map(|rule| rule.write.len())
            .max()
            .unwrap_or(0)
            .max(1);
        Self {
            parts,
            by_row,
            rows,
            push_size,
            labels: None,
        }
    }

    pub fn labelled(self, labels: Labels) -> Self {
        Self {
            labels: Some(labels),
            ..self
        }
    }

    /// Returns the name under which the state is displayed. No two states have the same label.
    pub fn state_label(&self, state: State) -> &Name {
        match &self.labels {
            Some(labels) => &labels.states[state.index()],
            None => self.state_name(state),
        }
    }

    pub fn symbol_label(&self, symbol: Symbol) -> &Name {
        match &self.labels {
            Some(labels) => &labels.symbols[symbol.index()],
            None => self.symbol_name(symbol),
        }
    }

    pub fn parts(&self) -> &Parts {
        &self.parts
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn all_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (RuleId::at(index), rule))
    }

    fn row_ids(&self, state: State, top: Symbol) -> &[RuleId] {
        self.rows.get(&(state, top)).map_or(&[], |range| {
            &self.by_row[range.start as usize..range.end as usize]
        })
    }

    /// Returns the rules for this state and top symbol, sorted by what they read.
    pub fn row(&self, state: State, top: Symbol) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.row_ids(state, top)
            .iter()
            .map(|&id| (id, self.rule(id)))
    }

    /// Returns the rules of a row that read exactly `read`.
    pub fn reading(
        &self,
        state: State,
        top: Symbol,
        read: Read,
    ) -> impl Iterator<Item = (RuleId, &Rule)> {
        let ids = self.row_ids(state, top);
        let first = ids.partition_point(|&id| self.rule(id).read < read);
        ids[first..]
            .iter()
            .map(|&id| (id, self.rule(id)))
            .take_while(move |(_, rule)| rule.read == read)
    }

    /// Returns the rules that can fire when `next` is under the head: the rules that read `next`,
    /// and the λ-moves.
    pub fn competing(
        &self,
        state: State,
        top: Symbol,
        next: Read,
    ) -> impl Iterator<Item = (RuleId, &Rule)> {
        let reading = self
            .reading(state, top, next)
            .filter(|(_, rule)| !rule.is_lambda());
        reading.chain(self.reading(state, top, Read::Lambda))
    }

    /// Returns ℓ, the total probability of the λ-moves of a row.
    pub fn lambda_total(&self, state: State, top: Symbol) -> Prob {
        self.reading(state, top, Read::Lambda)
            .map(|(_, rule)| &rule.p)
            .sum()
    }

    /// Returns, in order, each symbol that some rule of the row reads, with the total probability
    /// of the rules that read it.
    pub fn read_totals(&self, state: State, top: Symbol) -> impl Iterator<Item = (Read, Prob)> {
        let read = |id: &RuleId| self.rule(*id).read;
        let groups = self
            .row_ids(state, top)
            .chunk_by(move |a, b| read(a) == read(b));
        groups
            .filter(move |ids| read(&ids[0]) != Read::Lambda)
            .map(move |ids| (read(&ids[0]), ids.iter().map(|&id| &self.rule(id).p).sum()))
    }

    /// Returns the total probability of the rules that can fire when `next` is under the head. The
    /// paper requires this total to be 1.
    pub fn row_total(&self, state: State, top: Symbol, next: Read) -> Prob {
        self.competing(state, top, next)
            .map(|(_, rule)| &rule.p)
            .sum()
    }

    pub fn sizes(&self) -> Sizes {
        Sizes {
            states: self.states.len(),
            stack: self.stack.len(),
            push: self.push_size,
            rules: self.rules.len(),
        }
    }
}
