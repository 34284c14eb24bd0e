//! The top of the Machine view: the machine's name, kind, description, sizes and normal forms.

use ratatui::layout::Rect;

use super::listing;
use crate::analysis::forms::Form;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::Jobs;
use crate::tui::scene::Scene;
use crate::tui::theme::{FAINT, MARK, PLAIN};
use crate::tui::widgets::passages::Passage;

/// From this height on, there is room for the machine's sizes and normal forms.
const TALL: usize = 32;
const DESCRIPTION_ROWS: usize = 3;
const FIGURE_ROWS: usize = 2;
/// The description is cut to this many characters, which is more than can be shown. This avoids
/// wrapping a huge description in every frame.
const MOST_CHARACTERS: usize = 1000;

/// Draws the summary at the top of `area`, and shrinks `area` to the space that is left.
pub fn draw(canvas: &mut Canvas, area: &mut Rect, scene: &Scene) {
    let machine = scene.machine();
    let is_tall = area.lines() >= TALL;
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
        if let Some(summary) = scene.chain.loaded.authored.grammar_summary() {
            canvas.paragraph(area, &format!("Read with {summary}"), PLAIN, 1);
        }
    }
    if let Some(caveat) = scene.stage().keeps.caveat() {
        let text = format!("Of the given machine it keeps {caveat}.");
        canvas.paragraph(area, &text, MARK, 1);
    }
    // Request the normal forms even when they are not drawn, so that `details` finds them ready.
    let forms = forms(canvas.jobs, scene);
    // Omit the sizes of a JFLAP machine or a grammar, since they would count helper states.
    if is_tall && listing::transitions(scene).is_empty() {
        let mut figures = vec![machine.sizes().to_string()];
        figures.extend(forms.iter().map(|form| format!("✓ {form}")));
        canvas.paragraph(area, &figures.join(" · "), FAINT, FIGURE_ROWS);
    }
}

pub fn details(jobs: &Jobs, scene: &Scene) -> Vec<Passage> {
    let machine = scene.machine();
    let mut sizes = machine.sizes().to_string();
    if !listing::transitions(scene).is_empty() {
        sizes += ", with the helper states and their rules";
    }
    let mut passages = vec![
        Passage::Heading(machine.name.to_string()),
        Passage::Entry("sizes".into(), sizes),
    ];
    if let Some(summary) = scene
        .chain
        .loaded
        .authored
        .grammar_summary()
        .filter(|_| scene.index == 0)
    {
        passages.push(Passage::Entry("read with".into(), summary.into()));
    }
    let forms = forms(jobs, scene);
    if !forms.is_empty() {
        passages.push(Passage::Entry("forms".into(), forms.join("; ")));
    }
    passages
}

/// Returns a phrase for each normal form that the machine is in, or nothing until the forms have
/// been computed.
fn forms(jobs: &Jobs, scene: &Scene) -> Vec<String> {
    let forms = jobs.get(
        "finding the normal forms",
        scene.clone(),
        |scene, budget| match scene.index {
            0 => scene.chain.loaded.forms(budget),
            _ => Ok(Form::all_of(scene.machine(), &scene.stage().built.reach)),
        },
    );
    let mut phrases = Vec::new();
    for (form, holds) in forms.iter().flat_map(|forms| forms.iter()) {
        if *holds {
            phrases.push(form.phrase().to_string());
        }
    }
    phrases
}
