//! What the searches for a best path share: how it is measured, and how it is kept.

use crate::limits::{Interrupt, PATH_MOVES};
use crate::machine::{Machine, Read, Rule, RuleId, State, Symbol};

type PieceId = u32;

/// What a search minimises, and what it knows of the head.
pub trait Metric {
    type Place: Copy + Ord + std::hash::Hash;
    /// Less is better, and `join` never gives less than either part.
    type Cost: Clone + Ord;
    fn start(&self) -> (Self::Place, Self::Cost);
    fn advance(&self, place: Self::Place, read: Read) -> Option<Self::Place>;
    fn cost(&self, rule: &Rule) -> Self::Cost;
    fn join(a: &Self::Cost, b: &Self::Cost) -> Self::Cost;

    /// False for a state from which what is sought cannot be reached.
    fn is_hopeful(&self, _state: State) -> bool {
        true
    }

    fn heap_bytes(_cost: &Self::Cost) -> usize {
        0
    }

    /// The place after a rule, if it can fire here and the search should go on from there.
    fn follow(&self, machine: &Machine, place: Self::Place, rule: &Rule) -> Option<Self::Place> {
        let goes_on = machine.halts(rule.to).is_none() && self.is_hopeful(rule.to);
        self.advance(place, rule.read).filter(|_| goes_on)
    }
}

/// A sequence of rules with its cost. Of two with equal cost, the one with fewer moves is less.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Route<C> {
    pub cost: C,
    moves: u64,
    /// Routes that were made apart never have the same.
    pub piece: PieceId,
}

/// A row, with the best route to it.
pub struct Arrival<M: Metric> {
    pub state: State,
    pub place: M::Place,
    pub top: Symbol,
    pub route: Route<M::Cost>,
}

/// What one step of a search comes to.
pub enum Progress<M: Metric> {
    /// A row of a non-halting state, for the first time. The best come first.
    Arrived(Arrival<M>),
    Working,
    Exhausted,
}

pub trait Search<M: Metric> {
    fn step(&mut self) -> Result<Progress<M>, Interrupt>;
    fn routes(&self) -> &Routes;
    /// An estimate of its memory.
    fn bytes(&self) -> usize;
    /// About the number of routes that it has weighed.
    fn work(&self) -> usize;
}

/// Routes share their pieces, since one can be exponentially longer than the search.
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

    /// The rules of a route, unless there are too many to list.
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
