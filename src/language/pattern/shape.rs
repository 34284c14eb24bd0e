//! What a pattern is made of, and the words that it stands for.

use crate::machine::Letter;
use crate::machine::word::Word;

/// It stands for one word for each way to give its variables values from 0 on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(super) pieces: Vec<Piece>,
    /// Their names. A variable is known by its place here.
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
    /// A variable past the end of `values` counts as 0.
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

    /// The length of a member. It never falls as a value rises.
    pub fn length(&self, values: &[usize]) -> usize {
        length(&self.pieces, values)
    }

    /// The caller has looked at its `length`.
    pub fn member(&self, values: &[usize]) -> Word {
        let mut word = Word::new();
        expand(&self.pieces, values, &mut word);
        word
    }

    /// The member with one of its first `most` powers taken once more, or once less, unless that
    /// is longer than `longest`.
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

    /// The pattern of its members read backwards.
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
            // However often nothing is repeated, it takes no time.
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
