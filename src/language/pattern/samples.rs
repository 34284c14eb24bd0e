//! Draws long words of a pattern at random, as test words.

use fastrand::Rng;

use super::condition::Assignment;
use super::shape::Pattern;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::platform::random::Pick;

/// A word variable is made of up to this many parts.
const MOST_PARTS: usize = 3;
/// A part repeats either one letter, or a random word of this length.
const MIXED_LENGTH: usize = 61;
/// At most this many of the exponents of a word are miscounted.
const MOST_MISCOUNTED: usize = 3;
/// Writing out this many letters counts as one step of work.
const LETTERS_PER_STEP: usize = 16;

/// A share of a variable's value. For a word variable, it is `size` letters that repeat `letters`.
#[derive(Clone)]
struct Part {
    variable: usize,
    letters: Word,
    size: usize,
}

pub struct Sample {
    pub word: Word,
    /// Whether the values that gave the word meet the condition.
    pub is_member: bool,
    /// The same word with one exponent too large or too small by 1.
    pub miscounted: Vec<Word>,
}

impl Pattern {
    /// Draws a word whose parts have about `size` letters, or none. If it does not meet the
    /// condition, the size of one part after another is varied in search of a member. Returns `None`
    /// if the word would be longer than `longest`.
    pub fn sample(
        &self,
        size: usize,
        longest: usize,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Option<Sample>, Interrupt> {
        let drawn = self.draw_parts(size, rng);
        let mut order = Vec::from_iter(0..drawn.len());
        rng.mix(&mut order);
        let varied = order.into_iter().flat_map(|part| {
            // The sizes near `size` come first, so that the word stays long.
            let sizes = (size..=3 * size).chain((0..size).rev());
            sizes.map(move |size| (part, size))
        });
        let mut best = self.sample_of(&drawn, longest, budget)?;
        for (part, size) in varied {
            if best.as_ref().is_none_or(|(sample, _)| sample.is_member) {
                break;
            }
            let mut parts = drawn.clone();
            parts[part].size = size;
            let other = self.sample_of(&parts, longest, budget)?;
            best = other.filter(|(sample, _)| sample.is_member).or(best);
        }
        Ok(best.map(|(sample, values)| Sample {
            miscounted: self.miscounted(&values, MOST_MISCOUNTED, longest),
            ..sample
        }))
    }

    fn draw_parts(&self, size: usize, rng: &mut Rng) -> Vec<Part> {
        let are_all_long = rng.index(3) == 0;
        let mut parts = Vec::new();
        for (variable, own) in self.variables.iter().enumerate() {
            let count = if own.is_word { MOST_PARTS } else { 1 };
            for _ in 0..=rng.index(count) {
                let length = [1, 1, MIXED_LENGTH][rng.index(3)] * usize::from(own.is_word);
                let letters = (0..length).filter_map(|_| rng.pick(&self.letters).copied());
                let letters = letters.collect();
                let other = [0, 0, 1, size, size, rng.index(size + 1)][rng.index(6)];
                parts.push(Part {
                    variable,
                    letters,
                    size: if are_all_long { size } else { other },
                });
            }
        }
        parts
    }

    /// Returns the word of these parts, with the values of the variables.
    fn sample_of(
        &self,
        parts: &[Part],
        longest: usize,
        budget: &Budget,
    ) -> Result<Option<(Sample, Vec<usize>)>, Interrupt> {
        let mut values = vec![0; self.variables.len()];
        let mut contents = vec![Some(Word::new()); values.len()];
        for part in parts {
            values[part.variable] += part.size;
            let letters = part.letters.iter().cycle().take(part.size);
            contents[part.variable]
                .get_or_insert_default()
                .extend(letters);
        }
        if self.length(&values) > longest {
            return Ok(None);
        }
        let word = self.expanded_with(&values, &contents);
        budget.spend((1 + word.len() / LETTERS_PER_STEP) as u64)?;
        let is_member = self.is_met(&Assignment {
            word: &word,
            values: &values,
            contents: &contents,
        });
        let sample = Sample {
            word,
            is_member,
            miscounted: Vec::new(),
        };
        Ok(Some((sample, values)))
    }
}
