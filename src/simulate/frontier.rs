//! Follows all paths on a word at once, by breadth-first search over configurations.
//!
//! The *frontier* holds the configurations after a given number of steps, each with the probability
//! of being there. Equal configurations are merged. Their number can still grow exponentially, so
//! each step keeps only the most probable ones, as in beam search.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::point::{Point, Status};
use crate::machine::{Answer, List, Machine, Move, Prob, Tape};

#[derive(Clone, Debug)]
pub struct Branch {
    pub point: Point,
    pub mass: Prob,
    /// The moves of one path to this point, last move first. Where several paths merge, the one
    /// through the most probable previous configuration is kept.
    pub trail: List<Move>,
}

#[derive(Clone, Debug, Default)]
pub struct Frontier {
    pub steps: usize,
    /// The configurations, the most probable first. Paths that ended at this step are included.
    pub branches: Vec<Branch>,
    pub accepted: Prob,
    pub rejected: Prob,
    pub leaked: Prob,
    /// The total probability of the configurations that were dropped to keep the frontier small. No
    /// other field accounts for this probability.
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

    /// Returns the frontier one step later, keeping at most `width` configurations.
    pub fn next(&self, machine: &Machine, tape: Tape, width: usize) -> Self {
        // The branches are sorted by probability, so when several lead to the same configuration,
        // its `trail` comes from the most probable of them.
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

    /// Keeps the `width` most probable branches. The probability of each branch that has ended or
    /// is dropped is added to the totals.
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
