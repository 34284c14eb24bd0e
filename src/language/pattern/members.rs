//! Lists the shortest words that match a pattern, so that a machine's probabilities on them can be
//! plotted.

use indexmap::IndexSet;

use super::shape::Pattern;
use crate::limits::{Budget, Interrupt, PATTERN_TRIES};
use crate::machine::word::{self, Word};

/// No member longer than this is looked for.
const LONGEST: usize = 400;

impl Pattern {
    /// Returns the `most` shortest members, or as many as are found in `PATTERN_TRIES` tries.
    pub fn shortest_members(&self, most: usize, budget: &Budget) -> Result<Vec<Word>, Interrupt> {
        let mut lister = Lister {
            pattern: self,
            most,
            found: IndexSet::new(),
            budget: budget.within(PATTERN_TRIES as u64),
        };
        for length in 0..=LONGEST {
            match lister.choose_values(length, &mut Vec::new()) {
                Err(Interrupt::Limit(_)) => break,
                result => result?,
            }
        }
        Ok(Vec::from_iter(lister.found))
    }
}

struct Lister<'a> {
    pattern: &'a Pattern,
    most: usize,
    found: IndexSet<Word>,
    budget: Budget,
}

impl Lister<'_> {
    /// Tries all values for the variables that have none in `values` yet, and collects the members
    /// of this length.
    fn choose_values(&mut self, length: usize, values: &mut Vec<usize>) -> Result<(), Interrupt> {
        self.budget.check()?;
        if values.len() == self.pattern.variable_count() {
            if self.pattern.length(values) == length {
                self.choose_contents(values, &mut Vec::new())?;
            }
            return Ok(());
        }
        for value in 0..=length {
            values.push(value);
            let fits = self.pattern.length(values) <= length && self.found.len() < self.most;
            if fits {
                self.choose_values(length, values)?;
            }
            values.pop();
            if !fits {
                break;
            }
        }
        Ok(())
    }

    /// Tries all contents for the word variables that have none in `contents` yet, and collects the
    /// resulting members. `values` gives the length of each word variable.
    fn choose_contents(
        &mut self,
        values: &[usize],
        contents: &mut Vec<Option<Word>>,
    ) -> Result<(), Interrupt> {
        let pattern = self.pattern;
        let Some(variable) = pattern.variables.get(contents.len()) else {
            if self.found.len() < self.most {
                self.found.extend(pattern.member_with(values, contents));
            }
            return Ok(());
        };
        let length = if variable.is_word {
            values[contents.len()]
        } else {
            0
        };
        let letters = &pattern.word_letters[contents.len()];
        for word in word::all(letters.len()).take_while(|word| word.len() <= length) {
            self.budget.check()?;
            if word.len() == length {
                contents.push(Some(
                    word.iter().map(|letter| letters[letter.index()]).collect(),
                ));
                self.choose_contents(values, contents)?;
                contents.pop();
            }
        }
        Ok(())
    }
}
