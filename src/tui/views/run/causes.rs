//! The pane of causes: where the paths that do not accept end.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::wording::{self, has_coins};
use crate::analysis::explain::{Cause, explain};
use crate::machine::name::pad;
use crate::narrate::Reason;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BOLD, FAINT, KEY, PLAIN, SELECTED};

const FIGURE_COLUMNS: usize = 9;

pub struct ToldCause {
    pub cause: Cause,
    pub reason: Reason,
}

/// The largest first.
pub fn find(jobs: &Jobs, scene: &Scene) -> Job<Vec<ToldCause>> {
    jobs.get("explaining", scene.clone(), |scene, budget| {
        let narrator = scene.narrator();
        let word = scene.stage().input(&scene.word);
        let mut told = Vec::new();
        for cause in explain(scene.machine(), narrator.sink(), &word, budget)? {
            budget.check()?;
            let reason = narrator.cause(&cause);
            told.push(ToldCause { cause, reason });
        }
        Ok(told)
    })
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    selection: &mut Selection,
    focused: bool,
) {
    let found = find(canvas.jobs, scene);
    let title = if scene.narrator().is_nondeterministic() {
        "Where paths fail"
    } else {
        "Why not accepted?"
    };
    let note = match &found {
        Ok(causes) if !causes.is_empty() => selection.place(causes.len()),
        _ => String::new(),
    };
    let mut area = canvas.pane(area, title, span(note, FAINT), focused);
    let causes = match found {
        Ok(causes) => causes,
        Err(missing) => return canvas.missing(area, &missing),
    };
    selection.selected = selection.selected.min(causes.len().saturating_sub(1));
    let Some(selected) = causes.get(selection.selected) else {
        return canvas.text(
            inset(area),
            "No path rejects or leaks on this input.",
            FAINT,
        );
    };
    let mut nearest = wording::nearest(&selected.reason);
    nearest.truncate(area.lines().saturating_sub(1));
    for index in selection.window(causes.len(), area.lines() - nearest.len()) {
        let row = area.cut_top(1);
        let mut line = cause_line(scene, &causes[index]);
        canvas.on_click(row, Action::Row(index));
        if index == selection.selected {
            canvas.put(row, 0, 0, span("▸", KEY));
            canvas.lines(inset(area.cut_top(nearest.len())), nearest.clone());
            if focused {
                line = span(line.to_string(), SELECTED).into();
            }
        }
        canvas.put(row, 1, 0, line);
    }
}

fn cause_line(scene: &Scene, ToldCause { cause, reason }: &ToldCause) -> Line<'static> {
    let mut line = Line::default();
    if has_coins(scene) {
        let mass = pad(&cause.mass.brief(FIGURE_COLUMNS), FIGURE_COLUMNS);
        line.push_span(span(mass + " ", BOLD));
    }
    if !scene.narrator().is_nondeterministic() {
        line.push_span(span(
            format!("{}: ", reason.answer),
            wording::style(reason.fate),
        ));
    }
    line.push_span(span(&reason.text, PLAIN));
    line
}
