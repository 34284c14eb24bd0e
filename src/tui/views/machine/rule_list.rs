//! The pane of the machine's rules.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::listing::{self, Listing};
use super::suspects;
use crate::machine::formatting::{clip, pad};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{FAINT, MARK, PLAIN};

/// Column widths are computed from the visible entries and from up to this many others, spread
/// evenly over the list, so that the widths rarely change as the list scrolls.
const SAMPLE: usize = 60;
const GAP: usize = 2;
/// The width at the left for the markers of the selection and of a breakpoint.
const MARGIN: usize = 2;
/// The width at the right for the label "← suspect 1".
const SUSPECT_COLUMNS: usize = 13;

/// Draws the pane. `beside` goes next to the title. It holds a summary of the file's checks when
/// the window is too narrow to show their pane as well.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    session: &Session,
    selection: &mut Selection,
    focused: bool,
    beside: Vec<Span<'static>>,
) {
    let scene = session.scene().whole();
    let listing = Listing::of(&session.jobs, &scene, &session.filter);
    let noun = if listing::transitions(&scene).is_empty() {
        "Rule"
    } else {
        "Transition"
    };
    let mut title = match &listing {
        Ok(listing) if listing.len() > 0 => format!("{noun} {}", selection.place(listing.len())),
        _ => format!("{noun}s"),
    };
    if !session.filter.is_empty() {
        title += &format!(" /{}", session.filter);
    }
    let mut area = canvas.pane(area, &title, beside, focused);
    let listing = match listing {
        Ok(listing) => listing,
        Err(missing) => return canvas.missing(area, &missing),
    };
    if listing.len() == 0 {
        let text = if session.filter.is_empty() {
            "The machine has none."
        } else {
            "No rule matches. Esc clears the filter."
        };
        return canvas.text(inset(area), text, FAINT);
    }

    let head = area.cut_top(1);
    let in_sight = selection.window(listing.len(), area.lines());
    let sample = (0..listing.len()).step_by(listing.len().div_ceil(SAMPLE));
    let suspects = suspects::all(session);
    let mark_columns = if suspects.is_empty() {
        0
    } else {
        SUSPECT_COLUMNS
    };
    let room = area.cols().saturating_sub(MARGIN + mark_columns);
    let mut widths = measure(&listing, &scene, in_sight.clone().chain(sample));
    if total(&widths) > room {
        widths = squeezed(measure(&listing, &scene, in_sight), room);
    }
    let headings = joined(&listing.headings(&scene), &widths, FAINT);
    canvas.put(head, MARGIN, 0, headings);
    canvas.list(area, selection, listing.len(), focused, |row| {
        let first = listing.first_rules(&scene, row).first().copied();
        let (sign, style) = match first {
            Some(id) if session.breakpoints.has_rule(scene.machine(), id) => ("●", MARK),
            _ => (" ", PLAIN),
        };
        let cells = joined(&listing.cells(&scene, row), &widths, style);
        let gap = " ".repeat((total(&widths) + GAP).saturating_sub(cells.width()));
        let mut line = Line::from(vec![span(sign, style), cells]);
        if let Some(rank) = first.and_then(|id| suspects::rank(&suspects, id)) {
            line.push_span(span(format!("{gap}← suspect {rank}"), MARK));
        }
        line
    });
}

/// Returns the width that each column needs for its heading and for these entries.
fn measure(listing: &Listing, scene: &Scene, rows: impl Iterator<Item = usize>) -> Vec<usize> {
    let headings = listing.headings(scene);
    let mut widths: Vec<usize> = headings.iter().map(|text| text.width()).collect();
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(listing.cells(scene, row)) {
            *width = cell.width().max(*width);
        }
    }
    widths
}

fn total(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GAP * (widths.len() - 1)
}

/// Narrows the widest columns until the table fits in `room`.
fn squeezed(mut widths: Vec<usize>, room: usize) -> Vec<usize> {
    for most in (1..room).rev() {
        if total(&widths) <= room {
            break;
        }
        for width in &mut widths {
            *width = most.min(*width);
        }
    }
    widths
}

fn joined(cells: &[String], widths: &[usize], style: Style) -> Span<'static> {
    let mut text = String::new();
    for (cell, &width) in cells.iter().zip(widths) {
        text += &pad(&clip(cell, width), width + GAP);
    }
    span(text.trim_end(), style)
}
