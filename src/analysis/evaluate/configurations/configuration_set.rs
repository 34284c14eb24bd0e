//! A set of weighted configurations. Adding a configuration again adds to its weight.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;

use crate::analysis::evaluate::arithmetic::semiring::Arithmetic;
use crate::analysis::evaluate::compiled::node::NodeId;
use crate::analysis::stacks::StackId;

/// This many entries at the start of the list are searched linearly, which is quicker than hashing.
const SHORT: usize = 8;
/// The index `first_above` has a slot for each stack. When it must grow, it gets this many slots
/// to spare.
const SPARE_STACKS: usize = 32;

/// A configuration without the head position, which is the same for the whole set.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RowAndStack {
    /// The state and the top symbol.
    pub row: NodeId,
    pub below: StackId,
}

pub struct Weighted<V> {
    pub place: RowAndStack,
    pub weight: V,
}

pub struct ConfigurationSet<V> {
    entries: Vec<Weighted<V>>,
    /// For each stack, the index of the first entry whose `below` is that stack. The table is never
    /// cleared, so an index may be stale. It is trusted only if the entry at that index really has
    /// that stack.
    first_above: Vec<u32>,
    /// The index of each entry that is neither among the first `SHORT` nor found by `first_above`.
    index: FxHashMap<RowAndStack, usize>,
    /// An empty list, kept so that its allocation can be reused.
    spare: Vec<Weighted<V>>,
}

impl<V> ConfigurationSet<V> {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            first_above: Vec::new(),
            index: FxHashMap::default(),
            spare: Vec::new(),
        }
    }

    #[inline]
    pub fn entries(&self) -> &[Weighted<V>] {
        &self.entries
    }

    #[inline(always)]
    pub fn add(&mut self, arithmetic: &impl Arithmetic<Value = V>, place: RowAndStack, weight: V) {
        let first = *self.first_above(place.below) as usize;
        let at = match self.entries.get(first) {
            Some(entry) if entry.place == place => first,
            Some(entry) if entry.place.below == place.below => self.position(place),
            _ => {
                *self.first_above(place.below) = self.entries.len() as u32;
                self.entries.len()
            }
        };
        match self.entries.get_mut(at) {
            Some(entry) => arithmetic.add(&mut entry.weight, weight),
            None => self.entries.push(Weighted { place, weight }),
        }
    }

    #[inline(always)]
    fn first_above(&mut self, stack: StackId) -> &mut u32 {
        if stack.index() >= self.first_above.len() {
            self.first_above.resize(stack.index() + SPARE_STACKS, 0);
        }
        &mut self.first_above[stack.index()]
    }

    /// Returns the index of a configuration, or the index that it will get if it is new. This is
    /// the slow path, for when the first entry with the same stack has a different row.
    fn position(&mut self, place: RowAndStack) -> usize {
        let end = self.entries.len();
        let mut first = self.entries.iter().take(SHORT);
        match first.position(|entry| entry.place == place) {
            Some(at) => at,
            None if end < SHORT => end,
            None => *self.index.entry(place).or_insert(end),
        }
    }

    /// Changes the configuration of the only entry, and keeps its weight.
    pub fn move_lone(&mut self, to: RowAndStack) {
        debug_assert_eq!(self.entries.len(), 1);
        self.entries[0].place = to;
        *self.first_above(to.below) = 0;
    }

    /// Removes and returns all entries.
    pub fn take(&mut self) -> Vec<Weighted<V>> {
        if !self.index.is_empty() {
            self.index.clear();
            // Clearing takes time in proportion to the capacity, so keep the capacity modest.
            self.index.shrink_to(4 * self.entries.len());
        }
        replace(&mut self.entries, take(&mut self.spare))
    }

    /// Takes back the list that `take` returned, once it is empty. Reusing the list saves an
    /// allocation in each step.
    pub fn give_back(&mut self, list: Vec<Weighted<V>>) {
        debug_assert!(list.is_empty());
        self.spare = list;
    }
}
