//! One case of a construction: its schema, its reason, and a picture of the stack.

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::construct::{Case, Stage};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::theme::{ACCENT, BOLD, FAINT, HELD, KEY, MARK, PLAIN};

const PICTURE_ROWS: usize = 3;

/// Draws at the top of the area, and leaves the area with the rest.
/// With `on_errata`, a case that differs from the print says so, and a click there does that.
pub fn draw(
    canvas: &mut Canvas,
    area: &mut Rect,
    stage: &Stage,
    index: usize,
    on_errata: Option<Action>,
) {
    let case = stage.outline.cases[index];
    let title = format!(
        "Case {} of {}: {}",
        index + 1,
        stage.outline.cases.len(),
        case.title
    );
    let flagged = on_errata.is_some() && !case.errata.is_empty();
    let notes = [
        format!("{} ⚠ differs from print", case.line),
        "⚠ differs from print".into(),
        "⚠ d".into(),
    ];
    let fitting = notes
        .into_iter()
        .find(|note| title.width() + note.width() + 7 <= area.cols())
        .unwrap_or_default();
    canvas.breathe(area);
    let heading = area.cut_top(1);
    canvas.pane(
        heading,
        &title,
        if flagged {
            span(fitting, MARK)
        } else {
            span(case.line, FAINT)
        },
        false,
    );
    if flagged && let Some(action) = on_errata {
        canvas.on_click(heading, action);
    }
    let picture = picture(case);
    let width = picture.iter().map(Line::width).max().unwrap_or(0) + 3;
    let beside = (area.cols().saturating_sub(width + 2)).min(90);
    let mut words = wrap(case.schema, beside, KEY);
    if words.len() > 1 {
        canvas.paragraph(area, case.schema, KEY, 2);
        words.clear();
    }
    words.extend(wrap(case.why, beside, PLAIN));
    let mut body = inset(area.cut_top(words.len().max(PICTURE_ROWS)));
    canvas.lines(body.cut_left(beside), words);
    body.cut_left(3);
    canvas.lines(body, picture);
    canvas.breathe(area);
}

/// The state and the stack before and after, with the cells that change picked out.
fn picture(case: &Case) -> Vec<Line<'static>> {
    let [from, old, read, to, new] = case.picture.split(" | ").collect::<Vec<_>>()[..] else {
        return Vec::new();
    };
    let [old, new] = [old, new].map(|stack| stack.split(' ').rev().collect::<Vec<_>>());
    let shared = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let cell = |stack: &[&str], level: usize| {
        let width = stack.iter().map(|cell| cell.width()).max().unwrap_or(0);
        match stack.get(level) {
            None => vec![span(" ".repeat(width + 4), PLAIN)],
            Some(cell) => {
                let text = format!(" {} ", crate::machine::name::pad(cell, width));
                vec![
                    span("│", FAINT),
                    span(text, if level < shared { PLAIN } else { HELD }),
                    span("│", FAINT),
                ]
            }
        }
    };
    let words = [
        span(format!("{from} "), BOLD),
        span(format!(" ─{read}→ "), ACCENT),
        span(format!("{to} "), BOLD),
    ];
    let row = |level: usize| {
        let [from, arrow, to] = words.clone().map(|word| {
            if level == 1 {
                word
            } else {
                span(" ".repeat(word.width()), PLAIN)
            }
        });
        Line::from(
            [
                vec![from],
                cell(&old, level),
                vec![arrow, to],
                cell(&new, level),
            ]
            .concat(),
        )
    };
    (0..PICTURE_ROWS).rev().map(row).collect()
}
