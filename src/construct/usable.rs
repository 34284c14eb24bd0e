//! The rules that fire on some path of one input.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::analysis::{Reach, Successor};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Configuration, Letter, Machine, Phase, RuleId, State, Tape};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    state: State,
    head: usize,
}

/// Exact: it is pushdown reachability, in a machine whose states also hold the head's position.
pub fn usable_rules(
    machine: &Machine,
    word: &[Letter],
    budget: &Budget,
) -> Result<FxHashSet<RuleId>, Interrupt> {
    let tape = Tape::new(machine, word);
    let Configuration { state, head, .. } = Configuration::initial(machine);
    let mut places = IndexSet::<Place, FxBuildHasher>::from_iter([Place { state, head }]);
    let mut usable = FxHashSet::default();
    // The position tells the phase, so any one phase serves for all places.
    let start = (State::at(0), Phase::Inside);
    Reach::explore(start, budget, &mut |number, top, phase, successors| {
        let Place { state, head } = places[number.index()];
        if machine.halts(state).is_some() {
            return Ok(0);
        }
        for (id, rule) in machine.competing(state, top, tape.next(head)) {
            usable.insert(id);
            let (next, _) = places.insert_full(Place {
                state: rule.to,
                head: head + usize::from(!rule.is_lambda()),
            });
            successors.push(Successor {
                state: State::at(next),
                phase,
                write: rule.write.clone(),
            });
        }
        Ok(size_of::<Place>() * places.len())
    })?;
    Ok(usable)
}
