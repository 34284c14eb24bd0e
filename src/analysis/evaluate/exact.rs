//! Exact arithmetic with no greatest common divisors in the inner loop.
//!
//! A value is an integer over a product of powers of a few bases, which are the factors of the
//! machine's denominators. Multiplying adds exponents, and adding scales by the powers that differ.

use std::cmp::Ordering;
use std::collections::hash_map::Entry;

use indexmap::IndexSet;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::number::{Arithmetic, Failure, System};
use super::rational;
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::Prob;

/// Denominators are split by trial division up to here, so a base below its square is prime.
const TRIAL: u32 = 256;

#[derive(Clone, Debug)]
enum Whole {
    Small(u64),
    Big(BigUint),
}

impl Whole {
    fn new(n: BigUint) -> Self {
        n.to_u64().map_or(Self::Big(n), Self::Small)
    }

    fn to_big(&self) -> BigUint {
        match self {
            Self::Small(n) => (*n).into(),
            Self::Big(n) => n.clone(),
        }
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(0), _) | (_, Self::Small(0)) => Self::Small(0),
            (Self::Small(a), Self::Small(b)) => a.checked_mul(*b).map_or_else(
                || Self::Big((u128::from(*a) * u128::from(*b)).into()),
                Self::Small,
            ),
            (Self::Big(a), Self::Small(b)) | (Self::Small(b), Self::Big(a)) => Self::Big(a * *b),
            (Self::Big(a), Self::Big(b)) => Self::Big(a * b),
        }
    }

    fn add(&mut self, other: Self) {
        match (&mut *self, other) {
            (Self::Small(a), Self::Small(b)) => {
                *self = a.checked_add(b).map_or_else(
                    || Self::Big((u128::from(*a) + u128::from(b)).into()),
                    Self::Small,
                );
            }
            (Self::Small(a), Self::Big(b)) => *self = Self::Big(b + *a),
            (Self::Big(a), Self::Small(b)) => *a += b,
            (Self::Big(a), Self::Big(b)) => *a += b,
        }
    }

    /// Multiplies by a power of `base`.
    fn scale(&mut self, base: &BigUint, exponent: u64) {
        if exponent == 0 || self.is_zero() {
            return;
        }
        let small = base
            .to_u64()
            .zip(u32::try_from(exponent).ok())
            .and_then(|(base, e)| base.checked_pow(e));
        match (&mut *self, small) {
            (Self::Big(n), Some(power)) => *n *= power,
            (_, Some(power)) => *self = self.times(&Self::Small(power)),
            _ if base.to_u64() == Some(2) => *self = Self::Big(self.to_big() << exponent),
            _ => *self = self.times(&Self::Big(num_traits::Pow::pow(base, exponent))),
        }
    }
}

/// Exponents by the index of their base, in order.
type Powers = SmallVec<[(u32, u64); 2]>;

#[derive(Clone, Debug)]
pub struct Scaled {
    numerator: Whole,
    powers: Powers,
}

/// Combines two lists of exponents, in which a missing base counts as 0.
fn merge(
    a: &[(u32, u64)],
    b: &[(u32, u64)],
    mut combine: impl FnMut(u32, u64, u64) -> u64,
) -> Powers {
    let (mut merged, mut i, mut j) = (Powers::new(), 0, 0);
    while i < a.len() || j < b.len() {
        let ((left, x), (right, y)) = (
            *a.get(i).unwrap_or(&(u32::MAX, 0)),
            *b.get(j).unwrap_or(&(u32::MAX, 0)),
        );
        let (base, x, y) = match left.cmp(&right) {
            Ordering::Less => (left, x, 0),
            Ordering::Greater => (right, 0, y),
            Ordering::Equal => (left, x, y),
        };
        i += usize::from(left == base);
        j += usize::from(right == base);
        merged.push((base, combine(base, x, y)));
    }
    merged
}

#[derive(Default)]
pub struct Exact {
    bases: IndexSet<BigUint, FxBuildHasher>,
    constants: FxHashMap<Prob, Scaled>,
    keeps_denominators: bool,
    /// Each branching loop that was tried, with its solution if one was found.
    loops: FxHashMap<System<Prob>, Option<Vec<Prob>>>,
}

impl Exact {
    /// An arithmetic that never cancels, so that a sum's denominator is a multiple of every term's.
    pub fn uncancelled() -> Self {
        Self {
            keeps_denominators: true,
            ..Self::default()
        }
    }

    /// Whether the prime divides any denominator met so far.
    pub fn divides_by(&self, prime: u64) -> bool {
        self.bases.iter().any(|base| (base % prime).is_zero())
    }

    pub fn to_prob(&self, value: &Scaled) -> Result<Prob, Interrupt> {
        if value.numerator.is_zero() {
            return Ok(Prob::ZERO);
        }
        check_bits(self.bits(value))?;
        Ok(self.reduced(value))
    }

    fn reduced(&self, value: &Scaled) -> Prob {
        let (mut numerator, mut denominator, mut all_prime) =
            (value.numerator.to_big(), Whole::Small(1), true);
        for &(index, mut exponent) in &value.powers {
            let base = &self.bases[index as usize];
            // Dividing by a large power first saves a pass over the numerator for each factor.
            for step in [4096u32, 64, 1] {
                if exponent < u64::from(step) || !(&numerator % base).is_zero() {
                    continue;
                }
                let power = base.pow(step);
                while exponent >= u64::from(step)
                    && let (quotient, rest) = numerator.div_rem(&power)
                    && rest.is_zero()
                {
                    (numerator, exponent) = (quotient, exponent - u64::from(step));
                }
            }
            all_prime &= exponent == 0 || base.to_u64().is_some_and(primal_check::miller_rabin);
            denominator.scale(base, exponent);
        }
        let build = if all_prime {
            Prob::from_reduced
        } else {
            Prob::from_parts
        };
        build(numerator.into(), denominator.to_big().into())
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
                powers.push((self.bases.insert_full(divisor.into()).0 as u32, exponent));
            }
        }
        if !rest.is_one() {
            powers.push((self.bases.insert_full(rest).0 as u32, 1));
        }
        powers.sort_unstable();
        powers
    }

    /// Keeps 1/2 + 1/2 small. Long numerators are left alone: trying costs as much as it saves.
    fn cancel(&self, value: &mut Scaled) {
        let Whole::Small(numerator @ 2..) = &mut value.numerator else {
            return;
        };
        value.powers.retain(|(index, exponent)| {
            let base = self.bases[*index as usize].to_u64().unwrap_or(u64::MAX);
            while *exponent > 0 && base < u64::MAX && numerator.is_multiple_of(base) {
                *numerator /= base;
                *exponent -= 1;
            }
            *exponent > 0
        });
    }
}

impl Arithmetic for Exact {
    type Value = Scaled;

    fn constant(&mut self, p: &Prob) -> Scaled {
        if !self.constants.contains_key(p) {
            let (numerator, denominator) = p.parts();
            let powers = self.factor(denominator.into_parts().1);
            self.constants.insert(
                p.clone(),
                Scaled {
                    numerator: Whole::new(numerator.into_parts().1),
                    powers,
                },
            );
        }
        self.constants[p].clone()
    }

    fn add(&self, sum: &mut Scaled, mut term: Scaled) {
        if sum.numerator.is_zero() && sum.powers.is_empty() {
            *sum = term;
            return;
        }
        if sum.powers != term.powers {
            sum.powers = merge(&sum.powers, &term.powers, |index, ours, theirs| {
                let lower = if ours < theirs {
                    &mut sum.numerator
                } else {
                    &mut term.numerator
                };
                lower.scale(&self.bases[index as usize], ours.abs_diff(theirs));
                ours.max(theirs)
            });
        }
        sum.numerator.add(term.numerator);
        if !self.keeps_denominators {
            self.cancel(sum);
        }
    }

    fn mul(&self, a: &Scaled, b: &Scaled) -> Scaled {
        let powers = match (&a.powers[..], &b.powers[..]) {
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
        self.constant(&a.geometric_sum().unwrap_or_default())
    }

    fn solve_quadratic(
        &mut self,
        system: &System<Scaled>,
        budget: &Budget,
    ) -> Result<Vec<Scaled>, Failure> {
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
        let power = |&(index, exponent): &(u32, u64)| {
            (&self.bases[index as usize] - 1u32)
                .bits()
                .saturating_mul(exponent)
        };
        value.powers.iter().map(power).fold(0, u64::saturating_add)
    }

    fn heap_bytes(value: &Scaled) -> usize {
        let spilled = if value.powers.spilled() {
            value.powers.len() * 16
        } else {
            0
        };
        spilled
            + if let Whole::Big(n) = &value.numerator {
                n.bits() as usize / 8 + 16
            } else {
                0
            }
    }
}
