//! Draws the diagram in a pane whose title row has a legend for the arrows' labels.

use ratatui::layout::Rect;

use super::fitted::{Fitted, Marks, model};
use super::fitting::fit;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::Same;
use crate::tui::scene::Scene;
use crate::tui::theme::FAINT;

/// If more rows than this are available, the diagram gets an empty row above it and below it.
const ROOMY: usize = 20;

/// Draws the diagram in at most `most` rows at the top of `area`, and removes those rows from
/// `area`. With `fill`, the pane takes all `most` rows even if the diagram is shorter. Returns
/// the diagram, so that it can be scrolled.
pub fn pane(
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
    // A diagram of only one state's neighbourhood changes size when another state is selected. Give
    // it a fixed height, so that the panes below do not move.
    let rows = if fill || fitted.part.is_some() {
        most
    } else {
        // Add the title row, and one or two rows for spacing or for saying what is out of sight.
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
