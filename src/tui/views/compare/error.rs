//! The error ε of the given machine, as far as some inputs show it. It is against the file's
//! language, and without one against the machine's own verdicts.

use super::column::Column;
use crate::analysis::evaluate::Outcome;
use crate::machine::name::{clip, count};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Letter, Machine, Prob};
use crate::tui::audit::{self, Audited};
use crate::tui::jobs::{Jobs, Same};
use crate::tui::scene::Scene;

const WORD_COLUMNS: usize = 15;
const FIGURE_COLUMNS: usize = 11;

const ERROR: &str = "error ε";
const AGAINST_LANGUAGE: &str = "ε against the language";
const THESE: &str = "these inputs";

/// On the words of a table. Against a language it is on all that were tried, which are more.
pub fn of_table(
    jobs: &Jobs,
    scene: &Scene,
    given: &Column,
    words: &Same<Vec<Word>>,
) -> Option<String> {
    if scene.chain.loaded.claim.language.is_none() {
        return of_family(jobs, scene, given, words);
    }
    let audited = audit::of(jobs, scene).ok()?;
    let Some(audit) = audited.audit() else {
        return Some("ε is not known, since `language` cannot be checked: 1 shows why.".into());
    };
    let survey = &audit.survey;
    let word = shown(scene.given(), &survey.witness);
    let tried = count(survey.words, "word");
    Some(sentence(AGAINST_LANGUAGE, &survey.error, &word, &tried))
}

/// On just these words. `None` until it is known.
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
    // The language says nothing of a symbol that only the second file has.
    if given.machine.input != scene.given().input {
        return None;
    }
    let audited = audit::of(jobs, scene).ok()?;
    let key = (audited, given.machine.clone(), words.clone());
    let errors = jobs.get("judging", key, |(audited, machine, words), budget| {
        let Audited::Done(audit) = &*audited else {
            return Ok(Vec::new());
        };
        let trials = audit.goal.trials(&machine, words.to_vec(), budget)?;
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

/// `errors` has one for each word.
fn largest(name: &str, machine: &Machine, words: &[Word], errors: &[Interval]) -> Option<String> {
    // Of equal ones `max_by_key` takes the last, so this finds the first.
    let backwards = words.iter().zip(errors).rev();
    let (word, error) = backwards.max_by_key(|(_, error)| &error.high)?;
    Some(sentence(name, error, &shown(machine, word), THESE))
}

/// Some inputs can show that the error is not bounded, but never that it is.
fn sentence(name: &str, error: &Interval, word: &str, inputs: &str) -> String {
    if error.high.is_zero() {
        return format!("The {name} is 0 on {inputs}.");
    }
    let judgement = if error.high < Prob::HALF {
        format!("below 1/2 on {inputs}")
    } else if error.low >= Prob::HALF {
        "not bounded below 1/2".to_owned()
    } else {
        "unsettled if below 1/2".to_owned()
    };
    let figure = error.brief(FIGURE_COLUMNS);
    format!("Largest {name} = {figure}, on {word}: {judgement}.")
}

fn shown(machine: &Machine, word: &[Letter]) -> String {
    clip(&word::show(&machine.input, word), WORD_COLUMNS)
}
