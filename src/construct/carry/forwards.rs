//! Finds the likeliest path of a stage that decodes to a given path of the stage before it.
//!
//! The candidates can be exponentially many, since Lemma 5.2 draws a set for each cell. So they are
//! described by a *product machine*. Its states pair a state of the new machine with a position on
//! the old path, and it has a new rule only where that rule stands for the next old moves. The
//! likeliest path of the product is then found as that of any other machine.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Carried, StagePath, is_lambda};
use crate::analysis::paths::{Finish, Paths};
use crate::analysis::{Reach, Successor};
use crate::construct::engine::built::Built;
use crate::construct::engine::chain::Chain;
use crate::construct::engine::decoding::Decoded;
use crate::construct::engine::meter::BYTES_PER_RULE;
use crate::construct::engine::origin::Term;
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
    /// Returns the position on the old path after the new move `taken`, which leads to `after`.
    /// Returns `None` if it does not stand for the old moves from `position` on.
    fn advance(&self, position: usize, taken: Move, after: &Point) -> Option<usize> {
        let reached = match taken {
            Move::Rule(id) => {
                let mut terms = self.new.terms(id).iter();
                terms.find_map(|term| self.after_term(position, term))?
            }
            _ => position,
        };
        let Some(answer) = self.new.settled_answer(self.machine, after) else {
            return Some(reached);
        };
        // An answer stands for all the rest of the old path, which must give the same. A move that
        // stands for no old rule answers for the old machine's move at the end of its input, and so
        // must wait until the λ-moves before that are made.
        let is_in_time = match self.old.moves[reached..] {
            _ if reached > position => true,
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
        if term.prelude.is_some() {
            // The prelude is every λ-move up to the term's first rule, and keeps the old top's cell.
            let first = Move::Rule(term.moves().next()?);
            while *self.old.moves.get(position)? != first {
                let is_lambda = is_lambda(self.machine, self.old.moves[position]);
                position += 1;
                if !is_lambda || self.height(position) < self.height(start) {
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
        Some(position)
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
        let mut add_row = |from: State, top: Symbol, phase, successors: &mut Vec<Successor>| {
            let node = nodes[from.index()];
            let at = Configuration {
                state: node.state,
                head: node.head,
                stack: List::default().pushed(top),
            };
            let point = Point::new(new, at);
            for (taken, p) in point
                .moves(new, tape)
                .into_iter()
                .filter(|_| !node.has_ended)
            {
                let after = point.after(new, taken);
                let Some(position) = matcher.advance(node.position, taken, &after) else {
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
        })
    }

    /// Returns the likeliest of the paths that come furthest along the old path. Each move comes
    /// with the position on the old path after it.
    fn likeliest_path(&self, budget: &Budget) -> Result<Vec<(Move, usize)>, Interrupt> {
        let progress = |node: &Node| (node.position, node.has_ended);
        let furthest = self.nodes.iter().map(progress).max();
        let finishes = |state: State, _: Symbol, _: Read| {
            let is_goal = Some(progress(&self.nodes[state.index()])) == furthest;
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
