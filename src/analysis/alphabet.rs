//! Putting two machines over one alphabet, so that they can be compared.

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

/// Whether `otherwise: reject` makes the machine reject every word with a new letter, and changes
/// nothing else. It would also reject what leaks, and would not stop a path that accepts before it meets
/// the letter.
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

/// The letters of `a` keep their ids. A machine with an open alphabet rejects the letters that only
/// the other has.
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
