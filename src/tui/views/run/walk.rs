//! One path through a stage's runs, and what chooses its next move.

use crate::limits::{Budget, Interrupt, PATH_MOVES};
use crate::machine::word::Word;
use crate::machine::{Answer, Machine, Move, Prob, Tape};
use crate::narrate::Reason;
use crate::simulate::{Path, Status, toss};
use crate::tui::jobs::Same;
use crate::tui::scene::Scene;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guide {
    Tosses(u64),
    Hand,
    Likeliest(Answer),
    /// A path from the tree, a cause or a problem.
    Given,
}

impl Default for Guide {
    fn default() -> Self {
        Self::Tosses(1)
    }
}

impl Guide {
    pub fn phrase(self) -> String {
        match self {
            Self::Tosses(seed) => format!("coin tosses, seed {seed}"),
            Self::Hand => "by hand".into(),
            Self::Likeliest(answer) => format!("the likeliest {}ing path", answer.keyword()),
            Self::Given => "the chosen path".into(),
        }
    }
}

/// A machine with the word that it runs on.
#[derive(Clone, PartialEq)]
pub struct Course {
    pub machine: Same<Machine>,
    pub word: Same<Word>,
}

impl Course {
    pub fn tape(&self) -> Tape<'_> {
        Tape::new(&self.machine, &self.word)
    }
}

pub struct Walk {
    pub course: Course,
    /// The scene's word, which `course` may have reversed.
    given: Same<Word>,
    pub path: Path,
    /// The moves that are planned or were taken back, the next one last.
    ahead: Vec<Move>,
    pub guide: Guide,
    /// Why the path has ended, if it has.
    pub ending: Option<Reason>,
}

impl Walk {
    pub fn new(scene: &Scene, guide: Guide, mut moves: Vec<Move>) -> Self {
        let word = if scene.stage().keeps.reversed {
            Same::new(scene.stage().input(&scene.word))
        } else {
            scene.word.clone()
        };
        let (course, path) = (
            Course {
                machine: scene.shared_machine(),
                word,
            },
            Path::new(scene.machine()),
        );
        moves.reverse();
        let mut walk = Self {
            course,
            given: scene.word.clone(),
            path,
            ahead: moves,
            guide,
            ending: None,
        };
        walk.review(scene);
        walk
    }

    pub fn belongs_to(&self, scene: &Scene) -> bool {
        self.course.machine == scene.shared_machine() && self.given == scene.word
    }

    pub fn step(&self) -> usize {
        self.path.steps().len() - 1
    }

    pub fn moves(&self) -> Vec<(Move, Prob)> {
        self.path
            .last()
            .point
            .moves(&self.course.machine, self.course.tape())
    }

    pub fn has_plan(&self) -> bool {
        !self.ahead.is_empty()
    }

    /// The place in `moves` of the move that the guide would make. A toss depends on the seed and the step alone.
    pub fn suggestion(&self) -> usize {
        let moves = self.moves();
        let tossed = |seed: u64| {
            toss(
                &moves,
                &mut fastrand::Rng::with_seed(seed << 32 | self.step() as u64),
            )
        };
        let wanted = self.ahead.last().copied().or_else(|| {
            if let Guide::Tosses(seed) = self.guide {
                tossed(seed)
            } else {
                None
            }
        });
        moves
            .iter()
            .position(|(option, _)| Some(*option) == wanted)
            .unwrap_or(0)
    }

    /// Makes the move at this place in `moves`, unless the path has ended.
    pub fn take(
        &mut self,
        choice: usize,
        scene: &Scene,
        budget: &Budget,
    ) -> Result<bool, Interrupt> {
        let Some(&(taken, _)) = self.moves().get(choice) else {
            return Ok(false);
        };
        if self.step() as u64 >= PATH_MOVES {
            return Err(Interrupt::Limit(format!(
                "a path is followed for at most {PATH_MOVES} moves"
            )));
        }
        budget.check_memory(self.step() * (self.path.last().mass.bits() as usize / 4 + 200))?;
        if self.ahead.pop().is_some_and(|planned| planned != taken) {
            self.ahead.clear();
            self.guide = if let Guide::Tosses(_) = self.guide {
                self.guide
            } else {
                Guide::Hand
            };
        }
        self.path
            .take(&self.course.machine, self.course.tape(), taken);
        if self.ending.is_none() || self.path.last().point.status != Status::Running {
            self.review(scene);
        }
        Ok(true)
    }

    pub fn back(&mut self, moves: usize, scene: &Scene) {
        self.ahead
            .extend(std::iter::from_fn(|| self.path.undo()).take(moves));
        self.review(scene);
    }

    fn review(&mut self, scene: &Scene) {
        let (last, narrator) = (&self.path.last().point, scene.narrator());
        let over = last.status != Status::Running || Some(last.at.state) == narrator.sink();
        self.ending = over
            .then(|| narrator.end_of(&self.path, self.course.tape()))
            .flatten();
    }
}
