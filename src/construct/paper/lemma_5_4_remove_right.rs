//! Lemma 5.4: remove $.
//!
//! Claim: there is an error-equivalent machine (the same p_acc and p_rej on every input) without
//! endmarkers.
//! Hypothesis: the machine has $ but no ¢, every move on $ halts, and nothing halts earlier.
//! Growth: n states become at most 3n; the stack is unchanged.
//!
//! The new machine cannot see the end of the input coming. So after every move it draws the answer
//! that M would give if $ came next, and keeps that answer in its state.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::errata;
use crate::analysis::forms::Form;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::bounds::Bound;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::{Case, Term};
use crate::construct::engine::planner::{Done, Planner};
use crate::limits::Interrupt;
use crate::machine::{
    Answer, BOTTOM, Endmarkers, Machine, Prob, Read, Rule, RuleId, StackWord, State, Symbol,
};

pub static LEMMA: Lemma = Lemma {
    name: "remove-right",
    number: Some("5.4"),
    label: "5.4",
    title: "Lemma 5.4",
    about: "remove $",
    gist: "no $",
    keeps: "acc, rej",
    stages: &[&OUTLINE],
    bound: Some(bound),
    alternatives: &[
        "4.2,5.2,5.4",
        "5.1,4.2,5.2,5.4",
        "1.3,5.1,4.2,5.2,5.4",
        "direct",
        "1.3,direct",
        "tame-loops,direct",
    ],
    smaller: &["direct", "tame-loops,direct", "guess-end"],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    Bound {
        states: given.states * 2 + 1,
        stack: (given.states + 1) * given.stack,
        push: 3,
    }
}

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers(&[Endmarkers::Right])?;
    planner.needs(Form::NoFinalMoves)?;
    planner.needs(Form::HaltsAtEnd)?;
    let m = planner.begin(&LEMMA);
    planner.add(&OUTLINE, &mut RemoveRight::new(&m))
}

static OUTLINE: Outline = Outline {
    slug: "remove-right",
    title: "answer after every step",
    idea: "The machine cannot see the end coming, so after each move it draws the answer that M \
           would give on $ there. If the input goes on, that answer is forgotten.",
    purpose: Purpose {
        trouble: "M gives its answer by a move on $. Without $, nothing tells it when to make \
                  that move.",
        violation: Violation::ReadsEnd,
        need: "This is the last step. A machine without endmarkers answers by the state in which \
               the input leaves it, so every state must hold an answer.",
        invariant: "The new machine has M's state and stack, and says yes with probability d: the \
                    probability that M would accept if $ came next.",
        consequence: "No move depends on an answer, and d + (1 − d) = 1, so all but the last draw \
                      drop out. On any input the last one is M's own move on $.",
        in_paper: "Its Condition (*) is this invariant, μ is the probability of reaching a state \
                   and a stack, and its decision probability is our d.",
    },
    cases: &[&DRAW, &POP, &POP_AND_DRAW, &LOOK, &OPENING],
};

static DRAW: Case = Case {
    line: "Lines 1–4",
    title: "move, and draw an answer",
    schema: "δ′(q:·, σ, a | p:yes, bw) = δ(q, σ, a | p, bw) · d(p,b)",
    why: "M's move is split in two: yes gets the share d, and no gets 1 − d. Both copies go on \
          alike, so the draw changes nothing if more input comes.",
    signs: &[&notation::DECISION],
    errata: &[&errata::GUESS_ON_STACK, &errata::STALE_GUESS],
};

static POP: Case = Case {
    line: "Line 5",
    title: "after a pop, the top is unknown",
    schema: "δ′(q:·, ξ, a | p⁺, λ) = δ(q, ξ, a | p, λ)",
    why: "d depends on the symbol that is uncovered, so the draw has to wait one move.",
    signs: &[&notation::DECISION],
    errata: &[],
};

static POP_AND_DRAW: Case = Case {
    line: "added",
    title: "a pop after which the top does not matter",
    schema: "δ′(q:·, ξ, a | p:yes, λ) = δ(q, ξ, a | p, λ) · d(p,·)",
    why: "d is the same for every top that p meets, so the draw need not wait.",
    signs: &[&notation::DECISION],
    errata: &[],
};

static LOOK: Case = Case {
    line: "Line 6",
    title: "p⁺ looks at the top, and draws",
    schema: "δ′(p⁺, λ, b | p:yes, b) = d(p,b)",
    why: "p⁺ always makes this λ-move, so the input can never end in p⁺.",
    signs: &[&notation::DECISION],
    errata: &[&errata::PAID_TWICE],
};

static OPENING: Case = Case {
    line: "added",
    title: "the opening coin",
    schema: "δ′(q₀⁺, λ, Z₀ | q₀:yes, Z₀) = d(q₀,Z₀)",
    why: "The empty word needs an answer too. Unless that is certain, it is drawn by a λ-move \
          before the first symbol.",
    signs: &[&notation::DECISION],
    errata: &[&errata::EMPTY_INPUT],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    /// M's state, with the answer to give if the input ends here.
    Guess(State, Answer),
    /// The helper state p⁺, which looks at the top by a λ-move and then draws an answer.
    Look(State),
}

/// d(p,b), the probability that M accepts from state p with top b, given that its next move reads
/// $. `via` lists the rules that determine d: the row's moves on $ and its λ-moves.
#[derive(Clone)]
struct Decision {
    yes: Prob,
    via: Arc<[RuleId]>,
}

pub struct RemoveRight<'a> {
    m: &'a Machine,
    decisions: FxHashMap<(State, Symbol), Decision>,
    /// For each state p, the probability d(p,b) of accepting on $ if that is the same for every top
    /// b, and otherwise `None`.
    uniform: FxHashMap<State, Option<Decision>>,
}

impl<'a> RemoveRight<'a> {
    pub fn new(previous: &'a Built) -> Self {
        let m = &*previous.machine;
        let mut decisions = FxHashMap::default();
        let mut uniform = FxHashMap::<State, Option<Decision>>::default();
        for (p, b, _) in previous.reach.rows() {
            let on_end = m.reading(p, b, Read::End).map(|(_, rule)| rule);
            let accepting = on_end.filter(|rule| m.answer(rule.to) == Answer::Accept);
            let accepts: Prob = accepting.map(|rule| &rule.p).sum();
            // Divide by 1 − ℓ, the probability of making no λ-move, so that it is not counted
            // twice. M's moves on $ include that factor, and so does the new machine's probability
            // of stopping in this row at the end of the input.
            let yes = if accepts.is_zero() {
                accepts
            } else {
                &accepts / &m.lambda_total(p, b).complement()
            };
            let decision = Decision {
                yes,
                via: m.competing(p, b, Read::End).map(|(id, _)| id).collect(),
            };
            uniform
                .entry(p)
                .or_insert_with(|| Some(decision.clone()))
                .take_if(|known| known.yes != decision.yes);
            decisions.insert((p, b), decision);
        }
        Self {
            m,
            decisions,
            uniform,
        }
    }
}

/// Adds a move into `p` as two rules: one that answers yes with probability d, and one that answers
/// no with probability 1 − d.
fn draw(
    read: Read,
    p: State,
    write: &StackWord,
    decision: &Decision,
    term: Term,
    row: &mut Row<Q, Symbol>,
) {
    let term = term.via(&decision.via);
    row.add(
        read,
        Q::Guess(p, Answer::Accept),
        write.clone(),
        term.clone().times("d", &decision.yes),
    );
    row.add(
        read,
        Q::Guess(p, Answer::Reject),
        write.clone(),
        term.times("1 − d", &decision.yes.complement()),
    );
}

impl Construction for RemoveRight<'_> {
    type State = Q;
    type Symbol = Symbol;

    fn start(&self) -> (Q, Symbol) {
        let q0 = self.m.start;
        let yes = &self.decisions[&(q0, BOTTOM)].yes;
        let start = if yes.is_one() {
            Q::Guess(q0, Answer::Accept)
        } else if yes.is_zero() {
            Q::Guess(q0, Answer::Reject)
        } else {
            Q::Look(q0)
        };
        (start, BOTTOM)
    }

    fn row(&mut self, state: &Q, &top: &Symbol, row: &mut Row<Q, Symbol>) -> Result<(), Interrupt> {
        match *state {
            Q::Look(p) => {
                let case = if (*state, top) == self.start() {
                    &OPENING
                } else {
                    &LOOK
                };
                draw(
                    Read::Lambda,
                    p,
                    &[top][..].into(),
                    &self.decisions[&(p, top)],
                    case.certain(),
                    row,
                );
            }
            Q::Guess(q, _) => {
                for (id, rule) in self
                    .m
                    .row(q, top)
                    .filter(|(_, rule)| rule.read != Read::End)
                {
                    let Rule {
                        read,
                        to: p,
                        ref write,
                        ..
                    } = *rule;
                    match (write.first(), &self.uniform[&p]) {
                        (Some(&b), _) => draw(
                            read,
                            p,
                            write,
                            &self.decisions[&(p, b)],
                            DRAW.of_rule(id),
                            row,
                        ),
                        (None, Some(decision)) => {
                            draw(read, p, write, decision, POP_AND_DRAW.of_rule(id), row)
                        }
                        (None, None) => row.add(read, Q::Look(p), [], POP.of_rule(id)),
                    }
                }
            }
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        matches!(state, Q::Guess(_, Answer::Accept)).then_some(Answer::Accept)
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Guess(p, answer) => Description::guessing(p, answer),
            Q::Look(p) => Description::looking(p),
        }
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        Description::same(symbol)
    }

    fn traits(&self, m: &Machine) -> Traits {
        Traits {
            endmarkers: Endmarkers::None,
            ..Traits::of(m)
        }
    }
}
