//! The tree of an expression, and its exact value.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

use super::read::{Expected, SyntaxError};
use crate::limits::DIGITS;
use crate::machine::probability::Prob;

/// The limit on a number's length in bits. It corresponds to about `DIGITS` decimal digits.
const MOST_BITS: u64 = DIGITS as u64 * 10 / 3;

/// Every text in the tree is a slice of the text that was parsed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expression<'t> {
    Number(BigRational),
    Name(&'t str),
    /// `|w|`, the length of a word in a pattern.
    Length(&'t str),
    /// `count(a)` or `count(a, w)`, how often a symbol occurs in a pattern's word.
    Count(&'t str, Option<&'t str>),
    Bracketed(Box<Self>),
    Negation(Box<Self>),
    /// Operations that are applied in turn, from left to right. They are kept in a list so that the
    /// tree of a long sum is not deep.
    Chain(Box<Self>, Vec<(Operation, Self)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Plus,
    Minus,
    Times,
    Divide,
    Modulo,
    Power,
}

/// Returns the value of a name, if it has one.
pub type Scope<'s> = &'s dyn Fn(&str) -> Option<BigRational>;

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Syntax,
    UnknownName(String),
    DivisionByZero,
    /// An integer was required, as in an exponent, but this value is not one.
    NotWhole(BigRational),
    /// A symbol would be repeated a negative number of times, as in `push: X^(-1)`.
    Negative(BigInt),
    TooLarge,
    TooDeep,
}

impl From<SyntaxError<'_>> for Fault {
    fn from(error: SyntaxError) -> Self {
        match error.expected {
            Expected::LessNesting => Self::TooDeep,
            Expected::FewerDigits => Self::TooLarge,
            _ => Self::Syntax,
        }
    }
}

impl Expression<'_> {
    pub fn value(&self, scope: Scope) -> Result<BigRational, Fault> {
        match self {
            Self::Number(number) => Ok(number.clone()),
            Self::Name(name) => scope(name).ok_or_else(|| Fault::UnknownName((*name).into())),
            Self::Length(_) | Self::Count(..) => Err(Fault::Syntax),
            Self::Bracketed(inner) => inner.value(scope),
            Self::Negation(inner) => Ok(-inner.value(scope)?),
            Self::Chain(first, rest) => {
                let mut value = first.value(scope)?;
                for (operation, operand) in rest {
                    value = operation.apply(value, operand.value(scope)?)?;
                }
                Ok(value)
            }
        }
    }

    /// Returns the value as a number of repetitions. One that is too large for any limit is given as
    /// `usize::MAX`.
    pub fn times(&self, scope: Scope) -> Result<usize, Fault> {
        let times = integer(self.value(scope)?)?;
        if times.is_negative() {
            return Err(Fault::Negative(times));
        }
        Ok(times.try_into().unwrap_or(usize::MAX))
    }
}

impl Operation {
    fn apply(self, left: BigRational, right: BigRational) -> Result<BigRational, Fault> {
        let value = match self {
            Self::Divide | Self::Modulo if right.is_zero() => return Err(Fault::DivisionByZero),
            Self::Plus => (&fraction(left) + &fraction(right)).to_ratio(),
            Self::Minus => (&fraction(left) - &fraction(right)).to_ratio(),
            Self::Times => (&fraction(left) * &fraction(right)).to_ratio(),
            Self::Divide => (&fraction(left) * &fraction(right.recip())).to_ratio(),
            Self::Modulo => &left - (&left / &right).floor() * right,
            Self::Power => power(left, integer(right)?)?,
        };
        if bits(&value) > MOST_BITS {
            return Err(Fault::TooLarge);
        }
        Ok(value)
    }
}

/// Converts to `Prob`, which reduces long fractions far sooner than `BigRational` does.
fn fraction(value: BigRational) -> Prob {
    let (numerator, denominator) = value.into_raw();
    Prob::from_reduced(numerator, denominator)
}

fn power(base: BigRational, exponent: BigInt) -> Result<BigRational, Fault> {
    // Refuse a huge power before computing it. The product below is a lower bound on the power's
    // length in bits. It is 0 for the bases 0, 1 and -1, whose powers stay small.
    if exponent.abs() * bits(&base).saturating_sub(1) > MOST_BITS.into() {
        return Err(Fault::TooLarge);
    }
    if base.is_zero() && exponent.is_negative() {
        return Err(Fault::DivisionByZero);
    }
    Ok(Pow::pow(base, exponent))
}

fn integer(value: BigRational) -> Result<BigInt, Fault> {
    if value.is_integer() {
        Ok(value.to_integer())
    } else {
        Err(Fault::NotWhole(value))
    }
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}
