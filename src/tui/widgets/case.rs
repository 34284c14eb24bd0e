//! Draws the heading of one case of a construction: what the case does, whether it comes from the
//! paper, and why it is correct.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::construct::Stage;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::theme::{BOLD, FAINT, MARK, PLAIN};

const MOST_ROWS_OF_REASON: usize = 3;

/// Draws the heading at the top of `area`, and removes the rows used from `area`. If `on_errata` is
/// given and the case differs from the printed paper, the heading says so, and a click on the
/// heading sends that action.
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
    let heading = inset(area.cut_top(1));
    let title = format!(
        "Case {} of {}: {}",
        index + 1,
        stage.outline.cases.len(),
        case.title
    );
    let end = canvas.put(heading, 0, 0, span(title, BOLD));

    // The wordings of the remark at the right, longest first. The first that fits is drawn.
    let (notes, style) = match on_errata {
        _ if stage.lemma.is_extension() => (vec!["not in the paper", "extension"], MARK),
        Some(action) => {
            canvas.on_click(heading, action);
            let flag = "⚠ corrects the paper";
            (vec![flag, "⚠ d"], FAINT)
        }
        None => (Vec::new(), FAINT),
    };
    if let Some(note) = notes
        .into_iter()
        .find(|note| end + note.width() < heading.cols())
    {
        canvas.put_right(heading, 0, span(note, style));
    }
    canvas.paragraph(area, case.why, PLAIN, MOST_ROWS_OF_REASON);
    canvas.breathe(area);
}
