//! Lemma 4.2, stage 4: λ-pops only follow pops.
//!
//! M₃ is the result of stage 3. After a stay or a push the new top is known, so the random choice
//! of whether a λ-move comes next can be made at once. If a λ-move is chosen, it is merged into the
//! stay or push. Otherwise the machine enters p°, a copy of M₃'s next state p that must read.

use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::{Case, Term};
use crate::construct::paper::errata;
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Effect, Machine, Read, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "ideal-shape",
    title: "λ-pops only follow pops",
    idea: "After a stay or a push, toss the coin for the next λ-move now. If it says “pop”, fold \
           that pop in. If not, enter p°, a copy of p whose next move must read.",
    purpose: Purpose {
        trouble: "A λ-move may come straight after a stay or a push, and pop what has just been \
                  written.",
        violation: Violation::LambdaMayFollow,
        need: "This completes the ideal shape, which Lemma 5.2 and reversal start from. In it, \
               nothing that $ pushes is ever read, and λ-moves only come in runs of pops.",
        invariant: "The new machine has M's state and stack, and in p° it also knows that M's \
                    next move will read.",
        consequence: "With ℓ the probability of a λ-move, entering p° multiplies by 1 − ℓ and \
                      leaving it divides by 1 − ℓ. These cancel on every path of any input.",
        in_paper: "",
    },
    cases: &[&COPY, &KEEP, &PUSH_POP, &STAY_POP, &STAY_HALT, &BOUND],
};

static COPY: Case = Case {
    line: "added",
    title: "pops and the halting λ-move are kept",
    schema: "δ₄(q, ξ, a | p, λ) = δ₃(q, ξ, a | p, λ)",
    why: "After a pop the top is unknown, so nothing can be tossed in advance. The ideal shape \
          lets a λ-pop follow.",
    signs: &[],
    errata: &[&errata::PLAIN_MOVES],
};

static KEEP: Case = Case {
    line: "Line 3",
    title: "a stay or push that no λ-move follows",
    schema: "δ₄(q, σ, a | p°, ba) = δ₃(q, σ, a | p, ba) · (1 − ℓ(p,b))",
    why: "With probability 1 − ℓ the next move will read. p° records that promise; where ℓ = 0 it \
          is just p.",
    signs: &[&notation::LAMBDA_TOTAL, &notation::BOUND_TO_READ],
    errata: &[&errata::DROPPED_PUSH, &errata::PLAIN_MOVES],
};

static PUSH_POP: Case = Case {
    line: "Line 2",
    title: "a push and then a λ-pop is a stay",
    schema: "δ₄(q, σ, a | p°, a) = Σ δ₃(q,σ,a|r,ba) · δ₃(r,λ,b|p,λ) · (1 − ℓ(p,a))",
    why: "b is never written. The top is a again and still known, so the coin for the next \
          λ-move is tossed again.",
    signs: &[&notation::LAMBDA_TOTAL, &notation::BOUND_TO_READ],
    errata: &[&errata::ONE_FOLD],
};

static STAY_POP: Case = Case {
    line: "Line 1",
    title: "a stay and then a λ-pop is a pop",
    schema: "δ₄(q, σ, a | p, λ) = Σ δ₃(q, σ, a | r, a) · δ₃(r, λ, a | p, λ)",
    why: "The merged move is a pop, which λ-pops may follow, so the folding ends here. The stay \
          may itself be a folded push and pop.",
    signs: &[],
    errata: &[],
};

static STAY_HALT: Case = Case {
    line: "added",
    title: "a stay and then the halting λ-move",
    schema: "δ₄(q, $, Z | p, Z) = Σ δ₃(q, $, Z | r, Z) · δ₃(r, λ, Z | p, Z)",
    why: "On the bottom marker the λ-move halts instead of popping. It is folded in all the same.",
    signs: &[],
    errata: &[],
};

static BOUND: Case = Case {
    line: "added",
    title: "p° is bound to read",
    schema: "δ₄(p°, σ, a | ·) = δ₄(p, σ, a | ·) ÷ (1 − ℓ(p,a))",
    why: "Entering p° had the factor 1 − ℓ, so its reading rules are divided by that, and sum to 1 \
          again.",
    signs: &[&notation::LAMBDA_TOTAL, &notation::BOUND_TO_READ],
    errata: &[],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    /// A state of M₃, which may make a λ-move or read.
    Free(State),
    /// The helper state p°, whose next move must read.
    Bound(State),
}

pub struct FoldPops<'a>(pub &'a Machine);

impl FoldPops<'_> {
    /// Adds the rules for a reading move of M₃ that enters `p` with `word` in place of the top, one
    /// rule for each choice of what happens next. The move is a stay or a push of one symbol.
    fn toss(&self, read: Read, p: State, word: &[Symbol], term: Term, row: &mut Row<Q, Symbol>) {
        let top = word[0];
        let lambda = self.0.lambda_total(p, top);
        // First choice: the next move reads. The machine enters p°, which has no λ-moves, because
        // the loop below already accounts for the λ-moves of p.
        let to = if lambda.is_zero() {
            Q::Free(p)
        } else {
            Q::Bound(p)
        };
        let reads_next = term.clone().times("1 − ℓ", &lambda.complement());
        row.add(
            read,
            to,
            word.iter().copied(),
            reads_next.via_lambda(self.0, p, top),
        );
        // The other choices: one for each λ-move. After stage 3 a λ-move pops, or halts on the
        // bottom marker.
        for (id, next) in self.0.reading(p, top, Read::Lambda) {
            let folded = |case| {
                let case = if term.is(&BOUND) { &BOUND } else { case };
                term.clone().and(id).in_case(case)
            };
            match (next.effect(), word) {
                // A push followed by a pop leaves the stack unchanged, so choose the next move
                // again. That call gets a word of one symbol, so it does not recurse further.
                (Effect::Pop, [_, a]) => self.toss(read, next.to, &[*a], folded(&PUSH_POP), row),
                (Effect::Pop, _) => row.add(read, Q::Free(next.to), [], folded(&STAY_POP)),
                _ => {
                    debug_assert!(self.0.halts(next.to).is_some());
                    row.add(
                        read,
                        Q::Free(next.to),
                        word.iter().copied(),
                        folded(&STAY_HALT),
                    );
                }
            }
        }
    }
}

impl Construction for FoldPops<'_> {
    type State = Q;
    type Symbol = Symbol;

    fn start(&self) -> (Q, Symbol) {
        (Q::Free(self.0.start), BOTTOM)
    }

    fn row(
        &mut self,
        &state: &Q,
        &top: &Symbol,
        row: &mut Row<Q, Symbol>,
    ) -> Result<(), Interrupt> {
        let (Q::Free(q) | Q::Bound(q)) = state;
        // The rules of p° are divided by 1 − ℓ. That is never 0 there, because the probability of
        // entering p° has 1 − ℓ as a factor.
        let paid = self.0.lambda_total(q, top).complement();
        for (id, rule) in self.0.row(q, top) {
            // The next move cannot be chosen in advance after a pop, which leaves the top unknown,
            // or after the λ-move that halts.
            let is_final = rule.is_lambda() || rule.write.is_empty();
            let term = match state {
                Q::Bound(_) if rule.is_lambda() => continue,
                Q::Bound(_) => BOUND
                    .of_rule(id)
                    .over("1 − ℓ", &paid)
                    .via_lambda(self.0, q, top),
                Q::Free(_) if is_final => COPY.of_rule(id),
                Q::Free(_) => KEEP.of_rule(id),
            };
            if is_final {
                row.add(rule.read, Q::Free(rule.to), rule.write.clone(), term);
            } else {
                self.toss(rule.read, rule.to, &rule.write, term, row);
            }
        }
        Ok(())
    }

    fn answer(&self, &(Q::Free(q) | Q::Bound(q)): &Q) -> Option<Answer> {
        self.0.halts(q)
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Free(q) => Description::same(q),
            Q::Bound(q) => Description::marked(q, "°", "bound to read"),
        }
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        Description::same(symbol)
    }

    fn decode_state(&self, state: &Q) -> DecodedState {
        match *state {
            Q::Free(q) => q.into(),
            Q::Bound(q) => DecodedState {
                must_read: true,
                ..q.into()
            },
        }
    }
}
