//! The condition after `where`: linear comparisons, joined by `and`, `or` and `not`.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::machine::Letter;
use crate::machine::word::Word;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    /// A comparison of two sums, with the orderings for which it holds. For example, `<=` has
    /// `Less` and `Equal`.
    Compare(Sum, &'static [Ordering], Sum),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

/// A linear expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sum {
    Number(u32),
    /// The value of a variable in an exponent, or the length of a word variable.
    Variable(usize),
    /// How often the letter occurs in the word variable with this index or, for `None`, in the
    /// whole word.
    Count(Letter, Option<usize>),
    Times(i64, Box<Self>),
    Plus(Vec<Self>),
    /// The remainder after dividing by the modulus. It is never negative. The modulus is not 0.
    Modulo(Box<Self>, u32),
}

/// A word, with the values of the variables for which a pattern produces that word.
pub struct Assignment<'a> {
    pub word: &'a [Letter],
    pub values: &'a [usize],
    /// The contents of each word variable, by the variable's index.
    pub contents: &'a [Option<Word>],
}

impl Condition {
    pub fn holds(&self, on: &Assignment) -> bool {
        match self {
            Self::Compare(left, orders, right) => {
                orders.contains(&left.value(on).cmp(&right.value(on)))
            }
            Self::Not(inner) => !inner.holds(on),
            Self::All(parts) => parts.iter().all(|part| part.holds(on)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(on)),
        }
    }
}

impl Sum {
    fn value(&self, on: &Assignment) -> BigInt {
        match self {
            Self::Number(number) => (*number).into(),
            Self::Variable(variable) => on.values[*variable].into(),
            Self::Count(letter, within) => {
                let word = match within {
                    Some(variable) => on.contents[*variable].as_deref().unwrap_or_default(),
                    None => on.word,
                };
                word.iter().filter(|&own| own == letter).count().into()
            }
            Self::Times(factor, inner) => factor * inner.value(on),
            Self::Plus(terms) => terms.iter().map(|term| term.value(on)).sum(),
            Self::Modulo(inner, modulus) => inner.value(on).mod_floor(&(*modulus).into()),
        }
    }
}
