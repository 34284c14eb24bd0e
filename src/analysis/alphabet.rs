//! Gives two machines the same input alphabet, so that they can be compared.

use std::sync::Arc;

use indexmap::IndexSet;

use super::reach::Reach;
use super::rows;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Letter, Machine, Name, Phase, Read};

#[derive(Clone, Debug, thiserror::Error)]
pub enum Mismatch {
    #[error(
        "the machines have different input symbols: \
         `{symbol}` is missing from `input` in the {which} one"
    )]
    Missing { symbol: Name, which: &'static str },
    #[error(transparent)]
    Interrupt(#[from] Interrupt),
}

/// Returns whether letters can be added to the machine's alphabet by turning on
/// `otherwise: reject`. That must reject every word with a new letter, and change nothing else.
///
/// This takes three conditions. The machine must have `open_alphabet` set, as JFLAP machines do. It
/// must not leak, since leaks would become rejections. And it must not accept before it has read $,
/// since it might then never see the new letter.
fn can_take_more_letters(machine: &Machine, budget: &Budget) -> Result<bool, Interrupt> {
    if !machine.open_alphabet || machine.halts(machine.start) == Some(Answer::Accept) {
        return Ok(false);
    }
    let reach = Reach::of(machine, budget)?;
    let mut accepting = machine
        .rules
        .iter()
        .filter(|rule| machine.halts(rule.to) == Some(Answer::Accept));
    let accepts_early =
        accepting.any(|rule| reach.outcomes(rule).any(|phase| phase != Phase::After));
    Ok(!accepts_early && rows::faults(machine, &reach).next().is_none())
}

/// Returns both machines over the union of their alphabets. The letters of `a` keep their ids.
///
/// A machine that lacks a letter is made to reject every word with that letter, if
/// `can_take_more_letters` allows it. Otherwise the result is an error.
pub fn align(
    a: &Arc<Machine>,
    b: &Arc<Machine>,
    budget: &Budget,
) -> Result<[Arc<Machine>; 2], Mismatch> {
    let letters: IndexSet<&Name> = a.input.iter().chain(&b.input).collect();
    let over_all = |machine: &Arc<Machine>, which| {
        if machine.input.iter().eq(letters.iter().copied()) {
            return Ok(machine.clone());
        }
        let missing = letters
            .iter()
            .find(|letter| !machine.input.contains(letter));
        if let Some(&symbol) = missing
            && !can_take_more_letters(machine, budget)?
        {
            return Err(Mismatch::Missing {
                symbol: symbol.clone(),
                which,
            });
        }
        let mut parts = machine.parts().clone();
        parts.input = letters.iter().copied().cloned().collect();
        for rule in &mut parts.rules {
            if let Read::Letter(letter) = &mut rule.read {
                let name = &machine.input[letter.index()];
                let index = letters.get_index_of(name);
                debug_assert!(index.is_some(), "`letters` has those of both machines");
                *letter = Letter::at(index.unwrap_or(0));
            }
        }
        parts.otherwise_reject |= missing.is_some();
        Ok(Arc::new(Machine::new(parts)))
    };
    Ok([over_all(a, "first")?, over_all(b, "second")?])
}
