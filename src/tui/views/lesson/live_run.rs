//! A run that the user can step through under the text of a lesson's screen. A probabilistic
//! machine's path is chosen by seeded coin tosses. A nondeterministic machine follows a path that
//! accepts, if there is one.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::lesson::Panel;
use crate::machine::formatting::clip;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::component::Request;
use crate::tui::scene::Scene;
use crate::tui::session::Session;
use crate::tui::theme::{BOLD, FAINT, MARK};
use crate::tui::widgets::run::controller::{Choice, RunController};
use crate::tui::widgets::run::lockstep;
use crate::tui::widgets::run::pairing::usual_left;
use crate::tui::widgets::run::stages;
use crate::tui::widgets::run::walk::Guide;
use crate::tui::widgets::run::wording::has_coins;

const MOST_FIGURE_COLUMNS: usize = 20;
/// If a coin toss (a random choice of move) has more outcomes than this, only the one that came up
/// is listed.
const MOST_SIDES: usize = 3;

pub fn start(scene: &Scene, seed: u64) -> RunController {
    let mut run = RunController::usual(scene);
    run.walk.guide = Guide::Tosses(seed);
    run
}

pub fn act(
    run: &mut RunController,
    action: Action,
    scene: &Scene,
    session: &Session,
) -> Option<Request> {
    match action {
        _ if run.is_searching() => {}
        Action::Play if run.is_over(scene, &session.jobs) => run.start_again(scene),
        Action::Up => run.step_back(scene, &session.jobs),
        Action::Down | Action::Beat => return run.forward(scene, session),
        _ => {}
    }
    None
}

pub fn draw(
    run: &mut RunController,
    canvas: &mut Canvas,
    mut area: Rect,
    scene: &Scene,
    panel: Panel,
) {
    let status = area.cut_bottom(1);
    if panel == Panel::Stages {
        run.left = None;
        stages::draw(canvas, area, scene, run);
    } else {
        run.left = Some(usual_left(scene));
        lockstep::draw(canvas, area, scene, &run.walk, run.left, run.viewpoint);
    }
    match status_line(run, scene, canvas, inset(status).cols()) {
        Some(line) => _ = canvas.put(inset(status), 0, 0, line),
        None => lockstep::last_move(canvas, status, scene, &run.walk),
    }
}

/// Returns the status line under the picture of the run, or `None` if the caller should show the
/// last move there.
fn status_line(
    run: &RunController,
    scene: &Scene,
    canvas: &Canvas,
    width: usize,
) -> Option<Line<'static>> {
    let walk = &run.walk;
    if let Some(reason) = &walk.ending {
        let mut told = format!("This path is {}.", reason.answer);
        if !run.is_over(scene, canvas.jobs) {
            told += " Press ↓ to let the left machine finish.";
        } else if has_coins(scene) {
            let mass = walk.path.last().mass.brief(MOST_FIGURE_COLUMNS);
            told += &format!(" It has probability {mass}. Space tosses anew.");
        }
        return Some(span(told, BOLD).into());
    }
    if let Some((layering, landing)) = run.landing(scene) {
        return Some(landing.caption(&layering));
    }
    if run.choice == Choice::Drawn {
        return Some(coin_line(run, scene, width));
    }
    if walk.step() == 0 {
        return Some(span("Space runs it, and ↓ makes one move.", FAINT).into());
    }
    // For a constructed probabilistic machine, give only what the move read and its probability.
    // The rule's text is full of generated names, and the picture already shows what it wrote.
    let rule = scene.machine().rule(
        walk.last_rule()
            .filter(|_| scene.index > 0 && has_coins(scene))?,
    );
    let read = scene.machine().read_text(rule.read);
    let p = rule.p.brief(MOST_FIGURE_COLUMNS);
    Some(
        span(
            format!("step {}: on {read}, with probability {p}", walk.step()),
            BOLD,
        )
        .into(),
    )
}

/// Returns the sides of the coin that has just been tossed, with the one that came up marked.
fn coin_line(run: &RunController, scene: &Scene, width: usize) -> Line<'static> {
    let sides = run.walk.moves();
    let chosen = run.selection.selected;
    let mut line = Line::from(span("A coin:", BOLD));
    let room = width.saturating_sub(line.width()) / sides.len().min(MOST_SIDES);
    for (index, side) in sides.iter().enumerate() {
        if index == chosen || sides.len() <= MOST_SIDES {
            let (sign, style) = if index == chosen {
                ("●", MARK)
            } else {
                ("○", FAINT)
            };
            let p = side.p.brief(MOST_FIGURE_COLUMNS);
            let text = format!("  {sign} {p} {}", scene.narrator().step_text(side));
            line.push_span(span(clip(&text, room), style));
        }
    }
    if sides.len() > MOST_SIDES {
        line.push_span(span(format!(", of {} sides", sides.len()), FAINT));
    }
    line
}
