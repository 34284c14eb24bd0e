//! Draws the heading of one case of a construction: what the case does, where it stands in the
//! paper, and why it is correct.

use ratatui::layout::Rect;

use crate::construct::Stage;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::theme::{BOLD, KEY, MARK, PLAIN};

const MOST_ROWS_OF_REASON: usize = 3;

/// Draws the heading at the top of `area`, and removes the rows used from `area`. If `on_errata` is
/// given and the case differs from the printed paper, a click on the heading sends
/// that action.
pub fn draw(
    canvas: &mut Canvas,
    area: &mut Rect,
    stage: &Stage,
    index: usize,
    on_errata: Option<Action>,
) {
    let case = stage.outline.cases[index];
    let on_errata = on_errata.filter(|_| !case.errata.is_empty());
    canvas.breathe(area);
    let mut heading = inset(area.cut_top(1));
    let title = format!(
        "Case {} of {}: {}",
        index + 1,
        stage.outline.cases.len(),
        case.title
    );
    let place = span(
        case.place_in_paper(),
        if case.corrects_paper() || case.line == "ours" {
            MARK
        } else {
            KEY
        },
    );
    canvas.put_right(heading, 0, place.clone());
    if let Some(action) = on_errata {
        canvas.on_click(heading, action);
    }
    heading.cut_right(place.width() + 1);
    canvas.put(heading, 0, 0, span(title, BOLD));
    canvas.paragraph(area, case.why, PLAIN, MOST_ROWS_OF_REASON);
    canvas.breathe(area);
}
