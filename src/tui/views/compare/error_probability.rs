//! Describes the largest error probability ε of the given machine on a finite set of inputs.
//!
//! If the file states a `language`, the error on a word is measured against that language.
//! Otherwise the machine's own verdict on the word is taken to be the right answer.

use crate::analysis::evaluate::Outcome;
use crate::language::Scope;
use crate::machine::formatting::{clip, count};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Letter, Machine, Prob};
use crate::tui::jobs::{Jobs, Same};
use crate::tui::language_check::{self, Checked};
use crate::tui::scene::Scene;
use crate::tui::widgets::comparison::column::Column;

const WORD_COLUMNS: usize = 15;
const FIGURE_COLUMNS: usize = 11;

const ERROR: &str = "error ε";
const AGAINST_LANGUAGE: &str = "ε against the language";
const THESE: &str = "these inputs";

/// Returns the sentence about ε for the table of inputs. If the file states a language, ε is taken
/// over all the words on which the machine was checked against that language, rather than over
/// `words`.
pub fn of_table(
    jobs: &Jobs,
    scene: &Scene,
    given: &Column,
    words: &Same<Vec<Word>>,
) -> Option<String> {
    if scene.chain.loaded.claim.language.is_none() {
        return of_family(jobs, scene, given, words);
    }
    let checked = language_check::of(jobs, scene).ok()?;
    let Some(language_report) = checked.report() else {
        return Some("ε is not known, since `language` cannot be checked: 1 shows why.".into());
    };
    let word_report = &language_report.word_report;
    let word = shown(scene.given(), &word_report.witness);
    let tried = match word_report.scope {
        Scope::EveryWord => "all words".into(),
        Scope::WordsTried(_) => count(word_report.words, "tested word"),
    };
    Some(sentence(
        AGAINST_LANGUAGE,
        &word_report.error,
        &word,
        &tried,
    ))
}

/// Returns the sentence about ε on exactly these words, or `None` if the errors are not available.
pub fn of_family(
    jobs: &Jobs,
    scene: &Scene,
    given: &Column,
    words: &Same<Vec<Word>>,
) -> Option<String> {
    if scene.chain.loaded.claim.language.is_none() {
        let outcomes = given.outcomes(jobs, words).ok()?;
        return against_verdicts(&given.machine, words, &outcomes);
    }
    // When two files are compared, the words may use symbols that only the second file has. The
    // open file's `language` does not cover those, so no ε is given.
    if given.machine.input != scene.given().input {
        return None;
    }
    let checked = language_check::of(jobs, scene).ok()?;
    let key = (checked, given.machine.clone(), words.clone());
    let errors = jobs.get("judging", key, |(checked, machine, words), budget| {
        let Checked::Done(language_report) = &*checked else {
            return Ok(Vec::new());
        };
        let trials = language_report
            .goal
            .trials(&machine, words.to_vec(), budget)?;
        Ok(Vec::from_iter(trials.into_iter().map(|trial| trial.error)))
    });
    largest(AGAINST_LANGUAGE, &given.machine, words, &errors.ok()?)
}

fn against_verdicts(machine: &Machine, words: &[Word], outcomes: &[Outcome]) -> Option<String> {
    let mut errors = Vec::new();
    for (word, outcome) in words.iter().zip(outcomes) {
        let Some(error) = outcome.error() else {
            let word = shown(machine, word);
            let verdict = outcome.verdict.phrase();
            return Some(format!(
                "There is no ε: on {word} the verdict is {verdict}."
            ));
        };
        errors.push(error);
    }
    largest(ERROR, machine, words, &errors)
}

/// Returns a sentence about the largest of `errors`, which holds one entry for each word.
fn largest(name: &str, machine: &Machine, words: &[Word], errors: &[Interval]) -> Option<String> {
    // `max_by_key` returns the last of equal maxima, so reversing finds the earliest such word.
    let backwards = words.iter().zip(errors).rev();
    let (word, error) = backwards.max_by_key(|(_, error)| &error.high)?;
    Some(sentence(name, error, &shown(machine, word), THESE))
}

/// Returns a sentence that gives the largest error probability, and says whether it is below 1/2.
/// Finitely many inputs can refute a bound below 1/2 but cannot prove one, so "below 1/2" is
/// claimed only for `inputs`.
fn sentence(name: &str, error: &Interval, word: &str, inputs: &str) -> String {
    if error.high.is_zero() {
        return format!("The {name} is 0 on {inputs}.");
    }
    let judgement = if error.high < Prob::HALF {
        format!("below 1/2 on {inputs}")
    } else if error.low >= Prob::HALF {
        "not bounded below 1/2".to_owned()
    } else {
        "whether it is below 1/2 is unsettled".to_owned()
    };
    let figure = error.brief(FIGURE_COLUMNS);
    format!("Largest {name} = {figure}, on {word}: {judgement}.")
}

fn shown(machine: &Machine, word: &[Letter]) -> String {
    clip(&word::show(&machine.input, word), WORD_COLUMNS)
}
