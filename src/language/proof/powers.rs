//! A word that is kept as powers of letters, since it may be far too long to write out.

use crate::language::paths::{Nonterminal, PathGrammar};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Letter, Name};

/// Of a word with more runs than this, only the beginning is kept.
const MOST_KEPT: usize = 2000;
const MOST_SHOWN: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Powers {
    /// The runs of equal letters, each with its length.
    runs: Vec<(Letter, u64)>,
    /// Whether more runs follow, which were not kept.
    is_cut: bool,
    pub length: u64,
}

impl Powers {
    pub fn of(runs: impl IntoIterator<Item = (Letter, u64)>) -> Self {
        let mut word = Self::default();
        for (letter, times) in runs {
            word.append_run(letter, times);
            word.length = word.length.saturating_add(times);
        }
        word
    }

    /// Returns the shortest word of a nonterminal.
    pub fn shortest(
        grammar: &PathGrammar,
        wanted: Nonterminal,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut words = vec![Self::default(); grammar.productions.len()];
        for &left in grammar.shortest.keys() {
            let production = grammar.shortest_production(left);
            let mut word = Self::of(production.letter().map(|letter| (letter, 1)));
            for &part in &production.right {
                word.append(&words[part]);
            }
            budget.spend(1 + word.runs.len() as u64)?;
            words[left] = word;
            if left == wanted {
                break;
            }
        }
        Ok(words.swap_remove(wanted))
    }

    fn append(&mut self, other: &Self) {
        for &(letter, times) in &other.runs {
            self.append_run(letter, times);
        }
        self.is_cut |= other.is_cut;
        self.length = self.length.saturating_add(other.length);
    }

    fn append_run(&mut self, letter: Letter, times: u64) {
        let is_full = self.runs.len() == MOST_KEPT;
        match self.runs.last_mut() {
            _ if times == 0 || self.is_cut => {}
            Some((last, length)) if *last == letter => match length.checked_add(times) {
                Some(sum) => *length = sum,
                None => self.is_cut = true,
            },
            _ if is_full => self.is_cut = true,
            _ => self.runs.push((letter, times)),
        }
    }

    /// Returns the letter of each run.
    pub fn letters(&self) -> Vec<Letter> {
        self.runs.iter().map(|&(letter, _)| letter).collect()
    }

    /// Returns the word itself, unless it is longer than `longest` or was not kept whole.
    pub fn written_out(&self, longest: usize) -> Option<Word> {
        let run = |&(letter, times): &(Letter, u64)| std::iter::repeat_n(letter, times as usize);
        let fits = !self.is_cut && self.length <= longest as u64;
        fits.then(|| self.runs.iter().flat_map(run).collect())
    }

    /// Returns the word for display, as in `a^1000 b`.
    pub fn show(&self, alphabet: &[Name]) -> String {
        let run = |&(letter, times): &(Letter, u64)| match times {
            1 => alphabet[letter.index()].to_string(),
            _ => format!("{}^{times}", alphabet[letter.index()]),
        };
        let shown = Vec::from_iter(self.runs.iter().take(MOST_SHOWN).map(run)).join(" ");
        if self.is_cut || self.runs.len() > MOST_SHOWN {
            return format!("a word that begins with {shown}");
        }
        shown
    }
}
