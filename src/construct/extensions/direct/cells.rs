//! The stack cells of the direct construction. A cell is a symbol of M with a random set of M's
//! states.
//!
//! Invariant: let q be a state that M can enter by popping a cell on or after $. Given M's path so
//! far, q is in that cell's set with the probability that M accepts from q on the stack beneath the
//! cell.
//!
//! A cell that is pushed above `[a,S]` keeps the invariant by including each state q with the
//! probability β(q) below. Here acc(q,a) is the probability that λ-moves from state q with top a
//! accept, and pop(q,a; p) that they pop a and enter p. Together these are the row's *λ-summary*.
//! `lemma_5_3_layers` turns β into a random set.
//!
//! ```text
//! β(q) = acc(q,a) + Σ pop(q,a; p) over p ∈ S
//! ```

use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::construct::engine::built::Built;
use crate::construct::engine::stage::Exhibit;
use crate::construct::extensions::lambda_summaries::{Summaries, Summary};
use crate::construct::paper::lemma_5_3_layers::{Cut, SetId, Sets};
use crate::machine::{BOTTOM, Kind, Machine, Phase, Prob, Read, RuleId, State, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolWithSet {
    pub symbol: Symbol,
    pub set: SetId,
}

impl SymbolWithSet {
    pub const BOTTOM: Self = Self {
        symbol: BOTTOM,
        set: Sets::EMPTY,
    };
}

#[derive(Debug)]
pub struct Cells {
    pub machine: Arc<Machine>,
    pub summaries: Summaries,
    pub sets: Sets,
    /// The distribution of a new cell's set, keyed by the new symbol and the cell beneath it.
    pub cuts: IndexMap<(Symbol, SymbolWithSet), Cut, FxBuildHasher>,
    /// For each symbol, its *exits*: the states that M can enter on or after $ by popping a cell
    /// that now holds this symbol, even if the cell is rewritten first.
    exits: Vec<BTreeSet<State>>,
    /// For each move on $ that can fire, the probabilities that the λ-moves after it accept,
    /// reject, or pop the whole word that it wrote.
    endings: FxHashMap<RuleId, Summary>,
}

impl Cells {
    pub fn new(m: &Built, summaries: Summaries) -> Self {
        let machine = m.machine.clone();
        let mut endings = FxHashMap::default();
        for (id, rule) in machine.all_rules() {
            if rule.read == Read::End && m.reach.fires(rule) {
                let extend = |above, &symbol| summaries.extended(&above, symbol);
                endings.insert(
                    id,
                    rule.write
                        .iter()
                        .fold(Summary::at(&machine, rule.to), extend),
                );
            }
        }
        Self {
            exits: exits(m, &summaries, &endings),
            sets: Sets::new(
                machine.clone(),
                machine
                    .all_states()
                    .map(|state| machine.halts(state))
                    .collect(),
            ),
            cuts: IndexMap::default(),
            machine,
            summaries,
            endings,
        }
    }

    /// Returns the states that can be in the set of a cell with this symbol.
    pub fn exits(&self, symbol: Symbol) -> &BTreeSet<State> {
        &self.exits[symbol.index()]
    }

    /// Returns `cell` with its symbol replaced. The stack beneath is unchanged, so the cell keeps
    /// its set, restricted to the states that `exits` allows for the new symbol.
    pub fn rewritten(&mut self, cell: SymbolWithSet, symbol: Symbol) -> SymbolWithSet {
        let mut members = self.sets.members(cell.set).to_vec();
        members.retain(|state| self.exits(symbol).contains(state));
        SymbolWithSet {
            symbol,
            set: self.sets.number(members),
        }
    }

    /// Returns the distribution of the set for a new cell with `symbol` above the cell `beneath`.
    pub fn cut(&mut self, symbol: Symbol, beneath: SymbolWithSet) -> &Cut {
        if !self.cuts.contains_key(&(symbol, beneath)) {
            let mut beta = Vec::new();
            let mut via = Vec::new();
            for &q in self.exits(symbol) {
                // If M is never in q with `beneath.symbol` on top after $, then β(q) does not
                // matter and is left at 0.
                if let Some(summary) = self.summaries.of((q, beneath.symbol)) {
                    beta.push((q, summary.win(self.sets.members(beneath.set))));
                    via.extend(
                        self.machine
                            .reading(q, beneath.symbol, Read::Lambda)
                            .map(|(id, _)| id),
                    );
                }
            }
            let cut = self.sets.cut(beta, via);
            self.cuts.insert((symbol, beneath), cut);
        }
        &self.cuts[&(symbol, beneath)]
    }

    /// Returns d, the probability that M accepts from `state` given that its next move reads $. The
    /// set of `top` stands in for the rest of the stack.
    pub fn probability(&self, state: State, top: SymbolWithSet) -> Prob {
        let mut accepts = Prob::ZERO;
        for (id, rule) in self.machine.reading(state, top.symbol, Read::End) {
            if let Some(ending) = self.endings.get(&id) {
                accepts += &(&rule.p * &ending.win(self.sets.members(top.set)));
            }
        }
        if accepts.is_zero() {
            return accepts;
        }
        // Divide by 1 − ℓ, the probability of making no λ-move, so that it is not counted twice.
        // M's moves on $ include that factor, and so does the new machine's probability of stopping
        // in this row at the end of the input.
        &accepts / &self.machine.lambda_total(state, top.symbol).complement()
    }
}

/// Computes the field `Cells::exits`.
fn exits(
    m: &Built,
    summaries: &Summaries,
    endings: &FxHashMap<RuleId, Summary>,
) -> Vec<BTreeSet<State>> {
    let mut exits = vec![BTreeSet::new(); m.machine.stack.len()];
    for (state, top, phases) in m.reach.rows() {
        if let Some(summary) = summaries
            .of((state, top))
            .filter(|_| phases.contains(&Phase::After))
        {
            exits[top.index()].extend(summary.pops.keys());
        }
    }
    for (&id, ending) in endings {
        exits[m.machine.rule(id).top.index()].extend(ending.pops.keys());
    }
    // A cell that is rewritten before $ keeps its set. So if a rule rewrites a cell from a to b,
    // the exits of a must include those of b. Propagate the exits backwards along such rules.
    let mut earlier = vec![BTreeSet::new(); exits.len()];
    for rule in &m.machine.rules {
        let fires_before_end = m.reach.outcomes(rule).any(|phase| phase != Phase::After);
        if let Some(lowest) = rule.write.last().filter(|_| fires_before_end) {
            earlier[lowest.index()].insert(rule.top.index());
        }
    }
    let mut pending = Vec::new();
    for (symbol, states) in exits.iter().enumerate() {
        pending.extend(states.iter().map(|&state| (symbol, state)));
    }
    while let Some((symbol, state)) = pending.pop() {
        for &before in &earlier[symbol] {
            if exits[before].insert(state) {
                pending.push((before, state));
            }
        }
    }
    exits
}

impl Exhibit for Cells {
    fn remark(&self) -> Option<String> {
        let advice = "where only the language matters, `guess-end` needs no new stack symbols";
        (self.machine.kind == Kind::Nondeterministic).then(|| advice.into())
    }
}
