//! The error ε of the given machine, as far as some inputs show it.

use crate::analysis::evaluate::Outcome;
use crate::machine::name::clip;
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Machine, Prob};

const WORD_COLUMNS: usize = 15;
const FIGURE_COLUMNS: usize = 11;

/// Some inputs can show that the error is not bounded, but never that it is.
pub fn text(machine: &Machine, words: &[Word], outcomes: &[Outcome]) -> String {
    let shown = |word: &Word| clip(&word::show(&machine.input, word), WORD_COLUMNS);
    let mut largest: Option<(Interval, &Word)> = None;
    for (word, outcome) in words.iter().zip(outcomes) {
        let Some(error) = outcome.error() else {
            let verdict = outcome.verdict.phrase();
            return format!(
                "There is no ε: on {} the verdict is {verdict}.",
                shown(word)
            );
        };
        if largest
            .as_ref()
            .is_none_or(|(so_far, _)| error.high > so_far.high)
        {
            largest = Some((error, word));
        }
    }
    let Some((error, word)) = largest else {
        return String::new();
    };
    if error.high.is_zero() {
        return "The error ε is 0 on these inputs.".into();
    }
    let judgement = if error.high < Prob::HALF {
        "below 1/2 on these inputs"
    } else if error.low >= Prob::HALF {
        "not bounded below 1/2"
    } else {
        "unsettled if below 1/2"
    };
    let figure = error.brief(FIGURE_COLUMNS);
    format!(
        "Largest error ε = {figure}, on {}: {judgement}.",
        shown(word)
    )
}
