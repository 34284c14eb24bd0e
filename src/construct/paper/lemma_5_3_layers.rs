//! Draws a random set of states that contains each state q with a given probability β(q), as in
//! Lemma 5.3.
//!
//! The method is the layer-cake decomposition: pick a threshold uniformly between 0 and 1, and take
//! the states whose β reaches the threshold. Each set that can result is a *layer*. For k states
//! there are at most k + 1 layers, where independent coins could give 2ᵏ sets.
//!
//! ```text
//! β(p) = 1/3, β(q) = 3/4
//!
//! {p, q}  with probability 1/3
//! {q}     with probability 3/4 − 1/3 = 5/12
//! ∅       with probability 1 − 3/4   = 1/4
//! ```

use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::construct::engine::origin::{DrawnLayer, Term};
use crate::machine::formatting::listing;
use crate::machine::{Answer, Machine, Prob, RuleId, State};

/// At most this many members are listed when a set is shown as text.
const MOST_NAMED: usize = 6;

/// The index of a set in `Sets`.
pub type SetId = usize;

/// The distribution of one random set: a vector β, and the layers into which it is cut.
#[derive(Debug)]
pub struct Cut {
    /// The position of this `Cut` among all that `Sets::cut` has made, counted from 0.
    pub index: u32,
    /// The positive entries of β, in the order of the states.
    pub beta: Vec<(State, Prob)>,
    /// Each set with its probability, from the largest set to the smallest. ∅ is last, if it can be
    /// drawn.
    pub layers: Vec<(SetId, Prob)>,
    /// The λ-rules from which β was computed, to be shown as the origin of the draw.
    pub via: Arc<[RuleId]>,
}

impl Cut {
    /// Returns each set that can be drawn, paired with a copy of `term` (a rule's probability) that
    /// is multiplied by the probability of drawing the set.
    pub fn draws<'a>(&'a self, term: &'a Term) -> impl Iterator<Item = (SetId, Term)> + 'a {
        (0..).zip(&self.layers).map(|(layer, (set, p))| {
            let mut term = term.clone().times("layer of β", p).via(&self.via);
            if self.layers.len() > 1 {
                term.drawn = Some(DrawnLayer {
                    cut: self.index,
                    layer,
                });
            }
            (*set, term)
        })
    }
}

/// Returns the layers of β with their probabilities.
///
/// Let v₁ < v₂ < … be the distinct positive values of β, and v₀ = 0. The set {q : β(q) ≥ vᵢ} gets
/// the probability vᵢ − vᵢ₋₁, and ∅ gets the rest. The probabilities of the layers that contain q
/// then add up to β(q).
pub fn layers(beta: &[(State, Prob)]) -> Vec<(Vec<State>, Prob)> {
    let values = beta.iter().map(|(_, value)| value);
    let levels = Vec::from_iter(BTreeSet::from_iter(values.filter(|value| !value.is_zero())));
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

/// The sets of states that have been drawn so far, numbered in order of first appearance.
/// A state whose answer is settled need not be a member.
#[derive(Debug)]
pub struct Sets {
    machine: Arc<Machine>,
    /// For each state, its answer if the sets treat that as known (see `Built::settled`).
    settled: Arc<[Option<Answer>]>,
    all: IndexSet<Vec<State>, FxBuildHasher>,
    cuts_made: u32,
}

impl Sets {
    pub const EMPTY: SetId = 0;

    pub fn new(machine: Arc<Machine>, settled: Arc<[Option<Answer>]>) -> Self {
        Self {
            machine,
            settled,
            all: IndexSet::from_iter([Vec::new()]),
            cuts_made: 0,
        }
    }

    /// Returns the machine whose states the sets contain.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Returns the id of the set with these sorted members, and adds the set if it is new.
    pub fn number(&mut self, members: Vec<State>) -> SetId {
        debug_assert!(members.is_sorted());
        self.all.insert_full(members).0
    }

    /// Cuts β into layers, and gives each layer's set an id.
    pub fn cut(&mut self, mut beta: Vec<(State, Prob)>, via: Vec<RuleId>) -> Cut {
        beta.retain(|(_, value)| !value.is_zero());
        beta.sort();
        let numbered = |(members, p)| (self.number(members), p);
        let layers = layers(&beta).into_iter().map(numbered).collect();
        self.cuts_made += 1;
        Cut {
            index: self.cuts_made - 1,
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

    /// Returns the state's answer if that is settled, whatever the stack holds.
    pub fn settled(&self, state: State) -> Option<Answer> {
        self.settled[state.index()]
    }

    /// Returns whether the state is a member, or has accepted and so counts as a member of every set.
    pub fn contains(&self, set: SetId, state: State) -> bool {
        self.settled(state) == Some(Answer::Accept) || self.all[set].binary_search(&state).is_ok()
    }

    pub fn name(&self, set: SetId) -> String {
        if self.all[set].is_empty() {
            "∅".into()
        } else {
            format!("S{set}")
        }
    }

    /// Returns the set's name and members, such as "S1 = {hope, won}".
    pub fn text(&self, set: SetId) -> String {
        if self.all[set].is_empty() {
            return self.name(set);
        }
        format!("S{set} = {}", self.in_braces(set))
    }

    /// Returns the set's members, such as "{hope, won}". A set that is too large to list in full is
    /// given its name as well.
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

    /// Returns the layers as text, such as "S1 = {won} with 1/3; ∅ with 2/3".
    pub fn layers_text(&self, cut: &Cut) -> String {
        let layer = |(set, p): &(SetId, Prob)| format!("{} with {}", self.text(*set), p.brief(30));
        cut.layers.iter().map(layer).collect::<Vec<_>>().join("; ")
    }
}
