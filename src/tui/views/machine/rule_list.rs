//! The pane of the machine's rules.

use ratatui::layout::Rect;

use crate::tui::canvas::{Canvas, inset};
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::FAINT;
use crate::tui::widgets::rules::{self, Emphasis};

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    session: &Session,
    selection: &mut Selection,
    focused: bool,
) {
    let scene = session.scene().whole();
    let machine = scene.machine();
    let ids = rules::matching(&session.jobs, &scene, &session.filter);
    let note = ids
        .as_ref()
        .map(|ids| rules::note(selection, ids.len(), &session.filter));
    let area = canvas.pane(area, "Rules", note.unwrap_or_default(), focused);
    let ids = match ids {
        Ok(ids) => ids,
        Err(missing) => return canvas.missing(area, &missing),
    };
    if ids.is_empty() && !session.filter.is_empty() {
        return canvas.text(
            inset(area),
            "No rule matches. Esc clears the filter.",
            FAINT,
        );
    }
    rules::draw(canvas, area, machine, &ids, selection, focused, |id| {
        if session.breakpoints.has_rule(machine, id) {
            Emphasis::Breakpoint
        } else if scene.narrator().is_filler(id) {
            Emphasis::Faint
        } else {
            Emphasis::Plain
        }
    });
}
