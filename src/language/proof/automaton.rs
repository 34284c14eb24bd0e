//! Finite automata that read a vector of natural numbers in binary, and give it a label.
//!
//! The numbers are written one above the other, each on its own *track*, lowest digit first. The
//! automaton reads one *column* of digits at a time:
//!
//! ```text
//! 6   0 1 1
//! 3   1 1 0
//! ```
//!
//! The label of the last state is the label of the vector. Further columns of zeros never change it.
//! With the labels true and false, an automaton is a set of vectors. Every automaton here is
//! deterministic and minimal.

use std::cmp::Reverse;
use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::semilinear::{self, LARGEST, Vector, ZERO};
use crate::limits::{Budget, Interrupt};

/// The steps of work that a state counts for, beside its moves. This bounds the memory too.
pub const STEPS_PER_STATE: u64 = 16;

/// A column of digits. Bit i is the digit on track i.
pub type Column = usize;

/// Numbers things in the order in which they are met.
pub type Numbering<T> = IndexSet<T, FxBuildHasher>;

/// The start state is 0, and every state can be reached.
#[derive(Clone, Debug)]
pub struct Automaton<L> {
    pub tracks: usize,
    /// For each state in turn, its successor on each column.
    successors: Vec<u32>,
    labels: Vec<L>,
}

impl<L: Clone + Eq + Hash> Automaton<L> {
    pub fn constant(tracks: usize, label: L) -> Self {
        Self {
            tracks,
            successors: vec![0; 1 << tracks],
            labels: vec![label],
        }
    }

    /// Builds the automaton of the states that `step` reaches from `start`.
    pub fn explore<S: Eq + Hash>(
        tracks: usize,
        start: S,
        step: impl Fn(&S, Column) -> S,
        label: impl Fn(&S) -> L,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut states = Numbering::from_iter([start]);
        let mut successors = Vec::new();
        let mut labels = Vec::new();
        while labels.len() < states.len() {
            budget.spend(STEPS_PER_STATE + (1 << tracks))?;
            for column in 0..1 << tracks {
                let next = step(&states[labels.len()], column);
                successors.push(states.insert_full(next).0 as u32);
            }
            labels.push(label(&states[labels.len()]));
        }
        Self::minimal(tracks, &successors, labels, budget)
    }

    /// Merges the states that no input tells apart, by Moore's algorithm. It starts with a class for
    /// each label, and splits classes whose states lead to different classes.
    pub fn minimal(
        tracks: usize,
        successors: &[u32],
        labels: Vec<L>,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let (mut classes, mut count) = numbered(labels.iter());
        let width = 1 + (1 << tracks);
        loop {
            budget.spend((successors.len() / 4 + labels.len()) as u64)?;
            // A state's row has its own class, and then the classes of its successors.
            let mut rows = Vec::with_capacity(width * labels.len());
            for (&class, next) in classes.iter().zip(successors.chunks(1 << tracks)) {
                rows.push(class);
                rows.extend(next.iter().map(|&state| classes[state as usize]));
            }
            let (finer, finer_count) = numbered(rows.chunks(width));
            if finer_count > count {
                (classes, count) = (finer, finer_count);
                continue;
            }
            let mut merged = Self {
                tracks,
                successors: Vec::new(),
                labels: Vec::new(),
            };
            for (row, label) in rows.chunks(width).zip(labels) {
                if row[0] as usize == merged.labels.len() {
                    merged.successors.extend(&row[1..]);
                    merged.labels.push(label);
                }
            }
            return Ok(merged);
        }
    }

    pub fn next(&self, state: u32, column: Column) -> u32 {
        self.successors[((state as usize) << self.tracks) + column]
    }

    pub fn label(&self, state: u32) -> &L {
        &self.labels[state as usize]
    }

    /// Returns the labels that some vector has, with repeats.
    pub fn labels(&self) -> &[L] {
        &self.labels
    }

    pub fn map<M: Clone + Eq + Hash>(
        &self,
        relabel: impl Fn(&L) -> M,
        budget: &Budget,
    ) -> Result<Automaton<M>, Interrupt> {
        let labels = self.labels.iter().map(relabel).collect();
        Automaton::minimal(self.tracks, &self.successors, labels, budget)
    }

    /// Runs two automata side by side, and combines their labels.
    pub fn product<M: Clone + Eq + Hash, N: Clone + Eq + Hash>(
        &self,
        other: &Automaton<M>,
        combine: impl Fn(&L, &M) -> N,
        budget: &Budget,
    ) -> Result<Automaton<N>, Interrupt> {
        Automaton::explore(
            self.tracks,
            (0, 0),
            |&(own, others), column| (self.next(own, column), other.next(others, column)),
            |&(own, others)| combine(self.label(own), other.label(others)),
            budget,
        )
    }

    /// Returns the vector with the least sum among those whose label is wanted. Of several, it is
    /// the one with the most in its first coordinates.
    ///
    /// The least vector from a state is a column plus twice the least vector from the next state.
    /// Each round finds the vectors with one more digit, until nothing improves.
    pub fn least(
        &self,
        is_wanted: impl Fn(&L) -> bool,
        budget: &Budget,
    ) -> Result<Option<Vector>, Interrupt> {
        let rank = |vector: &Vector| (semilinear::length(vector), Reverse(*vector));
        let at_once = |label| is_wanted(label).then_some(ZERO);
        let mut least = Vec::from_iter(self.labels.iter().map(at_once));
        let mut has_improved = least.iter().any(Option::is_some);
        while std::mem::take(&mut has_improved) {
            budget.spend(self.successors.len() as u64 / 4)?;
            for (index, &next) in self.successors.iter().enumerate().rev() {
                let (state, column) = (index >> self.tracks, index % (1 << self.tracks));
                let Some(rest) = least[next as usize] else {
                    continue;
                };
                let vector: Vector = std::array::from_fn(|at| digit(column, at) + 2 * rest[at]);
                let is_better = least[state].is_none_or(|known| rank(&vector) < rank(&known));
                if is_better && semilinear::length(&vector) <= LARGEST {
                    least[state] = Some(vector);
                    has_improved = true;
                }
            }
        }
        match least[0] {
            None if self.labels.iter().any(is_wanted) => Err(semilinear::too_large()),
            least => Ok(least),
        }
    }

    pub fn label_of(&self, vector: &[u64]) -> &L {
        let column = |place| (0..self.tracks).map(move |at| (vector[at] >> place & 1) << at);
        let read = |state, place: u32| self.next(state, column(place).sum::<u64>() as Column);
        self.label((0..u64::BITS).fold(0, read))
    }
}

impl Automaton<bool> {
    pub fn union(&self, other: &Self, budget: &Budget) -> Result<Self, Interrupt> {
        self.product(other, |a, b| *a || *b, budget)
    }

    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self, Interrupt> {
        self.product(other, |a, b| *a && *b, budget)
    }

    pub fn without(&self, other: &Self, budget: &Budget) -> Result<Self, Interrupt> {
        self.product(other, |a, b| *a && !*b, budget)
    }

    pub fn is_empty(&self) -> bool {
        !self.labels.contains(&true)
    }

    /// Returns the state from which no vector is accepted. A minimal automaton has at most one.
    pub fn dead_state(&self) -> Option<u32> {
        let is_trap = |state| (0..1 << self.tracks).all(|column| self.next(state, column) == state);
        (0..self.labels.len() as u32).find(|&state| !self.label(state) && is_trap(state))
    }
}

pub fn digit(column: Column, track: usize) -> u64 {
    (column >> track & 1) as u64
}

/// Numbers the items so that equal ones get the same number. Also returns how many differ.
fn numbered<T: Eq + Hash>(items: impl Iterator<Item = T>) -> (Vec<u32>, usize) {
    let mut distinct = Numbering::default();
    let numbers = Vec::from_iter(items.map(|item| distinct.insert_full(item).0 as u32));
    (numbers, distinct.len())
}
