//! The pane of the next moves, and what may follow each.

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::causes::{nearest, style_of};
use super::walk::{Course, Walk};
use crate::analysis::evaluate::{Evaluator, Outcome};
use crate::machine::name::{clip, pad};
use crate::simulate::{Point, Status};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BOLD, FAINT, GOOD, PLAIN};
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

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    walk: &Walk,
    selection: &mut Selection,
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
    let rows = selection.window(moves.len(), area.lines());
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
    canvas.list(area, selection, moves.len(), focused, |index| {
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
