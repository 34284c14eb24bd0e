//! Lemma 4.2, stage 3: never replace.
//!
//! The state holds M₂'s top block, above a new bottom marker. M₂'s replacing λ-moves shorten that
//! block, so a series of them is finite, and it is merged with the move that follows.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use crate::construct::anatomy::Addition;
use crate::construct::construction::{Construction, Row};
use crate::construct::decoding::Stands;
use crate::construct::errata;
use crate::construct::lemma::{Outline, Purpose};
use crate::construct::meaning::Description;
use crate::construct::offence::Offence;
use crate::construct::origin::{Case, Prelude, PreludeEnd};
use crate::construct::signs;
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Machine, Prob, Read, RuleId, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "never-replace",
    title: "never replace",
    idea: "Keep the top block in the state as well. Replacing it is then a change of state, and \
           the stack only stays, grows by one or shrinks by one.",
    purpose: Purpose {
        trouble: "Taking one symbol out of a block replaces that block by a shorter one, even by \
                  a λ-move.",
        offence: Offence::Replaces,
        need: "Lemma 5.2 writes a note into a cell once, when it is pushed, and needs λ-moves \
               that only pop. A replaced cell would make its note false.",
        invariant: "The block that the state holds, and then the stack, are M's stack.",
        consequence: "On any input a path of M splits in just one way into replacing λ-moves and \
                      the move that ends them, and each new rule sums those that it stands for.",
    },
    cases: &[&STAY, &PUSH, &POP, &HALT],
};

static STAY: Case = Case {
    line: "Line 1",
    title: "a replacement becomes a stay",
    schema: "δ₃([q,a], σ, c | [p,b], c) = Σ δ*(q,a; r,d) · δ₂(r, σ, d | p, b)",
    why: "δ* follows the λ-moves that replace a by d. None of it reaches the stack, whatever c is.",
    signs: &[&signs::SERIES],
    errata: &[&errata::MERGED_TWICE],
};

pub static PUSH: Case = Case {
    line: "Line 2",
    title: "a push writes down the block that was held",
    schema: "δ₃([q,a], σ, c | [p,b], dc) = Σ δ*(q,a; r,d) · δ₂(r, σ, d | p, bd)",
    why: "The new block b takes its place in the state, so the block d goes onto the stack.",
    signs: &[&signs::SERIES],
    errata: &[&errata::WRONG_BLOCK],
};

static POP: Case = Case {
    line: "Line 3",
    title: "a pop picks up the next block",
    schema: "δ₃([q,a], ξ, c | [p,c], λ) = Σ δ*(q,a; r,d) · δ₂(r, ξ, d | p, λ)",
    why: "The held block is gone, and c leaves the stack to be held instead.",
    signs: &[&signs::SERIES],
    errata: &[&errata::HELD_POP],
};

static HALT: Case = Case {
    line: "Line 4",
    title: "the λ-move that halts",
    schema: "δ₃([q,Z₁], λ, Z₃ | p, Z₃) = δ₂(q, λ, Z₁ | p, Z₁)",
    why: "This is the one λ-move that does not pop. The ideal shape allows it on the bottom \
          marker.",
    signs: &[&signs::SERIES],
    errata: &[&errata::MERGED_TWICE],
};

/// A state of M₂ with its top block.
pub type Q = (State, Symbol);
/// `None` is the new bottom marker Z₃.
pub type Y = Option<Symbol>;

pub struct NeverReplace<'a>(pub &'a Machine);

impl NeverReplace<'_> {
    fn replaces(&self, id: RuleId) -> bool {
        let rule = self.0.rule(id);
        rule.is_lambda() && rule.write.len() == 1 && self.0.halts(rule.to).is_none()
    }

    /// δ*, round by round. Each move shortens the block, so the rounds come to an end.
    fn replacements(&self, start: Q) -> Vec<Replacement> {
        let mut all = vec![Replacement {
            place: start,
            weight: Prob::ONE,
            via: Arc::from([]),
        }];
        let mut done = 0;
        while done < all.len() {
            let mut round: IndexMap<Q, (Prob, IndexSet<RuleId>)> = IndexMap::new();
            for Replacement {
                place: (r, d),
                weight,
                via,
            } in &all[done..]
            {
                let moves = self.0.reading(*r, *d, Read::Lambda);
                for (id, rule) in moves.filter(|(id, _)| self.replaces(*id)) {
                    let (sum, rules) = round.entry((rule.to, rule.write[0])).or_default();
                    *sum += &(weight * &rule.p);
                    rules.extend(via.iter().copied().chain([id]));
                }
            }
            done = all.len();
            for (place, (weight, rules)) in round {
                all.push(Replacement {
                    place,
                    weight,
                    via: rules.into_iter().collect(),
                });
            }
        }
        all
    }
}

/// Where replacing λ-moves lead, how probably, and by which rules.
struct Replacement {
    place: Q,
    weight: Prob,
    via: Arc<[RuleId]>,
}

impl Construction for NeverReplace<'_> {
    type State = Q;
    type Symbol = Y;

    fn start(&self) -> (Q, Y) {
        ((self.0.start, BOTTOM), None)
    }

    fn row(&mut self, &state: &Q, &c: &Y, row: &mut Row<Q, Y>) -> Result<(), Interrupt> {
        for Replacement {
            place: (r, d),
            weight,
            via,
        } in self.replacements(state)
        {
            let (q, a) = state;
            let prelude = Prelude {
                state: q,
                top: a,
                end: PreludeEnd::Word(r, [d][..].into()),
                weight: Some(weight),
            };
            for (id, rule) in self.0.row(r, d).filter(|(id, _)| !self.replaces(*id)) {
                let (held, write, case) = match rule.write[..] {
                    [] => (c.unwrap_or(BOTTOM), &[][..], &POP),
                    [b] => (b, &[c][..], if rule.is_lambda() { &HALT } else { &STAY }),
                    [b, ..] => (b, &[Some(d), c][..], &PUSH),
                };
                row.add(
                    rule.read,
                    (rule.to, held),
                    write.iter().copied(),
                    case.of_rule(id).after("δ*", prelude.clone()).via(&via),
                );
            }
        }
        Ok(())
    }

    fn answer(&self, &(q, _): &Q) -> Option<Answer> {
        self.0.halts(q)
    }

    fn describe_state(&self, &(q, a): &Q) -> Description<State> {
        let state = self.0.state_name(q);
        let block = self.0.symbol_name(a);
        if a == BOTTOM {
            Description::same(q)
        } else {
            Description::bracketed(
                q,
                &[state.raw(), block.raw()],
                ",",
                format!("and the block {}", self.0.symbol_label(a)),
            )
            .adding(Addition::Holds(a))
        }
    }

    fn describe_symbol(&self, symbol: &Y) -> Description<Symbol> {
        symbol.map_or_else(
            || Description::new("Z3", "the new bottom marker"),
            Description::same,
        )
    }

    fn decode_state(&self, &(q, a): &Q) -> Stands {
        Stands {
            held: [a][..].into(),
            ..q.into()
        }
    }
}
