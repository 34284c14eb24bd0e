//! The screen of Compare that runs two files side by side on one word, step by step.
//!
//! The two runs keep their heads together: the machine whose next step leaves its head further left
//! takes that step, and both step on a tie. Here the first makes one λ-move between two letters:
//!
//! ```text
//! first machine    read a   λ-move   read b
//! second machine   read a   (waits)  read b
//! ```

use ratatui::layout::Rect;

use super::second_file::SecondFile;
use crate::construct::Chain;
use crate::format::Loaded;
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::clip;
use crate::machine::word::{self, Word};
use crate::machine::{Answer, Letter, Move, Name, RuleId};
use crate::narrate::{PathChoice, UserStep};
use crate::tui::action::Action;
use crate::tui::canvas::Canvas;
use crate::tui::component::Request;
use crate::tui::jobs::{Job, Same};
use crate::tui::scene::Scene;
use crate::tui::session::Session;
use crate::tui::widgets::comparison::column::Column;
use crate::tui::widgets::passages::Passage;
use crate::tui::widgets::run::controller::{Goal, RunController};
use crate::tui::widgets::run::pair::{self, Half};
use crate::tui::widgets::run::walk::Guide;

const WORD_COLUMNS: usize = 24;

/// A machine on the word, with the path to show: the likeliest accepting path, or else one that
/// fails. The error is a symbol of the word that is not in the machine's input alphabet.
type Plan = Result<(Scene, Vec<Move>), Name>;

fn plan(loaded: &Same<Loaded>, names: &[Name], budget: &Budget) -> Result<Plan, Interrupt> {
    let letter = |name| loaded.machine.letter_named(name).ok_or(name);
    let word: Word = match names.iter().map(letter).collect() {
        Ok(word) => word,
        Err(unknown) => return Ok(Err(unknown.clone())),
    };
    let chain = Same::new(Chain::build(&loaded.0, &[], budget));
    let scene = Scene::new(chain, 0, Same::new(word));
    let choose = |choice| scene.narrator().choose_path(&scene.word, choice, budget);
    let moves = match choose(PathChoice::Likeliest(Answer::Accept))? {
        Some(moves) => moves,
        None => choose(PathChoice::Failing)?.unwrap_or_default(),
    };
    Ok(Ok((scene, moves)))
}

/// When a step is due: the cell on which it leaves the head, and how many steps before it did so.
type Turn = (usize, usize);

fn turn(step: &UserStep, before: &[UserStep]) -> Turn {
    let head = step.end.at.head;
    let further_left = before.partition_point(|own| own.end.at.head < head);
    (head, before.len() - further_left)
}

struct Run {
    /// 0 for the open file, and 1 for the second.
    side: usize,
    scene: Scene,
    controller: RunController,
}

impl Run {
    fn last_turn(&self) -> Option<Turn> {
        let (last, before) = self.controller.walk.taken().split_last()?;
        Some(turn(last, before))
    }

    fn next_turn(&self) -> Option<Turn> {
        let walk = &self.controller.walk;
        let next = walk.moves().get(walk.suggestion())?;
        walk.has_plan().then(|| turn(next, walk.taken()))
    }
}

pub struct Both {
    /// The word, as names of letters. Letter ids would not do: they differ between the two files,
    /// and may change when a file is saved.
    word: Same<Vec<Name>>,
    word_text: String,
    /// The session's input when this screen was opened, kept to notice that the user changes it.
    typed: Option<String>,
    /// The plans that `runs` follow.
    followed: Option<Same<[Plan; 2]>>,
    runs: Vec<Run>,
}

impl Both {
    pub fn new(alphabet: &[Name], letters: &[Letter], session: &Session) -> Self {
        let names = letters
            .iter()
            .map(|letter| alphabet[letter.index()].clone());
        Self {
            word: Same::new(names.collect()),
            word_text: clip(&word::show(alphabet, letters), WORD_COLUMNS),
            typed: session.input.clone(),
            followed: None,
            runs: Vec::new(),
        }
    }

    fn plans(&self, other: &SecondFile, session: &Session) -> Job<[Plan; 2]> {
        let key = (other.files(session)?, self.word.clone());
        (session.jobs).get("running both", key, |([first, second], word), budget| {
            Ok([plan(&first, &word, budget)?, plan(&second, &word, budget)?])
        })
    }

    /// Starts again on a newly typed word. After a save, follows the new paths to the same cell.
    pub fn tick(&mut self, other: &SecondFile, session: &Session) -> Option<Request> {
        if self.typed != session.input {
            let scene = session.scene();
            *self = Self::new(&scene.given().input, &scene.word, session);
        }
        let plans = self.plans(other, session).ok()?;
        if self.followed.replace(plans.clone()).as_ref() != Some(&plans) {
            let goal = self
                .last_turn()
                .map_or(Goal::Moves(0), |(cell, _)| Goal::Cell(cell));
            self.runs.clear();
            for (side, plan) in plans.iter().enumerate() {
                if let Ok((scene, moves)) = plan.clone() {
                    let mut controller = RunController::new(&scene, Guide::Given, moves);
                    controller.run_until(goal);
                    self.runs.push(Run {
                        side,
                        scene,
                        controller,
                    });
                }
            }
        }
        let mut runs = self.runs.iter_mut();
        runs.find_map(|run| run.controller.work(&run.scene, session))
    }

    pub fn is_running_on(&self) -> bool {
        self.runs.iter().any(|run| run.controller.is_running_on())
    }

    fn last_turn(&self) -> Option<Turn> {
        self.runs.iter().filter_map(Run::last_turn).max()
    }

    pub fn act(&mut self, action: Action, session: &Session) -> Option<Request> {
        let last = self.last_turn();
        let next = self.runs.iter().filter_map(Run::next_turn).min();
        for run in &mut self.runs {
            run.controller.stop();
            match action {
                Action::Forward | Action::Beat if next.is_none() => return Some(Request::Pause),
                Action::Forward | Action::Beat if run.next_turn() == next => {
                    if let Some(stop) = run.controller.forward(&run.scene, session) {
                        return Some(stop);
                    }
                }
                Action::Back if run.last_turn() == last => run.controller.back(1, &run.scene),
                Action::First => run.controller.back(usize::MAX, &run.scene),
                Action::Play if next.is_none() => run.controller.back(usize::MAX, &run.scene),
                Action::Last => run.controller.run_until(Goal::EndOfPlan),
                _ => {}
            }
        }
        None
    }

    /// Returns the rule with which the open file's machine began its latest step.
    pub fn own_rule(&self) -> Option<RuleId> {
        let own = self.runs.first().filter(|run| run.side == 0)?;
        own.controller.walk.last_rule()
    }

    /// Returns each machine's outcome in full, for the details dialog.
    pub fn details(&self, columns: &[Column], session: &Session) -> Vec<Passage> {
        let mut passages = Vec::new();
        for Run { side, scene, .. } in &self.runs {
            if let Ok(outcome) = scene.outcome(&session.jobs) {
                let heading = format!("{} on {}", columns[*side].label, self.word_text);
                passages.push(Passage::Heading(heading));
                passages.push(Passage::of_outcome(
                    (*outcome).clone(),
                    scene.shows_probabilities(),
                ));
            }
        }
        passages
    }

    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        columns: &[Column],
        other: &SecondFile,
        session: &Session,
    ) {
        let title = format!("On {}, side by side", self.word_text);
        let area = canvas.pane(area, &title, "", true);
        let plans = match self.plans(other, session) {
            Ok(plans) => plans,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let halves = [0, 1].map(|side| Half {
            title: &columns[side].label,
            note: String::new(),
            scene: plans[side].as_ref().map(|(scene, _)| scene),
        });
        let areas = pair::draw(canvas, area, halves);
        for run in &self.runs {
            let has_moved = run.last_turn() == self.last_turn();
            pair::draw_run(
                canvas,
                areas[run.side],
                &run.scene,
                &run.controller.walk,
                has_moved,
            );
        }
    }
}
