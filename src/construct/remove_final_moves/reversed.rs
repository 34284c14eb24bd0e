//! Lemma 5.2, stage 2, which is Lemma 5.3: the reversed automaton K, after Nasu and Honda (1968).
//!
//! Claim: started in the set of accepting states and fed the stack from the bottom, K ends in a set
//! that contains q with exactly the probability that M accepts from q on that stack after $.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::construct::built::Built;
use crate::construct::errata;
use crate::construct::lemma::Outline;
use crate::construct::origin::Case;
use crate::construct::stage::Exhibit;
use crate::machine::name::listing;
use crate::machine::{Answer, Machine, Phase, Prob, Read, RuleId, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "reversed-automaton",
    title: "the reversed automaton K (Lemma 5.3)",
    idea: "After $, M reads its stack from the top. K reads it from the bottom, and ends in a \
           random set: the states from which M will accept.",
    cases: &[&MATRIX, &COLUMNS, &LAYERS],
};

static MATRIX: Case = Case {
    line: "Lemma 5.3",
    title: "the matrix of one pop",
    schema: "Uₐ[q, p] = δ(q, λ, a | p, λ)",
    why: "On Z₀ it is the λ-move that halts, and a halting state stays. S is where M must get to, \
          if it is to accept.",
    picture: "q | a … | λ | p | …",
    errata: &[&errata::BOTTOM_MATRIX],
};

static COLUMNS: Case = Case {
    line: "Lemma 5.3",
    title: "sum the columns in S",
    schema: "β = Uₐ · 1ₛ",
    why: "β(q) is the chance that popping a takes q into S.",
    picture: "q | a … | λ | p∈S | …",
    errata: &[&errata::ROWS_FOR_COLUMNS],
};

static LAYERS: Case = Case {
    line: "Lemma 5.3",
    title: "cut β into layers",
    schema: "δ_K(S, a | {q : β(q) ≥ vᵢ}) = vᵢ − vᵢ₋₁",
    why: "So q is in the next set with probability exactly β(q).",
    picture: "S | … | a | S′ | a …",
    errata: &[],
};

/// A state of K, by its place in `Reversed::sets`.
pub type SetId = usize;

#[derive(Debug)]
pub struct Transition {
    /// The positive entries of β, in the order of the states.
    pub beta: Vec<(State, Prob)>,
    /// From the widest set to the narrowest, with ∅ last.
    pub layers: Vec<(SetId, Prob)>,
    /// The λ-rules that were summed.
    pub via: Arc<[RuleId]>,
}

/// K, as far as it has been asked for.
#[derive(Debug)]
pub struct Reversed {
    pub machine: Arc<Machine>,
    /// For each symbol, the states that meet it after $. For all others β is 0.
    meets: FxHashMap<Symbol, Vec<State>>,
    sets: IndexSet<Vec<State>, FxBuildHasher>,
    pub transitions: IndexMap<(SetId, Symbol), Transition, FxBuildHasher>,
}

/// For the distinct positive values v₁ < v₂ < … of β: {q : β(q) ≥ vᵢ} gets vᵢ − vᵢ₋₁, and ∅ the
/// rest.
pub fn layers(beta: &[(State, Prob)]) -> Vec<(Vec<State>, Prob)> {
    let mut levels: Vec<&Prob> = beta
        .iter()
        .map(|(_, value)| value)
        .filter(|value| !value.is_zero())
        .collect();
    levels.sort();
    levels.dedup();
    let mut layers = Vec::new();
    let mut below = Prob::ZERO;
    for level in levels {
        let members = beta.iter().filter(|(_, value)| value >= level);
        layers.push((members.map(|(q, _)| *q).collect(), level - &below));
        below = level.clone();
    }
    if !below.is_one() {
        layers.push((Vec::new(), below.complement()));
    }
    layers
}

impl Reversed {
    /// The set of accepting states.
    pub const START: SetId = 0;

    pub fn new(previous: &Built) -> Self {
        let machine = previous.machine.clone();
        let mut meets = FxHashMap::<Symbol, Vec<State>>::default();
        for (state, top, _) in previous
            .reach
            .rows()
            .filter(|(.., phases)| phases.contains(&Phase::After))
        {
            meets.entry(top).or_default().push(state);
        }
        let accepting = machine
            .all_states()
            .filter(|&state| machine.halts(state) == Some(Answer::Accept))
            .collect();
        Self {
            machine,
            meets,
            sets: IndexSet::from_iter([accepting]),
            transitions: IndexMap::default(),
        }
    }

    /// The rows of Uₐ that are not those of halting states.
    pub fn states_meeting(&self, symbol: Symbol) -> &[State] {
        self.meets.get(&symbol).map_or(&[], |states| states)
    }

    pub fn members(&self, set: SetId) -> &[State] {
        &self.sets[set]
    }

    pub fn contains(&self, set: SetId, state: State) -> bool {
        self.sets[set].binary_search(&state).is_ok()
    }

    pub fn set_name(&self, set: SetId) -> String {
        if self.sets[set].is_empty() {
            "∅".into()
        } else {
            format!("S{set}")
        }
    }

    /// "S1 = {won, yes}".
    pub fn set_text(&self, set: SetId) -> String {
        let members = listing(
            self.sets[set]
                .iter()
                .map(|&state| self.machine.state_name(state)),
            6,
        );
        if members.is_empty() {
            self.set_name(set)
        } else {
            format!("S{set} = {{{members}}}")
        }
    }

    pub fn step(&mut self, set: SetId, symbol: Symbol) -> &Transition {
        if !self.transitions.contains_key(&(set, symbol)) {
            let transition = self.transition(set, symbol);
            self.transitions.insert((set, symbol), transition);
        }
        &self.transitions[&(set, symbol)]
    }

    fn transition(&mut self, set: SetId, symbol: Symbol) -> Transition {
        // A halting state stays where it is, whatever the symbol.
        let halting = self.sets[set]
            .iter()
            .filter(|&&q| self.machine.halts(q).is_some());
        let mut beta: Vec<(State, Prob)> = halting.map(|&q| (q, Prob::ONE)).collect();
        let mut via = Vec::new();
        for &q in self.states_meeting(symbol) {
            let mut sum = Prob::ZERO;
            for (id, rule) in self.machine.reading(q, symbol, Read::Lambda) {
                if self.contains(set, rule.to) {
                    sum += &rule.p;
                    via.push(id);
                }
            }
            if !sum.is_zero() {
                beta.push((q, sum));
            }
        }
        beta.sort();
        let numbered = |(members, p)| (self.sets.insert_full(members).0, p);
        let layers = layers(&beta).into_iter().map(numbered).collect();
        Transition {
            beta,
            layers,
            via: via.into(),
        }
    }
}

impl Exhibit for Reversed {
    fn lines(&self, most: usize) -> Vec<String> {
        let mut lines = Vec::new();
        for (&(set, symbol), step) in self.transitions.iter().take(most) {
            let layer = |(next, p): &(SetId, Prob)| {
                format!("{} with {}", self.set_text(*next), p.brief(30))
            };
            let layers: Vec<String> = step.layers.iter().map(layer).collect();
            let top = self.machine.symbol_name(symbol);
            lines.push(format!(
                "From {} on {top}: {}",
                self.set_text(set),
                layers.join("; ")
            ));
        }
        lines
    }
}
