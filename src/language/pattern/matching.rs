//! Decides whether a word matches a pattern, by backtracking over the values of its variables.
//!
//! The variables get values one after another. A partial assignment is abandoned as soon as its
//! shortest member is longer than the word, the part that it determines is not a prefix of the word,
//! or the rest of the pattern lacks the next letter. With k variables and a word of length n, there can be about (n + 1)^k assignments, so
//! `PATTERN_TRIES` limits the search.
//!
//! A word variable, such as `w` in `w w^R`, is searched by its length only. Its letters are then
//! read off the input where the variable first occurs.
//!
//! ```text
//! a^i b^j c^(i+j) against abcc
//! i = 0:  the next letter is a, which b^j c^(i+j) lacks
//! i = 1:  j = 0 gives ac, and j = 1 gives abcc, a match
//! ```

use super::condition::Assignment;
use super::shape::{Pattern, Piece, length};
use crate::limits::{Budget, Interrupt, PATTERN_TRIES};
use crate::machine::Letter;
use crate::machine::word::Word;

/// Comparing this many letters of the word counts as one more try.
const LETTERS_PER_TRY: usize = 32;

impl Pattern {
    pub fn contains(&self, word: &[Letter], budget: &Budget) -> Result<bool, Interrupt> {
        let mut search = Search {
            pattern: self,
            word,
            budget,
            values: Vec::new(),
            tries: PATTERN_TRIES,
        };
        Ok(self.length(&[]) <= word.len() && search.succeeds()?)
    }
}

struct Search<'a> {
    pattern: &'a Pattern,
    word: &'a [Letter],
    budget: &'a Budget,
    /// The values of the variables assigned so far. With 0 for all the others, the pattern's member
    /// is no longer than `word`.
    values: Vec<usize>,
    /// How many more partial assignments may be tried.
    tries: usize,
}

impl Search<'_> {
    /// Returns whether `values` can be extended to an assignment that produces the word.
    fn succeeds(&mut self) -> Result<bool, Interrupt> {
        self.count_tries(1)?;
        let pattern = self.pattern;
        let is_complete = self.values.len() == pattern.variable_count();
        if is_complete && pattern.length(&self.values) != self.word.len() {
            return Ok(false);
        }
        let known = pattern
            .pieces
            .iter()
            .take_while(|piece| is_known(piece, self.values.len()));
        let (known, open) = pattern.pieces.split_at(known.count());
        let mut rest = self.word;
        let mut contents = vec![None; self.values.len()];
        let is_prefix = self.consume(known, &mut rest, &mut contents);
        self.count_tries((self.word.len() - rest.len()) / LETTERS_PER_TRY)?;
        if !is_prefix || rest.first().is_some_and(|&next| !may_have(open, next)) {
            return Ok(false);
        }
        if is_complete {
            return Ok(pattern.is_met(&Assignment {
                word: self.word,
                values: &self.values,
                contents: &contents,
            }));
        }
        // Values above the word's length need not be tried. Such a value fits only as the exponent
        // of an empty group, and then 0 gives the same word.
        for value in 0..=self.word.len() {
            self.values.push(value);
            let is_too_long = self.pattern.length(&self.values) > self.word.len();
            if !is_too_long && self.succeeds()? {
                return Ok(true);
            }
            self.values.pop();
            if is_too_long {
                break;
            }
        }
        Ok(false)
    }

    /// Returns whether `rest` starts with the word that `pieces` produce, and advances `rest` past
    /// that word.
    fn consume(
        &self,
        pieces: &[Piece],
        rest: &mut &[Letter],
        contents: &mut [Option<Word>],
    ) -> bool {
        pieces.iter().all(|piece| match piece {
            Piece::Letter(letter) => rest.split_off_first() == Some(letter),
            Piece::Word {
                variable,
                is_reversed,
            } => {
                let mut found = rest
                    .split_off(..self.values[*variable])
                    .unwrap_or_default()
                    .to_vec();
                if *is_reversed {
                    found.reverse();
                }
                found
                    .iter()
                    .all(|letter| self.pattern.word_letters[*variable].contains(letter))
                    && *contents[*variable].get_or_insert_with(|| found.clone()) == found
            }
            // Do not loop over a group that produces the empty word, since its exponent may be in
            // the billions.
            Piece::Repeat(body, _) if length(body, &self.values) == 0 => true,
            Piece::Repeat(body, times) => {
                (0..times.value(&self.values)).all(|_| self.consume(body, rest, contents))
            }
        })
    }

    fn count_tries(&mut self, tries: usize) -> Result<(), Interrupt> {
        if self.tries < tries {
            return Err(Interrupt::Limit(format!(
                "matching a word of {} symbols against `language` is past the limit of \
                 {PATTERN_TRIES} tries; use fewer variables, or `like`",
                self.word.len()
            )));
        }
        self.tries -= tries;
        self.budget.spend(tries as u64)
    }
}

/// Returns whether the letter can occur in a word of the pieces.
fn may_have(pieces: &[Piece], wanted: Letter) -> bool {
    pieces.iter().any(|piece| match piece {
        Piece::Letter(letter) => *letter == wanted,
        Piece::Word { .. } => true,
        Piece::Repeat(body, _) => may_have(body, wanted),
    })
}

/// Returns whether the piece uses only the first `known` variables.
fn is_known(piece: &Piece, known: usize) -> bool {
    match piece {
        Piece::Letter(_) => true,
        Piece::Word { variable, .. } => *variable < known,
        Piece::Repeat(body, times) => {
            times.multiples.iter().all(|part| part.variable < known)
                && body.iter().all(|piece| is_known(piece, known))
        }
    }
}
