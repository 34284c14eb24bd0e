//! Lemma 5.2, stage 1: reading $ leaves the stack unchanged.
//!
//! A pop on $ becomes a *stay* (a move that leaves the stack unchanged) followed by a λ-pop. A push
//! on $ becomes a stay, because in the ideal shape of Lemma 4.2 the machine halts after such a
//! push.
//!
//! One case is ours, for `as-needed`. Outside the ideal shape M may write a word on $ and go on. All
//! its later moves pop or halt, so the outcome of popping that word is drawn at once.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::{Case, Postlude};
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Effect, Machine, Prob, Read, Rule, RuleId, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "stay-on-end",
    title: "reading $ leaves the stack alone",
    idea: "Move any work on the stack to after $. What follows $ is then a finite automaton that \
           reads the whole stack from the top.",
    purpose: Purpose {
        trouble: "The move on $ may itself push or pop.",
        violation: Violation::ChangesStackOnEnd,
        need: "Stage 3 will look the answer up in the top cell when $ comes. So that cell must \
               still be the top one once $ has been read.",
        invariant: "The new machine has M's state and stack. In a state marked ↓, it has yet to pop \
                    the top.",
        consequence: "On any input a path gains at most one move, of probability 1. What M would \
                      write on $ is never read, or is popped with M's own probabilities.",
        in_paper: "Its state (p,a) is our p↓.",
    },
    cases: &[&COPY, &DELAY, &POP, &NO_PUSH, &UNWIND],
};

static COPY: Case = Case {
    line: "unchanged",
    title: "all other rules are kept",
    schema: "δ′(q, ξ, a | p, w) = δ(q, ξ, a | p, w)",
    why: "Only a push or a pop on $ needs changing.",
    signs: &[],
    errata: &[],
};

static DELAY: Case = Case {
    line: "rule ii′",
    title: "a pop on $ is put off",
    schema: "δ′(q, $, a | p↓, a) = δ(q, $, a | p, λ)",
    why: "p↓ is p with one pop still to make.",
    signs: &[],
    errata: &[],
};

static POP: Case = Case {
    line: "rule ii′",
    title: "p↓ makes the pop",
    schema: "δ′(p↓, λ, a | p, λ) = 1",
    why: "It is certain, so the two moves together have the probability of the old one.",
    signs: &[],
    errata: &[],
};

static NO_PUSH: Case = Case {
    line: "rule i′, simplified",
    title: "a push on $ is dropped",
    schema: "δ′(q, $, a | p, a) = δ(q, $, a | p, ba)",
    why: "This move halts, so nothing ever looks at b.",
    signs: &[],
    errata: &[],
};

static UNWIND: Case = Case {
    line: "ours",
    title: "a word written on $ is popped in advance",
    schema: "δ′(q, $, a | r↓, a) = Σ δ(q, $, a | p, w) · pop(p, w; r)",
    why: "M would write w in place of a, and pop it again into r. The new machine leaves a there, \
          for r↓ to pop. If M halts on the way, it halts at once.",
    signs: &[&notation::POPPING],
    errata: &[],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    Same(State),
    /// The helper state p↓, which pops the top by a λ-move and enters p.
    PendingPop(State),
}

pub struct StayOnEnd<'a>(pub &'a Machine);

impl StayOnEnd<'_> {
    /// Adds the rules for a move on $ that writes a word and does not halt. There is one for each state
    /// in which M can be once it has popped that word, or has halted.
    fn unwind(&self, id: RuleId, rule: &Rule, row: &mut Row<Q, Symbol>) {
        let mut states = BTreeMap::from([(rule.to, Prob::ONE)]);
        let mut via = Vec::new();
        for &symbol in &rule.write {
            let mut next = BTreeMap::<State, Prob>::new();
            for (q, mass) in states {
                if self.0.halts(q).is_some() {
                    *next.entry(q).or_default() += &mass;
                    continue;
                }
                for (id, pop) in self.0.reading(q, symbol, Read::Lambda) {
                    *next.entry(pop.to).or_default() += &(&mass * &pop.p);
                    via.push(id);
                }
            }
            states = next;
        }
        let via = Arc::from(via);
        for (end, weight) in states {
            let to = match self.0.halts(end) {
                Some(_) => Q::Same(end),
                None => Q::PendingPop(end),
            };
            let term = UNWIND.of_rule(id).times("pop", &weight).via(&via);
            row.add(
                Read::End,
                to,
                [rule.top],
                term.then(Postlude::Unwinds { end, weight }),
            );
        }
    }
}

impl Construction for StayOnEnd<'_> {
    type State = Q;
    type Symbol = Symbol;

    fn start(&self) -> (Q, Symbol) {
        (Q::Same(self.0.start), BOTTOM)
    }

    fn row(&mut self, state: &Q, &top: &Symbol, row: &mut Row<Q, Symbol>) -> Result<(), Interrupt> {
        match *state {
            Q::PendingPop(p) => row.add(Read::Lambda, Q::Same(p), [], POP.certain()),
            Q::Same(q) => {
                for (id, rule) in self.0.row(q, top) {
                    match (rule.read, rule.effect()) {
                        (Read::End, Effect::Pop) => {
                            row.add(Read::End, Q::PendingPop(rule.to), [top], DELAY.of_rule(id))
                        }
                        (Read::End, Effect::Push(_) | Effect::Replace(_))
                            if self.0.halts(rule.to).is_none() =>
                        {
                            self.unwind(id, rule, row)
                        }
                        (Read::End, Effect::Push(_) | Effect::Replace(_)) => {
                            row.add(Read::End, Q::Same(rule.to), [top], NO_PUSH.of_rule(id))
                        }
                        (read, _) => {
                            row.add(read, Q::Same(rule.to), rule.write.clone(), COPY.of_rule(id))
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        if let Q::Same(q) = *state {
            self.0.halts(q)
        } else {
            None
        }
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Same(q) => Description::same(q),
            Q::PendingPop(p) => Description::marked(p, "↓", "with a pop still to make"),
        }
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        Description::same(symbol)
    }

    fn decode_state(&self, state: &Q) -> DecodedState {
        match *state {
            Q::Same(q) => q.into(),
            Q::PendingPop(p) => DecodedState {
                popped: true,
                ..p.into()
            },
        }
    }
}
