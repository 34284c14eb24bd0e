//! Weighted configurations, with equal ones merged.

use std::mem::swap;

use rustc_hash::FxHashMap;

use super::exact::{Exact, Scaled};
use super::number::Arithmetic;
use super::stacks::Cell;
use crate::machine::State;

/// Up to so many configurations, looking at each is quicker than hashing.
const SHORT: usize = 8;

/// A configuration, apart from the head.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub state: State,
    pub stack: Cell,
}

#[derive(Default)]
pub struct Wave {
    entries: Vec<(Place, Scaled)>,
    /// Where to find each entry after the first `SHORT`.
    index: FxHashMap<Place, usize>,
}

impl Wave {
    pub fn entries(&self) -> &[(Place, Scaled)] {
        &self.entries
    }

    #[inline]
    pub fn add(&mut self, exact: &Exact, place: Place, weight: Scaled) {
        let end = self.entries.len();
        let mut first = self.entries.iter().take(SHORT);
        let at = match first.position(|(other, _)| *other == place) {
            Some(at) => at,
            None if end < SHORT => end,
            None => *self.index.entry(place).or_insert(end),
        };
        match self.entries.get_mut(at) {
            Some((_, sum)) => exact.add(sum, weight),
            None => self.entries.push((place, weight)),
        }
    }

    /// Moves all entries to an empty list. The two trade buffers, so nothing is allocated.
    #[inline]
    pub fn empty_into(&mut self, list: &mut Vec<(Place, Scaled)>) {
        debug_assert!(list.is_empty());
        swap(&mut self.entries, list);
        if !self.index.is_empty() {
            self.index.clear();
            // Clearing takes as long as the table is large, so it must not stay far too large.
            self.index.shrink_to(4 * list.len());
        }
    }
}
