//! Paints a laid-out state diagram on the screen, with one state and one arrow highlighted.

use std::sync::{Mutex, MutexGuard, PoisonError};

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::window::Window;
use crate::diagram::cells::{Drawing, Text};
use crate::diagram::{Area, Model, Naming, Point, Size};
use crate::machine::{RuleId, State};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::scene::Scene;
use crate::tui::theme::{ACCENT, BOLD, FAINT, MARK, PLAIN, SELECTED};

/// The state and the rule to highlight. A helper state or its rule is shown by highlighting the
/// state or transition of the user's file that it belongs to.
#[derive(Clone, Copy, PartialEq)]
pub struct Marks {
    pub state: State,
    pub rule: Option<RuleId>,
}

/// A diagram that has been laid out for an area of a particular size.
pub struct Fitted {
    scene: Scene,
    drawing: Drawing,
    /// A title that says which part of the machine is drawn, or `None` for the whole machine.
    pub part: Option<String>,
    /// The scroll position. It is stored with the drawing because it is measured in the drawing's
    /// coordinates, and in a `Mutex` because the job cache shares the drawing immutably.
    gaze: Mutex<ScrollState>,
}

#[derive(Default)]
struct ScrollState {
    window: Window,
    /// The highlighted state and rule that the window last scrolled to. The window scrolls by
    /// itself only when they change, so that the user can pan away from them.
    followed: Option<Marks>,
}

pub fn model(scene: &Scene) -> Model<'_> {
    Model {
        machine: scene.machine(),
        given: (scene.index == 0).then_some(&scene.chain.loaded),
        naming: Naming::Screen,
    }
}

impl Marks {
    /// Returns the state to highlight. If the marked state is a helper state that no box stands
    /// for, falls back to the state that the marked rule leaves.
    pub(super) fn drawn_state(self, model: Model) -> Option<State> {
        let source = || model.drawn_state(model.machine.rule(self.rule?).from);
        model.drawn_state(self.state).or_else(source)
    }
}

impl Fitted {
    pub(super) fn new(scene: Scene, drawing: Drawing, part: Option<String>) -> Self {
        Self {
            scene,
            drawing,
            part,
            gaze: Mutex::default(),
        }
    }

    fn gaze(&self) -> MutexGuard<'_, ScrollState> {
        self.gaze.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn height(&self) -> usize {
        self.drawing.size.height as usize
    }

    /// Returns whether part of the diagram was outside the window when it was last drawn.
    pub fn is_cut(&self) -> bool {
        self.gaze().window.is_cut()
    }

    pub fn pan(&self, sign: i32) {
        self.gaze().window.pan(sign);
    }

    /// Draws the diagram centred in the area. If the diagram does not fit, the last row says what
    /// is out of sight.
    pub fn draw(&self, canvas: &mut Canvas, mut area: Rect, marks: Marks) {
        let size_of = |area: Rect| Size::new(area.width.into(), area.height.into());
        let is_cut = !self.drawing.size.fits(size_of(area));
        let last_row = area.cut_bottom(usize::from(is_cut));
        let state = marks.drawn_state(model(&self.scene));
        let window = self.look(size_of(area), marks, state);
        let mut painter = Painter {
            buffer: canvas.buffer,
            area,
            sight: window.sight,
        };
        painter.drawing(&self.drawing, state, marks.rule);
        if is_cut {
            let note = format!("out of sight: {}", window.missing(&self.drawing));
            canvas.put_right(inset(last_row), 0, span(note, FAINT));
        }
    }

    /// Returns the window to draw, scrolled if the marks have changed and are not visible. If the
    /// state and the rule's label cannot both be shown, the state takes priority.
    fn look(&self, shown: Size, marks: Marks, state: Option<State>) -> Window {
        let mut gaze = self.gaze();
        gaze.window.resize(shown, self.drawing.size);
        if gaze.followed != Some(marks) {
            gaze.followed = Some(marks);
            if let Some(branch) = marks.rule.and_then(|rule| self.drawing.branch_of(rule)) {
                gaze.window.show(branch.label.area());
            }
            if let Some(found) = state.and_then(|state| self.drawing.box_of(state)) {
                gaze.window.show(found.area);
            }
        }
        gaze.window
    }
}

/// Copies the part `sight` of a drawing to the screen rectangle `area`, which has the same size.
struct Painter<'a> {
    buffer: &'a mut Buffer,
    area: Rect,
    sight: Area,
}

impl Painter<'_> {
    fn drawing(&mut self, drawing: &Drawing, state: Option<State>, rule: Option<RuleId>) {
        for y in self.sight.y..self.sight.bottom() {
            for x in self.sight.x..self.sight.right() {
                let point = Point::new(x, y);
                if let Some(stroke) = drawing.strokes.at(point) {
                    self.cell(point, stroke.encode_utf8(&mut [0; 4]), FAINT);
                }
            }
        }
        for found in &drawing.boxes {
            let is_marked = Some(found.state) == state;
            for row in &found.border {
                self.text(row, if is_marked { MARK } else { ACCENT });
            }
            let style = if is_marked {
                MARK.patch(SELECTED)
            } else {
                BOLD
            };
            self.words(&found.name, style);
        }
        for branch in &drawing.branches {
            self.text(&branch.head, FAINT);
            self.words(&branch.label, PLAIN);
        }
        if let Some(branch) = rule.and_then(|rule| drawing.branch_of(rule)) {
            for stroke in branch.heavy_line() {
                self.text(&stroke, MARK);
            }
            self.text(&branch.head, MARK);
            self.words(&branch.label, MARK);
        }
    }

    fn cell(&mut self, point: Point, symbol: &str, style: Style) {
        if self.sight.contains(point) {
            let x = self.area.x + (point.x - self.sight.x) as u16;
            let y = self.area.y + (point.y - self.sight.y) as u16;
            let room = (self.sight.right() - point.x) as usize;
            let style = Style::reset().patch(style);
            self.buffer.set_stringn(x, y, symbol, room, style);
        }
    }

    fn text(&mut self, text: &Text, style: Style) {
        if !(self.sight.y..self.sight.bottom()).contains(&text.at.y) {
            return;
        }
        let mut point = text.at;
        for grapheme in Span::raw(&text.text).styled_graphemes(style) {
            self.cell(point, grapheme.symbol, style);
            point.x += grapheme.symbol.width() as i32;
        }
    }

    /// Draws text with `…` wherever the window's edge cuts it, so that 1/25 is never read as 1/2.
    fn words(&mut self, text: &Text, style: Style) {
        self.text(text, style);
        let area = text.area();
        if area.x < self.sight.x && area.right() > self.sight.x {
            self.cell(Point::new(self.sight.x, area.y), "…", style);
        }
        if area.x < self.sight.right() && area.right() > self.sight.right() {
            self.cell(Point::new(self.sight.right() - 1, area.y), "…", style);
        }
    }
}
