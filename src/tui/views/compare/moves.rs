//! Draws the expected number of moves on the input, with a row for each machine.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use unicode_width::UnicodeWidthStr;

use crate::analysis::evaluate::Moves;
use crate::machine::word::Word;
use crate::machine::{Interval, Prob};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Same};
use crate::tui::theme::{ACCENT, BOLD, FAINT, PLAIN};
use crate::tui::widgets::bars;
use crate::tui::widgets::comparison::column::{Column, in_turn};

const WIDEST_LABEL: usize = 24;
const FIGURE_COLUMNS: usize = 16;
const NOTE: &str = "This is the expected number of moves, λ-moves included. The lemmas keep the \
    probabilities, but not the time.";

pub fn draw(canvas: &mut Canvas, area: Rect, columns: &[Column], word: &Same<Word>) {
    let found = in_turn(columns, &[], |column| column.moves(canvas.jobs, word));
    let longest = found
        .iter()
        .filter_map(finite)
        .map(|moves| &moves.high)
        .max();
    let longest = longest.map_or(Prob::ONE, |longest| longest.clone().max(Prob::ONE));
    let mut area = inset(area);
    let chart = area.cut_top(columns.len().min(area.lines().saturating_sub(3)));
    let widest = columns
        .iter()
        .map(|column| column.label.width())
        .max()
        .unwrap_or(0);
    let widths = [
        Length(widest.min(WIDEST_LABEL) as u16),
        Length(FIGURE_COLUMNS as u16),
        Fill(1),
    ];
    let [labels, figures, lengths] = Layout::horizontal(widths).spacing(1).areas(chart);
    for (row, (column, moves)) in columns.iter().zip(&found).enumerate() {
        if row + 1 == chart.lines() && row + 1 < columns.len() {
            let more = format!("… {} more in a taller window", columns.len() - row);
            canvas.put(chart, 0, row, span(more, FAINT));
            break;
        }
        canvas.put(labels, 0, row, span(&column.label, BOLD));
        match moves {
            Ok(moves) => canvas.put_right(
                figures,
                row,
                span(moves.text(|value| value.brief(FIGURE_COLUMNS)), PLAIN),
            ),
            Err(missing) => _ = canvas.put(lengths, 0, row, span(missing.to_string(), FAINT)),
        }
        if let Some(moves) = finite(moves) {
            let bar = bars::bar(&(&moves.low / &longest), lengths.cols());
            canvas.put(lengths, 0, row, span(bar, ACCENT));
        }
    }
    area.cut_top(1);
    canvas.text(area, NOTE, PLAIN);
}

fn finite(moves: &Job<Moves>) -> Option<&Interval> {
    match &**moves.as_ref().ok()? {
        Moves::Finite(moves) => Some(moves),
        Moves::Infinite | Moves::AtLeast(_) => None,
    }
}
