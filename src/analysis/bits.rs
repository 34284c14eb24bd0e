//! A run-length encoded bit set.
//!
//! A set is a sequence of 64-bit words, with one bit for each number. Consecutive equal words are
//! stored once, as a *run*. So a set is small if its members lie close together or repeat with a
//! period that divides 64. Union and difference merge two lists of runs, in at most linear time.
//!
//! ```text
//! {3} ∪ {640, …, 1279}:   word 0 is 0b1000,   words 1–9 are 0,   words 10–19 are all ones
//! ```
//!
//! This module uses no bit set crate, because most sets in `pop_graph` have one member, and should
//! need no allocation.

use std::ops::Range;

use smallvec::SmallVec;

/// Consecutive words that all equal `bits`. The run starts where the previous run ends, and stops
/// just before the word with index `end`.
#[derive(Clone, Copy)]
struct WordRun {
    end: u32,
    bits: u64,
}

/// The implicit run of zeros after the last run of a set.
const REST: WordRun = WordRun {
    end: u32::MAX,
    bits: 0,
};

/// Invariant: adjacent runs have different `bits`, and the last run is not zero.
#[derive(Default, Clone)]
pub struct Bits(SmallVec<[WordRun; 2]>);

impl Bits {
    pub const BYTES_PER_RUN: usize = size_of::<WordRun>();

    pub fn only(member: u32) -> Self {
        let word = member / u64::BITS;
        let mut set = Self::default();
        if word > 0 {
            set.extend_to(word, 0);
        }
        set.extend_to(word + 1, 1 << (member % u64::BITS));
        set
    }

    pub fn contains(&self, member: u32) -> bool {
        let index = self.0.partition_point(|run| run.end <= member / u64::BITS);
        let run = self.0.get(index).unwrap_or(&REST);
        (run.bits >> (member % u64::BITS)) & 1 == 1
    }

    /// Returns the set's member, if it has exactly one.
    pub fn only_member(&self) -> Option<u32> {
        let (start, run) = match self.0[..] {
            [run] => (0, run),
            [WordRun { end, bits: 0 }, run] => (end, run),
            _ => return None,
        };
        let is_single = run.end == start + 1 && run.bits.is_power_of_two();
        is_single.then(|| start * u64::BITS + run.bits.trailing_zeros())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns the number of runs, which measures both the set's memory and the cost of combining
    /// it with another set.
    pub fn runs(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, other: &Self) {
        let place = self.runs_around(other);
        let joined = combine(&self.0[place.clone()], &other.0, |a, b| a | b);
        self.0.drain(place.clone());
        self.0.insert_from_slice(place.start, &joined.0);
    }

    pub fn without(&self, other: &Self) -> Self {
        let place = other.runs_around(self);
        let mut rest = combine(&self.0, &other.0[place], |a, b| a & !b);
        if rest.0.last().is_some_and(|last| last.bits == 0) {
            rest.0.pop();
        }
        rest
    }

    /// Returns the indices of the runs of `self` that overlap the span of `other`, from its
    /// smallest member to its largest, widened by one 64-bit word on each side. Only these runs
    /// take part in an operation, so combining a small set with a large one is quick.
    fn runs_around(&self, other: &Self) -> Range<usize> {
        let (Some(first), Some(last)) = (other.0.first(), other.0.last()) else {
            return 0..0;
        };
        let first_word = if first.bits == 0 { first.end } else { 0 };
        let start = self.0.partition_point(|run| run.end < first_word);
        let end = self.0.partition_point(|run| run.end <= last.end) + 1;
        start..end.min(self.0.len())
    }

    /// Calls `visit` on each member, in ascending order.
    pub fn for_each(&self, mut visit: impl FnMut(u32)) {
        let mut start = 0;
        for run in &self.0 {
            let words = if run.bits == 0 { 0..0 } else { start..run.end };
            for word in words {
                let mut bits = run.bits;
                while bits != 0 {
                    let lowest = bits.trailing_zeros();
                    visit(word * u64::BITS + lowest);
                    bits ^= 1 << lowest;
                }
            }
            start = run.end;
        }
    }

    #[inline]
    fn extend_to(&mut self, end: u32, bits: u64) {
        match self.0.last_mut() {
            Some(last) if last.bits == bits => last.end = end,
            _ => self.0.push(WordRun { end, bits }),
        }
    }
}

/// Applies `operation` to corresponding words of two sets. The result may end in a run of zeros,
/// which the invariant of `Bits` forbids.
fn combine(
    mut ours: &[WordRun],
    mut theirs: &[WordRun],
    operation: impl Fn(u64, u64) -> u64,
) -> Bits {
    let mut result = Bits::default();
    while !ours.is_empty() || !theirs.is_empty() {
        let our_run = ours.first().unwrap_or(&REST);
        let their_run = theirs.first().unwrap_or(&REST);
        let end = our_run.end.min(their_run.end);
        result.extend_to(end, operation(our_run.bits, their_run.bits));
        if our_run.end == end {
            ours = &ours[1..];
        }
        if their_run.end == end {
            theirs = &theirs[1..];
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn bits_of(members: &BTreeSet<u32>) -> Bits {
        let mut set = Bits::default();
        for &member in members {
            set.add(&Bits::only(member));
        }
        set
    }

    fn assert_same(found: &Bits, expected: BTreeSet<u32>) {
        let mut members = Vec::new();
        found.for_each(|member| members.push(member));
        assert_eq!(found.is_empty(), expected.is_empty());
        assert_eq!(
            found.only_member(),
            expected.first().copied().filter(|_| expected.len() == 1)
        );
        assert_eq!(members, Vec::from_iter(expected));
        assert!(found.0.windows(2).all(|pair| pair[0].bits != pair[1].bits));
        assert!(found.0.last().is_none_or(|last| last.bits != 0));
    }

    #[test]
    fn they_agree_with_the_standard_sets() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut draw = || {
            let mut members = BTreeSet::new();
            for _ in 0..rng.usize(0..5) {
                let start = rng.u32(0..1000);
                let range = start..start + rng.u32(0..300);
                members.extend(range.step_by(rng.usize(1..4)));
            }
            members
        };
        for _ in 0..3000 {
            let a = draw();
            let b = draw();
            let mut union = bits_of(&a);
            union.add(&bits_of(&b));
            assert_same(&union, &a | &b);
            assert_same(&bits_of(&a).without(&bits_of(&b)), &a - &b);
        }
    }
}
