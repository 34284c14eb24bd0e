//! Draws the leftmost derivation so far, which a grammar shows in place of a diagram.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::machine::Tape;
use crate::narrate::UserStep;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, PLAIN};

const SIGN_COLUMNS: usize = 2;

/// Draws the sentential forms that the steps `taken` derive, or the latest forms if not all fit.
pub fn draw(canvas: &mut Canvas, mut area: Rect, scene: &Scene, taken: &[UserStep]) {
    let narrator = scene.narrator();
    let start = narrator.start(Tape::new(scene.machine(), &scene.word));
    canvas.put(area.cut_top(1), 0, 0, span("leftmost derivation", FAINT));
    let productions = taken.iter().filter(|step| narrator.derives(step));
    let derived = productions.rev().map(|step| ("⇒ ", &step.end.at));
    let latest_first = derived.chain([("  ", &start.at)]).take(area.lines());
    let columns = area.cols().saturating_sub(SIGN_COLUMNS + 1);
    let mut lines = Vec::new();
    for (sign, at) in latest_first {
        let form = narrator.form(at, &scene.word, columns);
        let style = if lines.is_empty() { BOLD } else { PLAIN };
        lines.push(Line::from(vec![
            span(sign, FAINT),
            span(form.matched, FAINT),
            span(form.pending, style),
        ]));
    }
    lines.reverse();
    canvas.lines(area, lines);
}
