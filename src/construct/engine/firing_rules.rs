//! Finds the rules that fire on some path of the machine on one input word.
//!
//! The method is pushdown reachability in a product machine, whose states pair a state of the
//! machine with a position of the input head. The result is exact, even if there are infinitely
//! many paths.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::analysis::{Reach, Successor};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Configuration, Letter, Machine, Phase, RuleId, State, Tape};

/// A state of the product machine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ProductState {
    state: State,
    head: usize,
}

/// Returns the rules that fire on at least one path of `machine` on `word`.
pub fn firing_rules(
    machine: &Machine,
    word: &[Letter],
    budget: &Budget,
) -> Result<FxHashSet<RuleId>, Interrupt> {
    let tape = Tape::new(machine, word);
    let Configuration { state, head, .. } = Configuration::initial(machine);
    let mut places =
        IndexSet::<ProductState, FxBuildHasher>::from_iter([ProductState { state, head }]);
    let mut firing = FxHashSet::default();
    // `Reach::explore` tracks a `Phase`, which says which endmarkers have been read. Here the head
    // position already says that, so every product state gets the same arbitrary phase.
    let start = (State::at(0), Phase::Inside);
    Reach::explore(start, budget, &mut |number, top, phase, successors| {
        let ProductState { state, head } = places[number.index()];
        if machine.halts(state).is_some() {
            return Ok(0);
        }
        for (id, rule) in machine.competing(state, top, tape.next(head)) {
            firing.insert(id);
            let (next, _) = places.insert_full(ProductState {
                state: rule.to,
                head: head + usize::from(!rule.is_lambda()),
            });
            successors.push(Successor {
                state: State::at(next),
                phase,
                write: rule.write.clone(),
            });
        }
        Ok(size_of::<ProductState>() * places.len())
    })?;
    Ok(firing)
}
