//! Draws the top row: a tab for each view, and the title.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Tabs, Widget};

use crate::machine::name::clip;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, columns_of, inset, span};
use crate::tui::theme::{KEY, PLAIN, SELECTED};
use crate::tui::view::View;
use crate::tui::views;

pub fn draw(canvas: &mut Canvas, area: Rect, current: View, title: Span) {
    let mut labels = Vec::new();
    for (index, view) in View::ALL.into_iter().enumerate() {
        labels.push(Line::from(vec![
            span(format!(" {}", index + 1), KEY),
            span(format!(" {} ", views::profile(view).name), PLAIN),
        ]));
    }
    let widths = labels.iter().map(|label| Length(columns_of(label)));
    let cells = Layout::horizontal(widths.chain([Fill(1)])).split(area);
    for (view, &cell) in View::ALL.into_iter().zip(cells.iter()) {
        canvas.on_click(cell, Action::Show(view));
    }
    Tabs::new(labels)
        .select(View::ALL.iter().position(|&view| view == current))
        .highlight_style(KEY.patch(SELECTED))
        .padding("", "")
        .divider("")
        .render(area, canvas.buffer);

    let room = inset(cells[View::ALL.len()]);
    canvas.put_right(
        room,
        0,
        span(clip(&title.content, room.cols()), title.style),
    );
}
