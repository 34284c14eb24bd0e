//! Draws the box around a dialog.

use ratatui::layout::Constraint::{Fill, Length, Max};
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::{Block, BorderType, Widget};

use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::theme::{ACCENT, FAINT, KEY};

const WIDEST: u16 = 104;
const BORDERS: usize = 2;

/// Draws an empty box with room for `rows` rows, leaving a third of the spare height above it.
/// Returns the area inside the border.
pub fn draw(canvas: &mut Canvas, area: Rect, title: &str, keys: &str, rows: usize) -> Rect {
    let height = (rows + BORDERS).min(area.lines()) as u16;
    let above = (area.height - height) / 3;
    let [_, band, _] = Layout::vertical([Length(above), Length(height), Fill(1)]).areas(area);
    let area = centred(band);
    let border = Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(ACCENT);
    let inside = border.inner(area);
    canvas.clear(area);
    // A click outside the dialog closes it, whatever lies there.
    canvas.targets.clear();
    let mut rest = canvas.buffer.area;
    for outside in [
        rest.cut_top(area.y.into()),
        rest.cut_bottom(rest.lines() - area.lines()),
        rest.cut_left(area.x.into()),
        rest.cut_right(rest.cols() - area.cols()),
    ] {
        canvas.on_click(outside, Action::Escape);
    }
    border.render(area, canvas.buffer);
    // `Block`'s own titles are not used, because they would neither mark clipped text with `…` nor
    // make hidden characters in the user's text visible.
    let edge = inset(inset(area));
    canvas.put(edge, 0, 0, span(format!(" {title} "), KEY));
    let last_row = area.lines().saturating_sub(1);
    canvas.put_right(edge, last_row, span(format!(" {keys} "), FAINT));
    inside
}

fn centred(area: Rect) -> Rect {
    let left = area.width.saturating_sub(WIDEST) / 2;
    let [_, middle, _] = Layout::horizontal([Length(left), Max(WIDEST), Fill(1)]).areas(area);
    middle
}

/// Returns the number of columns left for text inside the border and the margins.
pub fn text_width(area: Rect) -> usize {
    inset(inset(centred(area))).cols()
}

pub fn most_rows(area: Rect) -> usize {
    area.lines().saturating_sub(BORDERS)
}
