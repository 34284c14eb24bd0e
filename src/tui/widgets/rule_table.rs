//! Draws a table of rules in aligned columns. A line may stand for one rule or for several.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::machine::formatting::{clip, pad};
use crate::machine::{Machine, Rule};
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::selection::Selection;
use crate::tui::theme::{ACCENT, FAINT, PLAIN};

const COLUMNS: usize = 6;
/// The column widths are chosen by measuring the visible lines, and at most this many lines spaced
/// evenly through the table.
const SAMPLE: usize = 60;
const FIGURE_WIDTH: usize = 9;
/// The columns taken by the selection pointer, the arrow and a margin.
const DECORATION: usize = 4;
/// With fewer rows than this, the headings are shown only if all the rules fit below them.
const ROWS_WITH_HEADINGS: usize = 8;

pub struct RuleLine {
    pub from: String,
    pub read: String,
    pub top: String,
    pub to: String,
    pub effect: String,
    pub p: String,
}

impl RuleLine {
    pub fn of(machine: &Machine, rule: &Rule) -> Self {
        Self {
            from: machine.state_label(rule.from).to_string(),
            read: machine.read_text(rule.read),
            top: machine.symbol_label(rule.top).to_string(),
            to: machine.state_label(rule.to).to_string(),
            effect: machine.effect_text(rule),
            p: rule.p.brief(FIGURE_WIDTH),
        }
    }

    fn headings() -> Self {
        let [from, read, top, to, effect, p] =
            ["from", "read", "top", "to", "stack", "p"].map(String::from);
        Self {
            from,
            read,
            top,
            to,
            effect,
            p,
        }
    }

    pub fn cells(&self) -> [&str; COLUMNS] {
        [
            &self.from,
            &self.read,
            &self.top,
            &self.to,
            &self.effect,
            &self.p,
        ]
    }
}

#[derive(Clone, Copy, Default)]
struct Widths([usize; COLUMNS]);

impl Widths {
    fn sampled(len: usize, line: &impl Fn(usize) -> RuleLine) -> Self {
        let sample = (0..len).step_by(len.div_ceil(SAMPLE).max(1));
        sample.fold(Self::default(), |widths, index| widths.with(&line(index)))
    }

    fn with(mut self, line: &RuleLine) -> Self {
        for (width, cell) in self.0.iter_mut().zip(line.cells()) {
            *width = (*width).max(cell.width());
        }
        self
    }

    fn total(self, gap: usize) -> usize {
        self.0.iter().sum::<usize>() + (COLUMNS - 1) * gap + DECORATION
    }

    /// Narrows the table to fit in `room`, shrinking the widest columns first. The last column, the
    /// probability, is only limited to `room`.
    fn squeezed(mut self, room: usize) -> Self {
        for width in &mut self.0 {
            *width = (*width).min(room);
        }
        for _ in room..self.total(1) {
            if let Some(widest) = self.0[..COLUMNS - 1].iter_mut().max() {
                *widest = widest.saturating_sub(1);
            }
        }
        self
    }

    fn lay_out(self, line: &RuleLine, gap: usize, style: Style) -> Line<'static> {
        let cells = line.cells();
        let [from, read, top, to, effect, _] = std::array::from_fn(|column| {
            pad(&clip(cells[column], self.0[column]), self.0[column] + gap)
        });
        let lively = |own: Style| if style == PLAIN { own } else { style };
        Line::from(vec![
            span(from, style),
            span(read, lively(ACCENT)),
            span(top, style),
            span("→ ", lively(FAINT)),
            span(to + &effect, style),
            span(line.p.clone(), lively(ACCENT)),
        ])
    }
}

/// A table of `len` lines, where `line` produces the line at an index. Only the visible lines and a
/// small sample are produced, so the table may be of any length.
pub struct RuleTable<L> {
    pub len: usize,
    pub line: L,
}

impl<L: Fn(usize) -> RuleLine> RuleTable<L> {
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        mut area: Rect,
        selection: &mut Selection,
        focused: bool,
    ) {
        let in_sight = selection.clone().window(self.len, area.lines());
        let widened = |widths: Widths| {
            in_sight
                .clone()
                .fold(widths, |widths, index| widths.with(&(self.line)(index)))
        };
        // Widths taken from a fixed sample keep the columns still while the list scrolls. If they
        // do not fit, measure only the visible lines.
        let mut widths = widened(Widths::sampled(self.len, &self.line));
        if widths.total(1) > area.cols() {
            widths = widened(Widths::default()).squeezed(area.cols());
        }
        let headings = RuleLine::headings();
        let has_headings = self.len > 0
            && (area.lines() >= ROWS_WITH_HEADINGS || area.lines() > self.len)
            && widths.with(&headings).total(1) <= area.cols();
        if has_headings {
            widths = widths.with(&headings);
        }
        let gap = if widths.total(2) <= area.cols() { 2 } else { 1 };
        if has_headings {
            canvas.put(area.cut_top(1), 1, 0, widths.lay_out(&headings, gap, FAINT));
        }
        canvas.list(area, selection, self.len, focused, |index| {
            widths.lay_out(&(self.line)(index), gap, PLAIN)
        });
    }
}
