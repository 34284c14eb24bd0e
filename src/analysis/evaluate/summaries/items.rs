//! The Earley items of a sweep: a queue of the items that wait to make their λ-moves, and the
//! linear system that gives the weights of the items of one group. `sweep` defines the terms: a
//! *frame* is a symbol pushed at some position, and a *group* is the frames of one position.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::frames::FrameId;
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure};
use crate::analysis::evaluate::arithmetic::star_elimination::Edge;
use crate::analysis::evaluate::compiled::node::NodeId;
use crate::analysis::evaluate::compiled::program::Program;
use crate::analysis::evaluate::equations::linear::Linear;

/// An Earley item: a frame, with the node (a state and a top) that has been reached on the frame's
/// level of the stack. Items of newer frames compare as greater.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Item {
    pub frame: FrameId,
    pub node: NodeId,
}

/// The items whose λ-moves at this position are still to be made, with their weights so far.
pub struct Pending<V> {
    weights: FxHashMap<Item, V>,
    /// The keys of `weights`, each once, with an item of the newest frame on top.
    newest: BinaryHeap<Item>,
    /// The number of calls to `credit` so far, as a measure of work.
    pub credits: usize,
}

impl<V> Pending<V> {
    pub fn new() -> Self {
        Self {
            weights: FxHashMap::default(),
            newest: BinaryHeap::new(),
            credits: 0,
        }
    }

    /// Adds a·b to the item's weight.
    #[inline]
    pub fn credit<A: Arithmetic<Value = V>>(&mut self, arithmetic: &A, item: Item, a: &V, b: &V) {
        self.credits += 1;
        match self.weights.entry(item) {
            Entry::Occupied(sum) => arithmetic.add_product(sum.into_mut(), a, b),
            Entry::Vacant(entry) => {
                entry.insert(arithmetic.mul(a, b));
                self.newest.push(item);
            }
        }
    }

    pub fn newest_frame(&self) -> Option<FrameId> {
        self.newest.peek().map(|item| item.frame)
    }

    /// Removes and returns an item of the newest frame, unless that frame is older than `oldest`.
    #[inline]
    pub fn pop(&mut self, oldest: FrameId) -> Option<(Item, V)> {
        debug_assert_eq!(self.weights.len(), self.newest.len());
        if self.newest_frame()? < oldest {
            return None;
        }
        self.weights.remove_entry(&self.newest.pop()?)
    }
}

/// The linear system for the items of one group. The lists are emptied between groups, and their
/// allocations are reused.
pub struct Batch<V> {
    pub items: Vec<Item>,
    /// The constant terms, and after `solve` the solution.
    pub weights: Vec<V>,
    pub edges: Vec<Edge<V>>,
    /// The index in `items` of each item. `link` fills the map on demand, so it covers only a
    /// prefix of `items`.
    places: FxHashMap<Item, u32>,
    linear: Linear,
    /// The number of unknowns and edges in all systems so far, as a measure of work.
    pub solved: usize,
}

impl<V: Clone> Batch<V> {
    pub fn new() -> Self {
        Self {
            items: Vec::new(),
            weights: Vec::new(),
            edges: Vec::new(),
            places: FxHashMap::default(),
            linear: Linear::default(),
            solved: 0,
        }
    }

    /// Adds an item that is not in the batch yet.
    pub fn push(&mut self, item: Item, weight: V) {
        self.items.push(item);
        self.weights.push(weight);
    }

    /// Adds a move from the item at index `from` to the item `to`. If `to` is not in the batch yet,
    /// it is added with the weight `zero`.
    pub fn link(&mut self, from: usize, to: Item, weight: &V, zero: &V) {
        for place in self.places.len()..self.items.len() {
            let earlier = self.places.insert(self.items[place], place as u32);
            debug_assert!(earlier.is_none(), "an item is in a batch only once");
        }
        let to = *self.places.entry(to).or_insert_with(|| {
            self.items.push(to);
            self.weights.push(zero.clone());
            self.items.len() as u32 - 1
        });
        self.edges.push(Edge {
            from: from as u32,
            to,
            weight: weight.clone(),
        });
    }

    pub fn solve<A: Arithmetic<Value = V>>(
        &mut self,
        program: &mut Program<A>,
    ) -> Result<(), Failure> {
        self.solved += self.weights.len() + self.edges.len();
        self.linear.solve(
            &mut program.arithmetic,
            &mut self.weights,
            &self.edges,
            program.budget,
        )?;
        self.edges.clear();
        // Empty `places` one key at a time. `clear` would take time in proportion to the largest
        // batch so far, and most batches are tiny.
        for item in &self.items[..self.places.len()] {
            self.places.remove(item);
        }
        Ok(())
    }
}
