//! Lemma 4.1: halt only at $, on an empty stack.
//!
//! Claim: there is an error-equivalent machine (the same p_acc and p_rej on every input) that halts
//! only on or after $, with only Z₀ on its stack.
//! Hypothesis: the machine has $.
//! Growth: n states become at most 2n + 2; the stack is unchanged.

use super::errata;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::bounds::Bound;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::engine::planner::{Done, Planner};
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Endmarkers, Machine, Phase, Read, State, Symbol};

pub static LEMMA: Lemma = Lemma {
    name: "postpone-halting",
    number: Some("4.1"),
    label: "4.1",
    title: "Lemma 4.1",
    about: "halt only at $, on an empty stack",
    gist: "halts at $",
    keeps: "acc, rej",
    stages: &[&BEFORE_END, &AFTER_END],
    bound: Some(bound),
    alternatives: &["1.3,4.1"],
    smaller: &[],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    Bound {
        states: given.states * 2 + 2,
        ..given
    }
}

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers(&[Endmarkers::Both, Endmarkers::Right])?;
    let m = planner.begin(&LEMMA);
    planner.add(&AFTER_END, &mut PostponeHalting(&m.machine))
}

static BEFORE_END: Outline = Outline {
    slug: "halt-later",
    title: "before $, only remember the verdict",
    idea: "Where M would halt early, keep its verdict in the state, empty the stack and read on \
           to $. All of that is certain, so no probability changes.",
    purpose: Purpose {
        trouble: "M may halt before it has read the whole input.",
        violation: Violation::HaltsEarly,
        need: "A machine without endmarkers answers only where the input ends. Lemmas 5.2 and 5.4 \
               work out that answer from M's move on $, so every path must get to $.",
        invariant: "The new machine is where M is until M halts, and from then on its state holds \
                    M's answer.",
        consequence: "On any input a path only gains moves of probability 1, and ends in the same \
                      answer.",
        in_paper: "Its q with a bar is our q~, and its q with a hat is our accept or reject.",
    },
    cases: &[&FOLLOW, &REMEMBER, &EMPTY_EARLY, &SKIP, &HALT_ON_END],
};

static AFTER_END: Outline = Outline {
    slug: "postpone-halting",
    title: "after $, empty the stack and then halt",
    idea: "After $, follow M in a copy of its states. When M halts, pop what is left, and only \
           then give its verdict.",
    purpose: Purpose {
        trouble: "M may halt with symbols left on its stack.",
        violation: Violation::HaltsAboveBottom,
        need: "Lemma 4.2 wants every λ-move (one that reads nothing) to be a pop. If M halts only \
               on an empty stack, the halting move can be a pop too: that of Z₀.",
        invariant: "In q$ the new machine is where M is in q, after $; once q has halted, only \
                    its answer counts.",
        consequence: "On any input a path only gains moves of probability 1, and ends in the same \
                      answer.",
        in_paper: "Its q with a bar and ($) is our q$.",
    },
    cases: &[&CROSS, &FOLLOW_AFTER, &EMPTY_LATE, &HALT_AFTER],
};

static FOLLOW: Case = Case {
    line: "Line 1",
    title: "follow M while it goes on",
    schema: "δ′(p, σ, a | q, w) = δ(p, σ, a | q, w),  σ ≠ $",
    why: "A move that neither halts nor reads $ is copied as it is.",
    signs: &[],
    errata: &[&errata::END_TWICE],
};

static REMEMBER: Case = Case {
    line: "Line 2",
    title: "M halts early: remember how",
    schema: "δ′(p, σ, a | q~, w) = δ(p, σ, a | q, w),  q halts",
    why: "q~ does not halt. It carries the answer of q to the end of the tape.",
    signs: &[],
    errata: &[],
};

static EMPTY_EARLY: Case = Case {
    line: "Line 3",
    title: "empty the stack",
    schema: "δ′(q~, λ, a | q~, λ) = 1,  a ≠ Z₀",
    why: "The answer is fixed, so the stack is of no more use.",
    signs: &[],
    errata: &[],
};

static SKIP: Case = Case {
    line: "Line 4",
    title: "read the rest of the input",
    schema: "δ′(q~, σ, Z₀ | q~, Z₀) = 1,  σ ≠ $",
    why: "The rest of the input is read and ignored, with probability 1.",
    signs: &[],
    errata: &[],
};

static HALT_ON_END: Case = Case {
    line: "Line 5",
    title: "halt on $",
    schema: "δ′(q~, $, Z₀ | answer of q, Z₀) = 1",
    why: "The answer comes late, but on the same paths as in M.",
    signs: &[],
    errata: &[],
};

static CROSS: Case = Case {
    line: "Line 6",
    title: "read $, and remember that",
    schema: "δ′(p, $, a | q$, w) = δ(p, $, a | q, w)",
    why: "The copy q$ is used only after $, so a state now tells on which side of $ the head is.",
    signs: &[],
    errata: &[],
};

static FOLLOW_AFTER: Case = Case {
    line: "Line 7",
    title: "follow M's last λ-moves",
    schema: "δ′(q$, λ, a | r$, w) = δ(q, λ, a | r, w)",
    why: "M's rules again, between the copies.",
    signs: &[],
    errata: &[],
};

static EMPTY_LATE: Case = Case {
    line: "Line 8",
    title: "M has halted: empty the stack",
    schema: "δ′(q$, λ, a | q$, λ) = 1,  q halts, a ≠ Z₀",
    why: "The copy of a halting state does not halt yet.",
    signs: &[],
    errata: &[],
};

static HALT_AFTER: Case = Case {
    line: "Line 9",
    title: "halt on the empty stack",
    schema: "δ′(q$, λ, Z₀ | answer of q, Z₀) = 1,  q halts",
    why: "Every path now ends in one of two states, with only Z₀ left.",
    signs: &[],
    errata: &[],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    Same(State),
    /// M halted in this state before $. The new machine empties the stack and reads on to $.
    Waiting(State),
    /// M is in this state and has read $.
    After(State),
    Halt(Answer),
}

pub struct PostponeHalting<'a>(pub &'a Machine);

impl PostponeHalting<'_> {
    fn before_end(&self, state: State) -> Q {
        if self.0.halts(state).is_some() {
            Q::Waiting(state)
        } else {
            Q::Same(state)
        }
    }
}

impl Construction for PostponeHalting<'_> {
    type State = Q;
    type Symbol = Symbol;

    fn start(&self) -> (Q, Symbol) {
        (self.before_end(self.0.start), BOTTOM)
    }

    fn row(
        &mut self,
        &state: &Q,
        &top: &Symbol,
        row: &mut Row<Q, Symbol>,
    ) -> Result<(), Interrupt> {
        let m = self.0;
        match state {
            Q::Same(q) => {
                for (id, rule) in m.row(q, top) {
                    let (to, case) = match self.before_end(rule.to) {
                        _ if rule.read == Read::End => (Q::After(rule.to), &CROSS),
                        waiting @ Q::Waiting(_) => (waiting, &REMEMBER),
                        same => (same, &FOLLOW),
                    };
                    row.add(rule.read, to, rule.write.clone(), case.of_rule(id));
                }
            }
            Q::Waiting(_) if top != BOTTOM => {
                row.add(Read::Lambda, state, [], EMPTY_EARLY.certain())
            }
            Q::Waiting(q) => {
                for read in [Phase::Before, Phase::Inside]
                    .into_iter()
                    .flat_map(|phase| m.next_symbols(phase))
                {
                    let (to, case) = if read == Read::End {
                        (Q::Halt(m.answer(q)), &HALT_ON_END)
                    } else {
                        (state, &SKIP)
                    };
                    row.add(read, to, [top], case.certain());
                }
            }
            Q::After(q) => match m.halts(q) {
                Some(_) if top != BOTTOM => row.add(Read::Lambda, state, [], EMPTY_LATE.certain()),
                Some(answer) => row.add(Read::Lambda, Q::Halt(answer), [top], HALT_AFTER.certain()),
                None => {
                    for (id, rule) in m.reading(q, top, Read::Lambda) {
                        row.add(
                            Read::Lambda,
                            Q::After(rule.to),
                            rule.write.clone(),
                            FOLLOW_AFTER.of_rule(id),
                        );
                    }
                }
            },
            Q::Halt(_) => {}
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        if let Q::Halt(answer) = *state {
            Some(answer)
        } else {
            None
        }
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Same(q) => Description::same(q),
            Q::Waiting(q) => Description::marked(q, "~", "waiting for $"),
            Q::After(q) => Description::marked(q, "$", "after $"),
            Q::Halt(answer) => Description::halting(answer),
        }
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        Description::same(symbol)
    }
}
