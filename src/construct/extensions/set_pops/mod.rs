//! `set-pops`: one instruction, "pop as long as the top is in this set", in place of all λ-moves.
//!
//! The paper remarks after Lemma 4.2 that this can be done, and gives no construction. This one is
//! ours. It is tested, not refereed.
//!
//! Claim: there is an error-equivalent machine whose only λ-moves are *set pops*: certain pops that
//! keep the state, and that follow a pop.
//! Hypothesis: the machine has $ and the ideal shape. Proposition 1.3 and Lemma 4.2 run first where
//! that is needed.
//! Growth: at most n(n + 2) states, and m(n + 1)(n + 1)²ⁿ symbols; push size 2.
//!
//! The coins of a series of λ-pops are tossed in advance, as in Lemma 5.3. Each cell has a colour,
//! and knows where the series that follows its own pop will *land*: in which state, and on which
//! colour. A series that lands on a cell passes through every cell above it, so that cell is a
//! landing of each of those. No cell has the colour of one of its landings, and so the first cell of
//! the colour is the right one.
//!
//! The instruction needs nothing new in a file. It is a state `r@k` that pops every colour but k by
//! a certain λ-move, and has r's reading moves on the colour k.

mod cells;

use std::sync::Arc;

use crate::analysis::forms::Form;
use crate::construct::describe::anatomy::Addition;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::bounds::Bound;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::{Case, Postlude, Term};
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::paper::{lemma_4_2_ideal_shape, proposition_1_3_add_endmarkers};
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Effect, Endmarkers, Machine, Read, Rule, State, Symbol};
use cells::{CellId, Cells, Colour, Landing};

pub static LEMMA: Lemma = Lemma {
    name: "set-pops",
    number: None,
    label: "set-pops",
    title: "The set-pops construction",
    about: "pop while the top is in a set",
    gist: "set pops",
    keeps: "acc, rej",
    stages: &[&OUTLINE],
    bound: Some(bound),
    alternatives: &["tame-loops,set-pops"],
    smaller: &[],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    let n = given.states;
    Bound {
        states: n * (n + 2),
        stack: given.stack * (n + 1).pow(n * 2 + 1),
        push: 2,
    }
}

pub fn run(planner: &mut Planner) -> Done {
    if planner.endmarkers() == Endmarkers::None {
        proposition_1_3_add_endmarkers::run(planner)?;
    }
    let m = planner.current();
    // The ideal shape lets a machine halt by a λ-move before its first read. No pop comes before
    // that move, so no landing could stand for it.
    let opens_by_lambda = !m.machine.lambda_total(m.machine.start, BOTTOM).is_zero();
    if opens_by_lambda || Form::IdealShape.breach(&m.machine, &m.reach).is_some() {
        lemma_4_2_ideal_shape::run(planner)?;
    }
    let m = planner.begin(&LEMMA);
    let mut construction = SetPops {
        m: &m.machine,
        cells: Cells::new(&m),
    };
    planner.add(&OUTLINE, &mut construction)
}

static OUTLINE: Outline = Outline {
    slug: "set-pops",
    title: "pop while the top is in a set",
    idea: "Toss those coins when a cell is pushed. It gets a colour, such as @1, and for each state \
           a landing: the state and colour at which the series ends.",
    purpose: Purpose {
        trouble: "After a pop, M may go on popping by λ-moves, with a coin for each cell.",
        violation: Violation::LambdaMove,
        need: "The paper remarks after Lemma 4.2, without a proof, that one instruction can replace \
               all λ-moves: pop as long as the top is in a given set.",
        invariant: "Between instructions the new machine has M's state and stack. Each landing is \
                    distributed as the end of M's series from there.",
        consequence: "A landing is used at most once, and the cells above it have other colours. So \
                      each series ends where M's does, as often.",
        in_paper: "",
    },
    cases: &[&PUSH, &POP, &POP_ON, &PLAIN],
};

static PUSH: Case = Case {
    line: "ours",
    title: "a push draws the new cell's landings",
    schema: "δ′(q, σ, (a,c,L) | p, push (b,c′,L′)) = δ(q,σ,a|p,ba) · draw(L′) ÷ (1 − ℓ)",
    why: "L′(p) is p@c if M would stop on a, and L(r) if it would pop a into r. The colour c′ is the \
          least that no landing in L′ has.",
    signs: &[&notation::LANDINGS, &notation::LAMBDA_TOTAL],
    errata: &[],
};

static POP: Case = Case {
    line: "ours",
    title: "a pop looks its landing up",
    schema: "δ′(q, σ, (a,c,L) | L(p), λ) = δ(q, σ, a | p, λ) ÷ (1 − ℓ)",
    why: "The landing r@k is the one instruction: pop as long as the top's colour is not k, and go \
          on in r. If the series would halt, the machine halts at once.",
    signs: &[&notation::LAMBDA_TOTAL],
    errata: &[],
};

static POP_ON: Case = Case {
    line: "ours",
    title: "the instruction pops the other colours",
    schema: "δ′(r@k, λ, (a,c,L) | r@k, λ) = 1,  c ≠ k",
    why: "This is how a file writes the instruction. It tosses no coin and changes no state, and a \
          run shows it as part of the pop that began it.",
    signs: &[],
    errata: &[],
};

static PLAIN: Case = Case {
    line: "ours",
    title: "a move that stays or halts",
    schema: "δ′(q, σ, (a,c,L) | p, (a,c,L)) = δ(q, σ, a | p, a) ÷ (1 − ℓ)",
    why: "Every move that reads is divided by 1 − ℓ, since the landing has already decided that no \
          λ-move comes first.",
    signs: &[&notation::LAMBDA_TOTAL],
    errata: &[],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Q {
    /// M's state at the start, after a move that does not pop, or once it has halted.
    Same(State),
    /// M is in this state once the cells above the first of this colour are popped.
    Landing(Colour, State),
}

struct SetPops<'a> {
    m: &'a Machine,
    cells: Cells<'a>,
}

impl SetPops<'_> {
    /// Adds the rules that imitate M's reading move `rule`. `term` has its probability.
    fn follow(&mut self, rule: &Rule, top: CellId, term: Term, row: &mut Row<Q, CellId>) {
        let to = Q::Same(rule.to);
        let halts = self.m.halts(rule.to).is_some();
        match rule.effect() {
            Effect::Pop if !halts => {
                // A landing is missing only for a rule that cannot fire on this stack.
                let (to, end) = match self.cells.get(top).landings.get(&rule.to) {
                    Some(&Landing::On(colour, r)) => (Q::Landing(colour, r), r),
                    Some(&Landing::Halts(r)) => (Q::Same(r), r),
                    None => return,
                };
                row.add(
                    rule.read,
                    to,
                    [],
                    term.in_case(&POP).then(Postlude::Lands(end)),
                );
            }
            Effect::Push(&[b]) if !halts => {
                let exits = self.cells.exits(b, rule.top).into_iter();
                let series = exits.flat_map(|p| self.m.reading(p, rule.top, Read::Lambda));
                let via = Arc::from_iter(series.map(|(id, _)| id));
                for (cell, p) in self.cells.draw(b, top) {
                    let term = term.clone().in_case(&PUSH).times("draw", &p).via(&via);
                    row.add(rule.read, to, [cell, top], term);
                }
            }
            _ => row.add(rule.read, to, [top], term),
        }
    }
}

impl Construction for SetPops<'_> {
    type State = Q;
    type Symbol = CellId;

    fn start(&self) -> (Q, CellId) {
        (Q::Same(self.m.start), Cells::BOTTOM)
    }

    fn row(
        &mut self,
        &state: &Q,
        &top: &CellId,
        row: &mut Row<Q, CellId>,
    ) -> Result<(), Interrupt> {
        let cell = self.cells.get(top);
        let (q, a) = match state {
            Q::Landing(colour, _) if colour != cell.colour => {
                row.add(Read::Lambda, state, [], POP_ON.certain());
                return Ok(());
            }
            Q::Same(q) | Q::Landing(_, q) => (q, cell.symbol),
        };
        // This is not 0, because a series lands here with a probability that has it as a factor.
        let reads = self.m.lambda_total(q, a).complement();
        for (id, rule) in self.m.row(q, a).filter(|(_, rule)| !rule.is_lambda()) {
            let term = PLAIN.of_rule(id).over("1 − ℓ", &reads);
            self.follow(rule, top, term.via_lambda(self.m, q, a), row);
        }
        Ok(())
    }

    fn answer(&self, &(Q::Same(q) | Q::Landing(_, q)): &Q) -> Option<Answer> {
        self.m.halts(q)
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Same(q) => Description::same(q),
            Q::Landing(colour, r) => {
                let parts = [self.m.state_name(r).raw(), &colour.to_string()];
                let words = format!("after popping down to the colour {colour}");
                Description::bracketed(r, &parts, "@", words).adding(Addition::Colour(colour, None))
            }
        }
    }

    fn describe_symbol(&self, &id: &CellId) -> Description<Symbol> {
        let cell = self.cells.get(id);
        let name = |state| self.m.state_label(state);
        let landings = cell.landings.iter().map(|(&p, &landing)| match landing {
            Landing::On(colour, r) => format!("{}→{}@{colour}", name(p), name(r)),
            Landing::Halts(r) => format!("{}→{}", name(p), name(r)),
        });
        let landings = Vec::from_iter(landings);
        let mut words = format!("with the colour {}", cell.colour);
        if !landings.is_empty() {
            words += &format!(" and the landings {}", landings.join(", "));
        }
        let head = format!("{}@{}", self.m.symbol_name(cell.symbol).raw(), cell.colour);
        let number = format!("L{id}");
        let described = match id {
            Cells::BOTTOM => Description::marked(BOTTOM, "", words),
            _ => Description::bracketed(cell.symbol, &[&head, &number], ",", words),
        };
        described.adding(Addition::Colour(cell.colour, Some((number, landings))))
    }

    fn decode_state(&self, state: &Q) -> DecodedState {
        match *state {
            Q::Same(q) => q.into(),
            Q::Landing(colour, r) => DecodedState {
                pops_to_colour: Some(colour),
                must_read: true,
                ..r.into()
            },
        }
    }
}
