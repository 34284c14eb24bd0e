//! The path of one stage, as it is carried.

use crate::machine::{Machine, Move};
use crate::simulate::Point;

/// A path of one stage's machine, or the beginning of one. A *position* on the path is a number of
/// moves made.
#[derive(Clone, Debug)]
pub struct StagePath {
    pub moves: Vec<Move>,
    /// The configuration at each position.
    pub points: Vec<Point>,
}

impl StagePath {
    pub fn new(machine: &Machine) -> Self {
        Self {
            moves: Vec::new(),
            points: vec![Point::initial(machine)],
        }
    }

    pub fn following(machine: &Machine, moves: &[Move]) -> Self {
        let mut path = Self::new(machine);
        for &taken in moves {
            path.push(machine, taken);
        }
        path
    }

    pub fn push(&mut self, machine: &Machine, taken: Move) {
        self.points.push(self.last().after(machine, taken));
        self.moves.push(taken);
    }

    pub fn last(&self) -> &Point {
        &self.points[self.moves.len()]
    }
}

/// A path that has been carried over one stage, in either direction.
pub struct Carried {
    pub path: StagePath,
    /// For each position on the later stage's path, the position on the earlier stage's path that
    /// it stands for.
    pub stands_for: Vec<usize>,
}

pub fn is_lambda(machine: &Machine, taken: Move) -> bool {
    taken.rule().is_some_and(|id| machine.rule(id).is_lambda())
}
