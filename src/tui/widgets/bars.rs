//! Probabilities as bars. These are the only floats on a screen, and no figure is read from them.

use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::machine::name::pad;
use crate::machine::{Interval, Prob};
use crate::tui::canvas::span;
use crate::tui::theme::PLAIN;

/// The columns that a figure may take, in the least and the most room.
const NARROW_FIGURE: usize = 10;
const WIDE_FIGURE: usize = 20;
/// A shorter bar would show nothing, and is left out.
const SHORTEST_BAR: usize = 3;

/// In eighths of a cell. Only 0 is empty, and only 1 is full.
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

/// Always `cells` wide.
pub fn bar(p: &Prob, cells: usize) -> String {
    let length = eighths(p, cells);
    (0..cells)
        .map(|cell| {
            [' ', '▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'][length.saturating_sub(cell * 8).min(8)]
        })
        .collect()
}

/// The cell in `row`, counted from the bottom, of an upright bar.
pub fn upright(length: usize, row: usize) -> &'static str {
    [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"][length.saturating_sub(row * 8).min(8)]
}

/// Where figures end and how long a bar of 1 is. Values that are to be compared share one gauge.
#[derive(Clone, Copy)]
pub struct Gauge {
    /// A fraction that is wider is written as a decimal.
    widest_figure: usize,
    figure: usize,
    cells: usize,
}

impl Gauge {
    /// The gauge by which any of these values takes this many columns.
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

    /// The figure and its bar. Of an interval, the bar shows what is certain.
    pub fn line(self, p: &Interval, style: Style) -> Line<'static> {
        let mut line = Line::from(span(pad(&p.brief(self.widest_figure), self.figure), PLAIN));
        if self.cells > 0 {
            line.push_span(span(format!(" {}", bar(&p.low, self.cells)), style));
        }
        line
    }
}
