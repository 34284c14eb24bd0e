//! The state of the Run view, where its panes go, and what its keys do.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::keys::RunAction;
use super::paths::Paths;
use super::walk::{Course, Guide, Walk};
use super::{breakpoint, causes, lockstep, moves};
use crate::analysis::explain::likeliest;
use crate::machine::{Answer, Move, RuleId};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut};
use crate::tui::component::{Activity, Component, Request, Spot};
use crate::tui::jobs::Missing;
use crate::tui::pane::Panes;
use crate::tui::scene::{Scene, StageRule};
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::widgets::configuration::{MOTION, Viewpoint};
use crate::tui::widgets::passages::Passage;

#[derive(Clone, Copy, Default, PartialEq)]
enum Pane {
    #[default]
    Moves,
    Tree,
    Causes,
}

impl Panes for Pane {
    const ALL: &[Self] = &[Self::Moves, Self::Tree, Self::Causes];
}

/// Continuing pauses after this many moves that read nothing, since a λ-loop may never end.
const IDLE_MOVES: usize = 10_000;
/// The cells by which one key scrolls the tape or the stacks.
const SCROLL: u8 = 5;

/// A run of many moves, made a slice at a time so that keys never wait.
#[derive(Clone, Copy)]
enum Rush {
    ToEndOfPlan,
    ToBreakpoint { idle: usize },
}

#[derive(Default)]
pub struct RunView {
    walk: Option<Walk>,
    focus: Pane,
    moves: Selection,
    causes: Selection,
    paths: Paths,
    viewpoint: Viewpoint,
    against_given: bool,
    rush: Option<Rush>,
    /// The likeliest path with this answer is being looked for.
    sought: Option<Answer>,
}

impl RunView {
    /// Goes to the end of these moves, or without moves to the causes of the answer.
    fn open(&mut self, scene: &Scene, moves: Option<Vec<Move>>) {
        *self = Self {
            focus: if moves.is_some() {
                Pane::Moves
            } else {
                Pane::Causes
            },
            ..Self::default()
        };
        if let Some(moves) = moves {
            self.begin(scene, Guide::Given, moves);
        }
    }

    fn begin(&mut self, scene: &Scene, guide: Guide, moves: Vec<Move>) {
        let walk = Walk::new(scene, guide, moves);
        self.rush = (guide == Guide::Given).then_some(Rush::ToEndOfPlan);
        (self.moves, self.viewpoint, self.paths, self.sought) = (
            Selection::at(walk.suggestion()),
            Viewpoint::default(),
            Paths::default(),
            None,
        );
        self.walk = Some(walk);
    }

    /// Begins again if the machine or the input has changed.
    fn walk(&mut self, scene: &Scene) -> &mut Walk {
        if let Some(guide) = self.walk.as_ref().map_or(Some(Guide::default()), |walk| {
            (!walk.belongs_to(scene)).then_some(walk.guide)
        }) {
            self.begin(
                scene,
                if let Guide::Tosses(_) | Guide::Hand = guide {
                    guide
                } else {
                    Guide::default()
                },
                Vec::new(),
            );
            self.sought = if let Guide::Likeliest(answer) = guide {
                Some(answer)
            } else {
                None
            };
        }
        self.walk
            .get_or_insert_with(|| Walk::new(scene, Guide::default(), Vec::new()))
    }

    /// The rules that can fire next.
    fn next_rules(&self) -> Vec<RuleId> {
        self.walk
            .iter()
            .flat_map(Walk::moves)
            .filter_map(|(taken, _)| {
                if let Move::Rule(id) = taken {
                    Some(id)
                } else {
                    None
                }
            })
            .collect()
    }

    /// Goes on with a search or a rush.
    fn work(&mut self, session: &Session) -> Option<Request> {
        let (scene, until) = (
            &session.scene().whole(),
            Instant::now() + Duration::from_millis(8),
        );
        let course = self.walk(scene).course.clone();
        if let Some(answer) = self.sought {
            let found = session.jobs.get(
                "searching",
                (course, answer),
                |(course, answer): (Course, _), budget| {
                    likeliest(&course.machine, &course.word, answer, budget)
                },
            );
            self.sought = self
                .sought
                .filter(|_| matches!(found, Err(Missing::Working)));
            match found.as_deref() {
                Ok(Some(moves)) => self.begin(scene, Guide::Likeliest(answer), moves.clone()),
                Ok(None) => {
                    return Some(Request::Say(format!(
                        "No path {}s this input.",
                        answer.keyword()
                    )));
                }
                Err(Missing::Working) => {}
                Err(stopped) => return Some(Request::Say(stopped.to_string())),
            }
        }
        while let Some(rush) = self.rush.take_if(|_| Instant::now() < until) {
            let (head, planned) = (
                self.walk(scene).path.last().point.at.head,
                self.walk(scene).has_plan(),
            );
            if matches!(rush, Rush::ToEndOfPlan) && !planned {
                break;
            }
            let stop = self.forward(session, !matches!(rush, Rush::ToEndOfPlan));
            self.viewpoint.motion = 0;
            self.rush = match rush {
                _ if stop.is_some() => return stop,
                Rush::ToBreakpoint { idle: IDLE_MOVES } => {
                    return Some(Request::Say(format!(
                        "Paused after {IDLE_MOVES} λ-moves in a row; c goes on."
                    )));
                }
                Rush::ToBreakpoint { idle } => Some(Rush::ToBreakpoint {
                    idle: if self.walk(scene).path.last().point.at.head == head {
                        idle + 1
                    } else {
                        0
                    },
                }),
                Rush::ToEndOfPlan => Some(rush),
            };
        }
        None
    }

    /// Makes the selected move. Returns why no more should follow by themselves.
    fn forward(&mut self, session: &Session, breaks: bool) -> Option<Request> {
        let (scene, choice) = (&session.scene().whole(), self.moves.selected);
        let walk = self.walk(scene);
        match walk.take(choice, scene, &session.jobs.budget) {
            Ok(true) => {}
            Ok(false) => return Some(Request::Pause),
            Err(limit) => return Some(Request::Say(limit.to_string())),
        }
        let hit = session
            .breakpoints
            .hit(scene.machine(), &walk.path)
            .filter(|_| breaks)
            .map(|hit| format!("Breakpoint: {hit}"));
        let waits =
            breaks && walk.guide == Guide::Hand && !walk.has_plan() && walk.moves().len() > 1;
        (self.moves, self.viewpoint) = (
            Selection::at(walk.suggestion()),
            Viewpoint {
                motion: MOTION,
                ..Viewpoint::default()
            },
        );
        hit.or_else(|| waits.then(|| "Your choice: ↑↓ select a move, and → makes it.".into()))
            .map(Request::Say)
    }

    fn back(&mut self, moves: usize, scene: &Scene) {
        let walk = self.walk(scene);
        walk.back(moves, scene);
        (self.moves, self.viewpoint) = (Selection::at(walk.suggestion()), Viewpoint::default());
    }

    fn follow(&mut self, session: &Session) -> Option<Request> {
        let scene = &session.scene().whole();
        let moves = match self.focus {
            Pane::Moves => return self.forward(session, false),
            Pane::Tree => self.paths.selected(&session.jobs, self.walk.as_ref()?)?,
            _ => {
                let Some(moves) = causes::find(&session.jobs, scene)
                    .ok()?
                    .causes
                    .get(self.causes.selected)?
                    .0
                    .path
                    .clone()
                else {
                    return Some(Request::Say(
                        "This cause has no path that is short enough to follow.".into(),
                    ));
                };
                self.focus = Pane::Moves;
                moves
            }
        };
        self.begin(scene, Guide::Given, moves);
        None
    }

    fn selection(&mut self) -> &mut Selection {
        match self.focus {
            Pane::Moves => &mut self.moves,
            Pane::Tree => &mut self.paths.selection,
            Pane::Causes => &mut self.causes,
        }
    }

    fn act_on_own(&mut self, action: RunAction, session: &Session) -> Option<Request> {
        let scene = &session.scene().whole();
        let head = self.walk(scene).path.last().point.at.head as isize;
        match action {
            RunAction::Breakpoint => return Some(breakpoint::ask(session, self.next_rules())),
            RunAction::Continue if self.sought.is_some() => return Some(still_seeking()),
            RunAction::Continue => self.rush = Some(Rush::ToBreakpoint { idle: 0 }),
            RunAction::Accepting => self.sought = Some(Answer::Accept),
            RunAction::Rejecting => self.sought = Some(Answer::Reject),
            RunAction::Toss => {
                let guide = match self.walk(scene).guide {
                    Guide::Tosses(seed) => Guide::Tosses(seed + 1),
                    _ => Guide::default(),
                };
                self.begin(scene, guide, Vec::new());
            }
            RunAction::ByHand => self.walk(scene).guide = Guide::Hand,
            RunAction::Why if self.focus == Pane::Causes => self.focus = Pane::Moves,
            RunAction::Why => self.focus = Pane::Causes,
            RunAction::LeftSide => self.against_given = !self.against_given,
            RunAction::TapeLeft => {
                self.viewpoint.tape = (self.viewpoint.tape - isize::from(SCROLL)).max(-head);
            }
            RunAction::TapeRight => {
                let ahead = scene.word.len() as isize + 1 - head;
                self.viewpoint.tape = (self.viewpoint.tape + isize::from(SCROLL)).min(ahead);
            }
        }
        None
    }

    fn draw_pane(&mut self, canvas: &mut Canvas, area: Rect, pane: Pane, scene: &Scene) {
        let (Some(walk), focused) = (&self.walk, self.focus == pane) else {
            return;
        };
        canvas.on_click(area, pane.click());
        match pane {
            Pane::Moves => moves::draw(canvas, area, scene, walk, &mut self.moves, focused),
            Pane::Tree => self.paths.draw_tree(canvas, area, scene, walk, focused),
            _ => causes::draw(canvas, area, scene, &mut self.causes, focused),
        }
    }
}

fn still_seeking() -> Request {
    Request::say("The likeliest path is still being sought. Esc gives that up.")
}

impl Component for RunView {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        let scene = &session.scene().whole();
        self.walk(scene);
        let Some(walk) = &self.walk else { return };
        let (tall, zoomed_list) = (
            area.lines() >= 34,
            session.zoom && self.focus != Pane::Moves,
        );
        self.paths
            .draw_mass(canvas, area.cut_bottom(2), scene, walk);
        let mut lists = area.cut_bottom(match () {
            () if zoomed_list => area.lines(),
            () if session.zoom => 3,
            () if tall => area.lines() * 3 / 8,
            () if self.focus == Pane::Tree => area.lines() / 2,
            () => 5 + area.lines().saturating_sub(19) / 3,
        });
        if !zoomed_list {
            lockstep::last_move(canvas, area.cut_bottom(1), scene, walk);
            let left = if self.against_given && lockstep::decodes(scene, 0) {
                0
            } else {
                scene.stage().previous
            };
            lockstep::draw(
                canvas,
                area,
                scene,
                walk,
                Some(left).filter(|_| !session.zoom),
                self.viewpoint,
            );
        }
        if tall && lists.cols() >= 130 && !session.zoom {
            let mut left = canvas.divide(&mut lists, area.cols() / 2);
            self.draw_pane(canvas, left.cut_top(left.lines() / 2), Pane::Moves, scene);
            self.draw_pane(canvas, left, Pane::Causes, scene);
            self.draw_pane(canvas, lists, Pane::Tree, scene);
        } else {
            self.draw_pane(canvas, lists, self.focus, scene);
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        let scene = &session.scene().whole();
        let walk = self.walk(scene);
        let has_ended = walk.moves().is_empty();
        let deepest = walk.path.last().point.at.stack.len() - 1;
        self.rush = None;
        self.focus = self.focus.after(action).unwrap_or(self.focus);
        if let Some(own) = action.own() {
            return self.act_on_own(own, session);
        }
        let depth = &mut self.viewpoint.depth;
        match action {
            Action::Forward | Action::Beat | Action::Last if self.sought.is_some() => {
                return Some(still_seeking());
            }
            Action::Forward => return self.forward(session, false),
            Action::Beat => return self.forward(session, true),
            Action::Enter => return self.follow(session),
            Action::Back => self.back(1, scene),
            Action::First => self.back(usize::MAX, scene),
            Action::Play if has_ended => self.back(usize::MAX, scene),
            Action::Last => self.rush = Some(Rush::ToBreakpoint { idle: 0 }),
            Action::PageDown => *depth = (*depth + usize::from(SCROLL)).min(deepest),
            Action::PageUp => *depth = depth.saturating_sub(SCROLL.into()),
            _ => {
                self.selection().act(action);
            }
        }
        None
    }

    fn tick(&mut self, session: &Session) -> Option<Request> {
        self.work(session)
    }

    fn animate(&mut self) {
        self.viewpoint.motion = self.viewpoint.motion.saturating_sub(1);
    }

    fn activity(&self) -> Activity {
        if self.rush.is_some() {
            Activity::Working
        } else if self.viewpoint.motion > 0 {
            Activity::Animating
        } else {
            Activity::Idle
        }
    }

    fn halt(&mut self) -> bool {
        self.sought = None;
        self.rush.take().is_some()
    }

    fn reveal(&mut self, spot: &Spot, session: &mut Session) {
        let scene = &session.scene().whole();
        match spot {
            Spot::Path(moves) => self.open(scene, Some(moves.clone())),
            Spot::Causes => self.open(scene, None),
            _ => {}
        }
    }

    fn offers(&self, action: Action, session: &Session) -> bool {
        let scene = session.scene().whole();
        if let Some(RunAction::LeftSide) = action.own() {
            return scene.stage().previous > 0 && lockstep::decodes(&scene, 0);
        }
        match action {
            Action::Enter => self.focus != Pane::Moves,
            Action::Down => {
                self.focus != Pane::Moves
                    || self
                        .walk
                        .as_ref()
                        .is_some_and(|walk| walk.moves().len() > 1)
            }
            Action::Filter => false,
            _ => true,
        }
    }

    fn rule(&self, session: &Session) -> Option<StageRule> {
        let walk = self
            .walk
            .as_ref()
            .filter(|walk| walk.belongs_to(session.scene()))?;
        Some(StageRule {
            stage: session.scene().whole().index,
            id: walk.path.last().rule()?,
        })
    }

    fn line(&self, session: &Session) -> Option<usize> {
        let of_cause = || {
            causes::find(&session.jobs, &session.scene().whole())
                .ok()?
                .causes
                .get(self.causes.selected)?
                .1
                .line
        };
        let blamed = if self.focus == Pane::Causes {
            of_cause()
        } else {
            self.walk
                .as_ref()?
                .ending
                .as_ref()
                .and_then(|reason| reason.line)
        };
        blamed.or_else(|| {
            self.rule(session)
                .and_then(|rule| session.scene().line_of(rule))
        })
    }

    fn details(&self, session: &Session) -> Vec<Passage> {
        let (Some(walk), scene) = (&self.walk, session.scene().whole()) else {
            return Vec::new();
        };
        let last = walk.path.last();
        let mut passages = vec![
            Passage::Heading(format!("The path, after step {}", walk.step())),
            Passage::Number("so far".into(), last.mass.clone()),
        ];
        passages.extend(
            [
                scene.state_meaning(last.point.at.state),
                scene.symbol_meaning(last.point.at.top()),
            ]
            .into_iter()
            .flatten()
            .map(Passage::Text),
        );
        let (moves, choice) = (walk.moves(), self.moves.selected);
        if let Some((taken, p)) = moves.get(choice) {
            passages.extend([
                Passage::Heading(format!("Next: {}", scene.narrator().move_text(*taken))),
                Passage::Number("p".into(), p.clone()),
            ]);
            let rows = self.moves.in_sight();
            let futures = moves::futures(
                &session.jobs,
                walk,
                rows.start.min(moves.len())..rows.end.min(moves.len()),
            )
            .ok();
            passages.extend(
                futures
                    .and_then(|futures| futures.get(choice.checked_sub(rows.start)?).cloned())
                    .map(Passage::Outcome),
            );
        }
        passages
    }
}
