//! What the search by configurations and the search by summaries share: the `Metric` that gives a
//! path its cost, the `Search` trait, and a compact store for paths, which are called routes here.

use crate::limits::{Interrupt, PATH_MOVES};
use crate::machine::{Machine, Read, Rule, RuleId, State, Symbol};

type PieceId = u32;

/// Defines the cost that a search minimises, and how the search tracks the input head.
pub trait Metric {
    /// What the search knows about the head: its position on a given input, or just its phase.
    type HeadPosition: Copy + Ord + std::hash::Hash;
    /// A lower cost is better. `join` must never return less than either of its arguments.
    type Cost: Clone + Ord;
    fn start(&self) -> (Self::HeadPosition, Self::Cost);
    /// Returns the head's position after reading `read`, or `None` if that cannot be read at
    /// `place`.
    fn advance(&self, place: Self::HeadPosition, read: Read) -> Option<Self::HeadPosition>;
    fn cost(&self, rule: &Rule) -> Self::Cost;
    /// Returns the cost of one path followed by another.
    fn join(a: &Self::Cost, b: &Self::Cost) -> Self::Cost;

    /// Returns false for a state that the search may skip, because no goal is reachable from it.
    fn is_hopeful(&self, _state: State) -> bool {
        true
    }

    fn heap_bytes(_cost: &Self::Cost) -> usize {
        0
    }

    /// Returns the head's position after `rule`. Returns `None` if the rule cannot fire at `place`,
    /// or enters a state that halts or for which `is_hopeful` is false.
    fn follow(
        &self,
        machine: &Machine,
        place: Self::HeadPosition,
        rule: &Rule,
    ) -> Option<Self::HeadPosition> {
        let goes_on = machine.halts(rule.to).is_none() && self.is_hopeful(rule.to);
        self.advance(place, rule.read).filter(|_| goes_on)
    }
}

/// A sequence of rules with its cost. Routes are ordered by cost, and then by their number of
/// moves.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Route<C> {
    pub cost: C,
    moves: u64,
    /// The route's entry in `Routes`. Separately created routes have different entries, so this
    /// also identifies the route.
    pub piece: PieceId,
}

/// A row, with the best route to it.
pub struct Arrival<M: Metric> {
    pub state: State,
    pub place: M::HeadPosition,
    pub top: Symbol,
    pub route: Route<M::Cost>,
}

/// The result of one step of a search.
pub enum Progress<M: Metric> {
    /// The search reached a row of a non-halting state for the first time at this head position.
    /// Rows arrive in order of cost.
    Arrived(Arrival<M>),
    Working,
    Exhausted,
}

pub trait Search<M: Metric> {
    fn step(&mut self) -> Result<Progress<M>, Interrupt>;
    fn routes(&self) -> &Routes;
    /// Returns an estimate of the memory that the search uses.
    fn bytes(&self) -> usize;
    /// Returns a measure of the work done so far: roughly the number of routes considered.
    fn work(&self) -> usize;
}

/// A node in the directed acyclic graph that stores all routes. Routes share their pieces, because
/// a route can have exponentially more moves than the search has steps.
enum Piece {
    Empty,
    Rule(RuleId),
    Pair(PieceId, PieceId),
}

#[derive(Default)]
pub struct Routes {
    pieces: Vec<Piece>,
}

impl Routes {
    pub fn count(&self) -> usize {
        self.pieces.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.pieces[..])
    }

    pub fn empty<C>(&mut self, cost: C) -> Route<C> {
        self.add(Piece::Empty, 0, cost)
    }

    pub fn one_move<C>(&mut self, rule: RuleId, cost: C) -> Route<C> {
        self.add(Piece::Rule(rule), 1, cost)
    }

    pub fn joined<M: Metric>(&mut self, a: &Route<M::Cost>, b: &Route<M::Cost>) -> Route<M::Cost> {
        let moves = a.moves.saturating_add(b.moves);
        self.add(
            Piece::Pair(a.piece, b.piece),
            moves,
            M::join(&a.cost, &b.cost),
        )
    }

    fn add<C>(&mut self, piece: Piece, moves: u64, cost: C) -> Route<C> {
        self.pieces.push(piece);
        Route {
            cost,
            moves,
            piece: self.pieces.len() as PieceId - 1,
        }
    }

    /// Returns the rules of a route in order, or `None` if it has more than `PATH_MOVES` moves.
    pub fn rules<C>(&self, route: &Route<C>) -> Option<Vec<RuleId>> {
        if route.moves > PATH_MOVES {
            return None;
        }
        let mut rules = Vec::new();
        let mut stack = vec![route.piece];
        while let Some(piece) = stack.pop() {
            match self.pieces[piece as usize] {
                Piece::Empty => {}
                Piece::Rule(id) => rules.push(id),
                Piece::Pair(first, second) => stack.extend([second, first]),
            }
        }
        Some(rules)
    }
}
