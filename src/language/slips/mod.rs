//! Measures how often `check` finds a slip that was planted in a right answer. The judges share no
//! code with the program, and try many more words than it does.
//!
//! These tests take minutes, and the grammars are other people's files in `../shared/grammars`. So
//! they are ignored by default, and `.ci/run` asks for them.

mod coins;
mod earley;
mod grammars;

use std::sync::Arc;

use super::{Extent, WordGrade, WordReport};
use crate::check::Specification;
use crate::format::Loaded;
use crate::limits::Budget;
use crate::testing::try_load;

/// Lower seeds were used while the test words were chosen, and would bias the result.
const FIRST_SEED: u64 = 1000;

/// Checks an answer as grading does. Returns `None` if it does not load.
fn check(answer: &str, reference: &Arc<Loaded>) -> Option<(Loaded, WordReport)> {
    let mut loaded = try_load(answer).ok()?;
    loaded.add_letters(&reference.machine.input);
    let specification = Specification::Reference(reference.clone());
    let goal = specification.goal(&loaded.machine.input).unwrap();
    let word_report =
        WordReport::of(&loaded.machine, &goal, Extent::QUICK, &Budget::default()).unwrap();
    Some((loaded, word_report))
}

/// The counts for one row of the table in `docs/debugging.md`.
#[derive(Default)]
struct Score {
    found: usize,
    missed: usize,
    /// Answers on which neither the check nor the judge finds a wrong word.
    right: usize,
}

impl Score {
    /// Counts an answer on which the check found no wrong word. `wrong_word` is what the judge has found.
    fn add_passed(&mut self, word_report: &WordReport, wrong_word: Option<String>, slip: &str) {
        assert_eq!(word_report.grade(), WordGrade::Right, "{slip}");
        match wrong_word {
            Some(word) => {
                assert!(
                    !word_report.is_proved(),
                    "proved, but wrong on {word}: {slip}"
                );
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
