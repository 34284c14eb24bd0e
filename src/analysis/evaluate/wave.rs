//! Weighted configurations, with equal ones merged.

use std::mem::{replace, take};

use rustc_hash::FxHashMap;

use super::exact::{Exact, Scaled};
use super::node::NodeId;
use super::number::Arithmetic;
use super::stacks::StackId;

/// Up to so many configurations, looking at each is quicker than hashing.
const SHORT: usize = 8;

/// A configuration, apart from the head.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    /// Its state and its top.
    pub row: NodeId,
    pub below: StackId,
}

pub struct Weighted {
    pub place: Place,
    pub weight: Scaled,
}

#[derive(Default)]
pub struct Wave {
    entries: Vec<Weighted>,
    /// Where to find each entry after the first `SHORT`.
    index: FxHashMap<Place, usize>,
    /// Empty, and kept for its buffer.
    spare: Vec<Weighted>,
}

impl Wave {
    #[inline]
    pub fn entries(&self) -> &[Weighted] {
        &self.entries
    }

    #[inline]
    pub fn add(&mut self, exact: &Exact, place: Place, weight: Scaled) {
        let end = self.entries.len();
        let mut first = self.entries.iter().take(SHORT);
        let at = match first.position(|entry| entry.place == place) {
            Some(at) => at,
            None if end < SHORT => end,
            None => *self.index.entry(place).or_insert(end),
        };
        match self.entries.get_mut(at) {
            Some(entry) => exact.add(&mut entry.weight, weight),
            None => self.entries.push(Weighted { place, weight }),
        }
    }

    /// Moves the one entry that there is.
    pub fn move_lone(&mut self, to: Place) {
        debug_assert_eq!(self.entries.len(), 1);
        self.entries[0].place = to;
    }

    /// Takes out all entries.
    pub fn take(&mut self) -> Vec<Weighted> {
        if !self.index.is_empty() {
            self.index.clear();
            // Clearing takes as long as the table is large, so it must not stay far too large.
            self.index.shrink_to(4 * self.entries.len());
        }
        replace(&mut self.entries, take(&mut self.spare))
    }

    /// The list from `take`, once it is empty. Using it again saves an allocation for each step.
    pub fn give_back(&mut self, list: Vec<Weighted>) {
        debug_assert!(list.is_empty());
        self.spare = list;
    }
}
