//! Keeps the user's computation when the stage changes (see `construct::carry`).

use super::walk::{Guide, Walk};
use crate::construct::{Chain, Computation};
use crate::limits::{Budget, Interrupt};
use crate::machine::{List, Move};
use crate::tui::jobs::{Job, Jobs, Missing, Same};
use crate::tui::scene::Scene;

/// A path that coins choose is carried for at most this many steps beyond the present one.
const MOST_AHEAD: usize = 2000;

/// A computation, with the chain through which it has been carried.
#[derive(Clone)]
pub struct Known {
    pub chain: Same<Chain>,
    pub computation: Same<Computation>,
}

/// What determines the path that a walk follows. It identifies a background job in the cache.
#[derive(Clone, PartialEq)]
pub struct Course {
    pub scene: Scene,
    /// The moves made, the last one first.
    pub trail: List<Move>,
    /// The planned moves, the next one last.
    pub ahead: Vec<Move>,
    /// The seed of the coins that choose the moves after the plan, unless the user does.
    pub seed: Option<u64>,
}

impl Course {
    pub fn computation(&self, jobs: &Jobs) -> Job<Computation> {
        jobs.get("carrying the path", self.clone(), |course, budget| {
            let Scene {
                chain, index, word, ..
            } = &course.scene;
            Computation::of(chain, *index, word, &course.moves(budget)?, budget)
        })
    }

    fn moves(&self, budget: &Budget) -> Result<Vec<Move>, Interrupt> {
        let mut moves = self.ahead.clone();
        moves.extend(self.trail.iter());
        moves.reverse();
        let Some(seed) = self.seed else {
            return Ok(moves);
        };
        let most = moves.len() + MOST_AHEAD;
        let mut walk = Walk::new(&self.scene, Guide::Tosses(seed), moves);
        while walk.trail.len() < most && walk.take(walk.suggestion(), &self.scene, budget)? {
            budget.check()?;
        }
        let mut moves = Vec::from_iter(walk.trail.iter());
        moves.reverse();
        Ok(moves)
    }
}

/// The place at which the user left a path, to be found again at another stage.
#[derive(Clone)]
pub struct Departure {
    course: Course,
    known: Option<Known>,
    /// The number of moves that had been made.
    position: usize,
}

/// The same place at another stage.
pub struct Arrival {
    pub known: Known,
    pub moves: Vec<Move>,
    pub position: usize,
    /// The same place as a stage of the new chain and a position there, as the user left it.
    pub left_at: (usize, usize),
}

impl Departure {
    pub fn from(walk: &Walk, scene: &Scene) -> Self {
        Self {
            course: walk.course_on(scene),
            known: walk.known_on(scene).cloned(),
            position: walk.trail.len(),
        }
    }

    /// Returns the place at the stage of `scene`, or the reason why the path does not get there.
    pub fn arrival(&self, jobs: &Jobs, scene: &Scene) -> Result<Result<Arrival, String>, Missing> {
        let mut stage = self.course.scene.index;
        let mut position = self.position;
        let mut computation = match &self.known {
            Some(known) => known.computation.clone(),
            None => self.course.computation(jobs)?,
        };
        // Two routes have only the given machine in common, so the path goes by way of that.
        if self.course.scene.chain != scene.chain {
            let moves = match computation.moves(0) {
                Ok(moves) => moves,
                Err(gap) => return Ok(Err(gap.to_string())),
            };
            let given = Course {
                scene: scene.at(0),
                trail: List::default(),
                ahead: moves.iter().rev().copied().collect(),
                seed: None,
            };
            position = computation.position(stage, position, 0).unwrap_or(0);
            stage = 0;
            computation = given.computation(jobs)?;
        }
        Ok(match computation.moves(scene.index) {
            Ok(moves) => Ok(Arrival {
                moves: moves.to_vec(),
                left_at: (stage, position),
                position: computation
                    .position(stage, position, scene.index)
                    .unwrap_or(0),
                known: Known {
                    chain: scene.chain.clone(),
                    computation: computation.clone(),
                },
            }),
            Err(gap) => Err(gap.to_string()),
        })
    }
}
