//! The pane of next moves. It lists the possible next steps and, where there are several, how
//! likely the machine is to accept after each.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::analysis::evaluate::{Detail, Evaluator, Outcome, Verdict};
use crate::machine::formatting::{clip_apart, pad};
use crate::machine::{Answer, Prob};
use crate::narrate::{Fate, Reason, UserStep};
use crate::simulate::Point;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::bars::bar;
use crate::tui::widgets::run::controller::{Choice, RunController};
use crate::tui::widgets::run::invariant::outcome_at;
use crate::tui::widgets::run::walk::{Guide, MachineOnWord, Walk};
use crate::tui::widgets::run::wording::{self, has_coins, is_possible};

const FIGURE_COLUMNS: usize = 7;
/// The width of the bar for probability 1. The width is fixed, so that all bars have one scale.
const BAR_COLUMNS: usize = 8;
const THEN: &str = "then accepts ";
/// The width that a line needs in addition to the description of its step.
const OTHER_COLUMNS: usize = 2 * (FIGURE_COLUMNS + 1) + THEN.len() + BAR_COLUMNS + 5;

/// Returns, for each next step in the range `rows`, the outcome on the input if that step is taken.
pub fn futures(jobs: &Jobs, walk: &Walk, rows: Range<usize>) -> Job<Vec<Outcome>> {
    let user_steps = walk.moves().get(rows).unwrap_or_default();
    let ends: Vec<Point> = user_steps.iter().map(|step| step.end.clone()).collect();
    let key = (walk.course.clone(), ends);
    jobs.get(
        "looking ahead",
        key,
        |(course, ends): (MachineOnWord, Vec<Point>), budget| {
            let kind = course.machine.kind;
            let mut evaluator = Evaluator::with_detail(&course.machine, Detail::Verdict, budget);
            let future = |end| outcome_at(&mut evaluator, kind, end, &course.word);
            ends.iter().map(future).collect()
        },
    )
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    controller: &mut RunController,
    focused: bool,
) {
    let walk = &controller.walk;
    if let Some(reason) = &walk.ending {
        let area = canvas.pane(area, "This path has ended", "", focused);
        return draw_ending(canvas, inset(area), scene, reason);
    }
    if let Some((layering, landing)) = controller.landing(scene) {
        return landing.draw_pane(canvas, area, &layering, focused);
    }
    let options = walk.moves();
    let rows = controller
        .selection
        .window(options.len(), area.lines().saturating_sub(1));
    let note = if rows.len() < options.len() {
        span(hidden_text(scene, options, &rows), MARK)
    } else {
        span(guide_text(scene, walk), FAINT)
    };
    let area = canvas.pane(area, title(scene, controller), note, focused);
    let futures = futures(canvas.jobs, walk, rows.clone());
    let text = |step| scene.narrator().step_text(step);
    // Long texts are shortened so that neighbouring ones still differ. Include the step just above
    // and the step just below the visible rows in that comparison.
    let near = rows.start.saturating_sub(1)..options.len().min(rows.end + 1);
    let texts: Vec<String> = options[near.clone()].iter().map(text).collect();
    let widest = texts.iter().map(|text| text.width()).max().unwrap_or(0);
    let is_choice = options.len() > 1;
    let room = widest.min(
        area.cols()
            .saturating_sub(if is_choice { OTHER_COLUMNS } else { 2 }),
    );
    let texts = clip_apart(&texts, room);
    let drawn = (controller.choice == Choice::Drawn).then_some(controller.selection.selected);
    let has_cursor = focused && is_choice && controller.choice != Choice::Open;
    canvas.list(
        area,
        &mut controller.selection,
        options.len(),
        has_cursor,
        |index| {
            let mut line = Line::default();
            if is_choice && has_coins(scene) {
                let coin = if drawn == Some(index) { "●" } else { "○" };
                let p = options[index].p.brief(FIGURE_COLUMNS);
                line.push_span(span(
                    format!("{coin} {}", pad(&p, FIGURE_COLUMNS + 1)),
                    BOLD,
                ));
            }
            line.push_span(span(pad(&texts[index - near.start], room + 2), PLAIN));
            match &futures {
                _ if !is_choice => {}
                Ok(futures) => line.extend(future_spans(scene, &futures[index - rows.start])),
                Err(_) => line.push_span(span("…", FAINT)),
            }
            line
        },
    );
}

fn title(scene: &Scene, controller: &RunController) -> &'static str {
    match controller.choice {
        _ if controller.walk.moves().len() == 1 => "Next move",
        Choice::Open => "A toss: → draws one",
        Choice::Drawn => "Drawn: → makes the move",
        Choice::Made if has_coins(scene) => "Next moves",
        Choice::Made => "A choice",
    }
}

/// Returns a phrase that says how the next step is chosen when there are several.
fn guide_text(scene: &Scene, walk: &Walk) -> String {
    match walk.guide {
        Guide::Hand => "by hand".into(),
        Guide::Given => "the chosen path".into(),
        Guide::Carried => "the path that was carried here".into(),
        Guide::Likeliest(answer) if has_coins(scene) => {
            format!("the likeliest {}ing path", answer.keyword())
        }
        Guide::Likeliest(Answer::Accept) => "following a path that accepts".into(),
        Guide::Likeliest(Answer::Reject) => "following a path that fails".into(),
        Guide::Tosses(_) if walk.moves().len() == 1 => String::new(),
        Guide::Tosses(seed) if has_coins(scene) => format!("seed {seed}"),
        Guide::Tosses(_) => "following any path".into(),
    }
}

/// Returns a phrase with the number of next steps that are scrolled out of sight. For a
/// probabilistic machine it also gives their total probability, so that the figures on the screen
/// add up.
fn hidden_text(scene: &Scene, options: &[UserStep], rows: &Range<usize>) -> String {
    let hidden = options[..rows.start].iter().chain(&options[rows.end..]);
    let more = options.len() - rows.len();
    if !has_coins(scene) {
        return format!("↑↓ {more} more");
    }
    let p: Prob = hidden.map(|step| &step.p).sum();
    format!("↑↓ {more} more, with {} in all", p.brief(FIGURE_COLUMNS))
}

fn future_spans(scene: &Scene, future: &Outcome) -> Vec<Span<'static>> {
    let accepted = future.accepted();
    if has_coins(scene) {
        let figure = pad(&accepted.brief(FIGURE_COLUMNS), FIGURE_COLUMNS) + " ";
        let bar = span(bar(&future.accept, BAR_COLUMNS), GOOD);
        vec![span(THEN, FAINT), span(figure, BOLD), bar]
    } else if is_possible(&accepted) {
        vec![span("✓ can still accept", GOOD)]
    } else {
        vec![span("✗ cannot accept", BAD)]
    }
}

fn draw_ending(canvas: &mut Canvas, area: Rect, scene: &Scene, reason: &Reason) {
    let is_one_of_many = scene.narrator().is_nondeterministic() && reason.fate != Fate::Accepted;
    let (fate, verb) = if is_one_of_many {
        (Fate::Rejected, "this path fails")
    } else {
        (reason.fate, reason.answer)
    };
    let text = format!("{} {verb}: {}", wording::sign(fate), reason.text);
    let mut lines = wrap(&text, area.cols(), wording::style(fate).bold());
    let outcome = scene.outcome(canvas.jobs);
    if is_one_of_many && outcome.is_ok_and(|outcome| outcome.verdict == Verdict::Accept) {
        let hint = "Another path accepts the word. Press a to follow it.";
        lines.extend(wrap(hint, area.cols(), PLAIN));
    }
    lines.extend(wording::nearest(reason));
    canvas.lines(area, lines);
}
