//! The check that sums up how the machine does against the file's `language`.

use crate::check::{Grade, LanguageReport};
use crate::format::Loaded;
use crate::machine::formatting::capitalized;

/// The number of wrong words that get an entry of their own.
pub const MOST_LISTED: usize = 5;

#[derive(Clone)]
pub struct LanguageCheck {
    pub grade: Grade,
    pub is_proved: bool,
    pub words: usize,
    pub wrong: usize,
    /// The entry in the list: the tally of the words, followed by the language.
    pub headline: String,
    /// Sentences that say what was proved or tested, and give the largest error.
    pub in_full: String,
    /// A sentence that says what a wrong machine accepts.
    pub accepted: Option<String>,
}

pub fn summary(loaded: &Loaded, language_report: &LanguageReport) -> LanguageCheck {
    let machine = &loaded.machine;
    let word_report = &language_report.word_report;
    let sentence = |clause: String| format!("{}.", capitalized(&clause));
    let mut sentences = Vec::from_iter(language_report.grounds(machine).into_iter().map(sentence));
    if word_report.wrong_trials.len() > MOST_LISTED {
        sentences.push(format!("The first {MOST_LISTED} wrong ones are listed."));
    }
    let language = loaded.claim.phrase(&machine.input);
    LanguageCheck {
        grade: language_report.grade(),
        is_proved: word_report.is_proved(),
        words: word_report.words,
        wrong: word_report.wrong(),
        headline: format!("{}; language: {language}", language_report.tally()),
        in_full: sentences.join(" "),
        accepted: language_report.accepted_words().map(sentence),
    }
}
