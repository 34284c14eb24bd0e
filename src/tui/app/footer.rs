//! Draws the bottom row: either a notice, or as many of the available keys as fit.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::keys::Binding;
use crate::tui::theme::{FAINT, KEY, MARK};

/// Limits the height of a long notice, which grows upwards over the view.
const MOST_NOTICE_ROWS: usize = 8;
/// The width in columns of each of the hints "? help" and "q quit".
const CORNER: u16 = 8;

pub struct Footer<'a> {
    pub notice: Option<&'a str>,
    pub bindings: Vec<&'static Binding>,
    pub is_playing: bool,
    pub is_typing: bool,
    /// The hint for the key `T`, which switches between the whole proof and only the needed lemmas.
    /// It says what pressing the key would give.
    pub other_route: Span<'static>,
}

struct Hint {
    line: Line<'static>,
    action: Action,
}

impl Footer<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        match self.notice {
            Some(notice) => draw_notice(canvas, area, notice),
            None => self.draw_keys(canvas, area),
        }
    }

    fn draw_keys(&self, canvas: &mut Canvas, area: Rect) {
        let [mut row, help, quit] =
            Layout::horizontal([Fill(1), Length(CORNER), Length(CORNER)]).areas(area);
        // In a text field, `?` and `q` are ordinary characters, so their hints are hidden.
        if !self.is_typing {
            canvas.button(help, hint_line("?", span("help ", FAINT)), Action::Help);
            canvas.button(quit, hint_line("q", span("quit ", FAINT)), Action::Quit);
        }
        for binding in &self.bindings {
            let hint = self.hint(binding);
            if hint.line.width() > row.cols() {
                break;
            }
            let cell = row.cut_left(hint.line.width() + 1);
            canvas.button(cell, hint.line, hint.action);
        }
    }

    fn hint(&self, binding: &Binding) -> Hint {
        let action = binding.main_action();
        let brief = match action {
            Action::Play if self.is_playing => span("pause", FAINT),
            Action::Route => self.other_route.clone(),
            _ => span(binding.brief, FAINT),
        };
        Hint {
            line: hint_line(binding.label, brief),
            action,
        }
    }
}

fn hint_line(label: &str, brief: Span<'static>) -> Line<'static> {
    Line::from(vec![span(format!(" {label} "), KEY), brief])
}

fn draw_notice(canvas: &mut Canvas, area: Rect, notice: &str) {
    let lines = wrap(notice, inset(area).cols(), MARK);
    let rows = lines.len().clamp(area.lines(), MOST_NOTICE_ROWS) as u16;
    let [_, area] = Layout::vertical([Fill(1), Length(rows)]).areas(canvas.buffer.area);
    canvas.clear(area);
    canvas.lines(inset(area), lines);
}
