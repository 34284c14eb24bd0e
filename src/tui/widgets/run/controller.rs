//! The run controller, which advances a `Walk`, the path that the user is following. It takes
//! either one step for a key press, or many steps until a `Goal` is reached. Taking many steps in
//! this way is called a *rush*. A rush runs in short time slices, so that the interface still
//! responds to keys.

use std::sync::Arc;
use std::time::Duration;

use super::carrying::{Arrival, Departure};
use super::epilogue::Epilogue;
use super::pairing::decodes;
use super::walk::{Guide, Walk};
use super::wording::has_coins;
use crate::construct::Layering;
use crate::machine::{Answer, Move};
use crate::narrate::PathChoice;
use crate::platform::clock::Instant;
use crate::tui::component::Request;
use crate::tui::jobs::{Jobs, Missing};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::widgets::configuration::{MOTION, Viewpoint};
use crate::tui::widgets::landing::{self, Landing};
use crate::tui::widgets::stepper::Stepper;

/// A rush pauses after this many steps that read nothing, since a λ-loop may never end.
const IDLE_STEPS: usize = 10_000;
/// The time that a rush may take in one frame.
const SLICE: Duration = Duration::from_millis(8);

/// The rest of a sentence about a stage for which `Computation::is_behind` holds.
pub const BEHIND: &str = "is behind: its next move also stands for moves not chosen yet.";

/// Where a rush stops.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// The walk has made all its planned moves.
    EndOfPlan,
    Breakpoint,
    /// The head has reached this cell.
    Cell(usize),
    /// The walk has made this many moves.
    Moves(usize),
    End,
}

/// Whether the next step has been chosen yet, and how.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    /// A coin will decide, and has not been tossed.
    Open,
    /// The coin has picked the selected step.
    Drawn,
    /// The `Guide` or the user has picked the selected step, or there is only one step.
    Made,
}

/// A background search for the likeliest path that ends with `answer`.
#[derive(Clone, Copy)]
struct Search {
    answer: Answer,
    /// Whether the user asked for the search, and so should be told if there is no such path.
    is_asked: bool,
}

/// A path that is being carried here from another stage.
#[derive(Clone, Copy)]
struct Transfer {
    /// Whether the user is choosing each move, and has chosen none beyond the present one.
    ends_here: bool,
    guide: Guide,
    /// Where to take a fresh path instead, if this one cannot be carried.
    fallback: Option<Goal>,
}

pub struct RunController {
    pub walk: Walk,
    /// The highlighted entry in the list of the moves that the path can make next.
    pub selection: Selection,
    pub choice: Choice,
    pub viewpoint: Viewpoint,
    /// The earlier stage that is shown beside the run, if any.
    pub left: Option<usize>,
    goal: Option<Goal>,
    idle_steps: usize,
    search: Option<Search>,
    /// The scene in which the walk was last seen.
    scene: Scene,
    /// Where the path was left at another stage. It is kept until the user moves, so that going
    /// through several stages and back returns to the very same step.
    departure: Option<Departure>,
    /// That place as a stage and a position, once the path has been carried here.
    left_at: Option<(usize, usize)>,
    transfer: Option<Transfer>,
}

impl RunController {
    /// Returns a controller at the initial configuration, with `moves` planned. With
    /// `Guide::Given`, it also starts a rush to the end of those moves.
    pub fn new(scene: &Scene, guide: Guide, moves: Vec<Move>) -> Self {
        let mut controller = Self {
            walk: Walk::new(scene, guide, moves),
            selection: Selection::default(),
            choice: Choice::Made,
            viewpoint: Viewpoint::default(),
            left: None,
            goal: (guide == Guide::Given).then_some(Goal::EndOfPlan),
            idle_steps: 0,
            search: None,
            scene: scene.clone(),
            departure: None,
            left_at: None,
            transfer: None,
        };
        controller.reset_for_step(scene);
        controller
    }

    /// Returns the default controller. For a nondeterministic machine, it searches for an accepting
    /// path to follow.
    pub fn usual(scene: &Scene) -> Self {
        let mut controller = Self::new(scene, Guide::default(), Vec::new());
        if scene.narrator().is_nondeterministic() {
            controller.search = Some(Search {
                answer: Answer::Accept,
                is_asked: false,
            });
        }
        controller
    }

    /// Returns a controller for another machine or word. If only the stage or the route has changed,
    /// it goes on with the same computation. Otherwise it keeps this one's `Guide` where that applies.
    pub fn carried_to(&self, scene: &Scene) -> Self {
        let mut controller = Self::usual(scene);
        match self.walk.guide {
            Guide::Likeliest(answer) if has_coins(scene) => controller.seek_path(answer),
            guide @ Guide::Tosses(_) if has_coins(scene) => controller.walk.guide = guide,
            Guide::Hand if controller.search.is_none() => controller.walk.guide = Guide::Hand,
            _ => {}
        }
        controller.reset_for_step(scene);
        if !self.walk.is_on_word_of(scene) {
            return controller;
        }
        let walk = &self.walk;
        let transfer = self.transfer.unwrap_or(Transfer {
            ends_here: walk.guide == Guide::Hand && !walk.has_plan(),
            guide: match walk.guide {
                Guide::Hand => Guide::Hand,
                _ => Guide::Carried,
            },
            fallback: match self.goal {
                Some(goal @ (Goal::Cell(_) | Goal::End)) => Some(goal),
                _ if walk.step() == 0 => None,
                _ if walk.ending.is_some() && walk.head() > scene.word.len() => Some(Goal::End),
                _ => Some(Goal::Cell(walk.head())),
            },
        });
        let is_same_file = Arc::ptr_eq(&self.scene.chain.loaded, &scene.chain.loaded);
        if is_same_file && (walk.step() > 0 || walk.has_plan() || self.departure.is_some()) {
            let here = || Departure::from(walk, &self.scene);
            controller.departure = Some(self.departure.clone().unwrap_or_else(here));
            controller.transfer = Some(transfer);
        } else {
            controller.goal = transfer.fallback;
        }
        controller
    }

    pub fn seek_path(&mut self, answer: Answer) {
        self.leave_departure();
        self.search = Some(Search {
            answer,
            is_asked: true,
        });
    }

    pub fn is_searching(&self) -> bool {
        self.search.is_some() || self.transfer.is_some()
    }

    pub fn is_running_on(&self) -> bool {
        self.goal.is_some() && !self.is_searching()
    }

    pub fn run_until(&mut self, goal: Goal) {
        self.leave_departure();
        self.goal = Some(goal);
        self.idle_steps = 0;
    }

    /// Returns whether there was a rush to stop.
    pub fn stop(&mut self) -> bool {
        self.goal.take().is_some()
    }

    pub fn give_up_search(&mut self) {
        self.search = None;
        if self.transfer.is_some() {
            self.leave_departure();
        }
    }

    /// Makes the walk's own place the one that a change of stage keeps.
    fn leave_departure(&mut self) {
        self.departure = None;
        self.left_at = None;
        self.transfer = None;
    }

    /// Returns the user's place in the computation, as a stage and a position on its path.
    pub fn place(&self, scene: &Scene) -> (usize, usize) {
        let left_at = self.left_at.filter(|_| self.walk.known_on(scene).is_some());
        left_at.unwrap_or((scene.index, self.walk.trail.len()))
    }

    /// Brings the head to this cell, backwards or forwards.
    pub fn seek_cell(&mut self, cell: usize, scene: &Scene) {
        if cell > self.walk.head() {
            self.run_until(Goal::Cell(cell));
        } else {
            self.leave_departure();
            self.walk.back_to(cell, scene);
            self.reset_for_step(scene);
        }
    }

    pub fn back(&mut self, steps: usize, scene: &Scene) {
        self.leave_departure();
        self.walk.back(steps, scene);
        self.reset_for_step(scene);
    }

    /// Takes back one move of the epilogue (the old machine's moves after the new one has
    /// answered). If no such move is shown, takes back one step of the run.
    pub fn step_back(&mut self, scene: &Scene, jobs: &Jobs) {
        match self
            .viewpoint
            .epilogue
            .min(self.epilogue_moves(scene, jobs))
        {
            0 => self.back(1, scene),
            shown => self.viewpoint.epilogue = shown - 1,
        }
    }

    /// Returns whether the run has ended, and all of the old machine's remaining moves (see
    /// `epilogue`) have been shown.
    pub fn is_over(&self, scene: &Scene, jobs: &Jobs) -> bool {
        self.walk.ending.is_some() && self.viewpoint.epilogue >= self.epilogue_moves(scene, jobs)
    }

    fn epilogue_moves(&self, scene: &Scene, jobs: &Jobs) -> usize {
        let left = self
            .left
            .filter(|&left| self.walk.ending.is_some() && decodes(scene, left));
        let epilogue = left.and_then(|left| Epilogue::find(jobs, scene, &self.walk, left).ok());
        epilogue.map_or(0, |epilogue| epilogue.moves())
    }

    /// Goes back to the start. If coins chose the path, they will be tossed anew.
    pub fn start_again(&mut self, scene: &Scene) {
        match self.walk.guide {
            Guide::Tosses(seed) if has_coins(scene) => {
                *self = Self::new(scene, Guide::Tosses(seed.wrapping_add(1)), Vec::new());
            }
            _ => self.back(usize::MAX, scene),
        }
    }

    /// If the coin has just picked a step that chooses a random set of states for a new cell,
    /// returns the possible sets, and the animation that shows which one was chosen.
    pub fn landing<'a>(&self, scene: &'a Scene) -> Option<(Layering<'a>, Landing)> {
        let is_drawn = self.choice == Choice::Drawn;
        let step = self
            .walk
            .moves()
            .get(self.selection.selected)
            .filter(|_| is_drawn)?;
        let (layering, layer) = scene.chain.draw_of(scene.index, step.first_rule()?)?;
        let stepper = Stepper {
            round: self.walk.step() as u64,
            step: landing::LIGHTS_UP,
            motion: 0,
        };
        Some((layering, Landing { layer, stepper }))
    }

    pub fn choose_by_hand(&mut self) {
        self.walk.guide = Guide::Hand;
        self.choice = Choice::Made;
    }

    /// If the next step depends on a coin that has not been tossed, only tosses it. Otherwise takes
    /// the selected step or, once the run has ended, shows one more move of the epilogue.
    pub fn forward(&mut self, scene: &Scene, session: &Session) -> Option<Request> {
        if self.choice == Choice::Open {
            self.choice = Choice::Drawn;
            self.selection.selected = self.walk.suggestion();
            return None;
        }
        if self.walk.ending.is_some() && !self.is_over(scene, &session.jobs) {
            self.viewpoint.epilogue += 1;
            return None;
        }
        self.leave_departure();
        let stop = self.take_step(scene, session);
        self.viewpoint.motion = if stop.is_none() { MOTION } else { 0 };
        stop
    }

    /// Advances as `forward` does, for one tick of automatic playback. Returns a request if
    /// playback should stop.
    pub fn beat(&mut self, scene: &Scene, session: &Session) -> Option<Request> {
        let makes_no_step = self.choice == Choice::Open || self.walk.ending.is_some();
        let stop = self.forward(scene, session);
        if makes_no_step || stop.is_some() {
            return stop;
        }
        self.reason_to_wait(scene, session)
    }

    /// Continues the search or the rush for one frame.
    pub fn work(&mut self, scene: &Scene, session: &Session) -> Option<Request> {
        self.scene = scene.clone();
        if let Some(transfer) = self.transfer {
            let notice = self.arrive(transfer, scene, session);
            if notice.is_some() || self.transfer.is_some() {
                return notice;
            }
        }
        if let Some(search) = self.search {
            let notice = self.collect(search, scene, session);
            if notice.is_some() || self.is_searching() {
                return notice;
            }
        }
        let until = Instant::now() + SLICE;
        while let Some(goal) = self.goal.filter(|_| Instant::now() < until) {
            if self.has_reached(goal) {
                self.goal = None;
                // A rush does not step through the old machine's remaining moves, but shows their
                // end.
                self.viewpoint.epilogue = usize::MAX;
            } else if let Some(stop) = self.step_towards(goal, scene, session) {
                self.goal = None;
                return Some(stop);
            }
        }
        None
    }

    /// Polls the carrying of the path. Once it is here, follows it to the place where the user was.
    fn arrive(&mut self, transfer: Transfer, scene: &Scene, session: &Session) -> Option<Request> {
        let arrival = match self.departure.as_ref()?.arrival(&session.jobs, scene) {
            Err(Missing::Working) => return None,
            Err(stopped) => Err(stopped.to_string()),
            Ok(arrival) => arrival,
        };
        self.transfer = None;
        match arrival {
            Ok(Arrival {
                known,
                mut moves,
                position,
                left_at,
            }) => {
                let is_behind = known
                    .computation
                    .is_behind(left_at.0, left_at.1, scene.index);
                self.left_at = Some(left_at);
                if transfer.ends_here {
                    moves.truncate(position);
                }
                self.search = None;
                self.walk = Walk::new(scene, transfer.guide, moves);
                self.walk.known = Some(known);
                self.goal = Some(Goal::Moves(position));
                self.reset_for_step(scene);
                is_behind.then(|| Request::Say(format!("This stage {BEHIND}")))
            }
            Err(reason) => {
                self.goal = transfer.fallback;
                Some(Request::Say(format!("This is another path: {reason}.")))
            }
        }
    }

    /// Polls the search. Once a path is found, restarts the walk with that path as its plan.
    fn collect(&mut self, search: Search, scene: &Scene, session: &Session) -> Option<Request> {
        let Search { answer, is_asked } = search;
        let found = scene.path(&session.jobs, PathChoice::Likeliest(answer));
        if matches!(found, Err(Missing::Working)) {
            return None;
        }
        self.search = None;
        match found.as_deref() {
            Ok(Some(moves)) => {
                self.walk = Walk::new(scene, Guide::Likeliest(answer), moves.clone());
                self.reset_for_step(scene);
                None
            }
            Ok(None) => {
                is_asked.then(|| Request::Say(format!("No path {}s this input.", answer.keyword())))
            }
            Err(stopped) => Some(Request::Say(stopped.to_string())),
        }
    }

    fn has_reached(&self, goal: Goal) -> bool {
        match goal {
            _ if self.walk.moves().is_empty() => true,
            Goal::EndOfPlan => !self.walk.has_plan(),
            Goal::Cell(cell) => self.walk.head() >= cell,
            Goal::Moves(moves) => self.walk.trail.len() >= moves,
            Goal::Breakpoint | Goal::End => false,
        }
    }

    /// Takes one step of a rush. Returns a request if the rush must stop here.
    fn step_towards(&mut self, goal: Goal, scene: &Scene, session: &Session) -> Option<Request> {
        let head = self.walk.head();
        if let Some(stop) = self.take_step(scene, session) {
            return Some(stop);
        }
        let is_idle = self.walk.head() == head && !self.walk.has_plan();
        self.idle_steps = if is_idle { self.idle_steps + 1 } else { 0 };
        if self.idle_steps >= IDLE_STEPS {
            let notice = format!("Paused after {IDLE_STEPS} λ-moves in a row; c goes on.");
            return Some(Request::Say(notice));
        }
        match goal {
            Goal::Breakpoint => self.reason_to_wait(scene, session),
            _ => None,
        }
    }

    /// Takes the selected step. If a coin has yet to be tossed, tosses it and takes the step that
    /// it picks. Returns a request only if the path has ended or a limit was reached.
    fn take_step(&mut self, scene: &Scene, session: &Session) -> Option<Request> {
        let selected = match self.choice {
            Choice::Open => self.walk.suggestion(),
            Choice::Drawn | Choice::Made => self.selection.selected,
        };
        match self.walk.take(selected, scene, &session.jobs.budget) {
            Ok(true) => self.reset_for_step(scene),
            Ok(false) => return Some(Request::Pause),
            Err(limit) => return Some(Request::Say(limit.to_string())),
        }
        None
    }

    fn reason_to_wait(&self, scene: &Scene, session: &Session) -> Option<Request> {
        let walk = &self.walk;
        let breakpoints = &session.breakpoints;
        if let Some(hit) = breakpoints.hit(scene.machine(), walk.last_moments()) {
            return Some(Request::Say(format!("Breakpoint: {hit}")));
        }
        let is_users_turn = walk.guide == Guide::Hand && !walk.has_plan() && walk.moves().len() > 1;
        is_users_turn.then(|| Request::say("Your choice: ↑↓ select a move, and → makes it."))
    }

    /// Resets the choice, the selection and the scrolling for the walk's new configuration.
    fn reset_for_step(&mut self, scene: &Scene) {
        let is_left_to_chance = matches!(self.walk.guide, Guide::Tosses(_)) && has_coins(scene);
        if is_left_to_chance && self.walk.moves().len() > 1 {
            self.choice = Choice::Open;
            self.selection = Selection::at(0);
        } else {
            self.choice = Choice::Made;
            self.selection = Selection::at(self.walk.suggestion());
        }
        self.viewpoint = Viewpoint::default();
    }
}
