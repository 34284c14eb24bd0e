//! The page for one case of a construction: a picture of the selected rule or drawn set, above the
//! list from which it is selected.

use ratatui::layout::Rect;

use crate::construct::ReversedAutomaton;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut};
use crate::tui::named::Named;
use crate::tui::scene::StageRule;
use crate::tui::session::Session;
use crate::tui::widgets::case_panel::{CasePanel, Showing};
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::{layers, reversed_run};

/// If the area for the list is at least this wide and this high, half of it shows a diagram, or the
/// run of K (the reversed automaton of Lemma 5.3).
const SHARED_LIST_COLUMNS: usize = 140;
const SHARED_LIST_ROWS: usize = 12;

pub fn draw(
    canvas: &mut Canvas,
    mut area: Rect,
    session: &Session,
    showing: &Showing,
    panel: &mut CasePanel,
) {
    if session.zoom {
        return panel.draw_list(canvas, area, showing);
    }
    let mut rest = CasePanel::cut_list(&mut area, showing);
    let is_shared = rest.cols() >= SHARED_LIST_COLUMNS && rest.lines() >= SHARED_LIST_ROWS;
    let half = rest.cols() / 2;
    let list = if is_shared {
        canvas.divide(&mut rest, half)
    } else {
        rest
    };
    panel.draw_list(canvas, list, showing);
    let on_errata = Some(Action::Errata);
    panel.draw_picture(canvas, area, showing, on_errata);
    if is_shared {
        draw_companion(canvas, rest, showing, panel);
    }
}

/// Draws the pane beside the list: the run of K if the stage has that automaton, and otherwise the
/// machine's diagram with the selected rule marked.
fn draw_companion(canvas: &mut Canvas, mut area: Rect, showing: &Showing, panel: &CasePanel) {
    if let Some(k) = showing.scene.stage().exhibit::<ReversedAutomaton>() {
        return reversed_run::draw(canvas, area, &showing.scene, k);
    }
    let scene = showing.scene.whole();
    let rule = panel.worked(canvas.jobs, showing).map(|worked| worked.rule);
    let state = rule.map_or(scene.machine().start, |id| scene.machine().rule(id).from);
    diagram::pane(
        canvas,
        &mut area,
        usize::MAX,
        &scene,
        Marks { state, rule },
        true,
    );
}

/// Whether the picture has parts to step through: the terms that add up to a rule's probability, or
/// the rows of the matrix that explains how a set is drawn.
pub fn has_parts(session: &Session, showing: &Showing, panel: &CasePanel) -> bool {
    match panel.worked(&session.jobs, showing) {
        Some(worked) => showing.scene.stage().built.terms(worked.rule).len() > 1,
        None => showing.reveal().is_some(),
    }
}

/// Returns the states and stack symbols in the picture, for the dialog that explains names.
pub fn names(session: &Session, showing: &Showing, panel: &CasePanel) -> Option<Vec<Named>> {
    let scene = &showing.scene;
    let previous = scene.stage().previous;
    if showing.reveal().is_some() {
        let draw = panel.selected_draw();
        let stage = scene.chain.source(previous);
        let mut named = vec![Named::cell(
            stage,
            showing.layer_picture(draw)?.layering.popped,
        )];
        let rows = layers::matrix(&session.jobs, scene, draw).ok()?;
        named.extend(rows.iter().map(|row| Named::state(stage, row.state)));
        return Some(named);
    }
    let worked = panel.worked(&session.jobs, showing)?;
    let mut named = Named::in_rule(
        scene,
        StageRule {
            stage: scene.index,
            id: worked.rule,
        },
    );
    for id in worked.term_in(scene.stage()).moves() {
        named.extend(Named::in_rule(
            scene,
            StageRule {
                stage: previous,
                id,
            },
        ));
    }
    Some(named)
}
