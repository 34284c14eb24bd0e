//! What stands in for the Machine view while the file has errors.

use ratatui::layout::Rect;

use crate::format::Rejection;
use crate::machine::name::count;
use crate::tui::canvas::{Canvas, Cursor, Cut, inset, span};
use crate::tui::theme::FAINT;
use crate::tui::widgets::source;

pub fn draw(canvas: &mut Canvas, mut area: Rect, rejection: &Rejection, cursor: &mut Cursor) {
    let Rejection { source, problems } = rejection;
    let title = format!("{} in {}", count(problems.len(), "problem"), source.name);
    let top = area.cut_top(problems.len().min(area.lines() / 3) + 1);
    let list = canvas.pane(top, &title, span("e edits; saving reloads", FAINT), true);
    canvas.list(list, cursor, problems.len(), true, |index| {
        source::headline(source, &problems[index])
    });
    let Some(problem) = problems.get(cursor.selected) else {
        return;
    };
    let report = source::report(source, problem, area.cols().saturating_sub(2));
    let below = area.cut_bottom(
        Some(area.lines().saturating_sub(report.len() + 2))
            .filter(|&rows| rows > 4)
            .unwrap_or(0),
    );
    let inside = canvas.pane(
        area,
        "Cause and cure",
        span(cursor.place(problems.len()), FAINT),
        false,
    );
    canvas.lines(inset(inside), report);
    source::excerpt(canvas, below, source, line(rejection, cursor));
}

pub fn line(Rejection { source, problems }: &Rejection, cursor: &Cursor) -> Option<usize> {
    problems
        .get(cursor.selected)?
        .span()
        .map(|span| source.line_of(span))
}
