//! A machine in a few lines: its name, kind, description, sizes and normal forms.

use ratatui::layout::Rect;

use crate::analysis::forms::Form;
use crate::tui::canvas::{Canvas, span};
use crate::tui::jobs::Jobs;
use crate::tui::scene::Scene;
use crate::tui::theme::{FAINT, PLAIN};

const DESCRIPTION_ROWS: usize = 3;
const FIGURE_ROWS: usize = 2;
/// More than those rows can hold, so that a vast description is not wrapped in every frame.
const MOST_CHARACTERS: usize = 1000;

/// Draws at the top of the area, and leaves the area with the rest.
pub fn draw(canvas: &mut Canvas, area: &mut Rect, scene: &Scene) {
    let machine = scene.machine();
    let kind = format!(
        "{}, {}",
        machine.kind.keyword(),
        machine.endmarkers.phrase()
    );
    *area = canvas.pane(*area, &machine.name.to_string(), span(kind, FAINT), false);
    if scene.index == 0 {
        let start: String = machine.description.chars().take(MOST_CHARACTERS).collect();
        let description = start.trim().replace('\n', " ");
        canvas.paragraph(area, &description, PLAIN, DESCRIPTION_ROWS);
    }
    let figures = format!("{}{}", machine.sizes(), forms(canvas.jobs, scene));
    canvas.paragraph(area, &figures, FAINT, FIGURE_ROWS);
}

/// Empty until they are known.
fn forms(jobs: &Jobs, scene: &Scene) -> String {
    let survey = jobs.get("surveying", scene.clone(), |scene, _| {
        Ok(Form::survey(scene.machine(), &scene.stage().built.reach))
    });
    let Ok(survey) = survey else {
        return String::new();
    };
    let mut text = String::new();
    for (form, holds) in survey.iter() {
        if *holds {
            text += &format!(" · ✓ {}", form.phrase());
        }
    }
    if text.is_empty() {
        text += " · no normal form";
    }
    text
}
