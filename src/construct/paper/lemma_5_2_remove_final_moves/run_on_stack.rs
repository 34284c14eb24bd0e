//! Lemma 5.2, stage 3: run the reversed automaton K on the stack.
//!
//! K reads M's stack from the bottom, and its states are random sets of M's states. A cell
//! `[r,a,r′]` says that K went from the set r to the set r′ on M's symbol a. So the top cell always
//! holds K's state for the whole stack, and a pop uncovers the state that K had before. Where M
//! would enter p on $, the new machine accepts if p is in the top cell's r′, and otherwise rejects.

use crate::construct::describe::anatomy::Addition;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::{Case, Term};
use crate::construct::paper::errata;
use crate::construct::paper::lemma_5_3_layers::SetId;
use crate::construct::paper::lemma_5_3_reversed_automaton::ReversedAutomaton;
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Effect, List, Machine, Read, Rule, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "remove-final-moves",
    title: "run K on the stack",
    idea: "Run K while the stack is written, and keep its set in each cell. On $ the top cell \
           already says whether M's last λ-moves will accept.",
    purpose: Purpose {
        trouble: "M does not halt on $: it needs λ-moves down the stack to find its answer.",
        violation: Violation::GoesOnAfterEnd,
        need: "Lemma 5.4 drops $ and all that follows it. It can imitate one last move that sees \
               only the top, but not a walk that destroys the stack.",
        invariant: "Without the sets, the stack is M's; the sets are a run of K, the automaton of \
                    stage 2, on that stack.",
        consequence: "No move before $ depends on a set, and K's choices sum to 1, so M's paths \
                      keep their probabilities. On $, Lemma 5.3 gives the right probability of accepting, \
                      on any input.",
        in_paper: "Its Condition (*) is this invariant, and μ is the probability of reaching a \
                   state and a stack. Its P is the new machine.",
    },
    cases: &[&FIRST, &PUSH, &STAY, &POP, &DECIDE],
};

static FIRST: Case = Case {
    line: "Lines 1, 2",
    title: "the first step starts K",
    schema: "δ′(q₀, σ, Z₀ | p, [r₀,Z₀,r′] Z₀) = δ(q₀,σ,Z₀|p,Z₀) · δ_K(r₀,Z₀|r′)",
    why: "K starts with only the accepting states, which we write ∅, and reads Z₀. The cell for Z₀, \
          with the set that K draws, serves as the bottom from now on.",
    signs: &[&notation::AUTOMATON, &notation::LAYER],
    errata: &[&errata::TWO_STARTS, &errata::CELL_COUNT],
};

static PUSH: Case = Case {
    line: "Line 3",
    title: "a push takes K one step further",
    schema: "δ′(q, σ, [r,a,r′] | p, push [r′,b,r″]) = δ(q,σ,a|p,ba) · δ_K(r′,b|r″)",
    why: "K's choices sum to 1, so together these rules have the probability of M's push.",
    signs: &[&notation::AUTOMATON, &notation::LAYER],
    errata: &[],
};

static STAY: Case = Case {
    line: "Line 4",
    title: "a stay ignores K",
    schema: "δ′(q, σ, [r,a,r′] | p, [r,a,r′]) = δ(q, σ, a | p, a)",
    why: "The stack is the same, so K's run on it still holds.",
    signs: &[&notation::AUTOMATON],
    errata: &[],
};

static POP: Case = Case {
    line: "Line 5",
    title: "a pop forgets K's last step",
    schema: "δ′(q, ξ, [r,a,r′] | p, λ) = δ(q, ξ, a | p, λ)",
    why: "Paths that differ only in the popped set meet again, and K's factors on them add up to \
          1. The cell beneath still has its own set.",
    signs: &[&notation::AUTOMATON],
    errata: &[],
};

static DECIDE: Case = Case {
    line: "Line 6",
    title: "on $, look the answer up",
    schema: "δ′(q, $, [r,a,r′] | accept) = Σ δ(q, $, a | p, a) over p ∈ r′",
    why: "Accept if the state that M enters is in the top cell's set, and otherwise reject. By \
          Lemma 5.3 it is in that set exactly as often as M accepts from it.",
    signs: &[&notation::AUTOMATON, &notation::LAYER],
    errata: &[&errata::WRONG_TEST],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    Same(State),
    Halt(Answer),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Y {
    Bottom,
    Cell(SetId, Symbol, SetId),
}

pub struct RunOnStack<'a> {
    m: &'a Machine,
    pub k: ReversedAutomaton,
}

impl<'a> RunOnStack<'a> {
    pub fn new(previous: &'a Built) -> Self {
        Self {
            m: &previous.machine,
            k: ReversedAutomaton::new(previous),
        }
    }

    /// Returns one cell for each set to which K can go from `set` on reading `symbol`.
    fn draw(&mut self, set: SetId, symbol: Symbol, term: &Term) -> Vec<Drawn> {
        let drawn = |(next, term)| Drawn {
            cell: Y::Cell(set, symbol, next),
            set: next,
            term,
        };
        self.k.step(set, symbol).draws(term).map(drawn).collect()
    }

    /// Adds the rules that imitate M's `rule`. `cell` stands for M's top symbol, and `top` is the
    /// new machine's top. The two differ only in the first move, where `top` is the bottom marker
    /// and `cell` is not yet on the stack.
    fn follow(
        &mut self,
        rule: &Rule,
        top: Y,
        Drawn { cell, set, term }: Drawn,
        row: &mut Row<Q, Y>,
    ) {
        let to = Q::Same(rule.to);
        let floor = (top == Y::Bottom).then_some(top);
        match (rule.read, rule.effect()) {
            (Read::End, _) => {
                let answer = if self.k.contains(set, rule.to) {
                    Answer::Accept
                } else {
                    Answer::Reject
                };
                row.add(Read::End, Q::Halt(answer), [top], term);
            }
            (read, Effect::Pop) => row.add(read, to, [], term),
            (read, Effect::Stay) => row.add(read, to, [cell].into_iter().chain(floor), term),
            (read, _) => {
                for pushed in self.draw(set, rule.write[0], &term) {
                    row.add(
                        read,
                        to,
                        [pushed.cell, cell].into_iter().chain(floor),
                        pushed.term,
                    );
                }
            }
        }
    }
}

/// A cell with one outcome of K's random move. `set` is K's state after reading the cell, and
/// `term` includes the probability of that outcome.
struct Drawn {
    cell: Y,
    set: SetId,
    term: Term,
}

impl Construction for RunOnStack<'_> {
    type State = Q;
    type Symbol = Y;

    fn start(&self) -> (Q, Y) {
        (Q::Same(self.m.start), Y::Bottom)
    }

    fn row(&mut self, state: &Q, &top: &Y, row: &mut Row<Q, Y>) -> Result<(), Interrupt> {
        let Q::Same(q) = *state else { return Ok(()) };
        let a = if let Y::Cell(_, a, _) = top {
            a
        } else {
            BOTTOM
        };
        for (id, rule) in self.m.row(q, a) {
            let case = match (rule.read, rule.effect()) {
                (Read::End, _) => &DECIDE,
                _ if top == Y::Bottom => &FIRST,
                (_, Effect::Pop) => &POP,
                (_, Effect::Stay) => &STAY,
                _ => &PUSH,
            };
            // The first step also draws the cell for Z₀, and then proceeds like any other step.
            let term = case.of_rule(id);
            let cells = match top {
                Y::Bottom => self.draw(ReversedAutomaton::START, BOTTOM, &term),
                Y::Cell(_, _, set) => vec![Drawn {
                    cell: top,
                    set,
                    term,
                }],
            };
            for drawn in cells {
                self.follow(rule, top, drawn, row);
            }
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
            Q::Halt(answer) => Description::halting(answer),
        }
    }

    fn describe_symbol(&self, symbol: &Y) -> Description<Symbol> {
        let Y::Cell(from, a, to) = *symbol else {
            return Description::same(BOTTOM);
        };
        let words = format!(
            "on which K went from {} to {}",
            self.k.set_name(from),
            self.k.set_text(to)
        );
        Description::bracketed(
            a,
            &[
                &self.k.set_name(from),
                self.m.symbol_name(a).raw(),
                &self.k.set_name(to),
            ],
            ",",
            words,
        )
        .adding(Addition::Set(
            self.k.set_name(to),
            self.k.members(to).to_vec(),
        ))
    }

    fn decode_symbol(&self, symbol: &Y) -> List<Symbol> {
        if let Y::Cell(_, a, _) = *symbol {
            List::default().pushed(a)
        } else {
            List::default()
        }
    }
}
