//! The lesson panel that shows just the picture of a case, without the heading, formula and list
//! that the Construct view adds.

use ratatui::layout::Rect;

use crate::tui::canvas::{Canvas, inset};
use crate::tui::jobs::Missing;
use crate::tui::scene::Scene;
use crate::tui::widgets::case_panel::{CasePanel, Choice, Showing};
use crate::tui::widgets::{layers, worked};

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, case: usize, panel: &CasePanel) {
    if let Err(missing) = try_draw(canvas, area, scene, case, panel) {
        canvas.missing(area, &missing);
    }
}

fn try_draw(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    case: usize,
    panel: &CasePanel,
) -> Result<(), Missing> {
    let showing = Showing::new(canvas.jobs, scene, case, Choice::default())?;
    let scene = &showing.scene;
    let title = format!("On “{}”", scene.given().name);
    let area = canvas.pane(area, &title, "", false);
    if let Some(reveal) = showing.reveal() {
        let layered = scene.stage().layered();
        let draw = layered.and_then(|draws| draws.most_telling()).unwrap_or(0);
        if let Some(picture) = showing.layer_picture(draw) {
            let rows = layers::matrix(canvas.jobs, scene, draw)?;
            picture.draw(
                canvas,
                area,
                &rows,
                layers::selected_row(&rows, panel.steps()),
                reveal,
            );
        }
    } else if let Some(first) = panel.worked(canvas.jobs, &showing) {
        worked::draw_moves(canvas, &mut inset(area), scene, first);
    }
    Ok(())
}
