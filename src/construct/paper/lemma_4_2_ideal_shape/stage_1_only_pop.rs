//! Lemma 4.2, stage 1: λ-moves only pop.
//!
//! Each series of λ-moves is merged with the move that ends it, which reads, pops the original top
//! or halts. The module `series` computes δ*, the total weight of the series. A new bottom marker
//! Z₁ goes beneath Z₀, so that the move that halts can pop Z₀.

use super::series::Series;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::{Case, Prelude, PreludeEnd};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Machine, Read, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "only-pop",
    title: "λ-moves only pop",
    idea: "Merge each series of λ-moves with the read or the pop that ends it. δ* is the total \
           weight of all series from here to there, loops included.",
    purpose: Purpose {
        trouble: "A λ-move (one that reads nothing) may stay, push or replace, so M can work for \
                  any length of time after $.",
        violation: Violation::LambdaWithoutPop,
        need: "Lemma 5.2 must foresee what M does after $. If λ-moves only pop, that is one pass \
               down the stack, as a finite automaton would make.",
        invariant: "After each read and each merged pop, the new machine has M's state, and M's \
                    stack above a new bottom marker Z1.",
        consequence: "On any input a path of M splits in just one way into such series, and each \
                      new rule has the sum of the series that it stands for.",
        in_paper: "Its M₁ is the new machine, and its δ*[q,λ,a | r,λ,w] is our δ*(q,a; r,w). The \
                   four stages are (1) to (4) of its Appendix.",
    },
    cases: &[&START, &READ, &POP, &HALT],
};

static START: Case = Case {
    line: "Line 1",
    title: "put a new bottom marker underneath",
    schema: "δ₁(q₀, σ, Z₁ | p, w Z₁) = δ₁(q₀, σ, Z₀ | p, w)",
    why: "Z₀ becomes an ordinary symbol, so that even the λ-move that halts can be a pop.",
    signs: &[&notation::SERIES],
    errata: &[],
};

static READ: Case = Case {
    line: "Lines 2, 3",
    title: "λ-moves and then a read become one read",
    schema: "δ₁(q, σ, a | p, u′u) = Σ δ*(q,a; r,bu) · δ(r, σ, b | p, u′)",
    why: "The series turns a into bu, and the read turns b into u′. One rule writes the result at \
          once.",
    signs: &[&notation::SERIES],
    errata: &[],
};

static POP: Case = Case {
    line: "Lines 4, 5",
    title: "λ-moves and then a λ-pop become one λ-pop",
    schema: "δ₁(q, λ, a | p, λ) = Σ δ*(q,a; r,b) · δ(r, λ, b | p, λ)",
    why: "A series that removes a must stop there: what it does next depends on a symbol that \
          this row cannot see.",
    signs: &[&notation::SERIES],
    errata: &[],
};

static HALT: Case = Case {
    line: "Line 6",
    title: "the move that halts pops Z₀",
    schema: "δ₁(q, ξ, Z₀ | p, λ) = Σ δ*(q,Z₀; r,Z₀) · δ(r, ξ, Z₀ | p, Z₀)",
    why: "By Lemma 4.1 only Z₀ is left when M halts, and now it can go too.",
    signs: &[&notation::SERIES],
    errata: &[],
};

/// A stack symbol of M, or `None` for the new bottom marker Z₁.
type Y = Option<Symbol>;

pub struct OnlyPop<'a> {
    m: &'a Machine,
    series: Series<'a>,
    /// Whether Lemma 4.1 came first, so that M halts on an empty stack.
    halts_empty: bool,
}

impl<'a> OnlyPop<'a> {
    pub fn new(
        previous: &'a Built,
        halts_empty: bool,
        budget: &'a Budget,
    ) -> Result<Self, Interrupt> {
        Ok(Self {
            m: &previous.machine,
            series: Series::new(previous, budget)?,
            halts_empty,
        })
    }
}

impl Construction for OnlyPop<'_> {
    type State = State;
    type Symbol = Y;

    fn start(&self) -> (State, Y) {
        (self.m.start, None)
    }

    fn row(&mut self, &state: &State, &top: &Y, row: &mut Row<State, Y>) -> Result<(), Interrupt> {
        let old_top = top.unwrap_or(BOTTOM);
        for visit in self.series.visits(state, old_top)? {
            let mut word = visit.below.clone();
            word.insert(0, visit.top);
            let prelude = Prelude {
                state,
                top: old_top,
                end: PreludeEnd::Word(visit.state, word),
                weight: Some(visit.expected.clone()),
            };
            for (id, rule) in self.m.row(visit.state, visit.top) {
                let pops_bottom = self.halts_empty && self.m.halts(rule.to).is_some();
                let pops_top = rule.write.is_empty() && visit.below.is_empty();
                let case = match rule.read {
                    // This λ-move does not end a series, so δ* has already counted it.
                    Read::Lambda if !pops_bottom && !pops_top => continue,
                    _ if top.is_none() => &START,
                    _ if pops_bottom => &HALT,
                    Read::Lambda => &POP,
                    _ => &READ,
                };
                let mut write: Vec<Y> = Vec::new();
                if !pops_bottom {
                    write.extend(rule.write.iter().chain(&visit.below).copied().map(Some));
                }
                if top.is_none() {
                    write.push(None);
                }
                let term = case
                    .of_rule(id)
                    .after("δ*", prelude.clone())
                    .via(&visit.via);
                row.add(rule.read, rule.to, write, term);
            }
        }
        Ok(())
    }

    fn answer(&self, &state: &State) -> Option<Answer> {
        self.m.halts(state)
    }

    fn describe_state(&self, &state: &State) -> Description<State> {
        Description::same(state)
    }

    fn describe_symbol(&self, symbol: &Y) -> Description<Symbol> {
        symbol.map_or_else(
            || {
                Description::new(
                    "Z1",
                    "the bottom marker that stage 1 of Lemma 4.2 puts under the old one",
                )
            },
            Description::same,
        )
    }
}
