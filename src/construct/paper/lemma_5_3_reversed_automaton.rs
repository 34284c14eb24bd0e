//! Lemma 5.3: the reversed automaton K, after Nasu and Honda (1968). It is stage 2 of Lemma 5.2.
//!
//! Claim: started in the set of accepting states and fed the stack from the bottom, K ends in a set
//! that contains q with exactly the probability that M accepts from q on that stack after $.
//!
//! K is a probabilistic finite automaton whose states are sets of M's states. Let Uₐ be the matrix
//! of M's λ-moves with top a. From the set S on the symbol a, K sums the columns of Uₐ that belong
//! to S into a vector β, and draws a next set that contains each state q with probability β(q) (see
//! `lemma_5_3_layers`). K can have exponentially many states, so its transitions are computed on
//! demand.
//!
//! M's halting states never move, so every set has all the accepting states and no rejecting one.
//! The same goes for the states in which M only empties its stack, because the given machine has
//! halted. None of them is stored or shown: `Sets` holds only the other members, and K starts in ∅.
//!
//! ```text
//! With top a, p pops into r with 1/3 and into t with 2/3, and q always pops into r.
//! From S = {r} on a:  β(p) = 1/3, β(q) = 1
//! K goes to {p, q} with probability 1/3, and to {q} with probability 2/3.
//! ```

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::errata;
use super::lemma_5_3_layers::{Cut, SetId, Sets};
use crate::construct::describe::violation::Violation;
use crate::construct::engine::built::Built;
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::engine::stage::Exhibit;
use crate::machine::{
    BOTTOM, Endmarkers, Letter, Machine, Name, Parts, Phase, Prob, Read, Rule, RuleId, State,
    Symbol,
};

pub static OUTLINE: Outline = Outline {
    slug: "reversed-automaton",
    title: "the reversed automaton K (Lemma 5.3)",
    idea: "Build a finite automaton K that reads the stack from the bottom. Its state is a random \
           set of M's states: those from which M will accept.",
    purpose: Purpose {
        trouble: "After $, M goes on popping, so its answer depends on the whole stack.",
        violation: Violation::LambdaAfterEnd,
        need: "Lemma 5.4 must answer after every move, and sees only the top. The stack grows \
               from the bottom, so each cell's set must be computed from the bottom too.",
        invariant: "K's set contains a state q with exactly the probability that M, past $, \
                    accepts from q on the stack that K has read.",
        consequence: "This holds at first for the accepting states, and each step of K carries it \
                      one cell up: so on every stack.",
        in_paper: "Its N is M after $, and its V is δ_K. Its s(p) = {p} is where K starts: we \
                   start once, from the accepting states. Its T(q) is the sets that contain q.",
    },
    cases: &[&MATRIX, &COLUMNS, &LAYERS],
};

pub static MATRIX: Case = Case {
    line: "Lemma 5.3",
    title: "the matrix of one pop",
    schema: "Uₐ[q, p] = δ(q, λ, a | p, λ)",
    why: "K has read the cells beneath a, and is in the set S: the states from which M will \
          accept there. (States that have accepted are in every set, and are not listed.) The matrix \
          says where M gets to by popping a.",
    signs: &[],
    errata: &[&errata::BOTTOM_MATRIX],
};

pub static COLUMNS: Case = Case {
    line: "Lemma 5.3",
    title: "sum the columns in S",
    schema: "β = Uₐ · 1ₛ",
    why: "To accept from q, M must pop a into a state of S. β(q) is the probability of that: the sum \
          of row q over the columns in S.",
    signs: &[],
    errata: &[&errata::ROWS_FOR_COLUMNS],
};

pub static LAYERS: Case = Case {
    line: "Lemma 5.3",
    title: "cut β into layers",
    schema: "δ_K(S, a | {q : β(q) ≥ vᵢ}) = vᵢ − vᵢ₋₁",
    why: "Pick a random point from 0 to 1. K's next set holds each q whose bar β(q) covers that \
          point. So q is in it with probability exactly β(q).",
    signs: &[],
    errata: &[],
};

/// The automaton K, with the transitions that have been needed so far.
#[derive(Debug)]
pub struct ReversedAutomaton {
    pub machine: Arc<Machine>,
    /// For each symbol, the states without a settled answer in which M can have that symbol on top
    /// after $. When K reads that symbol, no other state is a member of its next set.
    meets: FxHashMap<Symbol, Vec<State>>,
    pub sets: Sets,
    pub transitions: IndexMap<(SetId, Symbol), Cut, FxBuildHasher>,
}

impl ReversedAutomaton {
    /// K's start state, which has only M's accepting states.
    pub const START: SetId = Sets::EMPTY;

    pub fn new(previous: &Built) -> Self {
        let machine = previous.machine.clone();
        let mut meets = FxHashMap::<Symbol, Vec<State>>::default();
        for (state, top, _) in previous.reach.rows().filter(|&(state, _, phases)| {
            phases.contains(&Phase::After) && previous.settled[state.index()].is_none()
        }) {
            meets.entry(top).or_default().push(state);
        }
        Self {
            sets: Sets::new(machine.clone(), previous.settled.clone()),
            machine,
            meets,
            transitions: IndexMap::default(),
        }
    }

    /// Returns the states without a settled answer in which M can have `symbol` on top after $.
    pub fn states_meeting(&self, symbol: Symbol) -> &[State] {
        self.meets.get(&symbol).map_or(&[], |states| states)
    }

    /// Returns the λ-moves of M from which K's moves on `symbol` are computed.
    pub fn moves_on(&self, symbol: Symbol) -> impl Iterator<Item = RuleId> {
        let states = self.states_meeting(symbol).iter();
        let moves = states.flat_map(move |&q| self.machine.reading(q, symbol, Read::Lambda));
        moves.map(|(id, _)| id)
    }

    pub fn members(&self, set: SetId) -> &[State] {
        self.sets.members(set)
    }

    pub fn contains(&self, set: SetId, state: State) -> bool {
        self.sets.contains(set, state)
    }

    pub fn set_name(&self, set: SetId) -> String {
        self.sets.name(set)
    }

    pub fn set_text(&self, set: SetId) -> String {
        self.sets.text(set)
    }

    /// Returns K as a machine that reads M's stack symbols as input and never changes its own
    /// stack. Only the transitions computed so far are included.
    pub fn as_machine(&self) -> Machine {
        let mut rules = Vec::new();
        for (&(set, symbol), cut) in &self.transitions {
            let read = Read::Letter(Letter::at(symbol.index()));
            rules.extend(cut.layers.iter().map(|(next, p)| Rule {
                p: p.clone(),
                ..Rule::on_bottom(State::at(set), read, State::at(*next), &[BOTTOM])
            }));
        }
        let states: Vec<Name> = (0..self.sets.count())
            .map(|set| self.sets.spelled(set).into())
            .collect();
        Machine::new(Parts {
            name: format!("K of Lemma 5.3, for {}", self.machine.name.raw()).into(),
            endmarkers: Endmarkers::None,
            input: self.machine.stack.clone(),
            answers: vec![None; states.len()],
            states,
            stack: vec!["Z0".into()],
            start: State::at(Self::START),
            rules,
            ..Parts::default()
        })
    }

    /// Given the distribution `sets` over K's states, returns the distribution after K reads
    /// `symbol`. Returns `None` if this needs a transition that was never computed, because no
    /// input leads to it.
    pub fn after(
        &self,
        sets: &BTreeMap<SetId, Prob>,
        symbol: Symbol,
    ) -> Option<BTreeMap<SetId, Prob>> {
        let mut after = BTreeMap::<SetId, Prob>::new();
        for (&set, mass) in sets {
            for (next, p) in &self.transitions.get(&(set, symbol))?.layers {
                *after.entry(*next).or_default() += &(mass * p);
            }
        }
        Some(after)
    }

    /// Returns the distribution of K's next set after reading `symbol` in `set`, and caches it.
    pub fn step(&mut self, set: SetId, symbol: Symbol) -> &Cut {
        if !self.transitions.contains_key(&(set, symbol)) {
            let transition = self.transition(set, symbol);
            self.transitions.insert((set, symbol), transition);
        }
        &self.transitions[&(set, symbol)]
    }

    fn transition(&mut self, set: SetId, symbol: Symbol) -> Cut {
        let mut beta = Vec::new();
        let mut via = Vec::new();
        for &q in self.states_meeting(symbol) {
            let mut sum = Prob::ZERO;
            for (id, rule) in self.machine.reading(q, symbol, Read::Lambda) {
                if self.contains(set, rule.to) {
                    sum += &rule.p;
                    via.push(id);
                }
            }
            beta.push((q, sum));
        }
        self.sets.cut(beta, via)
    }
}

impl Exhibit for ReversedAutomaton {}
