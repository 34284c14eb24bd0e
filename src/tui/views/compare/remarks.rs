//! The explanatory remarks under the table of lemmas.

use ratatui::text::Span;

use crate::analysis::evaluate::Agreement;
use crate::tui::canvas::span;
use crate::tui::jobs::Jobs;
use crate::tui::scene::Scene;
use crate::tui::theme::{FAINT, MARK};
use crate::tui::widgets::comparison::column::{Column, Role};

const FIGURE_COLUMNS: usize = 12;

/// Returns the remarks that apply, one line each, the most important first.
pub fn of(
    jobs: &Jobs,
    scene: &Scene,
    rows: &[Column],
    agreements: &[Agreement],
) -> Vec<Span<'static>> {
    let mut remarks = Vec::new();
    let given = &rows[0];
    if agreements.contains(&Agreement::Unsettled) {
        remarks.push(span("? is unsettled: only bounds are known.", MARK));
    }
    if given.role != Role::File && scene.chain.obstacle.is_some() {
        remarks.push(span("The steps stop before their end. ! shows why.", MARK));
    }
    if given.shows_probabilities
        && let Ok(outcome) = given.outcome(jobs, &scene.word)
        && !outcome.left_over().low.is_zero()
    {
        let rest = outcome.left_over().brief(FIGURE_COLUMNS);
        let text = format!("In the first row, the other {rest} never halts, or leaks.");
        remarks.push(span(text, FAINT));
    }
    if rows.iter().any(|row| row.role == Role::Contrast) {
        let text = "Our direct is not the paper's. It starts again from the given machine.";
        remarks.push(span(text, FAINT));
    }
    if !scene.chain.loaded.authored.transitions.is_empty() {
        let text = "The sizes count the states and rules that we add to a drawing or a grammar.";
        remarks.push(span(text, FAINT));
    }
    remarks
}
