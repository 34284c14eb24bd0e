//! Weighted configurations, with equal ones merged.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;

use crate::analysis::evaluate::arithmetic::semiring::Arithmetic;
use crate::analysis::evaluate::compiled::node::NodeId;
use crate::analysis::stacks::StackId;

/// Up to so many configurations, looking at each is quicker than hashing.
const SHORT: usize = 8;
/// Room is made for so many stacks at a time.
const SPARE_STACKS: usize = 32;

/// A configuration, apart from the head.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RowAndStack {
    /// Its state and its top.
    pub row: NodeId,
    pub below: StackId,
}

pub struct Weighted<V> {
    pub place: RowAndStack,
    pub weight: V,
}

pub struct ConfigurationSet<V> {
    entries: Vec<Weighted<V>>,
    /// For each stack, the first entry that is above it. That is out of date unless the entry there
    /// has this stack, so nothing needs clearing.
    first_above: Vec<u32>,
    /// Where to find each other entry after the first `SHORT`.
    index: FxHashMap<RowAndStack, usize>,
    /// Empty, and kept for its buffer.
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

    /// Where a place is or will be, if another has the same stack.
    fn position(&mut self, place: RowAndStack) -> usize {
        let end = self.entries.len();
        let mut first = self.entries.iter().take(SHORT);
        match first.position(|entry| entry.place == place) {
            Some(at) => at,
            None if end < SHORT => end,
            None => *self.index.entry(place).or_insert(end),
        }
    }

    /// Moves the one entry that there is.
    pub fn move_lone(&mut self, to: RowAndStack) {
        debug_assert_eq!(self.entries.len(), 1);
        self.entries[0].place = to;
        *self.first_above(to.below) = 0;
    }

    /// Takes out all entries.
    pub fn take(&mut self) -> Vec<Weighted<V>> {
        if !self.index.is_empty() {
            self.index.clear();
            // Clearing takes as long as the table is large, so it must not stay far too large.
            self.index.shrink_to(4 * self.entries.len());
        }
        replace(&mut self.entries, take(&mut self.spare))
    }

    /// The list from `take`, once it is empty. Using it again saves an allocation for each step.
    pub fn give_back(&mut self, list: Vec<Weighted<V>>) {
        debug_assert!(list.is_empty());
        self.spare = list;
    }
}
