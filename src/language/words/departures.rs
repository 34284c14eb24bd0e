//! Words that show a rule to be missing. No accepting path of the machine uses such a rule, so no
//! covering word aims at it.
//!
//! A *departure* begins as a covering word of the machine does, up to some place in a rule. It then
//! takes any next letter, and goes on to a member of the language. If a machine counts only up to 20,
//! its covering word a^20 b^20 has the departure a^21 b^21.

use super::covering::LONGEST;
use crate::language::goal::{Goal, Language, Reference};
use crate::language::paths::{PathGrammar, Step};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Letter, Prob};

/// Returns the departures from one beginning.
pub fn from(beginning: &[Letter], goal: &Goal, budget: &Budget) -> Result<Vec<Word>, Interrupt> {
    let patterns = match &goal.language {
        Language::Own => return Ok(Vec::new()),
        Language::Like(reference) => return of_reference(beginning, reference, budget),
        Language::Patterns(patterns) => patterns,
    };
    let mut words = Vec::new();
    for pattern in patterns {
        words.extend(pattern.member_after(beginning, LONGEST, budget)?);
        for &letter in &goal.letters {
            let longer = [beginning, &[letter]].concat();
            words.extend(pattern.member_after(&longer, LONGEST, budget)?);
        }
    }
    Ok(words)
}

/// Returns, for each next letter, a shortest word with this beginning that the reference can accept.
/// An observer counts the letters of the beginning, and then remembers the next one.
fn of_reference(
    beginning: &[Letter],
    reference: &Reference,
    budget: &Budget,
) -> Result<Vec<Word>, Interrupt> {
    let observer = &mut |read: usize, step: Step, _: &Prob| match (step.letter, beginning.get(read))
    {
        (Some(letter), Some(&due)) => (letter == due).then_some(read + 1),
        (Some(letter), None) if read == beginning.len() => Some(read + 1 + letter.index()),
        _ => Some(read),
    };
    let grammar = PathGrammar::observed(&reference.machine, &reference.alphabet, observer, budget)?;
    let mut words = Vec::new();
    for &(read, start) in &grammar.starts {
        if read >= beginning.len() && grammar.least_length[start] <= LONGEST as u64 {
            let mut word = Word::new();
            grammar.append_shortest(start, &mut word, budget)?;
            words.push(word);
        }
    }
    Ok(words)
}
