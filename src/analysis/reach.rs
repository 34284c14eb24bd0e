//! Finds the rows (a state with a top symbol) that a machine reaches on at least one input.
//!
//! This is pushdown reachability, solved exactly with pop summaries. A row's pop summary is the set
//! of states in which its top symbol can eventually be popped, and so tells which rows occur when
//! the symbol below is uncovered. The search also tracks the `Phase`, so that ¢ and $ are read only
//! in their proper places. The time is polynomial in the size of the machine, although there may be
//! infinitely many configurations.
//!
//! This module runs the worklist. `pop_graph` computes the summaries, and has a worked example.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::pop_graph::{Control, PopGraph};
use crate::limits::{Budget, Interrupt};
use crate::machine::{BOTTOM, Machine, Phase, Rule, StackWord, State, Symbol};

/// The reachable rows of non-halting states, in order of discovery, each with the phases in which
/// it is reached.
#[derive(Debug, Default, Clone)]
pub struct Reach(IndexMap<(State, Symbol), SmallVec<[Phase; 3]>, FxBuildHasher>);

/// The result of applying a rule that does not halt.
pub struct Successor {
    pub state: State,
    pub phase: Phase,
    pub write: StackWord,
}

/// A callback that appends the successors of a row in a phase to the list. It returns how many
/// bytes of memory its own data takes so far. These are added to the search's bytes when the memory
/// limit is checked.
type Successors<'a> =
    dyn FnMut(State, Symbol, Phase, &mut Vec<Successor>) -> Result<usize, Interrupt> + 'a;

impl Reach {
    pub fn of(machine: &Machine, budget: &Budget) -> Result<Self, Interrupt> {
        if machine.halts(machine.start).is_some() {
            return Ok(Self::default());
        }
        let start = (machine.start, machine.first_phase());
        Self::explore(start, budget, &mut |state, top, phase, out| {
            for (_, rule) in machine.row(state, top) {
                if machine.halts(rule.to).is_none()
                    && let Some(phase) = phase.after(rule.read)
                {
                    out.push(Successor {
                        state: rule.to,
                        phase,
                        write: rule.write.clone(),
                    });
                }
            }
            Ok(0)
        })
    }

    /// Explores a machine that is given only by the callback `successors`. The callback is called
    /// once for each reachable combination of row and phase, and for no other. So a construction
    /// can build just the reachable part of its machine.
    pub fn explore(
        (state, phase): (State, Phase),
        budget: &Budget,
        successors: &mut Successors,
    ) -> Result<Self, Interrupt> {
        let mut graph = PopGraph::default();
        let mut reach = Self::default();
        let mut out = Vec::new();
        let mut held = 0;
        graph.row(Control { state, phase }, BOTTOM);
        loop {
            budget.check_memory(held + graph.bytes())?;
            if let Some(row) = graph.next_unasked() {
                let Control { state, phase } = row.control;
                reach.0.entry((state, row.top)).or_default().push(phase);
                held = successors(state, row.top, phase, &mut out)?;
                for Successor {
                    state,
                    phase,
                    write,
                } in out.drain(..)
                {
                    graph.add_rule(row.slot, Control { state, phase }, &write);
                }
            } else if let Some(slot) = graph.next_changed() {
                graph.spread(slot);
            } else {
                return Ok(reach);
            }
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = (State, Symbol, &[Phase])> {
        self.0
            .iter()
            .map(|(&(state, top), phases)| (state, top, phases.as_slice()))
    }

    pub fn phases(&self, state: State, top: Symbol) -> &[Phase] {
        self.0.get(&(state, top)).map_or(&[], |phases| phases)
    }

    /// Returns, for each phase in which some input fires the rule, the phase after the rule has
    /// fired.
    pub fn outcomes(&self, rule: &Rule) -> impl Iterator<Item = Phase> {
        self.phases(rule.from, rule.top)
            .iter()
            .filter_map(|phase| phase.after(rule.read))
    }

    /// Returns whether the machine uses the rule on some input.
    pub fn fires(&self, rule: &Rule) -> bool {
        self.outcomes(rule).next().is_some()
    }
}
