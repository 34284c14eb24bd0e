//! Semilinear sets of vectors of natural numbers, with union, sum and star.
//!
//! A *linear set* is a base plus any number of copies of each of its periods. The exponents of
//! a^(n+1) b^(2n) have the base (1, 0) and the period (1, 2). A *semilinear set* is a finite union of
//! linear sets. With the union as addition and the sum of vectors as multiplication, these sets are a
//! semiring with a star, so the evaluator's elimination can solve equations over them.
//!
//! Every operation is exact. Simplifying may miss that one linear set lies inside another, which
//! costs time and changes no member.

use std::cell::OnceCell;

use smallvec::SmallVec;

use crate::analysis::evaluate::Arithmetic;
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;

/// The greatest number of blocks in a shape, and so of coordinates in a vector.
pub const MOST_BLOCKS: usize = 6;
/// No coordinate may be larger, so that sums of several fit in 64 bits.
pub const LARGEST: u64 = 1 << 56;
/// The search for a vector among the sums of some periods gives up after this many tries.
const MOST_TRIES: u64 = 64;

/// An exponent for each block. The coordinates past the last block are 0.
pub type Vector = [u64; MOST_BLOCKS];
pub const ZERO: Vector = [0; MOST_BLOCKS];

pub fn unit(block: usize) -> Vector {
    std::array::from_fn(|at| u64::from(at == block))
}

pub fn plus(a: Vector, b: Vector) -> Vector {
    std::array::from_fn(|at| a[at] + b[at])
}

/// Returns a − b, unless a coordinate would be negative.
pub fn minus(a: Vector, b: Vector) -> Option<Vector> {
    let fits = a.iter().zip(b).all(|(&a, b)| a >= b);
    fits.then(|| std::array::from_fn(|at| a[at] - b[at]))
}

pub fn length(vector: &Vector) -> u64 {
    vector.iter().sum()
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearSet {
    pub base: Vector,
    /// No period is 0.
    pub periods: SmallVec<[Vector; 3]>,
}

impl LinearSet {
    pub fn point(base: Vector) -> Self {
        let periods = SmallVec::new();
        Self { base, periods }
    }
}

pub type Semilinear = Vec<LinearSet>;

/// The semiring. Its operations count their work but cannot return an error, so after a failure they
/// return early with arbitrary sets. No result may be used unless `status` then succeeds.
pub struct Sets<'a> {
    budget: &'a Budget,
    failure: OnceCell<Interrupt>,
}

impl<'a> Sets<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        let failure = OnceCell::new();
        Self { budget, failure }
    }

    pub fn status(&self) -> Result<(), Interrupt> {
        self.failure.get().cloned().map_or(Ok(()), Err)
    }

    fn spend(&self, steps: u64) {
        if let Err(interrupt) = self.budget.spend(steps) {
            _ = self.failure.set(interrupt);
        }
    }

    fn has_failed(&self) -> bool {
        self.failure.get().is_some()
    }

    /// Returns true only if `inner` is a subset of `outer`. It may fail to notice one.
    pub fn is_seen_inside(&self, inner: &Semilinear, outer: &Semilinear) -> bool {
        let is_inside = |part| outer.iter().any(|whole| self.lies_in(part, whole));
        inner.iter().all(is_inside)
    }

    fn lies_in(&self, inner: &LinearSet, outer: &LinearSet) -> bool {
        self.spend(1);
        minus(inner.base, outer.base).is_some_and(|gap| self.generate(&outer.periods, &[gap]))
            && self.generate(&outer.periods, &inner.periods)
    }

    /// Returns true only if each of the vectors is a sum of periods.
    fn generate(&self, periods: &[Vector], vectors: &[Vector]) -> bool {
        vectors.iter().all(|vector| {
            let mut tries = 0;
            let is_sum = periods.contains(vector) || is_sum_of(periods, *vector, &mut tries);
            self.spend(tries);
            is_sum
        })
    }

    /// Returns the linear set, without the periods that shorter ones generate.
    fn linear(&self, base: Vector, periods: impl Iterator<Item = Vector>) -> LinearSet {
        if base.iter().any(|&exponent| exponent > LARGEST) {
            _ = self.failure.set(too_large());
            return LinearSet::point(ZERO);
        }
        let mut sorted = SmallVec::<[Vector; 8]>::from_iter(periods);
        sorted.sort_unstable_by_key(|period| (length(period), *period));
        self.spend(1 + sorted.len() as u64);
        let mut set = LinearSet::point(base);
        for period in sorted {
            if !self.generate(&set.periods, &[period]) {
                set.periods.push(period);
            }
        }
        set
    }

    /// Returns the union of (b, P) and (b + p, P ∪ {p}), which is (b, P ∪ {p}), if the two sets have
    /// that form.
    fn merged(&self, low: &LinearSet, high: &LinearSet) -> Option<LinearSet> {
        let gap = minus(high.base, low.base).filter(|gap| high.periods.contains(gap))?;
        let mut wanted = low.periods.clone();
        wanted.push(gap);
        let is_equal =
            self.generate(&high.periods, &wanted) && self.generate(&wanted, &high.periods);
        is_equal.then(|| LinearSet {
            base: low.base,
            periods: high.periods.clone(),
        })
    }

    fn insert(&self, union: &mut Semilinear, mut new: LinearSet) {
        while !self.has_failed() && !union.iter().any(|old| self.lies_in(&new, old)) {
            union.retain(|old| !self.lies_in(old, &new));
            let merge = |old| self.merged(old, &new).or_else(|| self.merged(&new, old));
            // The merged set contains both of its halves, so the next round removes the old one.
            match union.iter().find_map(merge) {
                Some(both) => new = both,
                None => return union.push(new),
            }
        }
    }
}

pub fn too_large() -> Interrupt {
    Interrupt::Limit("an exponent is too large for the proof".into())
}

/// Searches for multiples of the periods that sum to `vector`, and counts its tries.
fn is_sum_of(periods: &[Vector], vector: Vector, tries: &mut u64) -> bool {
    let Some((period, others)) = periods.split_first().filter(|_| vector != ZERO) else {
        return vector == ZERO;
    };
    let fitting = (0..MOST_BLOCKS).filter_map(|at| vector[at].checked_div(period[at]));
    let most = fitting.min().unwrap_or(0);
    // If the other periods lack a coordinate of the vector, this one must use all of it.
    let is_needed = |at: usize| vector[at] > 0 && others.iter().all(|other| other[at] == 0);
    let least = if (0..MOST_BLOCKS).any(is_needed) {
        most
    } else {
        0
    };
    for times in (least..=most).rev() {
        *tries += 1;
        if *tries > MOST_TRIES {
            return false;
        }
        let rest = std::array::from_fn(|at| vector[at] - times * period[at]);
        if is_sum_of(others, rest, tries) {
            return true;
        }
    }
    false
}

impl Arithmetic for Sets<'_> {
    type Value = Semilinear;

    /// Returns the empty set for 0, and otherwise the set of the zero vector.
    fn constant(&mut self, p: &Prob) -> Semilinear {
        Vec::from_iter((!p.is_zero()).then(|| LinearSet::point(ZERO)))
    }

    fn add(&self, union: &mut Semilinear, other: Semilinear) {
        if union.is_empty() {
            *union = other;
            return;
        }
        for set in other {
            self.insert(union, set);
        }
    }

    /// The sum of two linear sets has the sum of their bases, and the periods of both.
    fn mul(&self, a: &Semilinear, b: &Semilinear) -> Semilinear {
        let mut sums = Vec::new();
        for first in a.iter().take_while(|_| !self.has_failed()) {
            for second in b {
                let periods = first.periods.iter().chain(&second.periods).copied();
                self.insert(
                    &mut sums,
                    self.linear(plus(first.base, second.base), periods),
                );
            }
        }
        sums
    }

    /// The star of (b, P) is {0} together with (b, P ∪ {b}). Since the order of the terms of a sum
    /// does not matter, the star of a union is the sum of the stars.
    fn star(&mut self, a: &Semilinear) -> Semilinear {
        let mut all = vec![LinearSet::point(ZERO)];
        for set in a {
            let mut star = vec![LinearSet::point(ZERO)];
            let periods = set.periods.iter().copied().chain([set.base]);
            self.insert(&mut star, self.linear(set.base, periods));
            all = self.mul(&all, &star);
        }
        all
    }
}
