//! Chooses the input word on which a machine opens when the user has given none.
//!
//! A word from the file's tests is preferred. Failing that, `guess` gives a word at once, and
//! `search` looks for an accepted one by evaluating the machine on a bounded list of candidates.

use crate::analysis::evaluate::{Detail, Evaluator, Verdict};
use crate::analysis::witness::{self, Target};
use crate::format::Loaded;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::{self, Word};
use crate::machine::{Answer, Machine, Read};

/// Words of at least this length are preferred, because a shorter run shows little of a machine.
const TELLING_LENGTH: usize = 3;
/// The search enumerates words, shortest first, up to this length.
const LONGEST_TRIED: usize = 12;
/// Limits the number of words that the search enumerates.
const MOST_TRIED: usize = 600;
/// `witnesses` seeks a shortest input for at most this many of the situations (a state, a top and a
/// symbol to read) in which the machine accepts.
const MOST_TARGETS: usize = 64;
/// Limits the length of the inputs that `witnesses` returns.
const LONGEST_WITNESS: usize = 40;

/// Returns the word of the file's first test that expects neither rejection nor an acceptance
/// probability of 0.
pub fn of_tests(loaded: &Loaded) -> Option<Word> {
    for test in &loaded.tests {
        let never_accepted = test.accept.as_ref().is_some_and(|p| p.is_zero());
        let always_rejected = test.reject.as_ref().is_some_and(|p| p.is_one());
        if !never_accepted && !always_rejected && test.verdict != Some(Verdict::Reject) {
            return Some(test.word.clone());
        }
    }
    None
}

/// Returns the first two letters of the alphabet, each twice, such as `aabb`. This word is shown
/// until `search` finds a better one.
pub fn guess(machine: &Machine) -> Word {
    let letters = machine.letters().take(2);
    letters.flat_map(|letter| [letter; 2]).collect()
}

/// Returns a short word that the machine accepts. If no candidate is accepted, returns the first
/// with a positive acceptance probability, if there is one.
pub fn search(loaded: &Loaded, budget: &Budget) -> Result<Option<Word>, Interrupt> {
    let machine = &loaded.machine;
    let mut candidates = vec![guess(machine)];
    let in_order = word::all(machine.input.len()).take_while(|word| word.len() <= LONGEST_TRIED);
    candidates.extend(in_order.take(MOST_TRIED));
    candidates.extend(witnesses(loaded, budget)?);
    candidates.sort_by_key(|word| TELLING_LENGTH.saturating_sub(word.len()));

    let mut evaluator = Evaluator::with_detail(machine, Detail::Verdict, budget);
    let mut possible = None;
    for word in candidates {
        budget.check()?;
        let outcome = evaluator.outcome(&word)?;
        if outcome.verdict == Verdict::Accept {
            return Ok(Some(word));
        }
        if possible.is_none() && outcome.can_accept() {
            possible = Some(word);
        }
    }
    Ok(possible)
}

/// Returns a shortest input for each situation in which the machine accepts. With a large alphabet,
/// enumerating words would stop before it reached these inputs.
fn witnesses(loaded: &Loaded, budget: &Budget) -> Result<Vec<Word>, Interrupt> {
    let machine = &loaded.machine;
    let mut targets: Vec<Target> = Vec::new();
    for (state, top, phases) in loaded.reach.rows() {
        for &phase in phases {
            if machine.final_answer(state) == Some(Answer::Accept) {
                targets.push((state, top, phase, Read::Lambda));
            }
            for (_, rule) in machine.row(state, top) {
                let accepts = machine.halts(rule.to) == Some(Answer::Accept);
                if accepts && phase.after(rule.read).is_some() {
                    targets.push((state, top, phase, rule.read));
                }
            }
        }
    }
    targets.truncate(MOST_TARGETS);
    let found = witness::shortest(machine, &targets, budget)?;
    let mut words: Vec<Word> = found.into_iter().flatten().map(|own| own.word).collect();
    words.retain(|word| word.len() <= LONGEST_WITNESS);
    words.sort_by_key(Word::len);
    Ok(words)
}

#[cfg(test)]
mod tests {
    use crate::analysis::evaluate::outcome;
    use crate::format::gallery::GALLERY;
    use crate::limits::Budget;
    use crate::testing::load;
    use crate::tui::tester::Tester;

    /// Returns the text of a machine over the letters a to h that accepts only `word`.
    fn only(word: &str) -> String {
        let mut text = format!(
            "endmarkers: none\ninput: [a, b, c, d, e, f, g, h]\nstart: s0\naccept: s{}\n\
             otherwise: reject\nrules:\n",
            word.len()
        );
        for (at, letter) in word.chars().enumerate() {
            text += &format!("- {{from: s{at}, read: {letter}, to: s{}}}\n", at + 1);
        }
        text
    }

    #[test]
    fn a_file_opens_on_a_word_that_it_accepts() {
        for word in ["c", "aca", "hgfedcbahg"] {
            Tester::open(&only(word)).shows(&[&format!("input {word}")]);
        }
        let rejected_first = only("aca") + "tests: [{input: bb, verdict: reject}]";
        Tester::open(&rejected_first).shows(&["input aca"]);
    }

    #[test]
    fn the_gallery_opens_on_words_that_show_the_point() {
        Tester::open("anbncn").shows(&["input aabbcc"]);
        Tester::open("palindromes").shows(&["input abba"]);
        let budget = Budget::default();
        for (name, text, _) in GALLERY.iter().filter(|own| own.0 != "planted-bug") {
            let loaded = load(text);
            let word = super::of_tests(&loaded).or(super::search(&loaded, &budget).unwrap());
            let found = outcome(&loaded.machine, &word.unwrap(), &budget).unwrap();
            assert!(!found.accept.is_zero(), "{name}");
        }
    }
}
