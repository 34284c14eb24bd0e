//! Draws excerpts of the user's file, and the problems found in it.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::format::{Diagnostic, Severity, Source};
use crate::tui::canvas::{Canvas, Cut, span, wrap};
use crate::tui::theme::{ACCENT, BAD, FAINT, MARK, PLAIN};

/// Only this many characters of a line are used, which is more than a window usually shows.
const MOST_CHARACTERS: usize = 400;

/// Returns one line of the file, with its line number.
pub fn line(source: &Source, number: usize, marked: bool) -> Line<'static> {
    let text: String = source
        .line(number)
        .chars()
        .take(MOST_CHARACTERS)
        .collect::<String>()
        .replace('\t', "  ");
    Line::from(vec![
        span(
            format!("{number:>4}{} ", if marked { "▸" } else { " " }),
            if marked { MARK } else { FAINT },
        ),
        span(text, if marked { MARK } else { PLAIN }),
    ])
}

/// Draws the part of the file around the `marked` line.
pub fn excerpt(canvas: &mut Canvas, area: Rect, source: &Source, marked: Option<usize>) {
    let area = canvas.pane(area, &source.name, "", false);
    let exists = |number: &usize| source.line_start(*number) < source.text.len();
    let last = (marked.unwrap_or(1)..)
        .take(area.lines())
        .take_while(exists)
        .take_while(|&number| number <= area.lines().max(marked.unwrap_or(1) + area.lines() / 2))
        .last()
        .unwrap_or(0);
    let first = last.saturating_sub(area.lines()) + 1;
    canvas.lines(
        area,
        (first..=last)
            .map(|number| line(source, number, Some(number) == marked))
            .collect(),
    );
}

/// Returns a one-line description of a problem, for a list.
pub fn headline(source: &Source, problem: &Diagnostic) -> Line<'static> {
    let (sign, style) = if problem.severity == Severity::Warning {
        ("⚠", MARK)
    } else {
        ("✗", BAD)
    };
    let place = problem
        .span()
        .map(|span| format!("{}: ", source.line_of(span)))
        .unwrap_or_default();
    Line::from(vec![
        span(format!("{sign} "), style),
        span(place, FAINT),
        span(&problem.message, PLAIN),
    ])
}

/// Returns the full report of a problem, worded as `ppda check` prints it.
pub fn report(source: &Source, problem: &Diagnostic, width: usize) -> Vec<Line<'static>> {
    let rendered = problem.render(source, width);
    let mut told = rendered.lines().filter(|line| line.trim() != "|");
    let style = if problem.severity == Severity::Warning {
        MARK
    } else {
        BAD.bold()
    };
    let mut lines = wrap(told.next().unwrap_or_default(), width, style);
    for line in told {
        lines.extend(styled(line, width));
    }
    lines
}

/// Styles a line of a report according to its prefix. Lines quoted from the file are never wrapped.
fn styled(line: &str, width: usize) -> Vec<Line<'static>> {
    let text = line.trim_start();
    if text.starts_with("= help") {
        wrap(text, width, ACCENT)
    } else if text.starts_with("= ") {
        wrap(text, width, PLAIN)
    } else if text.starts_with('|') {
        vec![span(line, MARK).into()]
    } else if text.starts_with("-->") {
        vec![span(line, FAINT).into()]
    } else {
        vec![span(line, PLAIN).into()]
    }
}
