//! Measures how often `check` finds a slip that was planted in a right answer. The judges share no
//! code with the program, and try many more words than it does.
//!
//! These tests take minutes, and the grammars are other people's files in `../shared/grammars`. So
//! they are ignored by default, and `.ci/run` asks for them.

mod coins;
mod earley;
mod grammars;

use ppda::LanguageCheck;

/// The counts for one row of the table in `docs/debugging.md`.
#[derive(Default)]
struct Score {
    found: usize,
    missed: usize,
    /// Answers on which neither the check nor the judge finds a wrong word.
    right: usize,
}

impl Score {
    /// Counts an answer that passed the check. `wrong_word` is what the judge has found.
    fn add_passed(&mut self, check: &LanguageCheck, wrong_word: Option<String>, slip: &str) {
        match wrong_word {
            Some(word) => {
                assert!(!check.proved, "proved, but wrong on {word}: {slip}");
                println!("missed: {slip}, which is wrong on {word}");
                self.missed += 1;
            }
            None => self.right += 1,
        }
    }

    fn conclude(&self, answers: &str) {
        let wrong = self.found + self.missed;
        let row = format!("| {answers} | {wrong} | {} | {} |", self.found, self.right);
        println!("{row}");
        assert!(100 * self.found >= 99 * wrong, "{row}");
        let manual = include_str!("../../../docs/debugging.md");
        assert!(manual.contains(&row), "the manual should have\n{row}");
    }
}
