//! The lemmas that `as-needed` skips. Each still appears among the stages, as a single stage that
//! copies the machine and says why the lemma is not needed.

use crate::construct::describe::meaning::Description;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::paper::{
    lemma_4_1_postpone_halting, lemma_4_2_ideal_shape, lemma_5_1_remove_left,
    lemma_5_2_remove_final_moves,
};
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Endmarkers, Machine, State, Symbol};

/// Returns `lemma` with `outline` as its only stage.
const fn in_place_of(lemma: &Lemma, outline: &'static [&'static Outline; 1]) -> Lemma {
    Lemma {
        gist: "not needed",
        stages: outline,
        bound: Some(|given, _letters| given),
        ..*lemma
    }
}

const fn because(reason: &'static str) -> Outline {
    Outline {
        slug: "not-needed",
        title: "not needed for this machine",
        idea: reason,
        purpose: Purpose {
            trouble: "",
            violation: Violation::ReadsEnd,
            need: "",
            invariant: "",
            consequence: "",
            in_paper: "",
        },
        cases: &[],
    }
}

pub static IDLE_ON_BEGIN: Lemma = in_place_of(
    &lemma_5_1_remove_left::LEMMA,
    &[&because(
        "On ¢ this machine only enters another state, so it can simply start in that state.",
    )],
);

pub static NEVER_HALTS_EARLY: Lemma = in_place_of(
    &lemma_4_1_postpone_halting::LEMMA,
    &[&because(
        "This machine never halts before $, so every path already reads the whole input.",
    )],
);

pub static NO_USE_FOR_SHAPE: Lemma = in_place_of(
    &lemma_4_2_ideal_shape::LEMMA,
    &[&because(
        "The ideal shape only prepares for Lemma 5.2, which this machine does not need.",
    )],
);

pub static SIMPLE_ENOUGH: Lemma = in_place_of(
    &lemma_4_2_ideal_shape::LEMMA,
    &[&because(
        "After $ this machine only pops or halts. That is enough for Lemma 5.2, with three cases \
         that we add to it (our observation: the paper asks for the whole ideal shape).",
    )],
);

pub static HALTS_ON_END: Lemma = in_place_of(
    &lemma_5_2_remove_final_moves::LEMMA,
    &[&because(
        "This machine halts as soon as it reads $, so it has no later λ-moves to remove.",
    )],
);

static COPY: Case = Case {
    line: "unchanged",
    title: "every rule is kept",
    schema: "δ′(q, ξ, a | p, w) = δ(q, ξ, a | p, w)",
    why: "This machine does not need the lemma, so its rules are copied.",
    signs: &[],
    errata: &[],
};

/// Adds the stage of a lemma that is passed over.
pub fn add(planner: &mut Planner, lemma: &'static Lemma) -> Done {
    let start = planner.current().machine.start;
    add_starting_in(planner, lemma, start)
}

/// Adds the stage of a skipped lemma. Its machine is a copy of the current one that starts in
/// `start` and has no ¢.
pub fn add_starting_in(planner: &mut Planner, lemma: &'static Lemma, start: State) -> Done {
    let m = &planner.begin(lemma).machine;
    planner.add(lemma.stages[0], &mut Unchanged { m, start })
}

struct Unchanged<'a> {
    m: &'a Machine,
    start: State,
}

impl Construction for Unchanged<'_> {
    type State = State;
    type Symbol = Symbol;

    fn start(&self) -> (State, Symbol) {
        (self.start, BOTTOM)
    }

    fn row(
        &mut self,
        &state: &State,
        &top: &Symbol,
        row: &mut Row<State, Symbol>,
    ) -> Result<(), Interrupt> {
        for (id, rule) in self.m.row(state, top) {
            row.add(rule.read, rule.to, rule.write.clone(), COPY.of_rule(id));
        }
        Ok(())
    }

    fn answer(&self, &state: &State) -> Option<Answer> {
        self.m.halts(state)
    }

    fn describe_state(&self, &state: &State) -> Description<State> {
        Description::same(state)
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        Description::same(symbol)
    }

    fn traits(&self, m: &Machine) -> Traits {
        Traits {
            endmarkers: Endmarkers::Right,
            ..Traits::of(m)
        }
    }
}
