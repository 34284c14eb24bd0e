//! True lower bounds, for λ-loops whose equations are not linear.
//!
//! Values are binary fractions of limited length, and every operation rounds in one direction.
//! All the evaluator's operations are monotone, so rounding down gives a lower bound. The precision
//! is relative, so a positive value never becomes 0, and "is p_acc above 0?" is answered exactly.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::number::{Arithmetic, Failure};
use super::solve::{Edge, Linear, Term};
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::Prob;

/// mantissa · 2^exponent.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    mantissa: BigUint,
    exponent: i64,
}

impl Dyadic {
    pub fn to_prob(&self) -> Result<Prob, Interrupt> {
        if self.mantissa.is_zero() {
            return Ok(Prob::ZERO);
        }
        check_bits(self.exponent.unsigned_abs())?;
        let zeros = self.mantissa.trailing_zeros().unwrap_or(0);
        let (odd, exponent) = (BigInt::from(&self.mantissa >> zeros), self.exponent + zeros as i64);
        Ok(Prob::from_reduced(odd << exponent.max(0), BigInt::one() << (-exponent).max(0)))
    }

    fn one() -> Self {
        Self { mantissa: BigUint::one(), exponent: 0 }
    }

    /// The value is below 2 to this power.
    fn magnitude(&self) -> i64 {
        if self.mantissa.is_zero() { i64::MIN / 2 } else { self.exponent + self.mantissa.bits() as i64 }
    }

    /// The value in units of 2^exponent, rounded.
    fn in_units(&self, exponent: i64, up: bool) -> BigUint {
        if self.mantissa.is_zero() {
            return BigUint::ZERO;
        }
        if self.exponent >= exponent {
            return &self.mantissa << (self.exponent - exponent);
        }
        let dropped = (exponent - self.exponent) as u64;
        let inexact = self.mantissa.trailing_zeros().is_some_and(|zeros| zeros < dropped);
        (&self.mantissa >> dropped) + u32::from(up && inexact)
    }
}

#[derive(Clone, Copy)]
pub struct Rounded {
    precision: i64,
    up: bool,
    diverged: bool,
}

impl Rounded {
    pub fn down(precision: i64) -> Self {
        Self { precision, up: false, diverged: false }
    }

    fn round(&self, value: Dyadic) -> Dyadic {
        if value.mantissa.bits() as i64 <= self.precision {
            return value;
        }
        let exponent = value.magnitude() - self.precision;
        Dyadic { mantissa: value.in_units(exponent, self.up), exponent }
    }

    fn quotient(&self, numerator: BigUint, denominator: &BigUint, exponent: i64) -> Dyadic {
        let shift = self.precision + denominator.bits() as i64;
        let rounding = if self.up { denominator - 1u32 } else { BigUint::ZERO };
        self.round(Dyadic { mantissa: ((numerator << shift) + rounding) / denominator, exponent: exponent - shift })
    }

    /// a − b or 0, whichever is greater, rounded up or down.
    fn excess(&self, a: &Dyadic, b: &Dyadic, up: bool) -> Dyadic {
        let exponent = a.magnitude().max(b.magnitude()) - 2 * self.precision;
        let (a, b) = (a.in_units(exponent, up), b.in_units(exponent, !up));
        if a > b { Dyadic { mantissa: a - b, exponent } } else { Dyadic::default() }
    }

    fn term(&self, term: &Term<Dyadic>, x: &[Dyadic], without: Option<usize>) -> Dyadic {
        let factors = term.factors.iter().enumerate().filter(|(index, _)| Some(*index) != without);
        factors.fold(term.coefficient.clone(), |product, (_, &factor)| self.mul(&product, &x[factor as usize]))
    }

    /// f(x).
    fn apply(&self, terms: &[Term<Dyadic>], x: &[Dyadic]) -> Vec<Dyadic> {
        let mut image = vec![Dyadic::default(); x.len()];
        terms.iter().for_each(|term| self.add(&mut image[term.target as usize], self.term(term, x, None)));
        image
    }

    /// (I − f′(x))⁻¹ · residual.
    fn correction(
        &mut self,
        terms: &[Term<Dyadic>],
        x: &[Dyadic],
        mut residual: Vec<Dyadic>,
        budget: &Budget,
    ) -> Result<Vec<Dyadic>, Interrupt> {
        let slope = |term: &Term<Dyadic>, index: usize| Edge {
            from: term.factors[index],
            to: term.target,
            weight: self.term(term, x, Some(index)),
        };
        let edges: Vec<_> =
            terms.iter().flat_map(|term| (0..term.factors.len()).map(|index| slope(term, index))).collect();
        Linear::default().solve(self, &mut residual, &edges, budget)?;
        Ok(residual)
    }
}

impl Arithmetic for Rounded {
    type Value = Dyadic;

    fn constant(&mut self, p: &Prob) -> Dyadic {
        let (numerator, denominator) = p.parts();
        self.quotient(numerator.into_parts().1, denominator.magnitude(), 0)
    }

    fn add(&self, sum: &mut Dyadic, term: Dyadic) {
        if sum.mantissa.is_zero() {
            *sum = term;
        } else if !term.mantissa.is_zero() {
            let exponent = sum.magnitude().max(term.magnitude()) - self.precision;
            *sum = Dyadic { mantissa: sum.in_units(exponent, self.up) + term.in_units(exponent, self.up), exponent };
        }
    }

    fn mul(&self, a: &Dyadic, b: &Dyadic) -> Dyadic {
        if a.mantissa.is_zero() || b.mantissa.is_zero() {
            return Dyadic::default();
        }
        self.round(Dyadic { mantissa: &a.mantissa * &b.mantissa, exponent: a.exponent + b.exponent })
    }

    fn star(&mut self, a: &Dyadic) -> Dyadic {
        let gap = self.excess(&Dyadic::one(), a, !self.up);
        if gap.mantissa.is_zero() {
            self.diverged = true;
            return gap;
        }
        self.quotient(BigUint::one(), &gap.mantissa, -gap.exponent)
    }

    /// Newton's method from below. For x below the least solution μ, convexity gives
    /// x + (I − f′(x))⁻¹(f(x) − x) ≤ μ. Rounding can make parts of f(x) − x negative, so those are
    /// solved for on their own, rounded up, and taken off.
    fn solve_quadratic(
        &mut self,
        unknowns: usize,
        terms: &[Term<Dyadic>],
        budget: &Budget,
    ) -> Result<Vec<Dyadic>, Failure> {
        let mut x = vec![Dyadic::default(); unknowns];
        while x.iter().any(|value| value.mantissa.is_zero()) {
            budget.check()?;
            let known = x.iter().filter(|value| !value.mantissa.is_zero()).count();
            x = self.apply(terms, &x);
            if x.iter().filter(|value| !value.mantissa.is_zero()).count() == known {
                break;
            }
        }
        for _ in 0..2 * self.precision {
            let image = self.apply(terms, &x);
            let gain = image.iter().zip(&x).map(|(image, x)| self.excess(image, x, false)).collect();
            let loss = image.iter().zip(&x).map(|(image, x)| self.excess(x, image, true)).collect();
            let mut upward = Self { up: true, diverged: false, ..*self };
            let (gain, loss) = (self.correction(terms, &x, gain, budget)?, upward.correction(terms, &x, loss, budget)?);
            if upward.diverged {
                break;
            }
            let mut moved = false;
            for (index, x) in x.iter_mut().enumerate() {
                let step = self.excess(&gain[index], &loss[index], false);
                moved |= step.magnitude() > x.magnitude() - self.precision + 8;
                self.add(x, step);
            }
            if !moved {
                break;
            }
        }
        Ok(x)
    }

    fn bits(&self, value: &Dyadic) -> u64 {
        value.exponent.unsigned_abs()
    }

    fn heap_bytes(value: &Dyadic) -> usize {
        value.mantissa.bits() as usize / 8 + 16
    }
}
