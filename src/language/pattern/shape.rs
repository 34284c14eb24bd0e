//! The syntax tree of a pattern, and the words that it generates.

use crate::machine::Letter;
use crate::machine::word::Word;

/// A pattern generates one word, called a member, for each assignment of values 0, 1, 2, … to its
/// variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(super) pieces: Vec<Piece>,
    /// The names of the variables. Elsewhere a variable is identified by its index in this list.
    pub(super) variables: Vec<char>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Letter(Letter),
    Repeat(Vec<Piece>, Exponent),
}

/// A sum such as `2i + j + 1`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exponent {
    pub constant: usize,
    pub multiples: Vec<Multiple>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiple {
    pub factor: usize,
    pub variable: usize,
}

impl Exponent {
    /// Evaluates the sum. A variable beyond the end of `values` counts as 0.
    pub fn value(&self, values: &[usize]) -> usize {
        let mut sum = self.constant;
        for multiple in &self.multiples {
            let value = values.get(multiple.variable).copied().unwrap_or(0);
            sum = sum.saturating_add(multiple.factor.saturating_mul(value));
        }
        sum
    }
}

impl Pattern {
    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// Returns the length of the member for `values`. Increasing a value never decreases the
    /// length.
    pub fn length(&self, values: &[usize]) -> usize {
        length(&self.pieces, values)
    }

    /// Returns the member for `values`. It can be huge, so the caller must check `length` first.
    pub fn member(&self, values: &[usize]) -> Word {
        let mut word = Word::new();
        expand(&self.pieces, values, &mut word);
        word
    }

    /// Returns variants of the member for `values`, in which one outermost exponent is increased or
    /// decreased by 1. It skips variants longer than `longest`, and stops once it has `2 * most` of
    /// them.
    pub fn miscounted(&self, values: &[usize], most: usize, longest: usize) -> Vec<Word> {
        let mut words = Vec::new();
        for (at, piece) in self.pieces.iter().enumerate() {
            let Piece::Repeat(body, exponent) = piece else {
                continue;
            };
            let times = exponent.value(values);
            for constant in [times.saturating_add(1), times.saturating_sub(1)] {
                let wrong_count = Exponent {
                    constant,
                    multiples: Vec::new(),
                };
                let mut changed = self.clone();
                changed.pieces[at] = Piece::Repeat(body.clone(), wrong_count);
                if changed.length(values) <= longest {
                    words.push(changed.member(values));
                }
            }
            if words.len() >= 2 * most {
                break;
            }
        }
        words
    }

    /// Returns the pattern whose members are this pattern's members reversed.
    pub fn reversed(&self) -> Self {
        Self {
            pieces: reversed(&self.pieces),
            variables: self.variables.clone(),
        }
    }
}

pub fn length(pieces: &[Piece], values: &[usize]) -> usize {
    let mut sum: usize = 0;
    for piece in pieces {
        sum = sum.saturating_add(match piece {
            Piece::Letter(_) => 1,
            Piece::Repeat(body, times) => length(body, values).saturating_mul(times.value(values)),
        });
    }
    sum
}

pub fn expand(pieces: &[Piece], values: &[usize], word: &mut Word) {
    for piece in pieces {
        match piece {
            Piece::Letter(letter) => word.push(*letter),
            // Skip an empty body, since its exponent may be in the billions.
            Piece::Repeat(body, _) if length(body, values) == 0 => {}
            Piece::Repeat(body, times) => {
                for _ in 0..times.value(values) {
                    expand(body, values, word);
                }
            }
        }
    }
}

fn reversed(pieces: &[Piece]) -> Vec<Piece> {
    let backwards = pieces.iter().rev().map(|piece| match piece {
        Piece::Letter(letter) => Piece::Letter(*letter),
        Piece::Repeat(body, times) => Piece::Repeat(reversed(body), times.clone()),
    });
    backwards.collect()
}
