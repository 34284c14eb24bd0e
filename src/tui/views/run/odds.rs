//! What may happen next, and why the answer is what it is.

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::walk::{Course, Walk};
use crate::analysis::evaluate::{Evaluator, Outcome};
use crate::analysis::explain::{Cause, explain};
use crate::machine::name::{clip, pad};
use crate::narrate::Reason;
use crate::simulate::{Point, Status};
use crate::tui::canvas::{Canvas, Cursor, Cut, inset, span, wrap};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::bars::bar;

/// For some of the next moves, what follows each.
pub fn futures(jobs: &Jobs, walk: &Walk, rows: std::ops::Range<usize>) -> Job<Vec<Outcome>> {
    jobs.get(
        "looking ahead",
        (walk.course.clone(), walk.path.last().point.clone(), rows),
        |(course, point, rows): (Course, Point, _), budget| {
            let (machine, mut evaluator) =
                (&*course.machine, Evaluator::new(&course.machine, budget));
            let future = |next: Point| match next.status {
                Status::Running => evaluator.outcome_from(&next.at, &course.word),
                Status::Answered(answer) => Ok(Outcome::certain(machine.kind, Some(answer))),
                Status::Leaked => Ok(Outcome::certain(machine.kind, None)),
            };
            point.moves(machine, course.tape())[rows]
                .iter()
                .map(|&(taken, _)| point.after(machine, taken))
                .map(future)
                .collect()
        },
    )
}

fn style_of(reason: &Reason) -> (&'static str, ratatui::style::Style) {
    match reason.answer {
        "accepted" => ("✓", GOOD),
        "rejected" => ("✗", BAD),
        _ => ("⚠", MARK),
    }
}

fn nearest(reason: &Reason) -> impl Iterator<Item = Line<'static>> {
    reason
        .nearest
        .iter()
        .map(|rule| vec![span("  nearest, ", FAINT), span(rule, PLAIN)].into())
}

pub fn draw_moves(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    walk: &Walk,
    cursor: &mut Cursor,
    focused: bool,
) {
    let title = if walk.ending.is_some() {
        "The path ends"
    } else {
        "Next moves"
    };
    let area = canvas.pane(area, title, span(walk.guide.phrase(), FAINT), focused);
    if let Some(reason) = &walk.ending {
        let (sign, style) = style_of(reason);
        let told = wrap(
            &format!("{sign} {}: {}", reason.answer, reason.text),
            area.cols().saturating_sub(2),
            style.bold(),
        );
        return canvas.lines(
            inset(area),
            told.into_iter()
                .chain(nearest(reason))
                .take(area.lines())
                .collect(),
        );
    }
    let moves = walk.moves();
    let rows = cursor.window(moves.len(), area.lines());
    let futures = futures(canvas.jobs, walk, rows.clone());
    let texts: Vec<String> = moves[rows.clone()]
        .iter()
        .map(|(taken, _)| scene.narrator().move_text(*taken))
        .collect();
    let widest = texts.iter().map(|text| text.width()).max().unwrap_or(0);
    let room = widest.min(area.cols().saturating_sub(27));
    let phrase = if room + 38 < area.cols() {
        "then accepts with "
    } else {
        "accepts "
    };
    canvas.list(area, cursor, moves.len(), focused, |index| {
        let mut line = Line::from(vec![
            span(
                pad(&clip(&texts[index - rows.start], room), room + 2),
                PLAIN,
            ),
            span(pad(&moves[index].1.brief(7), 7), BOLD),
            span(phrase, FAINT),
        ]);
        match futures.as_ref().map(|futures| &futures[index - rows.start]) {
            Ok(future) => {
                line.push_span(span(pad(&future.accepted().brief(9), 6) + " ", BOLD));
                line.push_span(span(
                    bar(
                        &future.accept,
                        area.cols().saturating_sub(line.width() + 6).min(16),
                    ),
                    GOOD,
                ));
            }
            Err(_) => line.push_span(span("…", FAINT)),
        }
        line
    });
}

pub struct Causes {
    pub causes: Vec<(Cause, Reason)>,
}

pub fn causes(jobs: &Jobs, scene: &Scene) -> Job<Causes> {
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

pub fn draw_causes(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    cursor: &mut Cursor,
    focused: bool,
) {
    let mut area = canvas.pane(
        area,
        "Why not accepted?",
        span("largest first; Enter opens the path", FAINT),
        focused,
    );
    let found = match causes(canvas.jobs, scene) {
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
    canvas.list(list, cursor, found.causes.len(), focused, |index| {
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
        .get(cursor.selected)
        .into_iter()
        .flat_map(|(_, reason)| nearest(reason));
    canvas.lines(inset(area), near.take(area.lines()).collect());
}
