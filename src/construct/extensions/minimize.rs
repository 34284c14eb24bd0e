//! Minimize: merge the states, and the stack symbols, that behave alike. This step is not from the
//! paper. `partition_refinement` finds the classes of states and of symbols to merge.
//!
//! Claim: the result has the same p_acc and p_rej on every input. It is not always the smallest
//! such machine.
//! Proof: rows that are merged have the same rules once states and symbols are replaced by their
//! classes. So the new machine's run is the image of M's run, step for step.

use std::sync::Arc;

use indexmap::IndexMap;

use super::partition_refinement::Partition;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::engine::planner::{Done, Planner};
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::listing;
use crate::machine::{Answer, BOTTOM, Machine, Name, RuleId, State, Symbol};

pub static LEMMA: Lemma = Lemma {
    name: "minimize",
    number: None,
    label: "min",
    title: "Minimize",
    about: "merge what behaves alike",
    gist: "merged",
    keeps: "acc, rej",
    stages: &[&OUTLINE],
    bound: None,
    alternatives: &[],
    smaller: &[],
};

pub fn run(planner: &mut Planner) -> Done {
    let m = planner.begin(&LEMMA);
    planner.add(&OUTLINE, &mut Minimize::new(&m, planner.budget)?)
}

static OUTLINE: Outline = Outline {
    slug: "minimize",
    title: "merge what behaves alike",
    idea: "Start with all states alike and all symbols alike. Split a class whenever its members' \
           rules differ, until nothing changes, and keep one of each class.",
    purpose: Purpose {
        trouble: "The lemmas make many states and stack symbols that behave alike.",
        violation: Violation::HasTwin,
        need: "No later step needs this. It shows how much of a machine's size is mere repetition.",
        invariant: "The new state and stack are the classes of M's state and of M's stack symbols.",
        consequence: "Members of a class go to each other class with the same probability, so on \
                      any input each step keeps its probability.",
        in_paper: "",
    },
    cases: &[&MERGED, &ALONE],
};

static MERGED: Case = Case {
    line: "ours",
    title: "rows that are merged",
    schema: "δ′([q], σ, [a] | [p], [w]) = Σ δ(q, σ, a | p′, w′) over p′ ~ p, w′ ~ w",
    why: "The sum is the same for every q and a of these classes, so any one of the rows serves \
          for all.",
    signs: &[],
    errata: &[],
};

static ALONE: Case = Case {
    line: "ours",
    title: "a row that is merged with no other",
    schema: "δ′(q, σ, a | [p], [w]) = Σ δ(q, σ, a | p′, w′) over p′ ~ p, w′ ~ w",
    why: "The row stays, and its rules now lead to classes. Rules that become equal add up.",
    signs: &[],
    errata: &[],
};

/// The merged machine, in which each class is represented by its first member.
pub struct Minimize<'a> {
    previous: &'a Built,
    partition: Partition,
    /// For each row of the new machine, the reachable rows of M that are merged into it.
    rows: IndexMap<(State, Symbol), Vec<(State, Symbol)>>,
}

impl<'a> Minimize<'a> {
    pub fn new(previous: &'a Built, budget: &Budget) -> Result<Self, Interrupt> {
        let partition = Partition::coarsest(&previous.machine, &previous.reach, budget)?;
        let mut rows: IndexMap<_, Vec<_>> = IndexMap::new();
        for (state, top, _) in previous.reach.rows() {
            rows.entry((
                partition.states_like(state)[0],
                partition.symbols_like(top)[0],
            ))
            .or_default()
            .push((state, top));
        }
        Ok(Self {
            previous,
            partition,
            rows,
        })
    }
}

/// The rules of M that are merged into one new rule. `summed` are those from the first of the
/// merged rows, and their probabilities add up to the new rule's. `twins` are those from the other
/// rows. Every row gives the same sum, so `twins` serve only to show where the rule comes from.
#[derive(Default)]
struct Merged {
    summed: Vec<RuleId>,
    twins: Vec<RuleId>,
}

fn merged_with<'n>(others: impl ExactSizeIterator<Item = &'n Name>) -> String {
    if others.len() == 0 {
        String::new()
    } else {
        format!("merged with {}", listing(others, 3))
    }
}

impl Construction for Minimize<'_> {
    type State = State;
    type Symbol = Symbol;

    fn start(&self) -> (State, Symbol) {
        (
            self.partition.states_like(self.previous.machine.start)[0],
            BOTTOM,
        )
    }

    fn row(
        &mut self,
        &state: &State,
        &top: &Symbol,
        row: &mut Row<State, Symbol>,
    ) -> Result<(), Interrupt> {
        let members = &self.rows[&(state, top)];
        let mut merged: IndexMap<_, Merged> = IndexMap::new();
        for (index, &(q, a)) in members.iter().enumerate() {
            let rules = self.previous.machine.row(q, a);
            for (id, rule) in rules.filter(|(_, rule)| self.previous.reach.fires(rule)) {
                let to = self.partition.states_like(rule.to)[0];
                let first_like = |&symbol| self.partition.symbols_like(symbol)[0];
                let write: Vec<Symbol> = rule.write.iter().map(first_like).collect();
                let merged = merged.entry((rule.read, to, write)).or_default();
                if index == 0 {
                    merged.summed.push(id);
                } else {
                    merged.twins.push(id);
                }
            }
        }
        let case = if members.len() > 1 { &MERGED } else { &ALONE };
        for ((read, to, write), Merged { summed, twins }) in merged {
            let twins: Arc<[RuleId]> = twins.into();
            for id in summed {
                row.add(
                    read,
                    to,
                    write.iter().copied(),
                    case.of_rule(id).via(&twins),
                );
            }
        }
        Ok(())
    }

    fn answer(&self, &state: &State) -> Option<Answer> {
        self.previous.machine.answers[state.index()]
    }

    fn describe_state(&self, &state: &State) -> Description<State> {
        let others = self.partition.states_like(state)[1..]
            .iter()
            .map(|&other| self.previous.machine.state_label(other));
        Description::marked(state, "", merged_with(others))
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        let others = self.partition.symbols_like(symbol)[1..]
            .iter()
            .map(|&other| self.previous.machine.symbol_label(other));
        Description::marked(symbol, "", merged_with(others))
    }

    fn traits(&self, m: &Machine) -> Traits {
        Traits {
            decodes: false,
            ..Traits::of(m)
        }
    }
}
