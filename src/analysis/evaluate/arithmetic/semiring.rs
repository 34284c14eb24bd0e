//! The trait `Arithmetic`, over which the evaluator is generic, and its two simplest instances:
//! `Boolean` and `Modular`.

use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::star_elimination::{Edge, eliminate};
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Failure {
    /// No fraction was found that solves the quadratic equations of a λ-loop.
    Irrational,
    Interrupt(Interrupt),
}

impl From<Interrupt> for Failure {
    fn from(interrupt: Interrupt) -> Self {
        Self::Interrupt(interrupt)
    }
}

impl Failure {
    /// Converts the failure to an `Interrupt`, for callers that do not expect `Irrational`.
    pub fn into_interrupt(self) -> Interrupt {
        match self {
            Self::Irrational => {
                Interrupt::Limit("no exact value was found for the probability of a λ-loop".into())
            }
            Self::Interrupt(interrupt) => interrupt,
        }
    }
}

/// One term of a system of equations: `x[target] += coefficient · Π x[factor]`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Monomial<V> {
    pub target: u32,
    pub coefficient: V,
    pub factors: SmallVec<[u32; 2]>,
}

/// Equations x = f(x) in which every unknown depends on every other. Each unknown is a probability
/// above 0.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct System<V> {
    pub unknowns: usize,
    pub monomials: Vec<Monomial<V>>,
}

impl<V> System<V> {
    /// Returns the same equations over another number type.
    pub fn map<W>(&self, convert: impl Fn(&V) -> W) -> System<W> {
        let monomial = |monomial: &Monomial<V>| Monomial {
            target: monomial.target,
            coefficient: convert(&monomial.coefficient),
            factors: monomial.factors.clone(),
        };
        System {
            unknowns: self.unknowns,
            monomials: self.monomials.iter().map(monomial).collect(),
        }
    }

    pub fn try_map<W: Default>(&self, convert: impl Fn(&V) -> Option<W>) -> Option<System<W>> {
        let converts = self
            .monomials
            .iter()
            .all(|monomial| convert(&monomial.coefficient).is_some());
        converts.then(|| self.map(|value| convert(value).unwrap_or_default()))
    }
}

/// A semiring with a Kleene star. The implementing type holds any shared state, such as a precision
/// or a cache, and `Value` is the type of the numbers.
pub trait Arithmetic {
    type Value: Clone;

    fn constant(&mut self, p: &Prob) -> Self::Value;
    fn add(&self, sum: &mut Self::Value, term: Self::Value);
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// Returns the Kleene star 1 + a + a² + …. If the series diverges, the result may be any value,
    /// and is 0 in the exact arithmetics.
    ///
    /// The series diverges only on a loop whose expected number of visits is infinite. No path can
    /// halt after such a loop, or else the probability of halting would be infinite. So the result
    /// affects neither p_acc nor p_rej. It does affect the expected number of moves, so `Exact`
    /// records the divergence.
    fn star(&mut self, a: &Self::Value) -> Self::Value;

    /// Adds a·b to `sum`. This is the innermost operation of the evaluator.
    fn add_product(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value) {
        self.add(sum, self.mul(a, b));
    }

    /// Solves linear equations in which every unknown depends on every other. `x` holds the
    /// constant terms, and afterwards the least solution. An infinite solution is treated as in
    /// `star`.
    fn solve_cycle(
        &mut self,
        x: &mut [Self::Value],
        edges: Vec<Edge<Self::Value>>,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        eliminate(self, x, &edges, budget)
    }

    /// Returns the least solution of a system that has products of unknowns.
    fn solve_quadratic(
        &mut self,
        _: &System<Self::Value>,
        _: &Budget,
    ) -> Result<Vec<Self::Value>, Failure> {
        Err(Failure::Irrational)
    }

    /// Returns an estimate of the value's length in bits as a fraction, for the limit on digits.
    fn bits(&self, _: &Self::Value) -> u64 {
        0
    }

    fn heap_bytes(_: &Self::Value) -> usize {
        0
    }
}

/// The Boolean semiring, in which a value says only whether the probability is above 0.
pub struct Boolean;

impl Arithmetic for Boolean {
    type Value = bool;

    fn constant(&mut self, p: &Prob) -> bool {
        !p.is_zero()
    }

    fn add(&self, sum: &mut bool, term: bool) {
        *sum |= term;
    }

    fn mul(&self, a: &bool, b: &bool) -> bool {
        *a && *b
    }

    fn star(&mut self, _: &bool) -> bool {
        true
    }

    /// Every unknown depends on every other, so if any is positive, all are.
    fn solve_cycle(
        &mut self,
        x: &mut [bool],
        _: Vec<Edge<bool>>,
        _: &Budget,
    ) -> Result<(), Interrupt> {
        x.fill(x.contains(&true));
        Ok(())
    }

    fn solve_quadratic(&mut self, system: &System<bool>, _: &Budget) -> Result<Vec<bool>, Failure> {
        Ok(vec![true; system.unknowns])
    }
}

/// Integers modulo a prime. The prime must be below 2⁶³, and must not divide the denominator of any
/// probability.
#[derive(Clone, Copy)]
pub struct Modular(pub u64);

impl Modular {
    /// Returns the multiplicative inverse, by Fermat's little theorem. Returns 0 for 0.
    fn inverse(&self, value: u64) -> u64 {
        let exponent = self.0 - 2;
        let mut power = 1;
        for bit in (0..u64::BITS).rev() {
            power = self.mul(&power, &power);
            if (exponent >> bit) & 1 == 1 {
                power = self.mul(&power, &value);
            }
        }
        power
    }
}

impl Arithmetic for Modular {
    type Value = u64;

    fn constant(&mut self, p: &Prob) -> u64 {
        let (numerator, denominator) = p.parts();
        let numerator = (numerator % self.0).to_u64().unwrap_or(0);
        let denominator = (denominator % self.0).to_u64().unwrap_or(0);
        if denominator == 1 {
            numerator
        } else {
            self.mul(&numerator, &self.inverse(denominator))
        }
    }

    fn add(&self, sum: &mut u64, term: u64) {
        // Both values are below 2⁶³, so the sum cannot overflow.
        *sum += term;
        if *sum >= self.0 {
            *sum -= self.0;
        }
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        (u128::from(*a) * u128::from(*b) % u128::from(self.0)) as u64
    }

    fn star(&mut self, a: &u64) -> u64 {
        self.inverse((self.0 + 1 - a) % self.0)
    }
}
