//! The pane of causes: where the probability that is not accepted went.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::analysis::explain::{Cause, explain};
use crate::machine::name::pad;
use crate::narrate::Reason;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, MARK, PLAIN};

pub fn style_of(reason: &Reason) -> (&'static str, ratatui::style::Style) {
    match reason.answer {
        "accepted" => ("✓", GOOD),
        "rejected" => ("✗", BAD),
        _ => ("⚠", MARK),
    }
}

pub fn nearest(reason: &Reason) -> impl Iterator<Item = Line<'static>> {
    reason
        .nearest
        .iter()
        .map(|rule| vec![span("  nearest, ", FAINT), span(rule, PLAIN)].into())
}

pub struct Causes {
    pub causes: Vec<(Cause, Reason)>,
}

pub fn find(jobs: &Jobs, scene: &Scene) -> Job<Causes> {
    jobs.get("explaining", scene.clone(), |scene, budget| {
        let (stage, narrator) = (scene.stage(), scene.narrator());
        let found = explain(
            stage.machine(),
            narrator.sink(),
            &stage.input(&scene.word),
            budget,
        )?;
        let told = |cause: Cause| {
            budget
                .check()
                .map(|()| narrator.cause(&cause))
                .map(|reason| (cause, reason))
        };
        Ok(Causes {
            causes: found.into_iter().map(told).collect::<Result<_, _>>()?,
        })
    })
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    selection: &mut Selection,
    focused: bool,
) {
    let mut area = canvas.pane(
        area,
        "Why not accepted?",
        span("largest first; Enter opens the path", FAINT),
        focused,
    );
    let found = match find(canvas.jobs, scene) {
        Ok(found) => found,
        Err(missing) => return canvas.missing(area, &missing),
    };
    if found.causes.is_empty() {
        return canvas.text(
            inset(area),
            "No path rejects or leaks on this input. `a` follows the likeliest one that accepts.",
            FAINT,
        );
    }
    let list = area.cut_top(found.causes.len());
    canvas.list(list, selection, found.causes.len(), focused, |index| {
        let (cause, reason) = &found.causes[index];
        vec![
            span(pad(&cause.mass.brief(9), 5) + " ", BOLD),
            span(format!("{}: ", reason.answer), style_of(reason).1),
            span(&reason.text, PLAIN),
        ]
        .into()
    });
    let near = found
        .causes
        .get(selection.selected)
        .into_iter()
        .flat_map(|(_, reason)| nearest(reason));
    canvas.lines(inset(area), near.take(area.lines()).collect());
}
