//! Collects the names and figures on the Run screen, for the dialogs that give them in full.

use super::moves;
use crate::construct::Stage;
use crate::machine::Configuration;
use crate::tui::jobs::Jobs;
use crate::tui::named::Named;
use crate::tui::scene::Scene;
use crate::tui::widgets::passages::Passage;
use crate::tui::widgets::run::controller::RunController;
use crate::tui::widgets::run::pairing::{PathToDecode, decodes};

/// The dialog of names lists at most this many cells of each stack, from the first visible cell
/// down, and the target states of at most this many next steps.
const MOST_CELLS: usize = 40;

/// Returns the state and stack symbols of the running machine, then those of the machine shown on
/// its left (stage `left`), then the states that the next step can enter.
pub fn names(jobs: &Jobs, scene: &Scene, controller: &RunController, left: usize) -> Vec<Named> {
    let walk = &controller.walk;
    let depth = controller.viewpoint.depth;
    let mut names = names_in(scene.stage(), &walk.point(scene).at, depth);
    if decodes(scene, left)
        && let Ok(pairing) = PathToDecode::of(scene, walk, left).pairing(jobs)
        && let Some(shown) = &pairing.shown
    {
        names.extend(names_in(scene.chain.source(left), &shown.at, depth));
    }
    for step in walk.moves().iter().take(MOST_CELLS) {
        let state = step.end.at.state;
        if scene.narrator().helper(state).is_none() {
            names.push(Named::state(scene.stage(), state));
        }
    }
    names
}

fn names_in(stage: &Stage, at: &Configuration, depth: usize) -> Vec<Named> {
    let mut names = vec![Named::state(stage, at.state)];
    let cells = at.stack.iter().skip(depth).take(MOST_CELLS);
    names.extend(cells.map(|symbol| Named::cell(stage, symbol)));
    names
}

pub fn figures(jobs: &Jobs, scene: &Scene, controller: &RunController) -> Vec<Passage> {
    let walk = &controller.walk;
    let at = &walk.point(scene).at;
    let mut passages = vec![Passage::Heading(format!(
        "The path, after step {}",
        walk.step()
    ))];
    if scene.shows_probabilities() {
        passages.push(Passage::Number(
            "so far".into(),
            walk.path.last().mass.clone(),
        ));
    }
    passages.extend(scene.state_meaning(at.state).map(Passage::Text));
    passages.extend(scene.symbol_meaning(at.top()).map(Passage::Text));
    let selected = controller.selection.selected;
    let Some(step) = walk.moves().get(selected) else {
        return passages;
    };
    let text = scene.narrator().step_text(step);
    passages.push(Passage::Heading(format!("Next: {text}")));
    if !scene.shows_probabilities() {
        return passages;
    }
    passages.push(Passage::Number("p".into(), step.p.clone()));
    // Ask for the outcomes of the same rows as the pane of next moves, so that the cached result is
    // reused.
    let rows = controller.selection.in_sight();
    if let Ok(futures) = moves::futures(jobs, walk, rows.clone())
        && let Some(future) = futures.get(selected.saturating_sub(rows.start))
    {
        passages.push(Passage::Outcome(future.clone()));
    }
    passages
}
