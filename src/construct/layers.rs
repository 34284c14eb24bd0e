//! Drawing a random set that holds each state q with a given probability β(q), as in Lemma 5.3.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::machine::name::listing;
use crate::machine::{Machine, Prob, RuleId, State};
use crate::sorting;

/// The members that the text of a set names.
const MOST_NAMED: usize = 6;

/// A set, by its place in `Sets`.
pub type SetId = usize;

/// One vector β, cut into layers.
#[derive(Debug)]
pub struct Cut {
    /// The positive entries of β, in the order of the states.
    pub beta: Vec<(State, Prob)>,
    /// From the widest set to the narrowest, with ∅ last.
    pub layers: Vec<(SetId, Prob)>,
    /// The λ-rules that were summed.
    pub via: Arc<[RuleId]>,
}

/// For the distinct positive values v₁ < v₂ < … of β: {q : β(q) ≥ vᵢ} gets vᵢ − vᵢ₋₁, and ∅ the
/// rest. The layers that hold q then add up to β(q).
pub fn layers(beta: &[(State, Prob)]) -> Vec<(Vec<State>, Prob)> {
    let values = beta.iter().map(|(_, value)| value);
    let levels = sorting::distinct(values.filter(|value| !value.is_zero()));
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

/// The sets of one machine's states that have been drawn, numbered as they came.
#[derive(Debug)]
pub struct Sets {
    machine: Arc<Machine>,
    all: IndexSet<Vec<State>, FxBuildHasher>,
}

impl Sets {
    pub const FIRST: SetId = 0;

    pub fn new(machine: Arc<Machine>, first: Vec<State>) -> Self {
        Self {
            machine,
            all: IndexSet::from_iter([first]),
        }
    }

    pub fn number(&mut self, members: Vec<State>) -> SetId {
        debug_assert!(members.is_sorted());
        self.all.insert_full(members).0
    }

    pub fn cut(&mut self, mut beta: Vec<(State, Prob)>, via: Vec<RuleId>) -> Cut {
        beta.retain(|(_, value)| !value.is_zero());
        sorting::ascending(&mut beta);
        let numbered = |(members, p)| (self.number(members), p);
        let layers = layers(&beta).into_iter().map(numbered).collect();
        Cut {
            beta,
            layers,
            via: via.into(),
        }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn members(&self, set: SetId) -> &[State] {
        &self.all[set]
    }

    pub fn contains(&self, set: SetId, state: State) -> bool {
        self.all[set].binary_search(&state).is_ok()
    }

    pub fn name(&self, set: SetId) -> String {
        if self.all[set].is_empty() {
            "∅".into()
        } else {
            format!("S{set}")
        }
    }

    /// "S1 = {won, yes}".
    pub fn text(&self, set: SetId) -> String {
        if self.all[set].is_empty() {
            return self.name(set);
        }
        format!("S{set} = {}", self.in_braces(set))
    }

    /// "{won, yes}". Only a set that is too large to spell out is given its name as well.
    pub fn spelled(&self, set: SetId) -> String {
        if (1..=MOST_NAMED).contains(&self.all[set].len()) {
            self.in_braces(set)
        } else {
            self.text(set)
        }
    }

    fn in_braces(&self, set: SetId) -> String {
        let names = self.all[set]
            .iter()
            .map(|&state| self.machine.state_label(state));
        format!("{{{}}}", listing(names, MOST_NAMED))
    }

    /// "S1 = {won} with 1/3; ∅ with 2/3".
    pub fn layers_text(&self, cut: &Cut) -> String {
        let layer = |(set, p): &(SetId, Prob)| format!("{} with {}", self.text(*set), p.brief(30));
        cut.layers.iter().map(layer).collect::<Vec<_>>().join("; ")
    }
}
