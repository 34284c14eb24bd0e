//! Chooses one path of each of two machines on the same word, and aligns the two paths.
//!
//! The alignment is a merge by head position, in time linear in the number of steps. The result is
//! a sequence of *frames*, each a pair of configurations shown together. In each frame, the machine
//! whose next step leaves its head further left takes that step, and both machines step on a tie.
//! Here the first machine makes one λ-move between two letters:
//!
//! ```text
//! first machine    read a   λ-move   read b
//! second machine   read a   (waits)  read b
//! steps so far     [1, 1]   [2, 1]   [3, 2]
//! ```

use crate::analysis::evaluate::{self, Outcome};
use crate::construct::Chain;
use crate::format::Loaded;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Answer, Name, Tape};
use crate::narrate::{PathChoice, ToldPath, UserStep};
use crate::simulate::Point;
use crate::tui::jobs::Same;
use crate::tui::scene::Scene;

pub struct AlignedPaths {
    /// The run of the open file, and then the run of the second file.
    pub sides: [Side; 2],
    /// For each frame, the number of steps that each machine has taken, where moves through helper
    /// states count as one step. The first frame is `[0, 0]`.
    pub pictures: Vec<[usize; 2]>,
}

pub enum Side {
    Runs(Box<ShownPath>),
    /// The machine cannot run, because this symbol of the word is not in its input alphabet.
    Lacks(Name),
}

/// The path that is shown for one machine: the likeliest accepting path, or else one that
/// fails.
pub struct ShownPath {
    /// The machine and the word, with the letters numbered as in this machine's alphabet.
    pub scene: Scene,
    pub outcome: Outcome,
    pub path: ToldPath,
}

impl AlignedPaths {
    pub fn of(
        files: &[Same<Loaded>; 2],
        word: &[Name],
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let [first, second] = files;
        let sides = [
            Side::of(first, word, budget)?,
            Side::of(second, word, budget)?,
        ];
        let pictures = in_step(sides.each_ref().map(Side::user_steps));
        Ok(Self { sides, pictures })
    }
}

/// Returns, for each frame, the number of steps taken on each path. To keep the heads together, a
/// machine that is about to read waits while the other makes λ-moves.
fn in_step(paths: [&[UserStep]; 2]) -> Vec<[usize; 2]> {
    let mut made = [0, 0];
    let mut pictures = vec![made];
    loop {
        let head_after = |side: usize| Some(paths[side].get(made[side])?.end.at.head);
        let heads = [head_after(0), head_after(1)];
        let Some(nearest) = heads.into_iter().flatten().min() else {
            return pictures;
        };
        for (steps, head) in made.iter_mut().zip(heads) {
            *steps += usize::from(head == Some(nearest));
        }
        pictures.push(made);
    }
}

impl Side {
    fn of(loaded: &Same<Loaded>, names: &[Name], budget: &Budget) -> Result<Self, Interrupt> {
        let mut word = Word::new();
        for name in names {
            budget.check()?;
            match loaded.machine.letter_named(name) {
                Some(letter) => word.push(letter),
                None => return Ok(Self::Lacks(name.clone())),
            }
        }
        let scene = Scene::new(
            Same::new(Chain::build(&loaded.0, &[], budget)),
            0,
            Same::new(word),
        );
        Ok(Self::Runs(Box::new(ShownPath::of(scene, budget)?)))
    }

    pub fn run(&self) -> Option<&ShownPath> {
        match self {
            Self::Runs(run) => Some(run),
            Self::Lacks(_) => None,
        }
    }

    fn user_steps(&self) -> &[UserStep] {
        self.run().map_or(&[], |run| &run.path.steps)
    }
}

impl ShownPath {
    fn of(scene: Scene, budget: &Budget) -> Result<Self, Interrupt> {
        let narrator = scene.narrator();
        let tape = Tape::new(scene.machine(), &scene.word);
        let choose = |choice| narrator.choose_path(&scene.word, choice, budget);
        let moves = match choose(PathChoice::Likeliest(Answer::Accept))? {
            Some(moves) => moves,
            None => choose(PathChoice::Failing)?.unwrap_or_default(),
        };
        let detail = scene.chain.loaded.detail();
        Ok(Self {
            outcome: evaluate::outcome_with(scene.machine(), &scene.word, detail, budget)?,
            path: narrator.tell(&moves, tape),
            scene,
        })
    }

    /// Returns the configuration to show after the first `steps` steps of the path.
    pub fn point(&self, steps: usize) -> &Point {
        self.scene.narrator().point_after(&self.path, steps)
    }
}
