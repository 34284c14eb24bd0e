//! View 3: a run, step by step.

mod odds;
pub mod paths;
pub mod stage;
pub mod walk;

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::{MachineView, Request, Shared, refocus};
use crate::analysis::explain::likeliest;
use crate::machine::{Answer, Move, RuleId};
use crate::tui::canvas::{Canvas, Cursor, Cut};
use crate::tui::jobs::Missing;
use crate::tui::keys::Action;
use crate::tui::scene::Scene;
use crate::tui::widgets::page::Block;
use crate::tui::widgets::side::{MOTION, Viewpoint};
use paths::Paths;
use walk::{Course, Guide, Walk};

const MOVES: usize = 0;
const TREE: usize = 1;
const CAUSES: usize = 2;

/// Continuing pauses after this many moves that read nothing, since a λ-loop may never end.
const IDLE_MOVES: usize = 10_000;

/// A run of many moves, made a slice at a time so that keys never wait.
#[derive(Clone, Copy)]
enum Rush {
    ToEndOfPlan,
    ToBreakpoint { idle: usize },
}

#[derive(Default)]
pub struct Running {
    walk: Option<Walk>,
    focus: usize,
    moves: Cursor,
    causes: Cursor,
    paths: Paths,
    viewpoint: Viewpoint,
    against_given: bool,
    rush: Option<Rush>,
    /// The likeliest path with this answer is being looked for.
    sought: Option<Answer>,
}

impl Running {
    /// Goes to the end of these moves, or without moves to the causes of the answer.
    pub fn open(&mut self, scene: &Scene, moves: Option<Vec<Move>>) {
        *self = Self {
            focus: if moves.is_some() { MOVES } else { CAUSES },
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
            Cursor::at(walk.suggestion()),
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
    pub fn next_rules(&self) -> Vec<RuleId> {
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

    pub fn is_rushing(&self) -> bool {
        self.rush.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.is_rushing() || self.viewpoint.motion > 0
    }

    /// Whether there was a rush to stop.
    pub fn halt(&mut self) -> bool {
        self.sought = None;
        self.rush.take().is_some()
    }

    pub fn animate(&mut self) {
        self.viewpoint.motion = self.viewpoint.motion.saturating_sub(1);
    }

    /// Goes on with a search or a rush.
    pub fn work(&mut self, shared: Shared) -> Option<Request> {
        let (scene, until) = (
            &shared.scene.whole(),
            Instant::now() + Duration::from_millis(8),
        );
        let course = self.walk(scene).course.clone();
        if let Some(answer) = self.sought {
            let found = shared.jobs.get(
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
            let stop = self.forward(shared, !matches!(rush, Rush::ToEndOfPlan));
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
    fn forward(&mut self, shared: Shared, breaks: bool) -> Option<Request> {
        let (scene, choice) = (&shared.scene.whole(), self.moves.selected);
        let walk = self.walk(scene);
        match walk.take(choice, scene, &shared.jobs.budget) {
            Ok(true) => {}
            Ok(false) => return Some(Request::Pause),
            Err(limit) => return Some(Request::Say(limit.to_string())),
        }
        let hit = shared
            .breakpoints
            .hit(scene.machine(), &walk.path)
            .filter(|_| breaks)
            .map(|hit| format!("Breakpoint: {hit}"));
        let waits =
            breaks && walk.guide == Guide::Hand && !walk.has_plan() && walk.moves().len() > 1;
        (self.moves, self.viewpoint) = (
            Cursor::at(walk.suggestion()),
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
        (self.moves, self.viewpoint) = (Cursor::at(walk.suggestion()), Viewpoint::default());
    }

    fn enter(&mut self, shared: Shared) -> Option<Request> {
        let scene = &shared.scene.whole();
        let moves = match self.focus {
            MOVES => return self.forward(shared, false),
            TREE => self.paths.selected(shared.jobs, self.walk.as_ref()?)?,
            _ => {
                let Some(moves) = odds::causes(shared.jobs, scene)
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
                self.focus = MOVES;
                moves
            }
        };
        self.begin(scene, Guide::Given, moves);
        None
    }

    fn draw_pane(&mut self, canvas: &mut Canvas, area: Rect, pane: usize, scene: &Scene) {
        let (Some(walk), focused) = (&self.walk, self.focus == pane) else {
            return;
        };
        canvas.clicks.push((area, Action::Pane(pane)));
        match pane {
            MOVES => odds::draw_moves(canvas, area, scene, walk, &mut self.moves, focused),
            TREE => self.paths.draw_tree(canvas, area, scene, walk, focused),
            _ => odds::draw_causes(canvas, area, scene, &mut self.causes, focused),
        }
    }
}

impl MachineView for Running {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, shared: Shared) {
        let scene = &shared.scene.whole();
        self.walk(scene);
        let Some(walk) = &self.walk else { return };
        let (tall, zoomed_list) = (area.lines() >= 34, shared.zoom && self.focus != MOVES);
        self.paths
            .draw_mass(canvas, area.cut_bottom(2), scene, walk);
        let mut lists = area.cut_bottom(match () {
            () if zoomed_list => area.lines(),
            () if shared.zoom => 3,
            () if tall => area.lines() * 3 / 8,
            () if self.focus == TREE => area.lines() / 2,
            () => 5 + area.lines().saturating_sub(19) / 3,
        });
        if !zoomed_list {
            stage::last_move(canvas, area.cut_bottom(1), scene, walk);
            let left = if self.against_given && stage::decodes(scene, 0) {
                0
            } else {
                scene.stage().previous
            };
            stage::draw(
                canvas,
                area,
                scene,
                walk,
                Some(left).filter(|_| !shared.zoom),
                self.viewpoint,
            );
        }
        if tall && lists.cols() >= 130 && !shared.zoom {
            let mut left = canvas.divide(&mut lists, area.cols() / 2);
            self.draw_pane(canvas, left.cut_top(left.lines() / 2), MOVES, scene);
            self.draw_pane(canvas, left, CAUSES, scene);
            self.draw_pane(canvas, lists, TREE, scene);
        } else {
            self.draw_pane(canvas, lists, self.focus, scene);
        }
    }

    fn act(&mut self, action: Action, shared: Shared) -> Option<Request> {
        let scene = &shared.scene.whole();
        let (guide, at) = (
            self.walk(scene).guide,
            self.walk(scene).path.last().point.at.clone(),
        );
        self.rush = None;
        self.focus = refocus(self.focus, 3, action).unwrap_or(self.focus);
        let (word, ended) = (
            scene.word.len() as isize + 1,
            self.walk(scene).moves().is_empty(),
        );
        let view = &mut self.viewpoint;
        match action {
            Action::Forward | Action::Beat | Action::Last | Action::Continue
                if self.sought.is_some() =>
            {
                return Some(Request::Say(
                    "The likeliest path is still being sought. Esc gives that up.".into(),
                ));
            }
            Action::Forward | Action::Beat => return self.forward(shared, action == Action::Beat),
            Action::Enter => return self.enter(shared),
            Action::Back => self.back(1, scene),
            Action::First => self.back(usize::MAX, scene),
            Action::Play if ended => self.back(usize::MAX, scene),
            Action::Last | Action::Continue => self.rush = Some(Rush::ToBreakpoint { idle: 0 }),
            Action::Accepting => self.sought = Some(Answer::Accept),
            Action::Rejecting => self.sought = Some(Answer::Reject),
            Action::Toss => self.begin(
                scene,
                Guide::Tosses(if let Guide::Tosses(seed) = guide {
                    seed + 1
                } else {
                    1
                }),
                Vec::new(),
            ),
            Action::ByHand => self.walk(scene).guide = Guide::Hand,
            Action::Why => self.focus = if self.focus == CAUSES { MOVES } else { CAUSES },
            Action::LeftSide => self.against_given ^= true,
            Action::PageDown => view.depth = (view.depth + 5).min(at.stack.len() - 1),
            Action::PageUp => view.depth = view.depth.saturating_sub(5),
            Action::TapeLeft => view.tape = (view.tape - 5).max(-(at.head as isize)),
            Action::TapeRight => view.tape = (view.tape + 5).min(word - at.head as isize),
            _ => {
                _ = [&mut self.moves, &mut self.paths.cursor, &mut self.causes][self.focus]
                    .act(action)
            }
        }
        None
    }

    fn offers(&self, action: Action, shared: Shared) -> bool {
        let scene = shared.scene.whole();
        match action {
            Action::Enter => self.focus != MOVES,
            Action::Down => {
                self.focus != MOVES
                    || self
                        .walk
                        .as_ref()
                        .is_some_and(|walk| walk.moves().len() > 1)
            }
            Action::LeftSide => scene.stage().previous > 0 && stage::decodes(&scene, 0),
            Action::Filter => false,
            _ => true,
        }
    }

    fn rule(&self, shared: Shared) -> Option<(usize, RuleId)> {
        let walk = self
            .walk
            .as_ref()
            .filter(|walk| walk.belongs_to(shared.scene))?;
        Some((shared.scene.whole().index, walk.path.last().rule()?))
    }

    fn line(&self, shared: Shared) -> Option<usize> {
        let of_cause = || {
            odds::causes(shared.jobs, &shared.scene.whole())
                .ok()?
                .causes
                .get(self.causes.selected)?
                .1
                .line
        };
        let blamed = if self.focus == CAUSES {
            of_cause()
        } else {
            self.walk
                .as_ref()?
                .ending
                .as_ref()
                .and_then(|reason| reason.line)
        };
        blamed.or_else(|| {
            self.rule(shared)
                .and_then(|(stage, rule)| shared.scene.chain.line_of(stage, rule))
        })
    }

    fn details(&self, shared: Shared) -> Vec<Block> {
        let (Some(walk), scene) = (&self.walk, shared.scene.whole()) else {
            return Vec::new();
        };
        let last = walk.path.last();
        let mut blocks = vec![
            Block::Heading(format!("The path, after step {}", walk.step())),
            Block::Number("so far".into(), last.mass.clone()),
        ];
        blocks.extend(
            [
                scene.state_meaning(last.point.at.state),
                scene.symbol_meaning(last.point.at.top()),
            ]
            .into_iter()
            .flatten()
            .map(Block::Text),
        );
        let (moves, choice) = (walk.moves(), self.moves.selected);
        if let Some((taken, p)) = moves.get(choice) {
            blocks.extend([
                Block::Heading(format!("Next: {}", scene.narrator().move_text(*taken))),
                Block::Number("p".into(), p.clone()),
            ]);
            let rows = self.moves.in_sight();
            let futures = odds::futures(
                shared.jobs,
                walk,
                rows.start.min(moves.len())..rows.end.min(moves.len()),
            )
            .ok();
            blocks.extend(
                futures
                    .and_then(|futures| futures.get(choice.checked_sub(rows.start)?).cloned())
                    .map(Block::Outcome),
            );
        }
        blocks
    }
}
