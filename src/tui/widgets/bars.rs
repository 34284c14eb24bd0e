//! Draws probabilities as bars. Bar lengths are computed in floating point, but no number that is
//! shown is derived from them.

use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::machine::formatting::pad;
use crate::machine::{Interval, Prob};
use crate::tui::canvas::span;
use crate::tui::theme::PLAIN;

/// A number may take half of the available width, but that limit is never less than `NARROW_FIGURE`
/// columns or more than `WIDE_FIGURE`.
const NARROW_FIGURE: usize = 10;
const WIDE_FIGURE: usize = 20;
/// The least room, in columns, in which a bar is drawn. A shorter bar would tell the user nothing.
const SHORTEST_BAR: usize = 3;

/// Returns the length of the bar for `p` in eighths of a character, if a full bar has `cells`
/// characters. Rounding never makes a bar empty unless p = 0, or full unless p = 1.
pub fn eighths(p: &Prob, cells: usize) -> usize {
    let full = cells * 8;
    if p.is_zero() || cells == 0 {
        0
    } else if *p >= Prob::ONE {
        full
    } else {
        ((p.to_f64() * full as f64).round() as usize).clamp(1, full - 1)
    }
}

/// Returns a horizontal bar for `p`, padded with spaces to `cells` characters.
pub fn bar(p: &Prob, cells: usize) -> String {
    let length = eighths(p, cells);
    (0..cells)
        .map(|cell| {
            [' ', '▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'][length.saturating_sub(cell * 8).min(8)]
        })
        .collect()
}

/// Returns the character at `row`, counted from the bottom, of a vertical bar that is `length`
/// eighths tall.
pub fn upright(length: usize, row: usize) -> &'static str {
    [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"][length.saturating_sub(row * 8).min(8)]
}

/// The widths of a number and of the bar beside it. Values that are to be compared share one gauge,
/// so that their bars line up and have the same scale.
#[derive(Clone, Copy)]
pub struct Gauge {
    /// The widest that a number may be. A fraction that is wider is written as a decimal.
    widest_figure: usize,
    figure: usize,
    cells: usize,
}

impl Gauge {
    /// Returns a gauge with which each of these values, with its bar, fits in `columns`.
    pub fn fitting(values: &[Interval], columns: usize) -> Self {
        let widest_figure = (columns / 2).clamp(NARROW_FIGURE, WIDE_FIGURE);
        let widths = values.iter().map(|p| p.brief(widest_figure).width());
        let figure = widths.max().unwrap_or(0);
        let cells = columns.saturating_sub(figure + 1);
        Self {
            widest_figure,
            figure,
            cells: if cells < SHORTEST_BAR { 0 } else { cells },
        }
    }

    /// Returns the number followed by its bar. For an interval, the bar shows the lower bound.
    pub fn line(self, p: &Interval, style: Style) -> Line<'static> {
        let mut line = Line::from(span(pad(&p.brief(self.widest_figure), self.figure), PLAIN));
        if self.cells > 0 {
            line.push_span(span(format!(" {}", bar(&p.low, self.cells)), style));
        }
        line
    }
}
