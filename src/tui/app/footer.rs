//! Draws the bottom row: a notice, or the hints of as many available actions as fit.

use ratatui::layout::Rect;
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
            // A user of the mouse needs the hints as buttons, so the notice goes above them.
            draw_notice(canvas, notice, usize::from(self.is_pointing));
            if !self.is_pointing {
                return;
            }
        }
        if self.dialog.is_some() {
            return;
        }
        for (action, words) in [(Action::Quit, "quit"), (Action::ListActions, "help")] {
            if !self.is_typed(action) && self.available(action).is_ok() {
                let hint = hint(action, span(words, FAINT));
                let cell = row.cut_right(width(&hint));
                draw_hint(canvas, cell, hint);
            }
        }
        let mut entries = Vec::from_iter(self.entries().filter(|entry| self.has_hint(entry)));
        let leading = LEADING_HINTS.min(entries.len());
        entries[leading..].sort_by_key(|&Entry(action, ..)| self.rank(action));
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

    /// Returns a lower number for a more urgent hint.
    fn rank(&self, action: Action) -> usize {
        let is_on_plot = || self.front().locate(&self.session).page.as_deref() == Some("plot");
        match action {
            Action::Escape => 0,
            Action::Parameters => 1,
            Action::Family if is_on_plot() => 1,
            Action::Route if self.session.stage() > 0 || self.view == View::Compare => 2,
            _ => 3,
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

fn draw_notice(canvas: &mut Canvas, notice: &str, rows_below: usize) {
    let mut area = canvas.buffer.area;
    area.cut_bottom(rows_below);
    let lines = wrap(notice, inset(area).cols(), MARK);
    let area = area.cut_bottom(lines.len().min(MOST_NOTICE_ROWS));
    canvas.clear(area);
    canvas.lines(inset(area), lines);
}
