//! Computes δ*, the weights with which stage 1 of Lemma 4.2 merges series of λ-moves.
//!
//! Start in state q with top a, and follow λ-moves that touch nothing beneath a. Then δ*(q,a; r,w)
//! is the expected number of visits to the state r with the non-empty word w in place of a. A loop
//! can make δ* greater than 1.
//!
//! For each row, a breadth-first search finds the pairs (r,w), and a linear system gives their
//! expected visits. The search runs on the evaluator's `Program`, whose nodes are states with a top
//! and whose *levels* are stack heights. There a *hop* is a move that ends on the level where it
//! began. A push and the λ-moves that pop it again form a single hop, which matters because such a
//! series can be exponentially long.
//!
//! ```text
//! λ-moves of (q, A):  stay in q 1/2,  push B and enter r 1/4   (and read 1/4)
//! δ*(q,A; q,A)  = 1 + 1/2 + 1/4 + … = 2
//! δ*(q,A; r,BA) = 2 · 1/4 = 1/2          if r reads next
//! ```

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::shortcuts::{self, Leg, MOST_VIA, Ways};
use crate::analysis::evaluate::{Edge, Failure, Fractions, Linear, NodeId, Program, Top};
use crate::construct::engine::built::Built;
use crate::construct::engine::meter::Meter;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Prob, RuleId, StackWord, State, Symbol};

pub struct Series<'a> {
    program: Program<'a, Fractions>,
    /// For each node, whether λ-moves lead from it to a reading move without popping its top.
    leads_to_read: Vec<bool>,
    /// For each node, whether it is a *passage*: a node that series of λ-moves only pass through. A
    /// passage cannot read, halt or pop, and none of its pushes leads to a read.
    is_passage: Vec<bool>,
    /// For each node, where its λ-moves lead at the same stack height. A move into a passage is
    /// followed onwards where possible (see `shortcuts`).
    ways: Vec<Ways>,
}

/// A point that a series of λ-moves can reach: a row, and the word that the series has left beneath
/// the top.
pub struct Visit {
    pub state: State,
    pub top: Symbol,
    pub below: StackWord,
    /// δ*, the expected number of visits to this point.
    pub expected: Prob,
    /// Some of the λ-rules that lead here, to show the user where a new rule comes from.
    pub via: Arc<[RuleId]>,
}

/// A *place* that the search can reach: a node, and the index in `Walk::words` of the word beneath
/// its top, if there is one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SearchPoint {
    node: NodeId,
    below: Option<usize>,
}

/// One way to enter a place of the search: by these λ-moves, from the place with index `from` in
/// `Walk::places`.
#[derive(Clone)]
struct Entrance {
    from: usize,
    /// The moves, from the last to the first.
    legs: Vec<Leg>,
}

/// The graph of the places that λ-moves can reach from one row. The first place is that row.
#[derive(Default)]
struct Walk {
    places: IndexSet<SearchPoint, FxBuildHasher>,
    /// The words left beneath the top, as linked lists. Each entry has the uppermost symbols of a
    /// word (a `Top`), and the index of the entry for the rest of the word, if there is any.
    words: IndexSet<(Top, Option<usize>), FxBuildHasher>,
    edges: Vec<Edge<Prob>>,
    /// For each place, the ways in which it is entered.
    entrances: Vec<Vec<Entrance>>,
}

impl Walk {
    fn enter(&mut self, place: SearchPoint, weight: &Prob, entrance: Entrance) {
        let (to, _) = self.places.insert_full(place);
        self.edges.push(Edge {
            from: entrance.from as u32,
            to: to as u32,
            weight: weight.clone(),
        });
        self.entrances.resize(self.places.len(), Vec::new());
        self.entrances[to].push(entrance);
    }
}

impl<'a> Series<'a> {
    pub fn new(previous: &'a Built, budget: &'a Budget) -> Result<Self, Interrupt> {
        let mut program = Program::new(&previous.machine, Fractions, budget);
        for (state, top, _) in previous.reach.rows() {
            let node = program.row(state, top);
            program.prepare(node).map_err(Failure::into_interrupt)?;
        }
        let leads_to_read = program.leading_to(|node| !program.body(node).reads.is_empty());
        let passes = |node: NodeId| {
            let body = program.body(node);
            let pops = body
                .level
                .iter()
                .any(|hop| program.as_pop(hop.to).is_some());
            let reads_above = body
                .calls
                .iter()
                .any(|call| leads_to_read[call.to as usize]);
            let can_end = pops || reads_above || !body.reads.is_empty() || !body.halts.is_empty();
            program.as_pop(node).is_none() && !can_end
        };
        let is_passage: Vec<bool> = (0..program.len() as NodeId).map(passes).collect();
        Ok(Self {
            ways: shortcuts::of_each_node(&program, &is_passage)?,
            program,
            leads_to_read,
            is_passage,
        })
    }

    /// Returns the points at which a series from this row can end, each with its δ*. By the lemma's
    /// hypothesis no λ-loop grows the stack, so there are finitely many.
    pub fn visits(&mut self, state: State, top: Symbol) -> Result<Vec<Visit>, Interrupt> {
        let start = self.program.row(state, top);
        let walk = self.walk_from(start)?;
        let mut expected = vec![Prob::ZERO; walk.places.len()];
        expected[0] = Prob::ONE;
        Linear::default().solve(
            &mut Fractions,
            &mut expected,
            &walk.edges,
            self.program.budget,
        )?;
        let mut visits = Vec::new();
        let mut meter = Meter::new(0, self.program.budget);
        for (index, expected) in expected.into_iter().enumerate() {
            let SearchPoint { node, below } = walk.places[index];
            let Some((state, top)) = self.program.as_row(node) else {
                continue;
            };
            if self.is_passage[node as usize] {
                continue;
            }
            let words = std::iter::successors(below, |&word| walk.words[word].1);
            let below: StackWord = words
                .flat_map(|word| self.program.spell(walk.words[word].0))
                .collect();
            // Count the memory for every copy of `below`: this one, and two for each rule of the
            // row. The new rule holds one in the word that it writes, and one in its `Prelude`.
            let copies = 1 + 2 * self.program.machine.row(state, top).count();
            meter.add(copies * size_of_val(&below[..]))?;
            visits.push(Visit {
                state,
                top,
                below,
                expected,
                via: self.rules_towards(index, &walk),
            });
        }
        Ok(visits)
    }

    fn walk_from(&self, start: NodeId) -> Result<Walk, Interrupt> {
        let mut walk = Walk::default();
        walk.places.insert(SearchPoint {
            node: start,
            below: None,
        });
        walk.entrances.push(Vec::new());
        let mut from = 0;
        while let Some(&SearchPoint { node, below }) = walk.places.get_index(from) {
            self.program.budget.check_rules(walk.places.len())?;
            let body = self.program.body(node);
            for (&to, way) in &self.ways[node as usize] {
                let place = SearchPoint { node: to, below };
                if self.matters(place) {
                    let legs = way.legs.iter().copied().collect();
                    walk.enter(place, &way.weight, Entrance { from, legs });
                }
            }
            for call in &body.calls {
                let (word, _) = walk.words.insert_full((call.below, below));
                let place = SearchPoint {
                    node: call.to,
                    below: Some(word),
                };
                if self.matters(place) {
                    let legs = vec![Leg {
                        from: node,
                        rule: call.rule,
                        popped: false,
                    }];
                    walk.enter(place, &call.weight, Entrance { from, legs });
                }
            }
            from += 1;
        }
        Ok(walk)
    }

    /// Returns whether the search must visit a place. While pushed symbols are on the stack, only
    /// places that lead to a read matter. A series that pops those symbols again is already
    /// counted, as a single move at the lower stack height.
    fn matters(&self, SearchPoint { node, below }: SearchPoint) -> bool {
        self.program.as_pop(node).is_none()
            && (below.is_none() || self.leads_to_read[node as usize])
    }

    /// Returns λ-rules that lead to a place, including those that pop a pushed symbol again. The
    /// search stops once it has at least `MOST_VIA` rules.
    fn rules_towards(&self, place: usize, walk: &Walk) -> Arc<[RuleId]> {
        let mut rules = IndexSet::new();
        // The nodes whose top is pushed and then popped again on the way.
        let mut excursions: IndexSet<NodeId> = IndexSet::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![place];
        while rules.len() < MOST_VIA
            && let Some(place) = pending.pop()
        {
            for Entrance { from, legs } in &walk.entrances[place] {
                if seen.insert(*from) {
                    pending.push(*from);
                }
                for leg in legs {
                    rules.extend(leg.rule);
                    if leg.popped {
                        let calls = self.program.body(leg.from).calls.iter();
                        let own = calls.filter(|call| call.rule == leg.rule);
                        excursions.extend(own.map(|call| call.to));
                    }
                }
            }
        }
        let mut next = 0;
        while rules.len() < MOST_VIA
            && let Some(&node) = excursions.get_index(next)
        {
            for (to, rule) in self.program.lambda_moves(node) {
                if self.program.exits(to).next().is_some() {
                    rules.extend(rule);
                    excursions.insert(to);
                }
            }
            next += 1;
        }
        rules.into_iter().collect()
    }
}
