//! The syntax tree of a pattern, and the words that it generates.

use super::condition::{Assignment, Condition};
use crate::machine::Letter;
use crate::machine::word::Word;
use crate::platform::random::Pick;

/// A pattern generates a word for each assignment of values 0, 1, 2, … to its variables, where the
/// value of a word variable is its length. The word is a member if the condition holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(super) pieces: Vec<Piece>,
    /// Elsewhere a variable is identified by its index in this list.
    pub(super) variables: Vec<Variable>,
    /// For each variable, the letters that it may contain if it is a word variable.
    pub(super) word_letters: Vec<Vec<Letter>>,
    /// The condition, and its text as it was typed.
    pub(super) condition: Option<(Condition, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: char,
    pub is_word: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Letter(Letter),
    Word { variable: usize, is_reversed: bool },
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

    /// Returns whether the pattern has neither a word variable nor a condition.
    pub fn is_plain(&self) -> bool {
        self.condition.is_none() && self.word_variables().is_empty()
    }

    pub fn variable_names(&self) -> Vec<char> {
        self.variables
            .iter()
            .map(|variable| variable.name)
            .collect()
    }

    /// Returns the name of each word variable, with the letters that it may contain.
    pub fn word_variables(&self) -> Vec<(char, &[Letter])> {
        let variables = self.variables.iter().zip(&self.word_letters);
        let words = variables.filter(|(variable, _)| variable.is_word);
        words
            .map(|(variable, letters)| (variable.name, &letters[..]))
            .collect()
    }

    /// Returns whether raising this variable makes the word longer, whatever the other values are.
    pub fn always_adds_length(&self, variable: usize) -> bool {
        let mut values = vec![0; self.variables.len()];
        values[variable] = 1;
        self.length(&values) > self.length(&[])
    }

    /// Returns the word for `values`, whether or not it meets the condition. A word variable gets
    /// arbitrary contents. The word can be huge, so the caller must check `length` first.
    pub fn expanded(&self, values: &[usize]) -> Word {
        self.expanded_with(values, &self.arbitrary_contents(values))
    }

    pub(super) fn member_with(&self, values: &[usize], contents: &[Option<Word>]) -> Option<Word> {
        let word = self.expanded_with(values, contents);
        self.is_met(&Assignment {
            word: &word,
            values,
            contents,
        })
        .then_some(word)
    }

    pub(super) fn is_met(&self, on: &Assignment) -> bool {
        self.condition
            .as_ref()
            .is_none_or(|(condition, _)| condition.holds(on))
    }

    pub(super) fn expanded_with(&self, values: &[usize], contents: &[Option<Word>]) -> Word {
        let mut word = Word::new();
        expand(&self.pieces, values, contents, &mut word);
        word
    }

    fn arbitrary_contents(&self, values: &[usize]) -> Vec<Option<Word>> {
        let mut rng = fastrand::Rng::with_seed(self.length(values) as u64);
        let mut any_word =
            |letters: &[Letter], length| (0..length).map(|_| rng.pick(letters).copied()).collect();
        let variables = self.variables.iter().zip(&self.word_letters).zip(values);
        variables
            .map(|((variable, letters), &length)| {
                variable
                    .is_word
                    .then(|| any_word(letters, length))
                    .flatten()
            })
            .collect()
    }

    /// Returns variants of the member for `values`, in which one outermost exponent is increased or
    /// decreased by 1. It skips variants longer than `longest`, and stops once it has `2 * most` of
    /// them.
    pub(super) fn miscounted(&self, values: &[usize], most: usize, longest: usize) -> Vec<Word> {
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
                    words.push(changed.expanded(values));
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
            ..self.clone()
        }
    }
}

pub fn length(pieces: &[Piece], values: &[usize]) -> usize {
    let mut sum: usize = 0;
    for piece in pieces {
        sum = sum.saturating_add(match piece {
            Piece::Letter(_) => 1,
            Piece::Word { variable, .. } => values.get(*variable).copied().unwrap_or(0),
            Piece::Repeat(body, times) => length(body, values).saturating_mul(times.value(values)),
        });
    }
    sum
}

fn expand(pieces: &[Piece], values: &[usize], contents: &[Option<Word>], word: &mut Word) {
    for piece in pieces {
        match piece {
            Piece::Letter(letter) => word.push(*letter),
            Piece::Word {
                variable,
                is_reversed,
            } => {
                let letters = contents[*variable].iter().flatten();
                if *is_reversed {
                    word.extend(letters.rev())
                } else {
                    word.extend(letters)
                }
            }
            // Do not loop over a group that produces the empty word, since its exponent may be in
            // the billions.
            Piece::Repeat(body, _) if length(body, values) == 0 => {}
            Piece::Repeat(body, times) => {
                for _ in 0..times.value(values) {
                    expand(body, values, contents, word);
                }
            }
        }
    }
}

fn reversed(pieces: &[Piece]) -> Vec<Piece> {
    let backwards = pieces.iter().rev().map(|piece| match piece {
        Piece::Letter(letter) => Piece::Letter(*letter),
        &Piece::Word {
            variable,
            is_reversed,
        } => Piece::Word {
            variable,
            is_reversed: !is_reversed,
        },
        Piece::Repeat(body, times) => Piece::Repeat(reversed(body), times.clone()),
    });
    backwards.collect()
}
