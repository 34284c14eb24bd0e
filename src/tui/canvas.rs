//! Primitives for drawing text, panes and lists. Each draws only inside the area that it is given.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::action::Action;
use super::jobs::{Jobs, Missing};
use super::mentions;
use super::selection::Selection;
use super::theme::{ACCENT, BOLD, FAINT, KEY, MARK, PLAIN, SELECTED};
use crate::machine::formatting::clip;
use crate::machine::name::visible;

/// The least window height, in rows, at which empty rows are added for spacing.
const ROOMY: u16 = 40;

pub fn span(text: impl Into<String>, style: Style) -> Span<'static> {
    Span::styled(text.into(), style)
}

pub fn wrap(text: &str, width: usize, style: Style) -> Vec<Line<'static>> {
    let options =
        textwrap::Options::new(width.max(2)).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options)
        .into_iter()
        .map(|line| span(line, style).into())
        .collect()
}

/// Layout by cutting strips off a rectangle. Each `cut_*` method returns the strip, and shrinks the
/// rectangle to what remains.
pub trait Cut {
    fn cols(&self) -> usize;
    fn lines(&self) -> usize;
    fn cut_top(&mut self, rows: usize) -> Rect;
    fn cut_bottom(&mut self, rows: usize) -> Rect;
    fn cut_left(&mut self, columns: usize) -> Rect;
    fn cut_right(&mut self, columns: usize) -> Rect;
}

impl Cut for Rect {
    fn cols(&self) -> usize {
        self.width.into()
    }

    fn lines(&self) -> usize {
        self.height.into()
    }

    fn cut_top(&mut self, rows: usize) -> Rect {
        let strip = Rect {
            height: rows.min(self.lines()) as u16,
            ..*self
        };
        self.y += strip.height;
        self.height -= strip.height;
        strip
    }

    fn cut_bottom(&mut self, rows: usize) -> Rect {
        let rest = self.cut_top(self.lines().saturating_sub(rows));
        std::mem::replace(self, rest)
    }

    fn cut_left(&mut self, columns: usize) -> Rect {
        let strip = Rect {
            width: columns.min(self.cols()) as u16,
            ..*self
        };
        self.x += strip.width;
        self.width -= strip.width;
        strip
    }

    fn cut_right(&mut self, columns: usize) -> Rect {
        let rest = self.cut_left(self.cols().saturating_sub(columns));
        std::mem::replace(self, rest)
    }
}

/// An area that can be clicked.
pub struct Target {
    pub area: Rect,
    pub action: Action,
}

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub jobs: &'a Jobs,
    /// The clickable areas drawn so far. Where two overlap, the later one is on top.
    pub targets: Vec<Target>,
    pub caret: Option<Position>,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, jobs: &'a Jobs) -> Self {
        Self {
            buffer,
            jobs,
            targets: Vec::new(),
            caret: None,
        }
    }

    pub fn on_click(&mut self, area: Rect, action: Action) {
        self.targets.push(Target { area, action });
    }

    /// Draws a line that can be clicked, at the left of a row. Returns the rest of the row.
    pub fn button(
        &mut self,
        mut row: Rect,
        line: impl Into<Line<'static>>,
        action: Action,
    ) -> Rect {
        let end = self.put(row, 0, 0, line);
        self.on_click(row.cut_left(end), action);
        row
    }

    /// Draws a line at (x, y) relative to the area, ending it with `…` if it does not fit. Returns
    /// the column that follows the drawn text.
    pub fn put(
        &mut self,
        area: Rect,
        mut x: usize,
        y: usize,
        line: impl Into<Line<'static>>,
    ) -> usize {
        let line: Line = line.into();
        let cut = x + line.width() > area.cols();
        self.link_keys(area, x, y, &line.to_string());
        for Span { content, style } in &line.spans {
            let text = visible(content);
            let room = area.cols().saturating_sub(x);
            if y >= area.lines() || room == 0 {
                break;
            }
            let text = if cut && text.width() >= room {
                // Append a space, so that `clip` adds `…` even to a span that fits exactly.
                clip(&format!("{text} "), room).into()
            } else {
                text
            };
            self.buffer.set_stringn(
                area.x + x as u16,
                area.y + y as u16,
                &text,
                room,
                Style::reset().patch(line.style).patch(*style),
            );
            x += text.width();
        }
        x
    }

    /// Makes the keys that a text at (x, y) names clickable.
    fn link_keys(&mut self, mut area: Rect, x: usize, y: usize, text: &str) {
        area.cut_top(y);
        area.cut_left(x);
        let row = area.cut_top(1);
        for (columns, key) in mentions::find(text) {
            let mut rest = row;
            rest.cut_left(columns.start);
            self.on_click(rest.cut_left(columns.len()), Action::Press(key));
        }
    }

    /// Empties an area, so that nothing that was drawn there can be seen or clicked.
    pub fn clear(&mut self, area: Rect) {
        Clear.render(area, self.buffer);
        self.targets.retain(|target| !target.area.intersects(area));
    }

    /// Draws a line aligned with the right edge of the area.
    pub fn put_right(&mut self, area: Rect, y: usize, line: impl Into<Line<'static>>) {
        let line: Line = line.into();
        self.put(area, area.cols().saturating_sub(line.width()), y, line);
    }

    /// Draws as many lines as fit, with `…` after the last if there are more.
    pub fn lines(&mut self, area: Rect, lines: Vec<Line<'static>>) {
        let cut = lines.len() > area.lines();
        // A key at the end of a line may have its verb on the next.
        for (y, pair) in lines.windows(2).take(area.lines()).enumerate() {
            let line = pair[0].to_string();
            let mut row = area;
            let row = row.cut_left(line.width());
            self.link_keys(row, 0, y, &format!("{line} {}", pair[1]));
        }
        for (y, mut line) in lines.into_iter().take(area.lines()).enumerate() {
            if cut && y + 1 == area.lines() {
                line.push_span(span(" …", FAINT));
            }
            self.put(area, 0, y, line);
        }
    }

    pub fn text(&mut self, area: Rect, text: &str, style: Style) {
        self.lines(area, wrap(text, area.cols(), style));
    }

    /// Draws wrapped text in at most `most` rows at the top of `area`, and removes those rows from
    /// `area`.
    pub fn paragraph(&mut self, area: &mut Rect, text: &str, style: Style, most: usize) {
        let lines = if text.is_empty() {
            Vec::new()
        } else {
            wrap(text, area.cols().saturating_sub(2), style)
        };
        self.lines(inset(area.cut_top(lines.len().min(most))), lines);
    }

    /// Removes one row from the top of `area` as spacing, if the window is tall enough.
    pub fn breathe(&self, area: &mut Rect) {
        area.cut_top(usize::from(self.buffer.area.height >= ROOMY));
    }

    /// Draws the reason why a background job has no result, such as "working…".
    pub fn missing(&mut self, area: Rect, missing: &Missing) {
        self.text(
            inset(area),
            &missing.to_string(),
            if matches!(missing, Missing::Working) {
                FAINT
            } else {
                MARK
            },
        );
    }

    /// Draws a horizontal line with a title in the top row of the area, and returns the area below.
    /// The `note` goes at the right end of the line, and is omitted if it does not fit.
    pub fn pane(
        &mut self,
        mut area: Rect,
        title: &str,
        note: impl Into<Line<'static>>,
        focused: bool,
    ) -> Rect {
        let top = area.cut_top(1);
        let note: Line = note.into();
        let style = if focused { KEY } else { BOLD };
        let rule = if focused {
            span("━".repeat(top.cols()), ACCENT)
        } else {
            span("─".repeat(top.cols()), FAINT)
        };
        self.put(top, 0, 0, rule);
        let end = self.put(top, 1, 0, span(format!(" {title} "), style));
        if note.width() > 0 && end + note.width() + 4 <= top.cols() {
            let x = top.cols() - note.width() - 3;
            self.put(top, x, 0, span(" ".repeat(note.width() + 2), PLAIN));
            self.put(top, x + 1, 0, note);
        }
        area
    }

    /// Cuts `columns` off the left of `area` and returns them. Draws a vertical line between the
    /// two parts.
    pub fn divide(&mut self, area: &mut Rect, columns: usize) -> Rect {
        let left = area.cut_left(columns);
        let line = area.cut_left(1);
        for y in 0..line.lines() {
            self.put(line, 0, y, span(if y == 0 { "┬" } else { "│" }, FAINT));
        }
        left
    }

    /// Draws a scrolling list of `len` entries. `row` is called only for the visible entries, so
    /// the list may be of any length.
    pub fn list(
        &mut self,
        area: Rect,
        selection: &mut Selection,
        len: usize,
        focused: bool,
        mut row: impl FnMut(usize) -> Line<'static>,
    ) {
        for (y, index) in selection.window(len, area.lines()).enumerate() {
            let mut line = row(index);
            let chosen = focused && index == selection.selected;
            if chosen {
                highlight(&mut line, area.cols().saturating_sub(1));
            }
            self.put(area, 0, y, span(if chosen { "▸" } else { " " }, KEY));
            self.put(area, 1, y, line);
            self.on_click(
                Rect {
                    y: area.y + y as u16,
                    height: 1,
                    ..area
                },
                Action::Row(index),
            );
        }
    }
}

/// Pads the line to `width` and puts it in reverse video, stopping at its first probability bar.
fn highlight(line: &mut Line, width: usize) {
    line.push_span(" ".repeat(width.saturating_sub(line.width())));
    for span in &mut line.spans {
        // Reverse video would swap a bar's filled and empty parts, so p would look like 1 − p.
        if span.content.starts_with(|c| ('█'..='▏').contains(&c)) {
            break;
        }
        span.style = SELECTED;
    }
}

/// Returns the area without a margin of one column on each side.
pub fn inset(mut area: Rect) -> Rect {
    area.cut_left(1);
    area.cut_right(1);
    area
}

/// Returns the width of a line as the `u16` that a `Layout` needs.
pub fn columns_of(line: &Line) -> u16 {
    u16::try_from(line.width()).unwrap_or(u16::MAX)
}
