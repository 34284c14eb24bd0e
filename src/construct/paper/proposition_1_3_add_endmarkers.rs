//! Proposition 1.3: add the endmarkers.
//!
//! Claim: a machine without endmarkers has an error-equivalent one (the same p_acc and p_rej on
//! every input) with them.
//! Hypothesis: none. A machine that already has $ gets only ¢.
//! Growth: n states become at most 2n + 1; the stack is unchanged.

use super::errata;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::bounds::Bound;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::engine::planner::{Done, Planner};
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Endmarkers, Machine, Read, State, Symbol};

pub static LEMMA: Lemma = Lemma {
    name: "add-endmarkers",
    number: Some("1.3"),
    label: "1.3",
    title: "Proposition 1.3",
    about: "add ¢ and $",
    gist: "endmarkers",
    keeps: "acc, rej",
    stages: &[&OUTLINE],
    bound: Some(bound),
    alternatives: &[],
    smaller: &[],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    Bound {
        states: given.states * 2 + 1,
        stack: given.stack + 2,
        ..given
    }
}

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers_or(
        &[Endmarkers::None, Endmarkers::Right],
        "there is nothing to add",
    )?;
    add(planner, Endmarkers::Both)
}

/// Adds the stage that gives the machine the endmarkers `result`. A step that needs $ only
/// temporarily passes `Endmarkers::Right`.
pub fn add(planner: &mut Planner, result: Endmarkers) -> Done {
    let m = planner.begin(&LEMMA);
    planner.add(
        &OUTLINE,
        &mut AddEndmarkers {
            m: &m.machine,
            result,
        },
    )
}

static OUTLINE: Outline = Outline {
    slug: "add-endmarkers",
    title: "add the endmarkers",
    idea: "Step over ¢, do as M does, and on $ halt with the answer that M would give by its \
           state.",
    purpose: Purpose {
        trouble: "M lacks an endmarker. Without $ it never halts: it stops when the input runs \
                  out, and answers by its state.",
        violation: Violation::EntersAccepting,
        need: "This is the easy half of the theorem: endmarkers can be added. The lemmas that \
               remove them also start from a machine that has $.",
        invariant: "Between ¢ and $, the new machine is in M's state, with M's stack.",
        consequence: "On any input, the move on ¢ is certain, and the move on $ has just the \
                      probability that M stops there. Each path keeps its probability and its answer.",
        in_paper: "",
    },
    cases: &[&BEGIN, &FOLLOW, &END],
};

static BEGIN: Case = Case {
    line: "Line 1",
    title: "step over ¢",
    schema: "δ′(q₀′, ¢, Z₀ | q₀, Z₀) = 1",
    why: "A new start state uses up ¢ and changes nothing else.",
    signs: &[],
    errata: &[],
};

static FOLLOW: Case = Case {
    line: "Line 2",
    title: "follow M",
    schema: "δ′(q, σ, a | p, w) = δ(q, σ, a | p, w)",
    why: "Between the endmarkers every rule is M's own, so every path keeps its probability.",
    signs: &[],
    errata: &[],
};

static END: Case = Case {
    line: "Line 3",
    title: "halt on $",
    schema: "δ′(q, $, a | q^, a) = 1 − ℓ(q, a)",
    why: "At the end M stops unless it makes a λ-move, which has probability ℓ. So $ gets exactly \
          the rest.",
    signs: &[&notation::LAMBDA_TOTAL],
    errata: &[&errata::END_ROW],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    Start,
    Same(State),
    /// The machine has read $ in this state of M, and halts with that state's answer.
    Halted(State),
}

pub struct AddEndmarkers<'a> {
    pub m: &'a Machine,
    /// The endmarkers of the new machine: `Both`, or `Right` if another step adds $ temporarily.
    pub result: Endmarkers,
}

impl Construction for AddEndmarkers<'_> {
    type State = Q;
    type Symbol = Symbol;

    fn start(&self) -> (Q, Symbol) {
        (
            if self.result == Endmarkers::Both {
                Q::Start
            } else {
                Q::Same(self.m.start)
            },
            BOTTOM,
        )
    }

    fn row(&mut self, state: &Q, &top: &Symbol, row: &mut Row<Q, Symbol>) -> Result<(), Interrupt> {
        match *state {
            Q::Start => row.add(Read::Begin, Q::Same(self.m.start), [top], BEGIN.certain()),
            Q::Same(q) => {
                for (id, rule) in self.m.row(q, top) {
                    row.add(
                        rule.read,
                        Q::Same(rule.to),
                        rule.write.clone(),
                        FOLLOW.of_rule(id),
                    );
                }
                if self.m.endmarkers == Endmarkers::None {
                    let stops = self.m.lambda_total(q, top).complement();
                    let term = END
                        .certain()
                        .times("1 − ℓ", &stops)
                        .via_lambda(self.m, q, top);
                    row.add(Read::End, Q::Halted(q), [top], term);
                }
            }
            Q::Halted(_) => {}
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        match *state {
            Q::Start => None,
            Q::Same(q) => self.m.halts(q),
            Q::Halted(q) => Some(self.m.answer(q)),
        }
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Start => Description::new("begin", "the new start, on ¢"),
            Q::Same(q) => Description::same(q),
            Q::Halted(q) => Description::marked(q, "^", "halted on $"),
        }
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        Description::same(symbol)
    }

    fn decode_state(&self, state: &Q) -> DecodedState {
        match *state {
            Q::Start => DecodedState {
                head: Some(1),
                ..self.m.start.into()
            },
            Q::Same(q) | Q::Halted(q) => q.into(),
        }
    }

    fn traits(&self, m: &Machine) -> Traits {
        Traits {
            endmarkers: self.result,
            ..Traits::of(m)
        }
    }
}
