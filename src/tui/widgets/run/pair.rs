//! Two machines side by side on one word, each under its answer: in Compare two files that run
//! step by step, and in a lesson the given machine and the machine that is built from it.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::walk::Walk;
use super::{lockstep, tape, wording};
use crate::analysis::evaluate::Outcome;
use crate::machine::formatting::count;
use crate::machine::{Kind, Name};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::scene::Scene;
use crate::tui::theme::{self, BAD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::bars::Gauge;
use crate::tui::widgets::configuration::{ConfigurationPicture, Numbering, Viewpoint};
use crate::tui::widgets::unwinding::Unwinding;

const LABEL_WIDTH: usize = "accepts ".len();
const ANSWER_ROWS: usize = 2;
const TAPE_ROWS: usize = 2;
/// The height of the text that describes the last step and how the path ends.
const STORY_ROWS: usize = 5;
const FIGURE_COLUMNS: usize = 9;

pub struct Half<'a> {
    pub title: &'a str,
    pub note: String,
    /// The machine on the word, or else a symbol of the word that it does not have.
    pub scene: Result<&'a Scene, &'a Name>,
}

/// Draws a pane for each machine, with its answer on the word. Returns the areas under the answers.
pub fn draw(canvas: &mut Canvas, mut area: Rect, halves: [Half; 2]) -> [Rect; 2] {
    let middle = area.cols() / 2;
    let mut areas = [canvas.divide(&mut area, middle), area];
    // Both machines' bars use the same scale, so that equal probabilities have equal bars.
    let outcomes = halves
        .iter()
        .filter_map(|half| half.scene.ok()?.outcome(canvas.jobs).ok());
    let probabilities = Vec::from_iter(outcomes.flat_map(|own| [own.accepted(), own.rejected()]));
    let gauge = Gauge::fitting(
        &probabilities,
        inset(area).cols().saturating_sub(LABEL_WIDTH),
    );
    for (half, area) in halves.into_iter().zip(&mut areas) {
        *area = canvas.pane(*area, half.title, span(half.note, FAINT), false);
        let top = area.cut_top(ANSWER_ROWS);
        match half.scene.map(|scene| (scene, scene.outcome(canvas.jobs))) {
            Ok((scene, Ok(outcome))) => canvas.lines(inset(top), answer(scene, &outcome, gauge)),
            Ok((_, Err(missing))) => canvas.missing(top, &missing),
            Err(name) => canvas.text(
                inset(top),
                &format!("✗ {name} is not one of its input symbols."),
                BAD,
            ),
        }
    }
    areas
}

fn answer(scene: &Scene, outcome: &Outcome, gauge: Gauge) -> Vec<Line<'static>> {
    if !scene.shows_probabilities() {
        let text = format!("verdict {}", outcome.verdict.phrase());
        return vec![span(text, theme::of_verdict(outcome.verdict).bold()).into()];
    }
    let mut accepts = Line::from(span("accepts ", PLAIN));
    accepts.extend(gauge.line(&outcome.accepted(), GOOD));
    let mut rejects = Line::from(span("rejects ", PLAIN));
    rejects.extend(gauge.line(&outcome.rejected(), BAD));
    vec![accepts, rejects]
}

/// Draws a machine that does not run: its whole tape, and its size.
pub fn draw_still(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let mut area = inset(area);
    area.cut_top(1);
    tape::draw_whole(canvas, area.cut_top(tape::WHOLE_ROWS + 1), scene);
    let machine = scene.machine();
    let states = count(machine.states.len(), "state");
    let rules = count(machine.rules.len(), "rule");
    let mut lines = vec![span(format!("{states}, {rules}"), FAINT).into()];
    let caveat = scene.stage().built.keeps.caveat();
    lines.extend(caveat.map(|kept| span(format!("keeps {kept}"), MARK).into()));
    canvas.lines(area, lines);
}

/// Draws a machine that runs: its tape, state, stack and last step. `has_moved` says whether it took
/// that step just now, rather than waiting for the other machine.
pub fn draw_run(canvas: &mut Canvas, mut area: Rect, scene: &Scene, walk: &Walk, has_moved: bool) {
    let at = &walk.point(scene).at;
    tape::draw_bare(canvas, area.cut_top(TAPE_ROWS), scene, at.head);
    let foot = inset(area.cut_bottom(STORY_ROWS));
    area.cut_top(1);
    let picture = ConfigurationPicture {
        unwinding: Unwinding::default(),
        scene,
        at,
        earlier: has_moved.then_some(&walk.last_moments()[0].point.at.stack),
        numbering: Numbering::None,
        remark: Line::default(),
        viewpoint: Viewpoint::default(),
    };
    lockstep::draw_alone(canvas, area, &picture, walk.taken());
    let mut story = match walk.last_step() {
        Some(step) => {
            let mut place = format!("step {}", walk.step());
            if let Some(line) = step
                .first_rule()
                .and_then(|id| scene.chain.loaded.line_of(id))
            {
                place += &format!(", line {line}");
            }
            if scene.shows_probabilities() && !step.p.is_one() {
                place += &format!(", p = {}", step.p.brief(FIGURE_COLUMNS));
            }
            let style = if has_moved { MARK } else { FAINT };
            vec![
                span(place, FAINT).into(),
                span(scene.narrator().step_text(step), style).into(),
            ]
        }
        None => wrap(&which_path(canvas, scene), foot.cols(), FAINT),
    };
    if let Some(reason) = &walk.ending {
        let text = format!(
            "{} {}: {}",
            wording::sign(reason.fate),
            reason.answer,
            reason.text
        );
        story.extend(wrap(&text, foot.cols(), wording::style(reason.fate).bold()));
    } else if !walk.has_plan() {
        let text = "⚠ from here the path loops, or is too long to follow";
        story.extend(wrap(text, foot.cols(), MARK));
    }
    canvas.lines(foot, story);
}

fn which_path(canvas: &Canvas, scene: &Scene) -> String {
    let path = match scene.outcome(canvas.jobs) {
        _ if scene.machine().kind == Kind::Deterministic => "its only path",
        Err(_) => "one of its paths",
        Ok(outcome) if !wording::is_possible(&outcome.accepted()) => {
            "one of its paths; none accepts"
        }
        Ok(_) if scene.shows_probabilities() => "its likeliest accepting path",
        Ok(_) => "a path that accepts",
    };
    format!("→ follows {path}")
}
