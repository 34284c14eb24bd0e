//! Decides whether a word matches a pattern, by backtracking over the values of its variables.
//!
//! The variables get values one after another. A partial assignment is abandoned as soon as its
//! shortest member is longer than the word, or the part that it determines is not a prefix of the
//! word. With k variables and a word of length n, there can be about (n + 1)^k assignments, so
//! `PATTERN_TRIES` limits the search.
//!
//! ```text
//! a^i b^j c^(i+j) against abcc
//! i = 0:  j = 0, 1, 2 give λ, bc, bbcc, and j = 3 is too long
//! i = 1:  j = 0 gives ac, and j = 1 gives abcc, a match
//! ```

use super::shape::{Pattern, Piece, expand};
use crate::limits::{Budget, Interrupt, PATTERN_TRIES};
use crate::machine::Letter;
use crate::machine::word::Word;

impl Pattern {
    pub fn contains(&self, word: &[Letter], budget: &Budget) -> Result<bool, Interrupt> {
        self.contains_within(word, &mut { PATTERN_TRIES }, budget)
    }

    /// Counts down `tries`, and stops at a limit if they run out.
    pub fn contains_within(
        &self,
        word: &[Letter],
        tries: &mut usize,
        budget: &Budget,
    ) -> Result<bool, Interrupt> {
        let mut search = Search {
            pattern: self,
            word,
            budget,
            values: Vec::new(),
            beginning: Word::new(),
            tries,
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
    /// A buffer for the prefix that `values` determines. It is a field only to reuse its
    /// allocation.
    beginning: Word,
    /// How many are left.
    tries: &'a mut usize,
}

impl Search<'_> {
    /// Returns whether `values` can be extended to an assignment that produces the word.
    fn succeeds(&mut self) -> Result<bool, Interrupt> {
        self.count_try()?;
        self.beginning.clear();
        for piece in &self.pattern.pieces {
            if !is_known(piece, self.values.len()) {
                break;
            }
            let piece = std::slice::from_ref(piece);
            expand(piece, &self.values, &mut self.beginning);
        }
        if self.values.len() == self.pattern.variable_count() {
            return Ok(self.beginning == self.word);
        }
        if !self.word.starts_with(&self.beginning) {
            return Ok(false);
        }
        // A value above the word's length can only repeat the empty word, and then 0 works as well.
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

    fn count_try(&mut self) -> Result<(), Interrupt> {
        if *self.tries == 0 {
            return Err(Interrupt::Limit(format!(
                "matching a word of {} symbols against `language` is past the limit of \
                 {PATTERN_TRIES} tries; use fewer variables, or `like`",
                self.word.len()
            )));
        }
        *self.tries -= 1;
        self.budget.check()
    }
}

/// Returns whether the piece uses only the first `known` variables.
fn is_known(piece: &Piece, known: usize) -> bool {
    match piece {
        Piece::Letter(_) => true,
        Piece::Repeat(body, times) => {
            times.multiples.iter().all(|part| part.variable < known)
                && body.iter().all(|piece| is_known(piece, known))
        }
    }
}
