//! Floating-point numbers of a chosen precision, with arithmetic that always rounds in one
//! direction.
//!
//! Sums, products and geometric series of non-negative numbers are monotone. So rounding down
//! throughout gives a lower bound, and rounding up gives an upper bound. The precision is relative,
//! so rounding never turns a positive value into 0, and "is p_acc above 0?" is answered exactly.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::semiring::Arithmetic;
use crate::limits::{Interrupt, check_bits};
use crate::machine::Prob;

/// The number mantissa · 2^exponent.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    mantissa: BigUint,
    exponent: i64,
}

impl Dyadic {
    pub const ZERO: Self = Self {
        mantissa: BigUint::ZERO,
        exponent: 0,
    };

    pub fn power_of_two(exponent: i64) -> Self {
        Self {
            mantissa: BigUint::one(),
            exponent,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn to_prob(&self) -> Result<Prob, Interrupt> {
        let Some(zeros) = self.mantissa.trailing_zeros() else {
            return Ok(Prob::ZERO);
        };
        check_bits(self.exponent.unsigned_abs())?;
        // An odd number over a power of two is in lowest terms.
        let odd = BigInt::from(&self.mantissa >> zeros);
        let exponent = self.exponent + zeros as i64;
        Ok(Prob::from_reduced(
            odd << exponent.max(0),
            BigInt::one() << (-exponent).max(0),
        ))
    }

    /// Returns the least e such that the value is below 2^e, or a very negative number for 0.
    pub fn magnitude(&self) -> i64 {
        // This is far below any real magnitude, but subtracting from it does not overflow.
        const OF_ZERO: i64 = i64::MIN / 2;
        if self.is_zero() {
            OF_ZERO
        } else {
            self.exponent + self.mantissa.bits() as i64
        }
    }

    /// Returns the value divided by 2^exponent, rounded to an integer in the given direction.
    fn in_units(&self, exponent: i64, direction: Direction) -> BigUint {
        let Some(zeros) = self.mantissa.trailing_zeros() else {
            return BigUint::ZERO;
        };
        if self.exponent >= exponent {
            return &self.mantissa << (self.exponent - exponent);
        }
        let dropped = (exponent - self.exponent) as u64;
        let rounds_up = direction == Direction::Up && zeros < dropped;
        (&self.mantissa >> dropped) + u32::from(rounds_up)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Down,
    Up,
}

/// Arithmetic on `Dyadic` numbers that rounds every result in the same direction.
#[derive(Clone, Copy)]
pub struct Rounded {
    /// The number of bits that a mantissa keeps.
    pub precision: i64,
    direction: Direction,
    /// Whether `star` has met a series that it could not sum.
    pub diverged: bool,
}

impl Rounded {
    pub fn down(precision: i64) -> Self {
        Self {
            precision,
            direction: Direction::Down,
            diverged: false,
        }
    }

    pub fn up(precision: i64) -> Self {
        Self {
            precision,
            direction: Direction::Up,
            diverged: false,
        }
    }

    fn opposite(&self) -> Self {
        match self.direction {
            Direction::Down => Self::up(self.precision),
            Direction::Up => Self::down(self.precision),
        }
    }

    pub fn fraction(&self, p: &Prob) -> Dyadic {
        let (numerator, denominator) = p.parts();
        self.quotient(numerator.magnitude(), denominator.magnitude(), 0)
    }

    /// Returns a − b, or 0 if that is negative.
    pub fn excess(&self, a: &Dyadic, b: &Dyadic) -> Dyadic {
        let exponent = a.magnitude().max(b.magnitude()) - 2 * self.precision;
        let a = a.in_units(exponent, self.direction);
        let b = b.in_units(exponent, self.opposite().direction);
        if a > b {
            Dyadic {
                mantissa: a - b,
                exponent,
            }
        } else {
            Dyadic::default()
        }
    }

    /// Returns 1 / (1 − a), or `None` if a is not below 1 at this precision.
    pub fn geometric_sum(&self, a: &Dyadic) -> Option<Dyadic> {
        // A smaller gap 1 − a gives a greater sum, so the gap is rounded in the opposite direction
        // to the result.
        let gap = self.opposite().excess(&Dyadic::power_of_two(0), a);
        if gap.is_zero() {
            return None;
        }
        Some(self.quotient(&BigUint::one(), &gap.mantissa, -gap.exponent))
    }

    fn round(&self, value: Dyadic) -> Dyadic {
        if value.mantissa.bits() as i64 <= self.precision {
            return value;
        }
        let exponent = value.magnitude() - self.precision;
        Dyadic {
            mantissa: value.in_units(exponent, self.direction),
            exponent,
        }
    }

    /// Returns numerator / denominator · 2^exponent, rounded.
    fn quotient(&self, numerator: &BigUint, denominator: &BigUint, exponent: i64) -> Dyadic {
        let shift = self.precision + denominator.bits() as i64;
        let mut scaled = numerator << shift;
        if self.direction == Direction::Up {
            scaled += denominator - 1u32;
        }
        self.round(Dyadic {
            mantissa: scaled / denominator,
            exponent: exponent - shift,
        })
    }
}

impl Arithmetic for Rounded {
    type Value = Dyadic;

    fn constant(&mut self, p: &Prob) -> Dyadic {
        self.fraction(p)
    }

    fn add(&self, sum: &mut Dyadic, term: Dyadic) {
        if sum.is_zero() {
            *sum = term;
        } else if !term.is_zero() {
            let exponent = sum.magnitude().max(term.magnitude()) - self.precision;
            let mantissa =
                sum.in_units(exponent, self.direction) + term.in_units(exponent, self.direction);
            *sum = Dyadic { mantissa, exponent };
        }
    }

    fn mul(&self, a: &Dyadic, b: &Dyadic) -> Dyadic {
        if a.is_zero() || b.is_zero() {
            return Dyadic::default();
        }
        self.round(Dyadic {
            mantissa: &a.mantissa * &b.mantissa,
            exponent: a.exponent + b.exponent,
        })
    }

    fn star(&mut self, a: &Dyadic) -> Dyadic {
        let sum = self.geometric_sum(a);
        self.diverged |= sum.is_none();
        sum.unwrap_or_default()
    }

    fn bits(&self, value: &Dyadic) -> u64 {
        value.exponent.unsigned_abs()
    }

    fn heap_bytes(value: &Dyadic) -> usize {
        value.mantissa.bits() as usize / 8 + size_of::<BigUint>()
    }
}
