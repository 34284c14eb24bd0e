//! Finds the likeliest path of a stage that decodes to a given path of the stage before it.
//!
//! The candidates can be exponentially many, since Lemma 5.2 draws a set for each cell. So they are
//! described by a *product machine*. Its states pair a state of the new machine with a position on
//! the old path, and it has a new rule only where that rule stands for the next old moves. The
//! likeliest path of the product is then found as that of any other machine.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::path::{Carried, StagePath, is_lambda};
use crate::analysis::paths::{Finish, Paths};
use crate::analysis::{Reach, Successor};
use crate::construct::engine::built::Built;
use crate::construct::engine::chain::Chain;
use crate::construct::engine::decoding::Decoded;
use crate::construct::engine::meter::BYTES_PER_RULE;
use crate::construct::engine::origin::{Postlude, PreludeEnd, Term};
use crate::limits::{Budget, Interrupt};
use crate::machine::{
    Configuration, Endmarkers, Letter, List, Machine, Move, Name, Parts, Phase, Prob, Read, Rule,
    State, Symbol, Tape,
};
use crate::simulate::{Point, Status};

/// A state of the product machine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    state: State,
    head: usize,
    /// The number of old moves that the new moves so far stand for.
    position: usize,
    has_ended: bool,
}

pub fn likeliest(
    chain: &Chain,
    stage: usize,
    word: &[Letter],
    old: &StagePath,
    budget: &Budget,
) -> Result<Carried, Interrupt> {
    let own = &chain.stages[stage];
    let matcher = Matcher {
        new: &own.built,
        machine: chain.source(own.previous).machine(),
        old,
    };
    // The new machine may start where the old one is after some certain moves.
    let start = Point::initial(own.machine());
    let position = match chain.decode(stage, &start, own.previous) {
        Some(Decoded::Running { at, .. }) => old.points.iter().position(|point| point.at == at),
        _ => old.last().has_ended().then_some(old.moves.len()),
    };
    let mut carried = Carried {
        path: StagePath::new(own.machine()),
        stands_for: vec![position.unwrap_or(old.moves.len())],
    };
    if let Some(position) = position {
        let product = Product::explore(&matcher, Node::of(&start, position), word, budget)?;
        for (taken, position) in product.likeliest_path(budget)? {
            carried.path.push(own.machine(), taken);
            carried.stands_for.push(position);
        }
    }
    Ok(carried)
}

impl Node {
    fn of(point: &Point, position: usize) -> Self {
        Self {
            state: point.at.state,
            head: point.at.head,
            position,
            has_ended: point.has_ended(),
        }
    }
}

/// Compares moves of the new machine with the old path.
struct Matcher<'a> {
    new: &'a Built,
    /// The old machine.
    machine: &'a Machine,
    old: &'a StagePath,
}

impl Matcher<'_> {
    /// Returns the position on the old path after the new move `taken`, from `before` to
    /// `after`. Returns `None` if it does not stand for the old moves from `position` on.
    fn advance(
        &self,
        position: usize,
        before: &Point,
        taken: Move,
        after: &Point,
    ) -> Option<usize> {
        let reached = match taken {
            // A set pop passes the same cells as the series of λ-pops that it stands for.
            _ if self.new.is_popping_set(&before.at) => self.after_lambda(position)?,
            Move::Rule(id) => {
                let mut terms = self.new.terms(id).iter();
                terms.find_map(|term| self.after_term(position, term))?
            }
            _ => position,
        };
        let Some(answer) = self.new.settled_answer(self.machine, after) else {
            return Some(reached);
        };
        // An answer stands for all the rest of the old path, which must give the same answer. After
        // a rule that the new move imitates, that rest may only be λ-moves. A move that imitates none
        // answers for the old move at the end of the input, and must wait for the λ-moves before that.
        let is_in_time = match self.old.moves[reached..] {
            _ if reached > position => self.old.points[reached].at.head == self.old.last().at.head,
            [] => true,
            [next, ..] if taken.rule().is_none() => !is_lambda(self.machine, next),
            [_] => true,
            [..] => false,
        };
        (is_in_time && self.old.last().status == Status::Answered(answer))
            .then_some(self.old.moves.len())
    }

    fn after_term(&self, start: usize, term: &Term) -> Option<usize> {
        let mut position = start;
        if let Some(prelude) = &term.prelude {
            let PreludeEnd::Word(_, word) = &prelude.end else {
                return None;
            };
            // The prelude is the λ-moves that turn the top into `word`, up to the term's first rule.
            let first = Move::Rule(term.moves().next()?);
            let is_over = |position: usize| {
                let stack = &self.old.points[position].at.stack;
                self.old.moves.get(position) == Some(&first)
                    && stack.len() + 1 == self.height(start) + word.len()
                    && stack.iter().take(word.len()).eq(word.iter().copied())
            };
            while !is_over(position) {
                position = self.after_lambda(position)?;
                if self.height(position) < self.height(start) {
                    return None;
                }
            }
        }
        for id in term.moves() {
            if *self.old.moves.get(position)? != Move::Rule(id) {
                return None;
            }
            position += 1;
        }
        if let Some(Postlude::Unwinds { end, .. }) = term.postlude.as_deref() {
            while !self.old.points[position].has_ended()
                && self.height(position) >= self.height(start)
            {
                position = self.after_lambda(position)?;
            }
            return (self.old.points[position].at.state == *end).then_some(position);
        }
        Some(position)
    }

    /// Returns the next position, if the old move at `position` is a λ-move.
    fn after_lambda(&self, position: usize) -> Option<usize> {
        is_lambda(self.machine, *self.old.moves.get(position)?).then_some(position + 1)
    }

    /// Returns whether a path may be cut off at `point`. It may not in the middle of a set pop, nor
    /// after one that has landed in another state than the old path.
    fn may_end_at(&self, point: &Point, position: usize) -> bool {
        let state = self
            .new
            .decoder
            .as_ref()
            .map(|decoder| &decoder.states[point.at.state.index()]);
        match state.filter(|state| state.pops_to_colour.is_some()) {
            Some(landing) => {
                !self.new.is_popping_set(&point.at)
                    && landing.state == self.old.points[position].at.state
            }
            None => true,
        }
    }

    fn height(&self, position: usize) -> usize {
        self.old.points[position].at.stack.len()
    }
}

struct Product {
    /// A machine of λ-moves, whose state with the index i is `nodes[i]`.
    machine: Machine,
    nodes: IndexSet<Node, FxBuildHasher>,
    /// For each rule of `machine`, the move of the new machine that it makes.
    moves: Vec<Move>,
    /// The rows of `machine` in which a path may end.
    ends: FxHashSet<(State, Symbol)>,
}

impl Product {
    fn explore(
        matcher: &Matcher,
        start: Node,
        word: &[Letter],
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let new = &*matcher.new.machine;
        let tape = Tape::new(new, word);
        let mut nodes = IndexSet::<Node, FxBuildHasher>::from_iter([start]);
        let mut rules = Vec::new();
        let mut moves = Vec::new();
        let mut ends = FxHashSet::default();
        let mut add_row = |from: State, top: Symbol, phase, successors: &mut Vec<Successor>| {
            let node = nodes[from.index()];
            let at = Configuration {
                state: node.state,
                head: node.head,
                stack: List::default().pushed(top),
            };
            let point = Point::new(new, at);
            if matcher.may_end_at(&point, node.position) {
                ends.insert((from, top));
            }
            for (taken, p) in point
                .moves(new, tape)
                .into_iter()
                .filter(|_| !node.has_ended)
            {
                let after = point.after(new, taken);
                let Some(position) = matcher.advance(node.position, &point, taken, &after) else {
                    continue;
                };
                let rule = Rule {
                    from,
                    read: Read::Lambda,
                    top,
                    to: State::at(nodes.insert_full(Node::of(&after, position)).0),
                    write: after.at.stack.iter().collect(),
                    p,
                };
                successors.push(Successor {
                    state: rule.to,
                    phase,
                    write: rule.write.clone(),
                });
                rules.push(rule);
                moves.push(taken);
            }
            Ok(rules.len() * BYTES_PER_RULE)
        };
        // The nodes know where the head is, so the phase is of no use here.
        Reach::explore((State::at(0), Phase::Inside), budget, &mut add_row)?;
        let machine = Machine::new(Parts {
            endmarkers: Endmarkers::None,
            states: vec![Name::default(); nodes.len()],
            answers: vec![None; nodes.len()],
            stack: new.stack.clone(),
            rules,
            ..Parts::default()
        });
        Ok(Self {
            machine,
            nodes,
            moves,
            ends,
        })
    }

    /// Returns the likeliest of the paths that come furthest along the old path. Each move comes
    /// with the position on the old path after it.
    fn likeliest_path(&self, budget: &Budget) -> Result<Vec<(Move, usize)>, Interrupt> {
        let progress = |state: State| {
            let node = &self.nodes[state.index()];
            (node.position, node.has_ended)
        };
        let furthest = self.ends.iter().map(|&(state, _)| progress(state)).max();
        let finishes = |state: State, top: Symbol, _: Read| {
            let is_goal = Some(progress(state)) == furthest && self.ends.contains(&(state, top));
            Vec::from_iter(is_goal.then(|| Finish {
                goal: (),
                moves: Vec::new(),
                p: Prob::ONE,
            }))
        };
        let paths = Paths {
            machine: &self.machine,
            tape: Tape::new(&self.machine, &[]),
            hopeful: vec![true; self.nodes.len()],
            goals: 1,
            finishes: &finishes,
        };
        let found = paths.best(budget)?.remove(&()).flatten();
        let found = found.ok_or(Interrupt::Limit("the path is too long to follow".into()))?;
        let rules = found.into_iter().filter_map(Move::rule);
        Ok(Vec::from_iter(rules.map(|id| {
            let target = self.nodes[self.machine.rule(id).to.index()];
            (self.moves[id.index()], target.position)
        })))
    }
}
