//! Patterns that are powers of single letters with linear exponents, such as `a^n b^(2n+m) c`. The
//! proof handles this form.

use super::condition::Condition;
use super::shape::{Exponent, Multiple, Pattern, Piece, Variable};
use crate::machine::Letter;

/// No number in a `Linear` is larger, so that sums of several fit in 64 bits.
const LARGEST: u64 = 1 << 56;
/// A group of several letters is written out if its exponent is a number up to this.
const MOST_COPIES: i64 = 3;

/// The sum constant + Σ factors[i]·x[i], where x has the variables of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear {
    pub constant: i64,
    pub factors: Vec<i64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub letter: Letter,
    pub exponent: Linear,
}

impl Linear {
    pub fn number(constant: i64, variables: usize) -> Self {
        let factors = vec![0; variables];
        Self { constant, factors }
    }

    pub fn variable(variable: usize, variables: usize) -> Self {
        let mut sum = Self::number(0, variables);
        sum.factors[variable] = 1;
        sum
    }

    pub fn is_number(&self) -> bool {
        self.factors.iter().all(|&factor| factor == 0)
    }

    /// Returns self + times·other, unless a number gets too large.
    pub fn plus(&self, times: i64, other: &Self) -> Option<Self> {
        let add = |own: i64, other: i64| {
            let sum = own.checked_add(times.checked_mul(other)?)?;
            (sum.unsigned_abs() <= LARGEST).then_some(sum)
        };
        let pairs = self.factors.iter().zip(&other.factors);
        Some(Self {
            constant: add(self.constant, other.constant)?,
            factors: pairs
                .map(|(&own, &other)| add(own, other))
                .collect::<Option<_>>()?,
        })
    }

    /// Returns the product, unless both have a variable or a number gets too large.
    fn times(&self, other: &Self) -> Option<Self> {
        let zero = Self::number(0, self.factors.len());
        match (self.is_number(), other.is_number()) {
            (true, _) => zero.plus(self.constant, other),
            (_, true) => zero.plus(other.constant, self),
            _ => None,
        }
    }
}

impl Pattern {
    /// Returns the blocks, if the pattern has this form and each variable adds to some block.
    /// Neighbouring blocks have different letters.
    pub fn blocks(&self) -> Option<Vec<Block>> {
        let blocks = self.blocks_of(&self.pieces)?;
        let is_used = |variable| {
            blocks
                .iter()
                .any(|block| block.exponent.factors[variable] > 0)
        };
        (0..self.variable_count()).all(is_used).then_some(blocks)
    }

    pub fn condition(&self) -> Option<&Condition> {
        self.condition.as_ref().map(|(condition, _)| condition)
    }

    fn blocks_of(&self, pieces: &[Piece]) -> Option<Vec<Block>> {
        let mut blocks: Vec<Block> = Vec::new();
        for piece in pieces {
            for block in self.blocks_of_piece(piece)? {
                match blocks.last_mut() {
                    Some(last) if last.letter == block.letter => {
                        last.exponent = last.exponent.plus(1, &block.exponent)?;
                    }
                    _ => blocks.push(block),
                }
            }
        }
        Some(blocks)
    }

    fn blocks_of_piece(&self, piece: &Piece) -> Option<Vec<Block>> {
        let (body, times) = match piece {
            Piece::Word { .. } => return None,
            &Piece::Letter(letter) => {
                let exponent = Linear::number(1, self.variable_count());
                return Some(vec![Block { letter, exponent }]);
            }
            Piece::Repeat(body, times) => (self.blocks_of(body)?, self.linear(times)?),
        };
        if let [Block { letter, exponent }] = &body[..] {
            let (letter, exponent) = (*letter, exponent.times(&times)?);
            return Some(vec![Block { letter, exponent }]);
        }
        // The bound on the length keeps nested groups from growing exponentially.
        let is_short = times.constant <= MOST_COPIES && body.len() <= MOST_COPIES as usize;
        let copies = std::iter::repeat_n(body, times.constant as usize);
        (times.is_number() && is_short).then(|| copies.flatten().collect())
    }

    fn linear(&self, exponent: &Exponent) -> Option<Linear> {
        let variables = self.variable_count();
        let one = Linear::number(1, variables);
        let mut sum =
            Linear::number(0, variables).plus(exponent.constant.try_into().ok()?, &one)?;
        for multiple in &exponent.multiples {
            let variable = Linear::variable(multiple.variable, variables);
            sum = sum.plus(multiple.factor.try_into().ok()?, &variable)?;
        }
        Some(sum)
    }

    /// Returns the pattern with these blocks, whose variables have these names. Returns `None` if a
    /// pattern cannot have one of the numbers.
    pub fn of_blocks(blocks: &[Block], names: &[char]) -> Option<Self> {
        let natural = |number: i64| u32::try_from(number).ok().map(|number| number as usize);
        let mut pieces = Vec::new();
        for Block { letter, exponent } in blocks {
            let mut times = Exponent {
                constant: natural(exponent.constant)?,
                multiples: Vec::new(),
            };
            for (variable, &factor) in exponent.factors.iter().enumerate() {
                let factor = natural(factor)?;
                times
                    .multiples
                    .extend((factor > 0).then_some(Multiple { factor, variable }));
            }
            match (exponent.is_number(), times.constant) {
                (true, 0) => {}
                (true, 1) => pieces.push(Piece::Letter(*letter)),
                _ => pieces.push(Piece::Repeat(vec![Piece::Letter(*letter)], times)),
            }
        }
        let variable = |&name| Variable {
            name,
            is_word: false,
        };
        Some(Self {
            pieces,
            variables: names.iter().map(variable).collect(),
            word_letters: vec![Vec::new(); names.len()],
            condition: None,
        })
    }
}
