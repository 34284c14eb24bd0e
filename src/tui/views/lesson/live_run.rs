//! A run that the user can step through under the text of a lesson's screen. The run follows the
//! likeliest accepting path, if there is one.

use ratatui::layout::Rect;

use crate::machine::Answer;
use crate::narrate::PathChoice;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset};
use crate::tui::component::Request;
use crate::tui::jobs::Jobs;
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT};
use crate::tui::widgets::configuration::{MOTION, Viewpoint};
use crate::tui::widgets::run::lockstep;
use crate::tui::widgets::run::walk::{Guide, Walk};

const MOST_FIGURE_COLUMNS: usize = 20;

#[derive(Default)]
pub struct LiveRun {
    /// The number of frames that remain in the animation of the last move.
    pub motion: usize,
    /// `None` until the path has been found.
    walk: Option<Walk>,
}

impl LiveRun {
    pub fn act(&mut self, action: Action, scene: &Scene, jobs: &Jobs) -> Option<Request> {
        let Some(walk) = &mut self.walk else {
            return matches!(action, Action::Beat).then_some(Request::Pause);
        };
        match action {
            Action::Play if walk.moves().is_empty() => walk.back(usize::MAX, scene),
            Action::Up => walk.back(1, scene),
            Action::Down | Action::Beat => {
                match walk.take(walk.suggestion(), scene, &jobs.budget) {
                    Ok(true) => self.motion = MOTION,
                    _ => return Some(Request::Pause),
                }
            }
            _ => {}
        }
        None
    }

    pub fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, scene: &Scene) {
        let path = match scene.path(canvas.jobs, PathChoice::Likeliest(Answer::Accept)) {
            Ok(path) => path,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let walk = self.walk.get_or_insert_with(|| {
            let moves = Option::clone(&path).unwrap_or_default();
            Walk::new(scene, Guide::default(), moves)
        });
        let status = area.cut_bottom(1);
        let before = Some(scene.stage().previous);
        let viewpoint = Viewpoint {
            motion: self.motion,
            ..Viewpoint::default()
        };
        lockstep::draw(canvas, area, scene, walk, before, viewpoint);
        draw_status(canvas, status, scene, walk);
    }
}

fn draw_status(canvas: &mut Canvas, area: Rect, scene: &Scene, walk: &Walk) {
    if let Some(reason) = &walk.ending {
        let mass = walk.path.last().mass.brief(MOST_FIGURE_COLUMNS);
        let mut told = format!("This path is {}.", reason.answer);
        if scene.shows_probabilities() {
            told += &format!(" It has probability {mass}.");
        }
        canvas.text(inset(area), &told, BOLD);
    } else if walk.step() == 0 {
        canvas.text(inset(area), "Space runs it, and ↓ makes one move.", FAINT);
    } else if scene.index > 0
        && scene.shows_probabilities()
        && let Some(id) = walk.last_rule()
    {
        // Omit the rule's generated names: the picture already shows what the move wrote.
        let rule = scene.machine().rule(id);
        let told = format!(
            "step {}: on {}, with probability {}",
            walk.step(),
            scene.machine().read_text(rule.read),
            rule.p.brief(MOST_FIGURE_COLUMNS)
        );
        canvas.text(inset(area), &told, BOLD);
    } else {
        lockstep::last_move(canvas, area, scene, walk);
    }
}
