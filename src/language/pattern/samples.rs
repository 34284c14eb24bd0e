//! Draws long words of a pattern at random, as test words.

use fastrand::Rng;

use super::condition::Assignment;
use super::shape::Pattern;
use crate::limits::{Budget, Interrupt};
use crate::machine::Letter;
use crate::machine::word::Word;
use crate::platform::random::Pick;

/// A word variable is made of one of these numbers of parts.
const PART_COUNTS: [usize; 8] = [1, 2, 2, 3, 3, 4, 8, 16];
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
        // The sizes near `size` come first, so that the word stays long.
        let sizes = Vec::from_iter((size..=3 * size).chain((0..size).rev()));
        let found = self.search(&drawn, &order, &sizes, longest, budget)?;
        Ok(found.map(|(sample, values)| Sample {
            miscounted: self.miscounted(&values, MOST_MISCOUNTED, longest),
            ..sample
        }))
    }

    /// Looks for a member in which the first word variable is `beginning` and then a run of one letter.
    pub fn member_after(
        &self,
        beginning: &[Letter],
        longest: usize,
        budget: &Budget,
    ) -> Result<Option<Word>, Interrupt> {
        budget.check()?;
        let Some(variable) = self.variables.iter().position(|own| own.is_word) else {
            return Ok(None);
        };
        let part = |letters: &[Letter], size| Part {
            variable,
            letters: letters.to_vec(),
            size,
        };
        let mut parts = vec![part(beginning, beginning.len())];
        parts.extend(
            self.word_letters[variable]
                .iter()
                .map(|&letter| part(&[letter], 0)),
        );
        let runs = Vec::from_iter(1..parts.len());
        let sizes = Vec::from_iter(1..=2 * beginning.len());
        let found = self.search(&parts, &runs, &sizes, longest, budget)?;
        Ok(found.and_then(|(sample, _)| sample.is_member.then_some(sample.word)))
    }

    /// Gives each of the `varied` parts in turn each of the sizes, until the word is a member. If none
    /// is, it returns the word of the parts as they are.
    fn search(
        &self,
        parts: &[Part],
        varied: &[usize],
        sizes: &[usize],
        longest: usize,
        budget: &Budget,
    ) -> Result<Option<(Sample, Vec<usize>)>, Interrupt> {
        let first = self.sample_of(parts, longest, budget)?;
        if first.as_ref().is_none_or(|(sample, _)| sample.is_member) {
            return Ok(first);
        }
        for &part in varied {
            let mut changed = parts.to_vec();
            for &size in sizes {
                changed[part].size = size;
                let other = self.sample_of(&changed, longest, budget)?;
                if other.as_ref().is_some_and(|(sample, _)| sample.is_member) {
                    return Ok(other);
                }
            }
        }
        Ok(first)
    }

    fn draw_parts(&self, size: usize, rng: &mut Rng) -> Vec<Part> {
        let are_all_long = rng.index(3) == 0;
        let mut parts = Vec::new();
        for (variable, own) in self.variables.iter().enumerate() {
            let count = PART_COUNTS[rng.index(PART_COUNTS.len()) * usize::from(own.is_word)];
            for _ in 0..count {
                let length = [1, 1, MIXED_LENGTH][rng.index(3)] * usize::from(own.is_word);
                let letters =
                    (0..length).filter_map(|_| rng.pick(&self.word_letters[variable]).copied());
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
