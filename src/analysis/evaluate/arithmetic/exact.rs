//! Exact arithmetic that computes no greatest common divisors in the inner loop.
//!
//! Reducing a fraction after every operation would take most of the evaluator's time. So a value is
//! an integer over a product of powers of a few *bases*, which are the factors of the denominators
//! met so far. Multiplying adds the exponents. Adding takes the higher power of each base, and
//! scales the numerators to match. A value is fully reduced only when it is converted to a `Prob`.
//!
//! ```text
//! 1/(2·3) · 1/2²  =  1/(2³·3)
//! 1/(2·3) + 1/2²  =  (2 + 3)/(2²·3)
//! ```

use std::collections::hash_map::Entry;

use indexmap::IndexSet;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::semiring::{Arithmetic, Failure, System};
use super::small_uint::{Product, SmallUint};
use super::star_elimination::{Edge, eliminate};
use crate::analysis::evaluate::equations::elimination::Factorization;
use crate::analysis::evaluate::equations::rational;
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::Prob;

/// Denominators are factored by trial division, with the divisors below this limit. The factor that
/// remains becomes one base, which may be composite.
const TRIAL: u32 = 256;

/// `divide_out` tries to divide by a base raised to each of these exponents in turn. Large ones
/// come first, since each division is a pass over the whole numerator.
const CANCEL_STEPS: [u32; 3] = [4096, 64, 1];

/// The cache of factored linear systems is cleared once it holds more than this many edges.
const MOST_REMEMBERED_EDGES: usize = 1 << 20;

/// `merge` allows for this many more bases than the longer of its two lists has.
const SPARE_POWERS: usize = 6;

/// A base raised to an exponent. `base` is an index into `Exact::bases`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Power {
    base: u32,
    exponent: u32,
}

/// A denominator, as a list of powers sorted by the index of the base.
type Powers = SmallVec<[Power; 2]>;

/// A fraction that need not be in lowest terms. `==` compares representations, and not values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scaled {
    numerator: SmallUint,
    powers: Powers,
}

impl Scaled {
    pub const ZERO: Self = Self {
        numerator: SmallUint::Small(0),
        powers: Powers::new_const(),
    };
}

/// Merges two denominators. `combine` gets each base with its two exponents, and returns the new
/// exponent. A base that is missing from a list has the exponent 0 there.
fn merge(a: &[Power], b: &[Power], mut combine: impl FnMut(u32, u32, u32) -> u32) -> Powers {
    // A list that needs the heap anyway gets some room to spare, since growing it is slow.
    let mut merged = Powers::new();
    let least = a.len().max(b.len());
    if least > merged.capacity() {
        merged.reserve_exact(least + a.len().min(b.len()).min(SPARE_POWERS));
    }
    let mut left = a;
    let mut right = b;
    loop {
        let base = match (left.first(), right.first()) {
            (Some(x), Some(y)) => x.base.min(y.base),
            (Some(only), None) | (None, Some(only)) => only.base,
            (None, None) => return merged,
        };
        let exponent = combine(
            base,
            take_exponent(&mut left, base),
            take_exponent(&mut right, base),
        );
        merged.push(Power { base, exponent });
    }
}

/// If the list starts with a power of this base, removes that power and returns its exponent.
/// Otherwise returns 0.
#[inline]
fn take_exponent(powers: &mut &[Power], base: u32) -> u32 {
    match *powers {
        [first, rest @ ..] if first.base == base => {
            *powers = rest;
            first.exponent
        }
        _ => 0,
    }
}

#[derive(Default)]
pub struct Exact {
    /// Whether some series has diverged. Its sum has then been taken as 0.
    pub diverged: bool,
    bases: IndexSet<BigUint, FxBuildHasher>,
    constants: FxHashMap<Prob, Scaled>,
    keeps_denominators: bool,
    drops_numerators: bool,
    /// A cache of factored linear systems, since the same systems recur at every position of every
    /// word. `None` stands for a system whose solution diverges.
    cycles: FxHashMap<Vec<Edge<Scaled>>, Option<Factorization>>,
    remembered_edges: usize,
    /// A cache of the quadratic systems that have been tried, each with its solution if a rational
    /// one was found.
    loops: FxHashMap<System<Prob>, Option<Vec<Prob>>>,
}

impl Exact {
    /// Returns an arithmetic that never cancels, so that the denominator of a sum is a multiple of
    /// the denominator of every term.
    pub fn uncancelled() -> Self {
        Self {
            keeps_denominators: true,
            ..Self::default()
        }
    }

    /// Returns an arithmetic in which every numerator is 0. Evaluating a word in it is much quicker
    /// than a real evaluation, and shows how long the real denominators will be.
    pub fn denominators_only() -> Self {
        Self {
            drops_numerators: true,
            ..Self::default()
        }
    }

    /// Returns whether the prime divides a denominator met so far, or a number that Gaussian
    /// elimination has divided by.
    pub fn divides_by(&self, prime: u64) -> bool {
        let mut cycles = self.cycles.values().flatten();
        self.bases.iter().any(|base| (base % prime).is_zero())
            || cycles.any(|cycle| cycle.divides_by(prime))
    }

    pub fn to_prob(&self, value: &Scaled) -> Result<Prob, Interrupt> {
        if value.numerator.is_zero() {
            return Ok(Prob::ZERO);
        }
        check_bits(self.bits(value))?;
        Ok(self.reduced(value))
    }

    fn reduced(&self, value: &Scaled) -> Prob {
        debug_assert!(value.powers.is_sorted_by(|a, b| a.base < b.base));
        if let Some(short) = self.reduced_if_short(value) {
            return short;
        }
        let mut numerator = value.numerator.to_big();
        let mut denominator = Product::default();
        let mut all_prime = true;
        for power in &value.powers {
            let base = &self.bases[power.base as usize];
            let left = divide_out(&mut numerator, base, power.exponent);
            all_prime &= left == 0 || base.to_u64().is_some_and(primal_check::miller_rabin);
            denominator.include(base, left);
        }
        let denominator = denominator.value().to_big().into();
        // No base left in the denominator divides the numerator, so the fraction is in lowest terms
        // if those bases are all prime. A composite base may still share a factor with the
        // numerator, and then a greatest common divisor is needed.
        if all_prime {
            Prob::from_reduced(numerator.into(), denominator)
        } else {
            Prob::from_parts(numerator.into(), denominator)
        }
    }

    /// Reduces a value whose numerator and denominator fit in 32 bits, without big integers.
    /// Returns `None` for any other value. Most values in a batch of words are this short.
    fn reduced_if_short(&self, value: &Scaled) -> Option<Prob> {
        let SmallUint::Small(numerator) = value.numerator else {
            return None;
        };
        let mut denominator: u32 = 1;
        for power in &value.powers {
            let base = self.bases[power.base as usize].to_u32()?;
            let factor = base.checked_pow(power.exponent)?;
            denominator = denominator.checked_mul(factor)?;
        }
        Some(Prob::new(numerator.try_into().ok()?, denominator))
    }

    fn power(&mut self, base: BigUint, exponent: u32) -> Power {
        let (index, _) = self.bases.insert_full(base);
        Power {
            base: index as u32,
            exponent,
        }
    }

    fn factor(&mut self, mut rest: BigUint) -> Powers {
        let mut powers = Powers::new();
        for divisor in 2..TRIAL {
            let mut exponent = 0;
            while !rest.is_one() && (&rest % divisor).is_zero() {
                rest /= divisor;
                exponent += 1;
            }
            if exponent > 0 {
                powers.push(self.power(divisor.into(), exponent));
            }
        }
        if !rest.is_one() {
            powers.push(self.power(rest, 1));
        }
        powers.sort();
        powers
    }

    /// Factors the linear system and caches the result, unless it is cached already.
    fn remember_cycle(
        &mut self,
        unknowns: usize,
        edges: &[Edge<Scaled>],
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        if self.cycles.contains_key(edges) {
            return Ok(());
        }
        let mut fractions = Vec::new();
        for Edge { from, to, weight } in edges {
            fractions.push(Edge {
                from: *from,
                to: *to,
                weight: self.to_prob(weight)?,
            });
        }
        let mut system = Factorization::new(unknowns, &fractions, budget)?;
        if self.keeps_denominators {
            if let Some(system) = &mut system {
                system.complete_denominator(budget)?;
            }
        } else if self.remembered_edges > MOST_REMEMBERED_EDGES {
            self.cycles.clear();
            self.remembered_edges = 0;
        }
        self.remembered_edges += edges.len();
        self.cycles.insert(edges.to_vec(), system);
        Ok(())
    }

    /// Returns the numerators of the values over their common denominator, and that denominator.
    fn over_common_denominator(&self, values: &[Scaled]) -> (Vec<BigInt>, Powers) {
        let mut common = Powers::new();
        for value in values {
            common = merge(&common, &value.powers, |_, a, b| a.max(b));
        }
        let mut numerators = Vec::new();
        for value in values {
            let mut factor = Product::default();
            merge(&common, &value.powers, |base, wanted, own| {
                factor.include(&self.bases[base as usize], wanted - own);
                wanted
            });
            numerators.push(value.numerator.times(&factor.value()).to_big().into());
        }
        (numerators, common)
    }

    /// Cancels bases from a numerator that fits in 64 bits, so that sums like 1/2 + 1/2 stay small.
    /// Longer numerators are left alone, because trying to cancel costs as much as it saves.
    fn cancel(&self, value: &mut Scaled) {
        let SmallUint::Small(numerator @ 2..) = &mut value.numerator else {
            return;
        };
        value.powers.retain(|power| {
            if let Some(base) = self.bases[power.base as usize].to_u64() {
                while power.exponent > 0 && numerator.is_multiple_of(base) {
                    *numerator /= base;
                    power.exponent -= 1;
                }
            }
            power.exponent > 0
        });
    }
}

/// Divides by `base` as often as possible, up to `exponent` times. Returns the exponent left over.
fn divide_out(numerator: &mut BigUint, base: &BigUint, mut exponent: u32) -> u32 {
    for step in CANCEL_STEPS {
        if exponent < step || !(&*numerator % base).is_zero() {
            continue;
        }
        let divisor = base.pow(step);
        while exponent >= step {
            let (quotient, rest) = numerator.div_rem(&divisor);
            if !rest.is_zero() {
                break;
            }
            *numerator = quotient;
            exponent -= step;
        }
    }
    exponent
}

impl Arithmetic for Exact {
    type Value = Scaled;

    fn constant(&mut self, p: &Prob) -> Scaled {
        if !self.constants.contains_key(p) {
            let (mut numerator, denominator) = p.parts();
            if self.drops_numerators {
                numerator.set_zero();
            }
            let powers = self.factor(denominator.into_parts().1);
            self.constants.insert(
                p.clone(),
                Scaled {
                    numerator: SmallUint::new(numerator.into_parts().1),
                    powers,
                },
            );
        }
        self.constants[p].clone()
    }

    fn add(&self, sum: &mut Scaled, mut term: Scaled) {
        // If the sum is 0, the term can replace it. This shortcut is not taken if the 0 has a
        // denominator, because `Exact::uncancelled` promises to keep every denominator.
        if sum.numerator.is_zero() && sum.powers.is_empty() {
            *sum = term;
            return;
        }
        if sum.powers != term.powers {
            // The common denominator has the higher power of each base.
            let [mut for_sum, mut for_term] = [Product::default(), Product::default()];
            sum.powers = merge(&sum.powers, &term.powers, |index, ours, theirs| {
                let lower = if ours < theirs {
                    &mut for_sum
                } else {
                    &mut for_term
                };
                lower.include(&self.bases[index as usize], ours.abs_diff(theirs));
                ours.max(theirs)
            });
            sum.numerator.multiply_by(for_sum.value());
            term.numerator.multiply_by(for_term.value());
        }
        sum.numerator.add(term.numerator);
        if !self.keeps_denominators {
            self.cancel(sum);
        }
    }

    #[inline(always)]
    fn mul(&self, a: &Scaled, b: &Scaled) -> Scaled {
        let powers = match (&a.powers[..], &b.powers[..]) {
            ([], []) => Powers::new(),
            ([], only) | (only, []) => Powers::from_slice(only),
            (a, b) => merge(a, b, |_, x, y| x.saturating_add(y)),
        };
        Scaled {
            numerator: a.numerator.times(&b.numerator),
            powers,
        }
    }

    fn star(&mut self, a: &Scaled) -> Scaled {
        let a = if a.numerator.is_zero() {
            Prob::ZERO
        } else {
            self.reduced(a)
        };
        let sum = a.geometric_sum();
        self.diverged |= sum.is_none();
        self.constant(&sum.unwrap_or_default())
    }

    fn solve_cycle(
        &mut self,
        x: &mut [Scaled],
        edges: Vec<Edge<Scaled>>,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        // A single unknown needs only one pivot, so plain elimination cannot blow up the numbers.
        if x.len() == 1 {
            return eliminate(self, x, &edges, budget);
        }
        self.remember_cycle(x.len(), &edges, budget)?;
        let (constants, common) = self.over_common_denominator(x);
        let Some(Some(system)) = self.cycles.get_mut(&edges) else {
            self.diverged = true;
            x.fill(Scaled::ZERO);
            return Ok(());
        };
        let solution = system.solve(constants, budget)?;
        let inverse = Prob::from_reduced(BigInt::one(), system.denominator().clone());
        let powers = merge(&common, &self.constant(&inverse).powers, |_, a, b| {
            a.saturating_add(b)
        });
        for (value, numerator) in x.iter_mut().zip(solution) {
            *value = Scaled {
                numerator: SmallUint::new(numerator.into_parts().1),
                powers: powers.clone(),
            };
        }
        Ok(())
    }

    fn solve_quadratic(
        &mut self,
        system: &System<Scaled>,
        budget: &Budget,
    ) -> Result<Vec<Scaled>, Failure> {
        if self.drops_numerators {
            return Ok(vec![Scaled::ZERO; system.unknowns]);
        }
        let system = system.map(|value| self.reduced(value));
        let solution = match self.loops.entry(system) {
            Entry::Occupied(entry) => entry.get().clone(),
            Entry::Vacant(entry) => {
                let solution = rational::least_solution(entry.key(), budget)?;
                entry.insert(solution).clone()
            }
        };
        let solution = solution.ok_or(Failure::Irrational)?;
        Ok(solution.iter().map(|p| self.constant(p)).collect())
    }

    fn bits(&self, value: &Scaled) -> u64 {
        // Each factor counts for ⌈log₂ base⌉ bits.
        let power = |power: &Power| {
            let base = &self.bases[power.base as usize];
            let is_power_of_two = base.count_ones() == 1;
            let bits = base.bits() - u64::from(is_power_of_two);
            bits.saturating_mul(power.exponent.into())
        };
        value.powers.iter().map(power).fold(0, u64::saturating_add)
    }

    #[inline]
    fn heap_bytes(value: &Scaled) -> usize {
        let mut bytes = value.numerator.heap_bytes();
        if value.powers.spilled() {
            bytes += size_of_val(&value.powers[..]);
        }
        bytes
    }
}
