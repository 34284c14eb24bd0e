//! The number type that the evaluator is written over, and its three simple instances.

use num_traits::ToPrimitive;

use super::solve::Term;
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Failure {
    /// A λ-loop gives equations that are not linear, and this arithmetic cannot solve those.
    NonLinear,
    Interrupt(Interrupt),
}

impl From<Interrupt> for Failure {
    fn from(interrupt: Interrupt) -> Self {
        Self::Interrupt(interrupt)
    }
}

impl Failure {
    /// For callers whose arithmetic or machine rules out `NonLinear`.
    pub fn into_interrupt(self) -> Interrupt {
        match self {
            Self::NonLinear => Interrupt::Limit("a λ-loop is not linear, so it has no exact solution".into()),
            Self::Interrupt(interrupt) => interrupt,
        }
    }
}

pub trait Arithmetic {
    type Value: Clone;

    fn constant(&mut self, p: &Prob) -> Self::Value;
    fn add(&self, sum: &mut Self::Value, term: Self::Value);
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// 1 + a + a² + …, or 0 if that diverges.
    ///
    /// It diverges only on a loop that is visited infinitely often on average. Nothing that halts
    /// can come after such a loop, or its probability would be infinite, so any value would do.
    fn star(&mut self, a: &Self::Value) -> Self::Value;

    /// sum += a·b, the innermost operation of the evaluator.
    fn add_product(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value) {
        self.add(sum, self.mul(a, b));
    }

    /// The least solution of a strongly connected system that has products of unknowns.
    fn solve_quadratic(&mut self, _: usize, _: &[Term<Self::Value>], _: &Budget) -> Result<Vec<Self::Value>, Failure> {
        Err(Failure::NonLinear)
    }

    /// The length that the value has when written as a fraction.
    fn bits(&self, _: &Self::Value) -> u64 {
        0
    }

    fn heap_bytes(_: &Self::Value) -> usize {
        0
    }
}

/// Reduced fractions, for the constructions, which want every intermediate value.
pub struct Fractions;

impl Arithmetic for Fractions {
    type Value = Prob;

    fn constant(&mut self, p: &Prob) -> Prob {
        p.clone()
    }

    fn add(&self, sum: &mut Prob, term: Prob) {
        *sum += &term;
    }

    fn mul(&self, a: &Prob, b: &Prob) -> Prob {
        a * b
    }

    fn star(&mut self, a: &Prob) -> Prob {
        if *a < Prob::ONE { a.complement().inverse() } else { Prob::ZERO }
    }

    fn bits(&self, value: &Prob) -> u64 {
        value.bits()
    }
}

/// No numbers at all: only which moves exist.
pub struct Structure;

impl Arithmetic for Structure {
    type Value = ();

    fn constant(&mut self, _: &Prob) {}
    fn add(&self, _: &mut (), _: ()) {}
    fn mul(&self, _: &(), _: &()) {}
    fn star(&mut self, _: &()) {}

    fn solve_quadratic(&mut self, unknowns: usize, _: &[Term<()>], _: &Budget) -> Result<Vec<()>, Failure> {
        Ok(vec![(); unknowns])
    }
}

/// Integers modulo a prime below 2⁶³ that divides no denominator.
#[derive(Clone, Copy)]
pub struct Modular(pub u64);

impl Modular {
    /// By Fermat's little theorem; 0 for 0.
    fn inverse(&self, value: u64) -> u64 {
        (0..64).rev().fold(1, |power, bit| {
            let square = self.mul(&power, &power);
            if (self.0 - 2) >> bit & 1 == 1 { self.mul(&square, &value) } else { square }
        })
    }
}

impl Arithmetic for Modular {
    type Value = u64;

    fn constant(&mut self, p: &Prob) -> u64 {
        let (numerator, denominator) = p.parts();
        let [numerator, denominator] = [numerator, denominator].map(|n| (n % self.0).to_u64().unwrap_or(0));
        if denominator == 1 { numerator } else { self.mul(&numerator, &self.inverse(denominator)) }
    }

    fn add(&self, sum: &mut u64, term: u64) {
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
