//! The checks that compare the machine with the file's `language`: an entry for each of the first
//! wrong words, and a summary of all the words that were tried.

use crate::analysis::evaluate::Verdict;
use crate::check::{Audit, Grade};
use crate::format::Loaded;
use crate::language::Trial;
use crate::machine::Kind;
use crate::machine::word::{self, Word};

const MOST_LISTED: usize = 5;
const FIGURE_COLUMNS: usize = 20;

/// A word that the machine gets wrong, or whose answer is unsettled because only bounds on its
/// probability are known.
#[derive(Clone)]
pub struct WordCheck {
    pub word: Word,
    pub grade: Grade,
    /// What is wrong, such as "on aacc: accepted, but it is not in the language".
    pub complaint: String,
    pub should_be_rejected: bool,
}

#[derive(Clone)]
pub struct LanguageCheck {
    pub grade: Grade,
    pub words: usize,
    pub wrong: usize,
    /// The entry in the list: the tally of the words, followed by the language.
    pub headline: String,
    /// Sentences that say which words were tried, and give the largest error.
    pub in_full: String,
}

/// Returns checks for the shortest wrong words, and for the first unsettled word.
pub fn listed(loaded: &Loaded, audit: &Audit) -> Vec<WordCheck> {
    let check = |trial: &Trial, grade| WordCheck {
        word: trial.word.clone(),
        grade,
        complaint: audit.complaint(&loaded.machine, trial),
        should_be_rejected: trial.expected == Verdict::Reject,
    };
    let mut checks = Vec::new();
    for trial in audit.survey.wrong_trials.iter().take(MOST_LISTED) {
        checks.push(check(trial, Grade::Failed));
    }
    if let Some(trial) = audit.survey.unsettled_trials.first() {
        checks.push(check(trial, Grade::Unsettled));
    }
    checks
}

pub fn summary(loaded: &Loaded, audit: &Audit) -> LanguageCheck {
    let machine = &loaded.machine;
    let survey = &audit.survey;
    let mut in_full = format!("Tried {}.", audit.coverage());
    if machine.kind == Kind::Probabilistic && !survey.error.high.is_zero() {
        let error = survey.error.brief(FIGURE_COLUMNS);
        let word = word::show(&machine.input, &survey.witness);
        in_full += &format!(" The largest error among them is {error}, on {word}.");
    }
    if survey.wrong() > MOST_LISTED {
        in_full += &format!(" The first {MOST_LISTED} wrong ones are listed.");
    }
    let language = loaded.claim.phrase(&machine.input);
    LanguageCheck {
        grade: audit.grade(),
        words: survey.words,
        wrong: survey.wrong(),
        headline: format!("{}; language: {language}", audit.tally()),
        in_full,
    }
}
