//! The diagram under a title that says how to read it.

use ratatui::layout::Rect;

use super::fitted::{Fitted, Marks, model};
use super::fitting::fit;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::Same;
use crate::tui::scene::Scene;
use crate::tui::theme::FAINT;

/// From so many rows on, a diagram gets an empty one above and below.
const ROOMY: usize = 20;

/// Draws at the top of the area, within `most` rows, and leaves the area with the rest. With `fill`
/// it takes them all.
pub fn pane(
    canvas: &mut Canvas,
    area: &mut Rect,
    most: usize,
    scene: &Scene,
    marks: Marks,
    fill: bool,
) {
    pane_to_pan(canvas, area, most, scene, marks, fill);
}

/// As `pane`, and returns what it drew, so that keys can pan it.
pub fn pane_to_pan(
    canvas: &mut Canvas,
    area: &mut Rect,
    most: usize,
    scene: &Scene,
    marks: Marks,
    fill: bool,
) -> Option<Same<Option<Fitted>>> {
    let most = most.min(area.lines());
    let room = Rect {
        height: most.saturating_sub(1) as u16,
        ..*area
    };
    let legend = span(legend(&scene.whole()), FAINT);
    let Ok(found) = fit(canvas.jobs, scene, room, marks) else {
        canvas.pane(area.cut_top(most), "Diagram", legend, false);
        return None;
    };
    let fitted = (*found).as_ref()?;
    // A neighbourhood changes with the selection, and must not push the panes under it about.
    let rows = if fill || fitted.part.is_some() {
        most
    } else {
        // The title, and a row to say what is out of sight or to set it off.
        let around = if most > ROOMY { 3 } else { 2 };
        most.min(fitted.height() + around)
    };
    let title = fitted.part.as_deref().unwrap_or("Diagram");
    let inside = canvas.pane(area.cut_top(rows), title, legend, false);
    fitted.draw(canvas, inside, marks);
    Some(found)
}

fn legend(scene: &Scene) -> String {
    let model = model(scene);
    match model.authored().and_then(|authored| authored.notation) {
        Some(notation) if model.accepts_by_empty_stack() => {
            format!("accepts by empty stack · {notation}")
        }
        Some(notation) => notation.into(),
        None => "read, top: action p".into(),
    }
}
