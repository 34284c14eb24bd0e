//! Draws one machine's half of the side-by-side screen: its answer, tape, state, stack and last
//! step.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::runs::{ShownPath, Side};
use crate::machine::Kind;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::theme::{BAD, BOLD, FAINT, MARK, of_verdict};
use crate::tui::widgets::configuration::{ConfigurationPicture, Numbering, Viewpoint};
use crate::tui::widgets::run::lockstep;
use crate::tui::widgets::run::tape;
use crate::tui::widgets::run::wording;
use crate::tui::widgets::unwinding::Unwinding;

const TAPE_ROWS: u16 = 2;
/// The height of the text that describes the last step and how the path ends.
const STORY_ROWS: u16 = 5;
const FIGURE_COLUMNS: usize = 9;

#[derive(Clone, Copy)]
pub struct Progress {
    pub steps: usize,
    /// Whether the machine took a step in this frame, rather than waiting for the other machine.
    pub has_moved: bool,
}

pub fn draw(canvas: &mut Canvas, area: Rect, label: &str, side: &Side, progress: Progress) {
    let area = canvas.pane(area, label, "", false);
    let run = match side {
        Side::Runs(run) => run,
        Side::Lacks(name) => {
            let text = format!("✗ {name} is not one of its input symbols.");
            return canvas.text(inset(area), &text, BAD);
        }
    };
    let rows = [Length(1), Length(TAPE_ROWS), Fill(1), Length(STORY_ROWS)];
    let [head, strip, mut picture, foot] = Layout::vertical(rows).areas(area);
    let at = &run.point(progress.steps).at;
    let before = &run.point(progress.steps.saturating_sub(1)).at;
    canvas.put(inset(head), 0, 0, answer(run));
    tape::draw_bare(canvas, strip, &run.scene, at.head);
    picture.cut_top(1);
    let own = ConfigurationPicture {
        unwinding: Unwinding::default(),
        scene: &run.scene,
        at,
        earlier: progress.has_moved.then_some(&before.stack),
        numbering: Numbering::None,
        remark: Line::default(),
        viewpoint: Viewpoint::default(),
    };
    lockstep::draw_alone(canvas, picture, &own, &run.path.steps[..progress.steps]);

    let foot = inset(foot);
    let mut story = last_step(run, progress, foot.cols());
    if progress.steps == run.path.steps.len() {
        story.extend(ending(run, foot.cols()));
    }
    canvas.lines(foot, story);
}

/// Returns the machine's answer on the whole word, over all paths: the probabilities of accepting
/// and rejecting, or just the verdict.
fn answer(run: &ShownPath) -> Span<'static> {
    let outcome = &run.outcome;
    if !run.scene.shows_probabilities() {
        let text = format!("verdict {}", outcome.verdict.phrase());
        return span(text, of_verdict(outcome.verdict).bold());
    }
    let accept = outcome.accepted().brief(FIGURE_COLUMNS);
    let reject = outcome.rejected().brief(FIGURE_COLUMNS);
    span(format!("accept {accept}, reject {reject}"), BOLD)
}

fn last_step(run: &ShownPath, progress: Progress, width: usize) -> Vec<Line<'static>> {
    let Some(step) = run.path.steps[..progress.steps].last() else {
        return wrap(&which_path(run), width, FAINT);
    };
    let loaded = &run.scene.chain.loaded;
    let mut place = format!("step {}", progress.steps);
    if let Some(line) = step.first_rule().and_then(|id| loaded.line_of(id)) {
        place += &format!(", line {line}");
    }
    if run.scene.shows_probabilities() && !step.p.is_one() {
        place += &format!(", p = {}", step.p.brief(FIGURE_COLUMNS));
    }
    let text = run.scene.narrator().step_text(step);
    let style = if progress.has_moved { MARK } else { FAINT };
    vec![span(place, FAINT).into(), span(text, style).into()]
}

fn which_path(run: &ShownPath) -> String {
    let accepts = wording::is_possible(&run.outcome.accepted());
    let path = match run.scene.machine().kind {
        Kind::Deterministic => "its only path",
        _ if !accepts => "one of its paths; none accepts",
        _ if run.scene.shows_probabilities() => "its likeliest accepting path",
        _ => "a path that accepts",
    };
    format!("→ follows {path}")
}

fn ending(run: &ShownPath, width: usize) -> Vec<Line<'static>> {
    let Some(reason) = &run.path.ending else {
        return wrap(
            "⚠ from here the path loops, or is too long to follow",
            width,
            MARK,
        );
    };
    let sign = wording::sign(reason.fate);
    let text = format!("{sign} {}: {}", reason.answer, reason.text);
    wrap(&text, width, wording::style(reason.fate).bold())
}
