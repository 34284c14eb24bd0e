//! The part of Lemma 4.1 that Lemmas 5.2 and 5.4 need: no path halts before $.
//!
//! Claim: there is an error-equivalent machine that halts only on or after $.
//! Hypothesis: the machine has $ but no ¢.
//! Growth: n states become at most 2n; the stack is unchanged.
//!
//! The full Lemma 4.1 also empties the stack before halting. That part is left out, because it
//! would add λ-moves after $, which Lemma 5.2 would then have to remove.

use rustc_hash::FxHashSet;

use crate::construct::describe::meaning::Description;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::paper::lemma_4_1_postpone_halting;
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Machine, Phase, Read, State, Symbol};

pub static LEMMA: Lemma = Lemma {
    title: "Lemma 4.1, in part",
    gist: "reads to $",
    stages: &[&OUTLINE],
    ..lemma_4_1_postpone_halting::LEMMA
};

pub fn add(planner: &mut Planner) -> Done {
    let m = planner.begin(&LEMMA);
    planner.add(&OUTLINE, &mut ReadOn::new(&m))
}

static OUTLINE: Outline = Outline {
    slug: "read-on",
    title: "do not halt before $",
    idea: "Where M would halt early, keep its verdict in the state, and read on to $. The whole \
           lemma also empties the stack, which this machine does not need.",
    purpose: Purpose {
        trouble: "M may halt before it has read the whole input.",
        violation: Violation::HaltsEarly,
        need: "A machine without endmarkers answers only where the input ends, so every path \
               must get to $.",
        invariant: "The new machine is where M is until M halts, and from then on its state holds \
                    M's answer.",
        consequence: "On any input a path only gains moves of probability 1, and ends in the same \
                      answer.",
        in_paper: "",
    },
    cases: &[&FOLLOW, &REMEMBER, &SKIP, &HALT_ON_END],
};

static FOLLOW: Case = Case {
    line: "Lines 1, 6, 7",
    title: "follow M",
    schema: "δ′(p, ξ, a | q, w) = δ(p, ξ, a | q, w)",
    why: "A move that does not halt early is copied. A state q that M uses on both sides of $ \
          gets a copy, q$, for after $.",
    signs: &[],
    errata: &[],
};

static REMEMBER: Case = Case {
    line: "Line 2",
    title: "M halts early: remember how",
    schema: "δ′(p, ξ, a | q~, a) = δ(p, ξ, a | q, w),  q halts",
    why: "q~ does not halt. It carries the answer of q to the end of the tape.",
    signs: &[],
    errata: &[],
};

static SKIP: Case = Case {
    line: "Line 4",
    title: "read the rest of the input",
    schema: "δ′(q~, σ, a | q~, a) = 1,  σ ≠ $",
    why: "The rest of the input is read and ignored, with probability 1.",
    signs: &[],
    errata: &[],
};

static HALT_ON_END: Case = Case {
    line: "Line 5",
    title: "halt on $",
    schema: "δ′(q~, $, a | q, a) = 1",
    why: "The answer comes late, but on the same paths as in M.",
    signs: &[],
    errata: &[],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Q {
    Before(State),
    /// M has halted in this state before $.
    Waiting(State),
    After(State),
}

struct ReadOn<'a> {
    m: &'a Machine,
    /// The non-halting states in which M can be before $.
    used_before_end: FxHashSet<State>,
}

impl<'a> ReadOn<'a> {
    fn new(previous: &'a Built) -> Self {
        let rows = previous.reach.rows();
        let before_end = rows.filter(|(.., phases)| phases.contains(&Phase::Inside));
        Self {
            m: &previous.machine,
            used_before_end: before_end.map(|(state, ..)| state).collect(),
        }
    }
}

impl Construction for ReadOn<'_> {
    type State = Q;
    type Symbol = Symbol;

    fn start(&self) -> (Q, Symbol) {
        match self.m.halts(self.m.start) {
            Some(_) => (Q::Waiting(self.m.start), BOTTOM),
            None => (Q::Before(self.m.start), BOTTOM),
        }
    }

    fn row(
        &mut self,
        &state: &Q,
        &top: &Symbol,
        row: &mut Row<Q, Symbol>,
    ) -> Result<(), Interrupt> {
        match state {
            Q::Before(q) | Q::After(q) => {
                for (id, rule) in self.m.row(q, top) {
                    let write = rule.write.clone();
                    if rule.read == Read::End || state == Q::After(q) {
                        row.add(rule.read, Q::After(rule.to), write, FOLLOW.of_rule(id));
                    } else if self.m.halts(rule.to).is_some() {
                        row.add(rule.read, Q::Waiting(rule.to), [top], REMEMBER.of_rule(id));
                    } else {
                        row.add(rule.read, Q::Before(rule.to), write, FOLLOW.of_rule(id));
                    }
                }
            }
            Q::Waiting(q) => {
                for read in self.m.next_symbols(Phase::Inside) {
                    match read {
                        Read::End => row.add(read, Q::After(q), [top], HALT_ON_END.certain()),
                        _ => row.add(read, state, [top], SKIP.certain()),
                    }
                }
            }
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        match *state {
            Q::After(q) => self.m.halts(q),
            Q::Before(_) | Q::Waiting(_) => None,
        }
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Waiting(q) => Description::marked(q, "~", "waiting for $"),
            Q::After(q) if self.used_before_end.contains(&q) => {
                Description::marked(q, "$", "after $")
            }
            Q::Before(q) | Q::After(q) => Description::same(q),
        }
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        Description::same(symbol)
    }
}
