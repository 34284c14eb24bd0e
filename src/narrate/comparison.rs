//! The result of comparing two machines, in words.

use crate::analysis::equivalence::{Comparison, Method, Subject};
use crate::format::quoted;
use crate::machine::formatting::count;
use crate::machine::{Letter, Machine, Name, word};

/// Describes the difference that a comparison found, or else the inputs that it covered.
pub fn comparison_text(machine: &Machine, comparison: &Comparison) -> String {
    let Comparison {
        subject,
        up_to,
        method,
        difference,
    } = comparison;
    let what = subject.noun();
    if let Some(found) = difference {
        // A witness is a word on which the machines differ. This one is known to be a shortest only
        // if no word was left unsettled.
        let witness = if comparison.unsettled() == 0 {
            "a shortest witness"
        } else {
            "a witness"
        };
        return format!(
            "the {what} differ, and {witness} is {}{}",
            word::show(&machine.input, &found.word),
            how_to_read(&machine.input, &found.word)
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
                 (miss probability below 10^-{miss_digits})"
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

/// Returns a remark if the witness is ambiguous as text. If the alphabet has both `a` and `aa`, for
/// example, the text `aa` could be one symbol or two.
fn how_to_read(alphabet: &[Name], witness: &[Letter]) -> String {
    let is_symbol = |c: char| alphabet.iter().any(|name| name.raw().chars().eq([c]));
    let is_ambiguous = |name: &&str| name.chars().count() > 1 && name.chars().all(is_symbol);
    let mut names = witness.iter().map(|letter| alphabet[letter.index()].raw());
    match names.find(is_ambiguous) {
        Some(name) => format!(", where {} is one symbol", quoted(name)),
        None => String::new(),
    }
}
