//! All paths after the same number of steps, with equal configurations merged.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::point::{Point, Status};
use crate::machine::{Answer, List, Machine, Move, Prob, Tape};

#[derive(Clone, Debug)]
pub struct Branch {
    pub point: Point,
    pub mass: Prob,
    /// A way here through the heaviest configuration before, last move first.
    pub trail: List<Move>,
}

#[derive(Clone, Debug, Default)]
pub struct Frontier {
    pub steps: usize,
    /// Heaviest first, with the paths that ended at this very step.
    pub branches: Vec<Branch>,
    pub accepted: Prob,
    pub rejected: Prob,
    pub leaked: Prob,
    /// The mass of the light configurations that were given up. Its fate is in no other field.
    pub dropped: Prob,
}

impl Frontier {
    pub fn new(machine: &Machine) -> Self {
        let start = Branch {
            point: Point::initial(machine),
            mass: Prob::ONE,
            trail: List::default(),
        };
        Self::default().with(vec![start], 1)
    }

    pub fn running(&self) -> impl Iterator<Item = &Branch> {
        self.branches
            .iter()
            .filter(|branch| branch.point.status == Status::Running)
    }

    /// One step further, keeping at most `width` configurations.
    pub fn next(&self, machine: &Machine, tape: Tape, width: usize) -> Self {
        // Branches come heaviest first, so the first to arrive at a point gives its trail.
        let mut merged: IndexMap<Point, Branch, FxBuildHasher> = IndexMap::default();
        for branch in &self.branches {
            for (taken, p) in branch.point.moves(machine, tape) {
                let point = branch.point.after(machine, taken);
                let arrival = || Branch {
                    point: point.clone(),
                    mass: Prob::ZERO,
                    trail: branch.trail.pushed(taken),
                };
                let next = merged.entry(point.clone()).or_insert_with(arrival);
                next.mass += &(&branch.mass * &p);
            }
        }
        let totals = Self {
            steps: self.steps + 1,
            branches: Vec::new(),
            accepted: self.accepted.clone(),
            rejected: self.rejected.clone(),
            leaked: self.leaked.clone(),
            dropped: self.dropped.clone(),
        };
        totals.with(merged.into_values().collect(), width)
    }

    /// Takes the heaviest `width` branches, and adds what ends or is given up to the totals.
    fn with(mut self, mut branches: Vec<Branch>, width: usize) -> Self {
        branches.sort_by(|a, b| b.mass.cmp(&a.mass));
        for (rank, branch) in branches.iter().enumerate() {
            match branch.point.status {
                Status::Answered(Answer::Accept) => self.accepted += &branch.mass,
                Status::Answered(Answer::Reject) => self.rejected += &branch.mass,
                Status::Leaked => self.leaked += &branch.mass,
                Status::Running if rank >= width => self.dropped += &branch.mass,
                Status::Running => {}
            }
        }
        branches.truncate(width);
        Self { branches, ..self }
    }
}
