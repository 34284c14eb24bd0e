//! The lesson panel that charts the size of each member of a family of machines, before and after
//! the example's steps are applied.

use ratatui::layout::Rect;

use crate::lesson::Member;
use crate::machine::{Prob, Sizes};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::theme::{ACCENT, BOLD, FAINT, PLAIN};
use crate::tui::widgets::bars;

const LABEL_COLUMNS: usize = 8;
const SIZE_COLUMNS: usize = 14;

pub fn draw(canvas: &mut Canvas, area: Rect, members: &[Member]) {
    let mut area = inset(canvas.pane(area, "States × stack symbols", "", false));
    let [labels, given, built] =
        [LABEL_COLUMNS, SIZE_COLUMNS, SIZE_COLUMNS].map(|width| area.cut_left(width));
    area.cut_left(2);
    canvas.put_right(given, 0, span("given", FAINT));
    canvas.put_right(built, 0, span("built", FAINT));
    let text = |sizes: Sizes| span(format!("{} × {}", sizes.states, sizes.stack), PLAIN);
    let product = |sizes: Sizes| {
        Prob::from_parts(
            (sizes.states as u128 * sizes.stack as u128).into(),
            1.into(),
        )
    };
    let largest = members
        .iter()
        .map(|member| product(member.built))
        .max()
        .unwrap_or(Prob::ONE);
    for (row, member) in (1..).zip(members) {
        canvas.put(labels, 0, row, span(&member.label, BOLD));
        canvas.put_right(given, row, text(member.given));
        canvas.put_right(built, row, text(member.built));
        let bar = bars::bar(&(&product(member.built) / &largest), area.cols());
        canvas.put(area, 0, row, span(bar, ACCENT));
    }
}
