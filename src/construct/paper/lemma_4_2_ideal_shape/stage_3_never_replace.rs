//! Lemma 4.2, stage 3: never replace the top of the stack.
//!
//! M₂ is the result of stage 2, and its stack symbols are *blocks*, each of which packs a word into
//! one cell. The new machine keeps M₂'s top block in its state, so replacing that block is only a
//! change of state. The stack holds the other blocks above a new bottom marker.
//!
//! Each series of λ-moves that replace the top block is merged with the move that follows it. Every
//! such λ-move shortens the block, so the series form an acyclic graph, and their total weights δ*
//! are found by dynamic programming.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::shortcuts::MOST_VIA;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::meter::Meter;
use crate::construct::engine::origin::{Case, Prelude, PreludeEnd};
use crate::construct::paper::errata;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Machine, Prob, Read, Rule, RuleId, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "never-replace",
    title: "never replace",
    idea: "Keep the top block in the state as well. Replacing it is then a change of state, and \
           the stack only stays, grows by one or shrinks by one.",
    purpose: Purpose {
        trouble: "Taking one symbol out of a block replaces that block by a shorter one, even by \
                  a λ-move.",
        violation: Violation::Replaces,
        need: "Lemma 5.2 writes a set into a cell once, when it is pushed, and needs λ-moves \
               that only pop. A replaced cell would make its set wrong.",
        invariant: "The block that the state holds, and then the stack, are M's stack.",
        consequence: "On any input a path of M splits in just one way into replacing λ-moves and \
                      the move that ends them, and each new rule sums those that it stands for.",
        in_paper: "",
    },
    cases: &[&STAY, &PUSH, &POP, &HALT],
};

static STAY: Case = Case {
    line: "Line 1",
    title: "a replacement becomes a stay",
    schema: "δ₃([q,a], σ, c | [p,b], c) = Σ δ*(q,a; r,d) · δ₂(r, σ, d | p, b)",
    why: "δ* follows the λ-moves that replace a by d. None of it reaches the stack, whatever c is.",
    signs: &[&notation::SERIES],
    errata: &[],
};

pub static PUSH: Case = Case {
    line: "Line 2",
    title: "a push writes down the block that was held",
    schema: "δ₃([q,a], σ, c | [p,b], dc) = Σ δ*(q,a; r,d) · δ₂(r, σ, d | p, bd)",
    why: "The new block b takes its place in the state, so the block d goes onto the stack.",
    signs: &[&notation::SERIES],
    errata: &[&errata::WRONG_BLOCK],
};

static POP: Case = Case {
    line: "Line 3",
    title: "a pop picks up the next block",
    schema: "δ₃([q,a], ξ, c | [p,c], λ) = Σ δ*(q,a; r,d) · δ₂(r, ξ, d | p, λ)",
    why: "The held block is gone, and c leaves the stack to be held instead.",
    signs: &[&notation::SERIES],
    errata: &[&errata::HELD_POP],
};

static HALT: Case = Case {
    line: "Line 4",
    title: "the λ-move that halts",
    schema: "δ₃([q,Z₁], λ, Z₃ | p, Z₃) = δ₂(q, λ, Z₁ | p, Z₁)",
    why: "This is the one λ-move that does not pop. The ideal shape allows it on the bottom \
          marker.",
    signs: &[&notation::SERIES],
    errata: &[&errata::MERGED_TWICE],
};

/// A state of M₂ with its top block.
pub type Q = (State, Symbol);
/// A block of M₂, or `None` for the new bottom marker Z₃.
pub type Y = Option<Symbol>;

pub struct NeverReplace<'a> {
    m: &'a Machine,
    /// For each row of M₂ seen so far, the rows in which a series of replacing λ-moves from it can
    /// end, with the shortest series first.
    series: IndexMap<Q, Vec<Replacement>, FxBuildHasher>,
    meter: Meter<'a>,
}

/// All the series of replacing λ-moves that end in the row `place`, with their total weight δ* and
/// some of the rules that they use.
struct Replacement {
    place: Q,
    /// The length of the series. Each move takes one symbol from the block, so all series to one
    /// row are equally long.
    moves: usize,
    weight: Prob,
    via: Arc<[RuleId]>,
}

impl<'a> NeverReplace<'a> {
    pub fn new(previous: &'a Built, budget: &'a Budget) -> Self {
        Self {
            m: &previous.machine,
            series: IndexMap::default(),
            meter: Meter::new(previous.bytes, budget),
        }
    }

    /// Returns whether `rule` is a λ-move that replaces the top block and does not halt.
    fn replaces(&self, rule: &Rule) -> bool {
        rule.is_lambda() && rule.write.len() == 1 && self.m.halts(rule.to).is_none()
    }

    /// Returns the replacing λ-moves of a row of M₂, each with the row that it leads to.
    fn steps(&self, (r, d): Q) -> impl Iterator<Item = (RuleId, Q)> {
        self.m
            .reading(r, d, Read::Lambda)
            .filter(|(_, rule)| self.replaces(rule))
            .map(|(id, rule)| (id, (rule.to, rule.write[0])))
    }

    /// Fills in `series` for `start` and every row that it leads to, successors first. Each move
    /// shortens the block, so there are no cycles.
    fn find_series(&mut self, start: Q) -> Result<(), Interrupt> {
        let mut pending = vec![start];
        while let Some(place) = pending.pop() {
            if self.series.contains_key(&place) {
                continue;
            }
            let mut unknown: Vec<Q> = self.steps(place).map(|(_, next)| next).collect();
            unknown.retain(|next| !self.series.contains_key(next));
            if unknown.is_empty() {
                let series = self.series_from(place);
                for Replacement { weight, via, .. } in &series {
                    let heap_bytes = weight.heap_bytes() + size_of_val(&via[..]);
                    self.meter.add(2 * size_of::<Replacement>() + heap_bytes)?;
                }
                self.series.insert(place, series);
            } else {
                pending.push(place);
                pending.extend(unknown);
            }
        }
        Ok(())
    }

    /// Returns the series from `place`, given that those of its successors are known. A series is
    /// either empty, or one move followed by a series from a successor.
    fn series_from(&self, place: Q) -> Vec<Replacement> {
        let mut ends = IndexMap::<Q, Replacement, FxBuildHasher>::default();
        let blank = |place, moves, weight| Replacement {
            place,
            moves,
            weight,
            via: Arc::default(),
        };
        let (r, d) = place;
        if self.m.row(r, d).any(|(_, rule)| !self.replaces(rule)) {
            ends.insert(place, blank(place, 0, Prob::ONE));
        }
        for (id, next) in self.steps(place) {
            for rest in &self.series[&next] {
                let end = ends
                    .entry(rest.place)
                    .or_insert_with(|| blank(rest.place, rest.moves + 1, Prob::ZERO));
                end.weight += &(&self.m.rule(id).p * &rest.weight);
                let mut via = end.via.to_vec();
                via.push(id);
                via.extend(rest.via.iter().filter(|rule| !end.via.contains(rule)));
                via.truncate(MOST_VIA);
                end.via = via.into();
            }
        }
        let mut series: Vec<Replacement> = ends.into_values().collect();
        series.sort_by_key(|end| end.moves);
        series
    }
}

impl Construction for NeverReplace<'_> {
    type State = Q;
    type Symbol = Y;

    fn start(&self) -> (Q, Y) {
        ((self.m.start, BOTTOM), None)
    }

    fn row(&mut self, &state: &Q, &c: &Y, row: &mut Row<Q, Y>) -> Result<(), Interrupt> {
        self.find_series(state)?;
        for series in &self.series[&state] {
            let (r, d) = series.place;
            let (q, a) = state;
            let prelude = Prelude {
                state: q,
                top: a,
                end: PreludeEnd::Word(r, [d][..].into()),
                weight: Some(series.weight.clone()),
            };
            for (id, rule) in self.m.row(r, d).filter(|(_, rule)| !self.replaces(rule)) {
                let (held, write, case) = match rule.write[..] {
                    [] => (c.unwrap_or(BOTTOM), &[][..], &POP),
                    [b] => (b, &[c][..], if rule.is_lambda() { &HALT } else { &STAY }),
                    [b, ..] => (b, &[Some(d), c][..], &PUSH),
                };
                row.add(
                    rule.read,
                    (rule.to, held),
                    write.iter().copied(),
                    case.of_rule(id)
                        .after("δ*", prelude.clone())
                        .via(&series.via),
                );
            }
        }
        Ok(())
    }

    fn answer(&self, &(q, _): &Q) -> Option<Answer> {
        self.m.halts(q)
    }

    fn describe_state(&self, &(q, a): &Q) -> Description<State> {
        Description::holding(self.m, q, a, "and the block")
    }

    fn describe_symbol(&self, symbol: &Y) -> Description<Symbol> {
        symbol.map_or_else(
            || {
                Description::new(
                    "Z3",
                    "the bottom marker that stage 3 of Lemma 4.2 puts under all blocks",
                )
            },
            Description::same,
        )
    }

    fn decode_state(&self, &(q, a): &Q) -> DecodedState {
        DecodedState {
            held: [a][..].into(),
            ..q.into()
        }
    }
}
