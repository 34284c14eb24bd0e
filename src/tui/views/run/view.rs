//! The state of the Run view, where its panes go, and what its keys do.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::causes::Causes;
use super::details;

use super::paths::Paths;
use super::{causes, headline, moves, prompts};
use crate::machine::{Answer, Kind, Move};
use crate::place::Place;
use crate::tui::action::{Action, Availability, require};
use crate::tui::canvas::{Canvas, Cut};
use crate::tui::component::{Activity, Component, Request};
use crate::tui::dialogs;
use crate::tui::named::Named;
use crate::tui::pane::Panes;
use crate::tui::scene::{Scene, StageRule};
use crate::tui::session::Session;
use crate::tui::views::navigation;
use crate::tui::widgets::configuration::Viewpoint;
use crate::tui::widgets::run::controller::{Choice, Goal, RunController};
use crate::tui::widgets::run::lockstep;
use crate::tui::widgets::run::pairing::{decodes, usual_left};
use crate::tui::widgets::run::stages;
use crate::tui::widgets::run::tally;
use crate::tui::widgets::run::walk::Guide;
use crate::tui::widgets::run::wording::has_coins;
use crate::tui::widgets::stepper::Stepper;

/// The number of cells by which one action scrolls the tape or the stacks.
const SCROLL: u8 = 5;
/// From this height on, the panes of the tree and of the causes fit under the picture of the tape
/// and stacks, rather than replacing it.
const TALL: usize = 34;
/// From this width on, a tall window shows the tree of paths beside the next moves or the causes.
const WIDE: usize = 130;
/// The least height of the pane of next moves, including its title.
const MOVES_ROWS: usize = 4;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Pane {
    #[default]
    Moves,
    Tree,
    Causes,
    /// The next moves, under the picture of the path at every stage.
    Stages,
}

impl Panes for Pane {
    const ALL: &[(Self, &str)] = &[
        (Self::Moves, "moves"),
        (Self::Tree, "tree"),
        (Self::Causes, "causes"),
        (Self::Stages, "stages"),
    ];
}

impl Pane {
    fn lists_moves(self) -> bool {
        matches!(self, Self::Moves | Self::Stages)
    }
}

#[derive(Default)]
pub struct RunView {
    controller: Option<RunController>,
    focus: Pane,
    causes: Causes,
    paths: Paths,
    /// The progress of the tally, which counts the answers of many random runs. It is `Some` while
    /// the tally is shown in place of the next moves.
    tally: Option<Stepper>,
    /// Whether the machine shown to the left of the running one is the previous stage, rather than
    /// the given machine.
    against_previous: bool,
}

impl RunView {
    /// Returns the run controller, after replacing it if the machine or the input has changed.
    fn controller(&mut self, scene: &Scene) -> &mut RunController {
        if let Some(controller) = &mut self.controller
            && !controller.walk.belongs_to(scene)
        {
            *controller = controller.carried_to(scene);
            self.paths = Paths::default();
            self.tally = self.tally.filter(|_| has_coins(scene));
        }
        self.controller
            .get_or_insert_with(|| RunController::usual(scene))
    }

    /// Returns the run controller, unless it belongs to another machine or input.
    fn current(&self, scene: &Scene) -> Option<&RunController> {
        let controller = self.controller.as_ref();
        controller.filter(|controller| controller.walk.belongs_to(scene))
    }

    fn go_along(&mut self, scene: &Scene, moves: Vec<Move>) {
        self.controller = Some(RunController::new(scene, Guide::Given, moves));
        self.focus = Pane::Moves;
        self.tally = None;
    }

    /// Returns the index of the stage to show to the left of the running machine.
    fn left(&self, scene: &Scene) -> usize {
        if self.against_previous {
            scene.stage().previous
        } else {
            usual_left(scene)
        }
    }

    fn follow(&mut self, scene: &Scene, session: &Session) -> Option<Request> {
        let moves = match self.focus {
            Pane::Moves | Pane::Stages => return self.controller(scene).forward(scene, session),
            Pane::Tree => self.paths.enter(&session.jobs, scene)?,
            Pane::Causes => {
                let causes = causes::find(&session.jobs, scene).ok()?;
                let Some(moves) = causes.get(self.causes.selection.selected)?.path.clone() else {
                    let notice = "This row has no single path that is short enough to follow.";
                    return Some(Request::say(notice));
                };
                moves
            }
        };
        self.go_along(scene, moves);
        None
    }

    fn select(&mut self, action: Action, scene: &Scene) {
        match self.focus {
            Pane::Tree => _ = self.paths.selection.act(action),
            Pane::Causes => _ = self.causes.selection.act(action),
            Pane::Moves | Pane::Stages => {
                let controller = self.controller(scene);
                // Before a coin is tossed the list has no cursor, so the first Up or Down only
                // makes the cursor appear.
                let brings_cursor = controller.choice == Choice::Open
                    && matches!(action, Action::Up | Action::Down);
                if brings_cursor || controller.selection.act(action) {
                    controller.choice = Choice::Made;
                    self.tally = None;
                }
            }
        }
    }

    /// Handles the actions that step, play, or move the head to a cell.
    fn steer(&mut self, action: Action, scene: &Scene, session: &Session) -> Option<Request> {
        if let Some(tally) = &mut self.tally
            && matches!(
                action,
                Action::Forward | Action::Back | Action::Beat | Action::Play
            )
        {
            return tally.act(action, tally::LAST_STEP);
        }
        self.tally = None;
        let controller = self.controller(scene);
        match action {
            Action::Beat if controller.is_searching() => {}
            Action::Forward if controller.is_searching() => {
                let notice = "The search for a path is still running. Esc cancels it.";
                return Some(Request::say(notice));
            }

            Action::Forward => return controller.forward(scene, session),
            Action::Beat => return controller.beat(scene, session),
            Action::Back => controller.step_back(scene, &session.jobs),
            Action::First => controller.back(usize::MAX, scene),
            Action::Play if controller.is_over(scene, &session.jobs) => {
                controller.start_again(scene)
            }
            Action::Last | Action::Continue => controller.run_until(Goal::Breakpoint),
            Action::Cell(cell) => controller.seek_cell(cell, scene),
            _ => {}
        }
        None
    }

    fn draw_picture(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene, session: &Session) {
        let left = Some(self.left(scene)).filter(|_| !session.zoom);
        if self.focus == Pane::Stages {
            let controller = self.controller(scene);
            controller.left = None;
            return stages::draw(canvas, area, scene, controller);
        }
        let controller = self.controller(scene);
        controller.left = left;
        lockstep::draw(
            canvas,
            area,
            scene,
            &controller.walk,
            left,
            controller.viewpoint,
        );
    }

    fn draw_pane(&mut self, canvas: &mut Canvas, mut area: Rect, pane: Pane, scene: &Scene) {
        let Some(controller) = &mut self.controller else {
            return;
        };
        let focused = self.focus == pane;
        canvas.on_click(area, pane.click());
        match (pane, self.tally) {
            (Pane::Moves | Pane::Stages, Some(stepper)) => {
                tally::draw(canvas, area, scene, stepper, focused)
            }
            (Pane::Moves | Pane::Stages, None) => {
                lockstep::last_move(canvas, area.cut_top(1), scene, &controller.walk);
                moves::draw(canvas, area, scene, controller, focused);
            }
            (Pane::Tree, _) => {
                let mass = area.cut_bottom(usize::from(has_coins(scene)));
                self.paths.draw_mass(canvas, mass, scene, &controller.walk);
                self.paths
                    .draw_tree(canvas, area, scene, &controller.walk, focused);
            }
            (Pane::Causes, _) => self.causes.draw(canvas, area, scene, focused),
        }
    }
}

/// Whether the user has a choice of two machines to show to the left of the running one: the given
/// machine and the previous stage.
fn has_two_left_sides(scene: &Scene) -> bool {
    scene.stage().previous > 0 && decodes(scene, 0)
}

impl Component for RunView {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        let scene = &session.scene().whole();
        self.controller(scene);
        let is_tall = area.lines() >= TALL && !session.zoom;
        let has_stages = scene.chain.stages.len() > 1 && self.focus == Pane::Moves;

        headline::draw(canvas, area.cut_top(1), scene, has_stages);
        if !self.focus.lists_moves() && !is_tall {
            return self.draw_pane(canvas, area, self.focus, scene);
        }
        let rows = match self.tally {
            _ if is_tall => area.lines() * 3 / 8,
            Some(_) => tally::HEIGHT,
            None => 1 + MOVES_ROWS.max(area.lines() / 5),
        };
        let [picture, list] = Layout::vertical([Fill(1), Length(rows as u16)]).areas(area);
        self.draw_picture(canvas, picture, scene, session);
        if is_tall && list.cols() >= WIDE {
            let [own, tree] = Layout::horizontal([Fill(1); 2]).spacing(1).areas(list);
            let pane = match self.focus {
                Pane::Tree => Pane::Moves,
                other => other,
            };
            self.draw_pane(canvas, own, pane, scene);
            self.draw_pane(canvas, tree, Pane::Tree, scene);
        } else {
            self.draw_pane(canvas, list, self.focus, scene);
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        if action == Action::Stop {
            let controller = self.controller.as_mut()?;
            controller.give_up_search();
            controller.stop();
            return None;
        }
        let scene = &session.scene().whole();
        self.focus = self.focus.after(action).unwrap_or(self.focus);
        let is_in_list = !self.focus.lists_moves();
        self.controller(scene).stop();
        let controller = self.controller.as_mut()?;
        let deepest = controller.walk.path.last().point.at.stack.len() - 1;
        let head = controller.walk.head() as isize;
        let Viewpoint { depth, tape, .. } = &mut controller.viewpoint;
        match action {
            Action::Enter => return self.follow(scene, session),
            Action::Escape if self.tally.is_some() => self.tally = None,
            Action::Escape => self.focus = Pane::Moves,
            Action::Why if self.focus == Pane::Causes => self.focus = Pane::Moves,
            Action::Why => self.focus = Pane::Causes,
            Action::LeftSide => self.against_previous = !self.against_previous,
            Action::Edit => {
                let (rule, blamed) = (self.rule(scene), self.blamed_line(scene, session));
                return Some(navigation::edit_rule(rule, blamed, session));
            }
            Action::Names => return Some(dialogs::names::open(self.names(scene, session)?)),
            Action::Details => {
                let passages = details::figures(&session.jobs, scene, self.current(scene)?);
                return Some(dialogs::details::open(passages, self.rule(scene), session));
            }
            Action::Breakpoint => {
                return Some(prompts::breakpoint(session, controller.walk.moves()));
            }
            Action::Position => return Some(prompts::position(session)),
            Action::Accepting => controller.seek_path(Answer::Accept),
            Action::Rejecting => controller.seek_path(Answer::Reject),
            Action::ByHand => controller.choose_by_hand(),
            Action::NewSeed => {
                let guide = match controller.walk.guide {
                    Guide::Tosses(seed) => Guide::Tosses(seed.wrapping_add(1)),
                    _ => Guide::default(),
                };
                *controller = RunController::new(scene, guide, Vec::new());
            }
            Action::Tally => {
                match &mut self.tally {
                    Some(tally) => tally.replay(),
                    None => self.tally = Some(Stepper::default()),
                }
                self.focus = Pane::Moves;
                return Some(Request::Play);
            }
            Action::ScrollBack => *tape = (*tape - isize::from(SCROLL)).max(-head),
            Action::ScrollOn => {
                let ahead = scene.word.len() as isize + 1 - head;
                *tape = (*tape + isize::from(SCROLL)).min(ahead);
            }
            Action::PageDown | Action::PageUp if is_in_list => self.select(action, scene),
            Action::PageDown => *depth = (*depth + usize::from(SCROLL)).min(deepest),
            Action::PageUp => *depth = depth.saturating_sub(SCROLL.into()),
            Action::Up | Action::Down | Action::Row(_) => self.select(action, scene),
            Action::Forward
            | Action::Beat
            | Action::Back
            | Action::First
            | Action::Last
            | Action::Continue
            | Action::Play
            | Action::Cell(_) => return self.steer(action, scene, session),
            _ => {}
        }
        None
    }

    fn tick(&mut self, session: &Session, animates: bool) -> Option<Request> {
        let scene = &session.scene().whole();
        if scene.index != session.scene().index {
            // The current stage is only part of a machine. Move to the whole machine, which is the
            // one that runs, so that the strip of stages marks it.
            return Some(Request::Stage(scene.index));
        }
        let controller = self.controller(scene);
        controller.viewpoint.motion = controller.viewpoint.motion.saturating_sub(animates.into());
        controller.work(scene, session)
    }

    fn activity(&self) -> Activity {
        match &self.controller {
            Some(controller) if controller.is_running_on() => Activity::Working,
            Some(controller) if controller.viewpoint.motion > 0 => Activity::Animating,
            _ => Activity::Idle,
        }
    }

    fn available(&self, action: Action, session: &Session) -> Availability {
        let scene = &session.scene().whole();
        let controller = self.current(scene);
        let has_choice = controller.is_some_and(|own| own.walk.moves().len() > 1);
        match action {
            Action::Escape => require(
                self.focus != Pane::Moves || self.tally.is_some(),
                "No inner screen is open.",
            ),
            Action::Down => require(
                !self.focus.lists_moves() || has_choice,
                "There is no choice at this step.",
            ),
            Action::LeftSide => require(
                has_two_left_sides(scene),
                "There is no other machine to show on the left.",
            ),
            Action::Tally => require(
                has_coins(scene),
                "This machine tosses no coins. Tab shows all its paths.",
            ),
            _ => Ok(()),
        }
    }

    fn locate(&self, session: &Session) -> Place {
        let scene = &session.scene().whole();
        let page = self.tally.map_or(self.focus.name(), |_| "tally");
        let mut place = Place {
            page: Some(page.into()),
            ..Place::default()
        };
        if let Some(RunController { walk, .. }) = self.current(scene) {
            place.step = Some(walk.trail.len());
            if scene.machine().kind != Kind::Deterministic {
                place.path = walk.whole_path();
            }
            if let Guide::Tosses(seed) = walk.guide
                && has_coins(scene)
            {
                place.seed = Some(seed);
            }
        }
        place
    }

    /// Beside the panes there are two more pages: `tally`, and `acceptance`, which is the pane of
    /// causes with the likeliest accepting path selected.
    fn go(&mut self, place: &Place, session: &mut Session) {
        let scene = &session.scene().whole();
        *self = Self::default();
        self.focus = Pane::of(place).unwrap_or_default();
        match place.page.as_deref() {
            Some("tally") if has_coins(scene) => self.tally = Some(Stepper::default()),
            Some("acceptance") => (self.focus, self.causes.seeks_acceptance) = (Pane::Causes, true),
            _ => {}
        }
        let mut controller = match place.seed {
            Some(seed) if has_coins(scene) => {
                RunController::new(scene, Guide::Tosses(seed), place.path.clone())
            }
            _ if place.path.is_empty() => RunController::usual(scene),
            _ => RunController::new(scene, Guide::Given, place.path.clone()),
        };
        controller.run_until(place.step.map_or(Goal::EndOfPlan, Goal::Moves));
        self.controller = Some(controller);
    }
}

impl RunView {
    fn rule(&self, scene: &Scene) -> Option<StageRule> {
        Some(StageRule {
            stage: scene.index,
            id: self.current(scene)?.walk.last_rule()?,
        })
    }

    /// Returns the line of the file that the selected cause, or the end of the path, points to.
    fn blamed_line(&self, scene: &Scene, session: &Session) -> Option<usize> {
        if self.focus == Pane::Causes {
            let causes = causes::find(&session.jobs, scene).ok()?;
            return causes.get(self.causes.selection.selected)?.reason.line;
        }
        self.current(scene)?.walk.ending.as_ref()?.line
    }

    fn names(&self, scene: &Scene, session: &Session) -> Option<Vec<Named>> {
        let controller = self.current(scene)?;
        Some(match self.focus {
            Pane::Stages => stages::names(scene, controller),
            _ => details::names(&session.jobs, scene, controller, self.left(scene)),
        })
    }
}
