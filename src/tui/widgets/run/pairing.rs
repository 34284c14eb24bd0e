//! Decodes the configuration of a run into the configuration of an earlier stage that it stands
//! for.

use super::walk::Walk;
use crate::construct::{Decoded, Stage};
use crate::machine::{Answer, Configuration, List, Move};
use crate::simulate::Point;
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;

/// Whether the current stage can be shown beside the earlier stage `target`, which requires a
/// decoder for every stage after `target` up to the current one.
pub fn decodes(scene: &Scene, target: usize) -> bool {
    let has_decoder = |stage: &Stage| stage.built.decoder.is_some();
    target < scene.index
        && scene.chain.stages[target + 1..=scene.index]
            .iter()
            .all(has_decoder)
}

/// Returns the earlier stage that is shown to the left of the run by default: the given machine, if
/// the run can be decoded that far back.
pub fn usual_left(scene: &Scene) -> usize {
    if decodes(scene, 0) {
        0
    } else {
        scene.stage().previous
    }
}

/// A path so far, with the earlier stage into which to decode it. It identifies a background job in
/// the cache.
#[derive(Clone, PartialEq)]
pub struct PathToDecode {
    pub scene: Scene,
    /// The index of the earlier stage. `decodes` must hold for it.
    pub target: usize,
    pub point: Point,
    /// The configuration before the last step that the user took, which may be several moves.
    before: Point,
    /// The moves of the path, the last move first.
    trail: List<Move>,
}

/// What to show for the earlier machine.
pub struct Pairing {
    /// The earlier machine's configuration or, if that machine has halted, its last configuration
    /// before halting. `None` if it had halted from the start.
    pub shown: Option<Shown>,
    pub verdict: Option<Answer>,
    /// The earlier machine's configuration before the last step that the user took.
    pub earlier: Option<Configuration>,
}

pub struct Shown {
    pub at: Configuration,
    /// For each old cell from the top, the height of the new cell that stands for it, or `None` if
    /// the new machine holds that cell in its state.
    pub cells: Vec<Option<usize>>,
}

impl PathToDecode {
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

    /// If some stage has guessed $ before the end of the input, returns the number of letters that
    /// had been read by then.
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

    /// Returns whether some stage has already tossed the coin that says that the next move reads.
    pub fn must_read(&self) -> bool {
        let chain = &self.scene.chain;
        let stages = chain.whole_stages();
        let mut between =
            stages.filter(|&(index, _)| self.target < index && index <= self.scene.index);
        between.any(|(index, stage)| {
            match (
                chain.decode(self.scene.index, &self.point, index),
                &stage.built.decoder,
            ) {
                (Some(Decoded::Running { at, .. }), Some(decoder)) => {
                    decoder.states[at.state.index()].must_read
                }
                _ => false,
            }
        })
    }

    fn running(&self, point: &Point) -> Option<Shown> {
        match self.decode(point) {
            Decoded::Running { at, cells } => Some(Shown { at, cells }),
            Decoded::Halted(_) => None,
        }
    }

    /// Returns the last configuration of the earlier machine before it halted.
    fn last_running(&self) -> Option<Shown> {
        let machine = self.scene.machine();
        let mut points = vec![Point::initial(machine)];
        for taken in self.moves() {
            points.push(points[points.len() - 1].after(machine, taken));
        }
        // A machine that has halted stays halted, so a binary search applies.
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
