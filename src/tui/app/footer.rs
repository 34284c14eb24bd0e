//! Draws the bottom row: either a notice, or the hints of as many available actions as fit.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use super::offers::WayBack;
use super::state::App;
use crate::place::View;
use crate::tui::action::{Action, Entry};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::keys;
use crate::tui::theme::{FAINT, KEY, MARK};

/// Limits the height of a long notice, which grows upwards over the view.
const MOST_NOTICE_ROWS: usize = 8;
/// An urgent hint comes right after this many others, so that it fits in a narrow window.
const LEADING_HINTS: usize = 2;

/// The pieces of a hint, each with the action that a click on it does.
type Hint = Vec<(Span<'static>, Action)>;

impl App {
    pub(super) fn draw_footer(&self, canvas: &mut Canvas, mut row: Rect) {
        if let Some(notice) = &self.notice {
            return draw_notice(canvas, row, notice);
        }
        if self.dialog.is_some() {
            return;
        }
        for (action, words) in [(Action::Quit, "quit"), (Action::ListActions, "more")] {
            if !self.is_typed(action) {
                let hint = hint(action, span(words, FAINT));
                let cell = row.cut_right(width(&hint));
                draw_hint(canvas, cell, hint);
            }
        }
        let mut entries = Vec::from_iter(self.entries().filter(|entry| self.has_hint(entry)));
        let leading = LEADING_HINTS.min(entries.len());
        entries[leading..].sort_by_key(|&Entry(action, ..)| !self.is_urgent(action));
        for Entry(action, words, _) in entries {
            let hint = hint(action, self.words(action, words));
            if width(&hint) > row.cols() {
                break;
            }
            row = draw_hint(canvas, row, hint);
        }
    }

    fn has_hint(&self, &Entry(action, words, _): &Entry) -> bool {
        // Playing and long work say for themselves how they are stopped.
        let is_told_elsewhere =
            action == Action::Escape && matches!(self.way_back(), None | Some(WayBack::Pause));
        !words.is_empty()
            && !is_told_elsewhere
            && !self.is_typed(action)
            && self.available(action).is_ok()
    }

    /// Returns whether the action's key would only type a character into an answer.
    fn is_typed(&self, action: Action) -> bool {
        self.is_typing() && keys::name(action).len() == 1 && action != Action::ListActions
    }

    fn is_urgent(&self, action: Action) -> bool {
        match action {
            Action::Escape | Action::Parameters => true,
            Action::Route => self.session.stage() > 0 || self.view == View::Compare,
            _ => false,
        }
    }

    /// The hint of a switch says what pressing its key would give.
    fn words(&self, action: Action, usual: &str) -> Span<'static> {
        let session = &self.session;
        match action {
            Action::Play if self.player.is_playing() => span("pause", FAINT),
            Action::Route if session.is_as_needed() => span("whole proof", FAINT),
            Action::Route if session.scene().has_long_names() => span("shorter names", MARK),
            _ => span(usual, FAINT),
        }
    }
}

/// Returns a hint such as " ←→ step ". An action that has no key is shown as a button.
fn hint(action: Action, words: Span<'static>) -> Hint {
    let mut hint = Hint::new();
    for (name, own) in keys::with_partner(action) {
        let gap = if ["→", "↓"].contains(&name) {
            ""
        } else {
            " "
        };
        hint.push((span(format!("{gap}{name}"), KEY), own));
    }
    let style = if hint.is_empty() { KEY } else { words.style };
    hint.push((span(format!(" {} ", words.content), style), action));
    hint
}

fn width(hint: &Hint) -> usize {
    hint.iter().map(|(piece, _)| piece.width()).sum()
}

/// Returns the rest of the row.
fn draw_hint(canvas: &mut Canvas, mut row: Rect, hint: Hint) -> Rect {
    for (piece, action) in hint {
        row = canvas.button(row, piece, action);
    }
    row
}

fn draw_notice(canvas: &mut Canvas, area: Rect, notice: &str) {
    let lines = wrap(notice, inset(area).cols(), MARK);
    let rows = lines.len().clamp(area.lines(), MOST_NOTICE_ROWS) as u16;
    let [_, area] = Layout::vertical([Fill(1), Length(rows)]).areas(canvas.buffer.area);
    canvas.clear(area);
    canvas.lines(inset(area), lines);
}
