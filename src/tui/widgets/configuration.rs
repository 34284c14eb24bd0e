//! Draws a machine's configuration during a run: the state, and below it the stack, top first.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::names;
use super::unwinding::{self, Unwinding};
use crate::machine::formatting::clip;
use crate::machine::{BOTTOM, Configuration, Endmarkers, List, Symbol};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::scene::Scene;
use crate::tui::theme::{self, ACCENT, BAD, BOLD, FAINT, GOOD, HELD, MARK, SELECTED};

/// The number of animation frames in which a pushed cell slides into place.
pub const MOTION: usize = 3;
/// At most this many states and stack symbols are measured to choose the picture's width, which
/// stays the same throughout a run.
const MEASURED: usize = 200;
/// If at least this many rows are available, one is reserved for the cell that was just popped.
const ROWS_FOR_TRACE: usize = 9;
/// The columns taken by a cell's `+` or `−` sign, its borders and padding, and the picture's
/// margins.
const FRAME_COLUMNS: usize = 7;
/// The label beside a cell that the machine holds in its state instead of on its stack.
const IN_STATE: &str = " in state";

/// The scroll position and animation state of a picture of a run.
#[derive(Clone, Copy, Default)]
pub struct Viewpoint {
    /// How far the tape is scrolled from the head.
    pub tape: isize,
    /// How many cells the stack is scrolled down from its top.
    pub depth: usize,
    /// The animation frames that remain. The count falls to 0 after each move.
    pub motion: usize,
    /// Once the run has ended, how many of the old machine's remaining moves are shown (see
    /// `run::epilogue`).
    pub epilogue: usize,
}

/// How cells are numbered and coloured to match them with the cells of a second machine, which is
/// drawn alongside.
#[derive(Clone, Copy)]
pub enum Numbering<'a> {
    None,
    /// Each cell is numbered by its own height in the stack.
    Heights,
    /// Each cell has its own height, and the colour of its *partner*, the cell that represents it in
    /// the other machine's stack. These are the partners' heights, top first, with `None` for a cell
    /// that the other machine holds in its state.
    Partners(&'a [Option<usize>]),
}

pub struct ConfigurationPicture<'a> {
    pub scene: &'a Scene,
    pub at: &'a Configuration,
    /// The stack one step ago.
    pub earlier: Option<&'a List<Symbol>>,
    pub numbering: Numbering<'a>,
    /// Text that is drawn after the state's name.
    pub remark: Line<'static>,
    pub viewpoint: Viewpoint,
    pub unwinding: Unwinding,
}

/// What the last step did to the stack.
#[derive(Default)]
struct Change {
    /// The symbols that were popped, top first.
    popped: Vec<Symbol>,
    pushed: usize,
}

/// One stack cell as it is drawn.
struct DrawnCell {
    sign: Span<'static>,
    text: String,
    style: Style,
    beside: Vec<Span<'static>>,
    /// How many columns the cell still has to slide to reach its place.
    slide: usize,
}

impl ConfigurationPicture<'_> {
    /// Returns the picture's preferred width, which is the same at every step of a run.
    pub fn width(&self) -> usize {
        let stage = self.scene.stage();
        let machine = stage.machine();
        let mut widest = 0;
        for state in machine.all_states().take(MEASURED) {
            let lamp = names::lamp(stage, state).map_or(0, |lamp| lamp.width() + 1);
            widest = widest.max("state ".len() + names::state_head(stage, state).width() + lamp);
        }
        let sets = self
            .measured_symbols()
            .filter_map(|symbol| names::set_on_stack(stage, symbol));
        let set = sets.map(|set| set.width() + 1).max().unwrap_or(0);
        let numbers = match self.numbering {
            Numbering::None => 0,
            Numbering::Heights => " 12".len(),
            Numbering::Partners(_) => " 12 (right: 12)".len(),
        };
        let mut beside = set + numbers;
        if self.scene.shows_probabilities() && machine.endmarkers != Endmarkers::None {
            beside += unwinding::LABEL_COLUMNS;
        }
        let holds = |state| names::holds_cells(stage, state);
        if machine.all_states().take(MEASURED).any(holds) {
            beside = beside.max(IN_STATE.len());
        }
        (widest + 4).max(self.box_width() + beside + FRAME_COLUMNS)
    }

    fn measured_symbols(&self) -> impl Iterator<Item = Symbol> {
        (0..self.scene.machine().stack.len().min(MEASURED)).map(Symbol::at)
    }

    fn box_width(&self) -> usize {
        let width = |symbol| names::cell(self.scene.stage(), symbol).width();
        self.measured_symbols().map(width).max().unwrap_or(0)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let mut area = inset(area);
        canvas.put(area.cut_top(1), 0, 0, self.state_line());
        let change = self.change();
        let trace = area.cut_top(usize::from(area.lines() >= ROWS_FOR_TRACE));
        let mut cells = self.unwound_cells(area.lines() / 2);
        let is_unwinding = !cells.is_empty();
        cells.extend(self.held_cells());
        let height = self.height();
        let room = area.lines().saturating_sub(cells.len() + 1);
        let above = self.viewpoint.depth.min(height.saturating_sub(room));
        if above > 0 {
            let line = span(format!(" ┊ {above} above"), FAINT);
            canvas.put(area.cut_top(1), 0, 0, line);
        }
        let shown = area
            .lines()
            .saturating_sub(cells.len() + 1)
            .min(height - above);
        for (depth, symbol) in self.at.stack.iter().enumerate().skip(above).take(shown) {
            cells.push(self.cell(symbol, depth, depth < change.pushed));
        }
        let widest = cells.iter().map(|cell| cell.text.width()).max();
        let width = widest.unwrap_or(0).max(self.box_width());
        let width = width.min(area.cols() * 2 / 3);
        if let Some(popped) = self.popped_cell(&change).filter(|_| !is_unwinding) {
            canvas.put(trace, 0, 0, popped.line(width));
        }
        for cell in cells {
            canvas.put(area.cut_top(1), cell.slide, 0, cell.line(width));
        }
        let floor = match height - above - shown {
            0 => format!(" ╰{}╯", "─".repeat(width + 2)),
            below => format!(" ┊ {below} more"),
        };
        canvas.put(area, 0, 0, span(floor, FAINT));
    }

    /// Returns the number of stack cells to draw. A bottom marker that was added when the file was
    /// loaded is not counted, unless the stack is drawn alongside another one.
    fn height(&self) -> usize {
        let is_alone = matches!(self.numbering, Numbering::None);
        let is_hidden = is_alone && self.scene.narrator().hides(BOTTOM);
        self.at.stack.len() - usize::from(is_hidden)
    }

    fn state_line(&self) -> Line<'static> {
        let stage = self.scene.stage();
        let name = names::state_head(stage, self.at.state);
        let mut line = Line::from(vec![
            span("state ", FAINT),
            span(format!(" {name} "), SELECTED.bold()),
        ]);
        let lamp = names::lamp(stage, self.at.state);
        for part in lamp.into_iter().chain(self.remark.clone()) {
            line.push_span(" ");
            line.push_span(part);
        }
        line
    }

    /// Returns the last `most` cells that were popped after $ was read, in the order that they had
    /// on the stack, top first.
    fn unwound_cells(&self, most: usize) -> Vec<DrawnCell> {
        let cell = |(symbol, label): &(Symbol, String)| DrawnCell {
            sign: span("−", BAD.bold()),
            text: names::cell(self.scene.stage(), *symbol),
            style: BAD.crossed_out(),
            beside: vec![span(format!(" {label}"), MARK)],
            slide: 0,
        };
        let popped = &self.unwinding.popped;
        let mut cells: Vec<DrawnCell> = popped.iter().take(most).rev().map(cell).collect();
        if popped.len() > most
            && let Some(highest) = cells.first_mut()
        {
            highest.sign = span("┊", FAINT);
        }
        cells
    }

    /// Returns the cells that the machine keeps in its state instead of on its stack. They are
    /// drawn above the stack.
    fn held_cells(&self) -> Vec<DrawnCell> {
        let held = names::held(self.scene.stage(), self.at.state);
        let cell = |text| DrawnCell {
            sign: span(" ", FAINT),
            text,
            style: HELD,
            beside: vec![span(IN_STATE, FAINT)],
            slide: 0,
        };
        held.into_iter().map(cell).collect()
    }

    fn cell(&self, symbol: Symbol, depth: usize, is_fresh: bool) -> DrawnCell {
        let stage = self.scene.stage();
        let height = self.at.stack.len() - 1 - depth;
        let own = format!(" {}", height + 1);
        let (tag, style) = match self.numbering {
            Numbering::None => (String::new(), BOLD),
            Numbering::Heights => (own, theme::tint(height)),
            Numbering::Partners(partners) => match partners.get(depth) {
                Some(&Some(partner)) if partner == height => (own, theme::tint(height)),
                Some(&Some(partner)) => (
                    format!("{own} (right: {})", partner + 1),
                    theme::tint(partner),
                ),
                _ => (format!("{own} (held)"), HELD),
            },
        };
        let mut beside = vec![span(tag, FAINT)];
        if let Some(set) = names::set_on_stack(stage, symbol) {
            beside.push(span(format!(" {set}"), ACCENT));
        }
        if let Some(label) = self.unwinding.halt.as_ref().filter(|_| depth == 0) {
            beside.push(span(format!(" {label}"), MARK));
        }
        DrawnCell {
            sign: span(if is_fresh { "+" } else { " " }, GOOD.bold()),
            text: names::cell(stage, symbol),
            style,
            beside,
            slide: if is_fresh { self.viewpoint.motion } else { 0 },
        }
    }

    /// Returns the crossed-out cell that stays above the stack for one step after a pop.
    fn popped_cell(&self, change: &Change) -> Option<DrawnCell> {
        let (&top, others) = change.popped.split_first()?;
        let more = match others.len() {
            0 => String::new(),
            more => format!(" +{more}"),
        };
        Some(DrawnCell {
            sign: span("−", BAD.bold()),
            text: names::cell(self.scene.stage(), top),
            style: BAD.crossed_out(),
            beside: vec![span(more, FAINT)],
            slide: 0,
        })
    }

    /// Finds what the last step popped and pushed, by removing top symbols from the old and the new
    /// stack until the two are equal.
    fn change(&self) -> Change {
        let mut change = Change::default();
        let Some(mut old) = self.earlier.cloned() else {
            return change;
        };
        let mut new = self.at.stack.clone();
        while old.len() != new.len() || old != new {
            if old.len() >= new.len() {
                change.popped.extend(old.iter().next());
                old = old.rest();
            } else {
                change.pushed += 1;
                new = new.rest();
            }
        }
        change
    }
}

impl DrawnCell {
    fn line(&self, width: usize) -> Line<'static> {
        let text = clip(&self.text, width);
        let spare = width.saturating_sub(text.width());
        let before = " ".repeat(1 + spare / 2);
        let after = " ".repeat(1 + spare.div_ceil(2));
        let mut line = Line::from(vec![
            self.sign.clone(),
            span("│", FAINT),
            span(format!("{before}{text}{after}"), self.style),
            span("│", FAINT),
        ]);
        line.extend(self.beside.clone());
        line
    }
}
