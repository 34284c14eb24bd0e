//! The *epilogue* of a run: the moves that the old machine still has to make when the new one has
//! already given its answer.
//!
//! From Lemma 5.2 on, the new machine answers at once, where the old one pops its stack after $.
//! Those pops are the user's own if the path was carried here from the old machine. Otherwise they
//! are the likeliest that give the same answer (see `construct::carry`).

use super::invariant::outcome_at;
use super::walk::Walk;
use super::wording::has_coins;
use crate::analysis::evaluate::Evaluator;
use crate::construct::{Computation, Keeps};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Interval, Prob};
use crate::simulate::Moment;
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;

/// A longer epilogue is not shown.
const MOST_MOVES: usize = 200;

/// The old machine's remaining moves. It is empty if there are none to show.
#[derive(Default)]
pub struct Epilogue {
    /// The old machine's configuration just before it reads $, and after each later move.
    pub moments: Vec<Moment>,
    /// For each moment, the probability of accepting from there.
    pub accepts: Vec<Interval>,
}

impl Epilogue {
    /// Returns the epilogue of a walk that has ended, for the machine of the stage `target`.
    pub fn find(jobs: &Jobs, scene: &Scene, walk: &Walk, target: usize) -> Job<Self> {
        // If the new machine makes further moves after reading $, the old machine's pops have been
        // shown beside them, so no epilogue is needed.
        let applies = has_coins(scene) && scene.stage().keeps == Keeps::PROBABILITIES;
        if !applies || walk.since_end().len() > 2 {
            return Ok(Same::new(Self::default()));
        }
        let key = (scene.source_at(target), walk.computation(jobs, scene)?);
        jobs.get("popping", key, |(old, computation), budget| {
            Self::of(&old, &computation, budget)
        })
    }

    pub fn moves(&self) -> usize {
        self.moments.len().saturating_sub(1)
    }

    fn of(old: &Scene, computation: &Computation, budget: &Budget) -> Result<Self, Interrupt> {
        let mut epilogue = Self::default();
        let Ok(path) = computation.path(old.index) else {
            return Ok(epilogue);
        };
        let end = old.word.len() + 1;
        let first = path.points.partition_point(|point| point.at.head <= end) - 1;
        if !(2..=MOST_MOVES).contains(&(path.moves.len() - first)) {
            return Ok(epilogue);
        }
        let machine = old.machine();
        let mut evaluator = Evaluator::new(machine, budget);
        let mut mass = Prob::ONE;
        for (position, point) in path.points.iter().enumerate().skip(first) {
            let taken = (position > first).then(|| path.moves[position - 1]);
            let by = taken.and_then(|taken| Some((taken, machine.rule(taken.rule()?).p.clone())));
            if let Some((_, p)) = &by {
                mass = &mass * p;
            }
            let outcome = outcome_at(&mut evaluator, machine.kind, point, &old.word)?;
            epilogue.accepts.push(outcome.accepted());
            epilogue.moments.push(Moment {
                by,
                point: point.clone(),
                mass: mass.clone(),
            });
        }
        Ok(epilogue)
    }
}
