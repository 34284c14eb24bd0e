//! A `Walk` is the path that the user is following through one machine on one word. It can go
//! forwards and backwards, and its `Guide` suggests the next step.
//!
//! A walk counts *user steps*. A user step is usually one move, but a JFLAP transition or a
//! grammar's production may take several moves, for example through helper states.

use super::carrying::{Course, Known};
use crate::construct::Computation;
use crate::limits::{Budget, Interrupt, PATH_MOVES};
use crate::machine::word::Word;
use crate::machine::{Answer, List, Machine, Move, Prob, RuleId, Tape};
use crate::narrate::{Reason, UserStep};
use crate::simulate::{Moment, Path, Point, seeded_toss};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;

/// The approximate size in bytes of one entry of the path's history, not counting its probability.
/// It is used to check the memory limit.
const MOMENT_BYTES: usize = 400;

/// What chooses the next step when there are several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guide {
    /// Pseudo-random coin tosses from this seed.
    Tosses(u64),
    Hand,
    Likeliest(Answer),
    /// A fixed path that the user picked elsewhere: in the tree of paths, in the list of causes of
    /// the machine's answer, or as the example of a problem in the file.
    Given,
    /// The path that the user was following at another stage.
    Carried,
}

impl Default for Guide {
    fn default() -> Self {
        Self::Tosses(1)
    }
}

/// A machine with the word that it runs on.
#[derive(Clone, PartialEq)]
pub struct MachineOnWord {
    pub machine: Same<Machine>,
    pub word: Same<Word>,
}

impl MachineOnWord {
    pub fn of(scene: &Scene) -> Self {
        let word = if scene.stage().keeps.reversed {
            Same::new(scene.stage().input(&scene.word))
        } else {
            scene.word.clone()
        };
        Self {
            machine: scene.shared_machine(),
            word,
        }
    }

    pub fn tape(&self) -> Tape<'_> {
        Tape::new(&self.machine, &self.word)
    }
}

pub struct Walk {
    pub course: MachineOnWord,
    /// The scene's word, which `course` may have reversed.
    given: Same<Word>,
    /// Every move so far, including the moves through helper states.
    pub path: Path,
    /// The moves of `path`, the last one first. This list is cheap to clone and to compare, so it
    /// can identify a background job in the cache.
    pub trail: List<Move>,
    /// The user steps taken so far.
    taken: Vec<UserStep>,
    /// The *plan*: the moves to make next, which were given in advance or have been taken back. The
    /// next move is the last element.
    ahead: Vec<Move>,
    options: Vec<UserStep>,
    pub guide: Guide,
    /// Why the path has ended, if it has.
    pub ending: Option<Reason>,
    /// The same path at every stage, once that has been worked out. It is dropped when the walk
    /// departs from it.
    pub known: Option<Known>,
    /// The index of the stage at which the walk began.
    stage: usize,
}

impl Walk {
    /// Returns a walk at the initial configuration, with `moves` as its plan.
    pub fn new(scene: &Scene, guide: Guide, mut moves: Vec<Move>) -> Self {
        moves.reverse();
        let mut walk = Self {
            course: MachineOnWord::of(scene),
            given: scene.word.clone(),
            path: Path::new(scene.machine()),
            trail: List::default(),
            taken: Vec::new(),
            ahead: moves,
            options: Vec::new(),
            guide,
            ending: None,
            known: None,
            stage: scene.index,
        };
        if let Some(opening) = scene.narrator().opening(walk.course.tape()) {
            walk.make_moves(&opening);
        }
        walk.review(scene);
        walk
    }

    pub fn belongs_to(&self, scene: &Scene) -> bool {
        self.course.machine == scene.shared_machine() && self.is_on_word_of(scene)
    }

    pub fn is_on_word_of(&self, scene: &Scene) -> bool {
        self.given == scene.word
    }

    /// Returns what determines this path, including the moves still to come.
    pub fn course_on(&self, scene: &Scene) -> Course {
        Course {
            scene: scene.clone(),
            trail: self.trail.clone(),
            ahead: self.ahead.clone(),
            seed: match self.guide {
                Guide::Tosses(seed) => Some(seed),
                _ => None,
            },
        }
    }

    /// Returns the path at every stage of the scene's chain, if that has been worked out.
    pub fn known_on(&self, scene: &Scene) -> Option<&Known> {
        self.known
            .as_ref()
            .filter(|known| known.chain == scene.chain)
    }

    /// Returns the path at every stage, and works it out in the background if necessary.
    pub fn computation(&self, jobs: &Jobs, scene: &Scene) -> Job<Computation> {
        match self.known_on(scene) {
            Some(known) => Ok(known.computation.clone()),
            None => self.course_on(scene).computation(jobs),
        }
    }

    /// Like `computation`, but keeps the result for the steps to come.
    pub fn keep_computation(&mut self, jobs: &Jobs, scene: &Scene) -> Job<Computation> {
        let computation = self.computation(jobs, scene)?;
        self.known = Some(Known {
            chain: scene.chain.clone(),
            computation: computation.clone(),
        });
        Ok(computation)
    }

    pub fn step(&self) -> usize {
        self.taken.len()
    }

    /// Returns the possible next user steps. There are none once the path has ended.
    pub fn moves(&self) -> &[UserStep] {
        &self.options
    }

    pub fn taken(&self) -> &[UserStep] {
        &self.taken
    }

    pub fn last_step(&self) -> Option<&UserStep> {
        self.taken.last()
    }

    /// Returns the path's entry from before the last user step, followed by the entry after each of
    /// that step's moves.
    pub fn last_moments(&self) -> &[Moment] {
        let moments = self.path.steps();
        let moves = self.last_step().map_or(0, |step| step.moves.len());
        &moments[moments.len() - 1 - moves..]
    }

    /// Returns the path's entry from just before $ was read, and all later entries. The slice is
    /// empty if $ has not been read.
    pub fn since_end(&self) -> &[Moment] {
        let moments = self.path.steps();
        let end = self.course.word.len() + 1;
        let read = moments.partition_point(|moment| moment.point.at.head <= end);
        if read == moments.len() {
            &[]
        } else {
            &moments[read.saturating_sub(1)..]
        }
    }

    /// Returns the rule that began the last user step, if a rule did.
    pub fn last_rule(&self) -> Option<RuleId> {
        self.last_moments().get(1)?.rule()
    }

    /// Returns the configuration to show. If the last step ended in a helper state, this is the
    /// configuration before that step.
    pub fn point(&self, scene: &Scene) -> &Point {
        let before = &self.last_moments()[0].point;
        match self.last_step() {
            Some(step) => scene.narrator().resting_point(before, step),
            None => before,
        }
    }

    pub fn head(&self) -> usize {
        self.path.last().point.at.head
    }

    /// Returns the moves that have been made, followed by those of the plan.
    pub fn whole_path(&self) -> Vec<Move> {
        let backwards = self.ahead.iter().copied().chain(self.trail.iter());
        Vec::from_iter(backwards).into_iter().rev().collect()
    }

    pub fn has_plan(&self) -> bool {
        !self.ahead.is_empty()
    }

    /// Returns the index in `moves()` of the step that the plan or the guide would take.
    pub fn suggestion(&self) -> usize {
        let wanted = match (self.ahead.last(), self.guide) {
            (Some(&planned), _) => Some(planned),
            (None, Guide::Tosses(seed)) => self.toss(seed),
            (None, _) => None,
        };
        let mut firsts = self.options.iter().map(UserStep::first_move);
        firsts.position(|first| Some(first) == wanted).unwrap_or(0)
    }

    fn toss(&self, seed: u64) -> Option<Move> {
        // Normalise the probabilities: for a nondeterministic machine the options omit the steps
        // that get stuck, and so may sum to less than 1.
        let total: Prob = self.options.iter().map(|step| &step.p).sum();
        let share = |step: &UserStep| (step.first_move(), &step.p / &total);
        let shares: Vec<_> = self.options.iter().map(share).collect();
        seeded_toss(&shares, seed, self.step())
    }

    /// Takes the step `moves()[choice]`. Returns `false` if there is no such step, as when the path
    /// has ended.
    pub fn take(
        &mut self,
        choice: usize,
        scene: &Scene,
        budget: &Budget,
    ) -> Result<bool, Interrupt> {
        let Some(step) = self.options.get(choice).cloned() else {
            return Ok(false);
        };
        if self.trail.len() as u64 >= PATH_MOVES {
            return Err(Interrupt::Limit(format!(
                "a path is followed for at most {PATH_MOVES} moves"
            )));
        }
        // Each entry of the path stores its probability. Estimate the size of that numerator and
        // denominator as 2 · bits / 8 bytes.
        let mass_bytes = self.path.last().mass.bits() as usize / 4;
        budget.check_memory(self.trail.len() * (mass_bytes + MOMENT_BYTES))?;
        // A step that departs from the plan discards the rest of the plan.
        let planned = self.ahead.last();
        if planned.is_some_and(|&planned| planned != step.first_move()) {
            self.ahead.clear();
            if !matches!(self.guide, Guide::Tosses(_)) {
                self.guide = Guide::Hand;
            }
        }
        self.known.take_if(|known| {
            let moves = known.computation.moves(self.stage).unwrap_or_default();
            moves.get(self.trail.len()) != Some(&step.first_move())
        });
        self.make_moves(&step);
        self.taken.push(step);
        self.review(scene);
        Ok(true)
    }

    fn make_moves(&mut self, step: &UserStep) {
        for &taken in &step.moves {
            self.ahead.pop();
            self.trail = self.trail.pushed(taken);
            self.path
                .take(&self.course.machine, self.course.tape(), taken);
        }
    }

    pub fn back(&mut self, steps: usize, scene: &Scene) {
        for _ in 0..steps.min(self.step()) {
            let moves = self.taken.pop().map_or(0, |step| step.moves.len());
            for _ in 0..moves {
                self.ahead.extend(self.path.undo());
                self.trail = self.trail.rest();
            }
        }
        self.review(scene);
    }

    /// Goes back to the first step at which the head had come to this cell.
    pub fn back_to(&mut self, cell: usize, scene: &Scene) {
        let before = |step: &UserStep| step.end.at.head < cell;
        let is_at_start = self.path.steps()[0].point.at.head >= cell;
        let kept = self.taken.partition_point(before) + usize::from(!is_at_start);
        self.back(self.step().saturating_sub(kept), scene);
    }

    /// Recomputes `ending` and `options` for the current configuration.
    fn review(&mut self, scene: &Scene) {
        let narrator = scene.narrator();
        let tape = self.course.tape();
        let point = &self.path.last().point;
        self.ending = narrator.end_at(point, self.trail.iter().next(), tape);
        self.options = narrator.options(point, tape);
        // Only a beginning of the path may have been carried here. Coins choose the rest.
        if self.guide == Guide::Carried && self.ahead.is_empty() && self.ending.is_none() {
            self.guide = Guide::default();
        }
        // `options` omits a step that gets stuck if other steps are possible. But a plan that shows
        // why a word is not accepted may take such a step, so offer the planned step too.
        let is_planned = |step: &UserStep| self.ahead.last() == Some(&step.first_move());
        if !self.ahead.is_empty() && !self.options.iter().any(is_planned) {
            let planned = narrator
                .user_steps(point, tape)
                .into_iter()
                .find(is_planned);
            self.options.extend(planned);
        }
    }
}
