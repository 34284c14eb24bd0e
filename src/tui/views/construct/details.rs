//! The text of the details dialog for the Construct view, which gives in full what the view
//! shortens or leaves out.

use crate::construct::{Case, Stage};
use crate::tui::jobs::Jobs;
use crate::tui::widgets::case_panel::{CasePanel, Showing};
use crate::tui::widgets::passages::Passage;
use crate::tui::widgets::{layers, opening};

pub fn of_opening(stage: &Stage) -> Vec<Passage> {
    let mut passages = vec![Passage::Heading(stage.name())];
    for section in opening::sections(stage) {
        passages.push(Passage::Entry(section.heading.into(), section.text));
    }
    if let Some(remark) = stage.exhibit.as_ref().and_then(|exhibit| exhibit.remark()) {
        passages.push(Passage::Entry("Here".into(), remark));
    }
    passages
}

pub fn of_case(case: &Case) -> Vec<Passage> {
    let mut passages = vec![
        Passage::Heading(format!("The case: {}", case.title)),
        Passage::Entry("formula".into(), case.schema.into()),
        Passage::Entry("in the paper".into(), case.place_in_paper()),
    ];
    for sign in case.signs {
        passages.push(Passage::Entry(sign.name.into(), sign.meaning.into()));
    }
    passages
}

/// Returns the details of a case that draws a random set of states: the selected row of the matrix
/// in its picture, that row's sum unabbreviated, and every possible set with its probability.
pub fn of_draw(jobs: &Jobs, showing: &Showing, panel: &CasePanel) -> Option<Vec<Passage>> {
    showing.reveal()?;
    let picture = showing.layer_picture(panel.selected_draw())?;
    let rows = layers::matrix(jobs, &showing.scene, panel.selected_draw()).ok()?;
    let mut passages = vec![Passage::Heading(picture.title())];
    if let Some(row) = rows.get(layers::selected_row(&rows, panel.steps())) {
        passages.push(Passage::Entry("the row".into(), picture.row_text(row)));
        passages.push(Passage::Entry(
            "its sum".into(),
            picture.sum(row, usize::MAX),
        ));
    }
    let sets = picture.layering.sets;
    for (set, p) in &picture.layering.cut.layers {
        let label = |&state| picture.machine.state_label(state).to_string();
        let members: Vec<String> = sets.members(*set).iter().map(label).collect();
        let layer = format!("with {p}: {{{}}}", members.join(", "));
        passages.push(Passage::Entry(sets.name(*set), layer));
    }
    Some(passages)
}
