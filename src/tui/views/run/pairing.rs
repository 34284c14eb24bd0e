//! What the walk's configuration stands for in an earlier stage.

use super::walk::Walk;
use crate::construct::{Decoded, Stage};
use crate::machine::{Answer, Configuration, List, Move};
use crate::simulate::Point;
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;

/// Whether the stage can be shown beside the earlier stage `target`.
pub fn decodes(scene: &Scene, target: usize) -> bool {
    let has_decoder = |stage: &Stage| stage.built.decoder.is_some();
    target < scene.index
        && scene.chain.stages[target + 1..=scene.index]
            .iter()
            .all(has_decoder)
}

/// The end of a path, seen from an earlier stage. It is the key of a job.
#[derive(Clone, PartialEq)]
pub struct Place {
    pub scene: Scene,
    /// The earlier stage. Every stage since has a decoding.
    pub target: usize,
    pub point: Point,
    before: Point,
    trail: List<Move>,
}

/// The earlier machine's side of the picture.
pub struct Pairing {
    /// Its configuration, or its last one if it has halted. `None` if it halts at the start.
    pub shown: Option<Shown>,
    pub verdict: Option<Answer>,
    /// Its configuration one step ago.
    pub earlier: Option<Configuration>,
}

pub struct Shown {
    pub at: Configuration,
    /// From the top, the height of the new cell that stands for each. `None` if the state does.
    pub cells: Vec<Option<usize>>,
}

impl Place {
    pub fn of(scene: &Scene, walk: &Walk, target: usize) -> Self {
        Self {
            scene: scene.clone(),
            target,
            point: walk.path.last().point.clone(),
            before: walk.last_moments()[0].point.clone(),
            trail: walk.trail.clone(),
        }
    }

    pub fn moves(&self) -> Vec<Move> {
        let mut moves: Vec<Move> = self.trail.iter().collect();
        moves.reverse();
        moves
    }

    pub fn decode(&self, point: &Point) -> Decoded {
        let scene = &self.scene;
        let decoded = scene.chain.decode(scene.index, point, self.target);
        decoded.expect("a place is only made where every stage has a decoding")
    }

    /// If a stage has guessed $ before the input's end: the letters that it had read by then.
    pub fn early_end(&self) -> Option<usize> {
        let chain = &self.scene.chain;
        let mut stage = self.scene.index;
        while stage > self.target {
            let decoder = chain.stages[stage].built.decoder.as_ref()?;
            let Decoded::Running { at, .. } = chain.decode(self.scene.index, &self.point, stage)?
            else {
                return None;
            };
            if decoder.states[at.state.index()].past_end && at.head <= self.scene.word.len() {
                return Some(at.head.saturating_sub(1));
            }
            stage = chain.stages[stage].previous;
        }
        None
    }

    fn running(&self, point: &Point) -> Option<Shown> {
        match self.decode(point) {
            Decoded::Running { at, cells } => Some(Shown { at, cells }),
            Decoded::Halted(_) => None,
        }
    }

    /// The last configuration of the earlier machine before it halted.
    fn last_running(&self) -> Option<Shown> {
        let machine = self.scene.machine();
        let mut points = vec![Point::initial(machine)];
        for taken in self.moves() {
            points.push(points[points.len() - 1].after(machine, taken));
        }
        // A machine that has halted stays so.
        let running = points.partition_point(|point| self.running(point).is_some());
        self.running(&points[running.checked_sub(1)?])
    }

    pub fn pairing(&self, jobs: &Jobs) -> Job<Pairing> {
        jobs.get("decoding", self.clone(), |place, _| {
            Ok(match place.decode(&place.point) {
                Decoded::Running { at, cells } => Pairing {
                    shown: Some(Shown { at, cells }),
                    verdict: None,
                    earlier: place.running(&place.before).map(|shown| shown.at),
                },
                Decoded::Halted(answer) => Pairing {
                    shown: place.last_running(),
                    verdict: Some(answer),
                    earlier: None,
                },
            })
        })
    }
}
