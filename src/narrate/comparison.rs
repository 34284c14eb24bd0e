//! The result of comparing two machines, in words.

use crate::analysis::equivalence::{Comparison, Method, Subject};
use crate::machine::name::count;
use crate::machine::{Machine, word};

/// What a comparison covered, or what it found.
pub fn comparison_text(machine: &Machine, comparison: &Comparison) -> String {
    let Comparison {
        subject,
        up_to,
        method,
        difference,
    } = comparison;
    let what = subject.noun();
    if let Some(found) = difference {
        // An unsettled word may hide a shorter witness.
        let witness = if comparison.unsettled() == 0 {
            "a shortest witness"
        } else {
            "a witness"
        };
        return format!(
            "the {what} differ, and {witness} is {}",
            word::show(&machine.input, &found.word)
        );
    }
    match *method {
        Method::AllAtOnce { miss_digits } => {
            let equal = match subject {
                Subject::Probabilities => "equal".into(),
                _ => format!("equal {what}"),
            };
            format!(
                "{equal} on every input up to length {up_to} \
                 (chance of a miss below 10^-{miss_digits})"
            )
        }
        Method::WordByWord {
            words,
            unsettled: 0,
        } => {
            format!(
                "equal {what} on every input up to length {up_to}, word by word ({})",
                count(words, "word")
            )
        }
        Method::WordByWord { words, unsettled } => format!(
            "unsettled: on {unsettled} of {} up to length {up_to}, \
             bounds do not show whether the {what} are the same",
            count(words, "word")
        ),
    }
}
