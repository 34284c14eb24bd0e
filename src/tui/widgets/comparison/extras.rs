//! The compared machines that are not stages of the chain of constructions on screen: the result of
//! the direct construction, the previous version of the file, and a second file.

use super::column::{self, Column, Role};
use crate::analysis::alphabet::{Mismatch, align};
use crate::construct::{Chain, Keeps, Step};
use crate::format::Loaded;
use crate::limits::{Budget, Interrupt};
use crate::tui::jobs::{Jobs, Same};
use crate::tui::session::Session;

/// The lists of steps to try for the direct construction. The first that succeeds is shown.
const DIRECT_ROUTES: [&[Step]; 2] = [&[Step::Direct], &[Step::TameLoops, Step::Direct]];

/// The result of the direct construction, with the steps that build it.
pub struct Contrast {
    pub column: Column,
    pub steps: Vec<Step>,
    /// The index of the last stage in the chain that `steps` builds.
    pub stage: usize,
}

/// Returns the result of the direct construction, to show beside a chain that completes the paper's
/// whole proof (Proposition 1.4) or that stopped at a step which could not be built. Returns `None`
/// for any other chain, if the chain already uses `direct`, if `direct` does not apply, or while
/// the result is being built.
pub fn contrast(jobs: &Jobs, chain: &Chain) -> Option<Same<Contrast>> {
    let direct = Step::Direct.lemma();
    let has_direct = chain.stages.iter().any(|stage| stage.lemma.is(direct));
    if has_direct || (chain.overall.is_none() && chain.obstacle.is_none()) {
        return None;
    }
    let loaded = Same(chain.loaded.clone());
    let found = jobs.get("building direct", loaded, |loaded, budget| {
        for route in DIRECT_ROUTES {
            let steps = Step::with_round_trip(route, loaded.machine.endmarkers);
            let chain = Chain::build(&loaded.0, &steps, budget);
            budget.check()?;
            if chain.obstacle.is_none() {
                return Ok(Some(Same::new(Contrast {
                    column: Column::of_stage(&chain, chain.last(), Role::Contrast),
                    steps,
                    stage: chain.stages.len() - 1,
                })));
            }
        }
        Ok(None)
    });
    Option::clone(&*found.ok()?)
}

/// Returns a column for the open file as it was before its last save. Returns `None` if there is no
/// earlier version, or if the two versions cannot be given a common input alphabet.
pub fn earlier(session: &Session) -> Option<Column> {
    let loaded = Same(session.scene().chain.loaded.clone());
    let key = (loaded, session.earlier.clone()?);
    let found = session.jobs.get("reading", key, |(new, old), budget| {
        match side_by_side(&new, &old, budget) {
            Ok([_, old]) => Ok(Some(Column {
                role: Role::Earlier,
                label: "before".into(),
                gist: "your save",
                ..old
            })),
            Err(Mismatch::Missing { .. }) => Ok(None),
            Err(Mismatch::Interrupt(interrupt)) => Err::<_, Interrupt>(interrupt),
        }
    });
    Option::clone(&*found.ok()?)
}

/// Returns columns for two files over the union of their input alphabets. The letters of the first
/// file keep their ids.
pub fn side_by_side(
    first: &Loaded,
    second: &Loaded,
    budget: &Budget,
) -> Result<[Column; 2], Mismatch> {
    let [given, other] = align(&first.machine, &second.machine, budget)?.map(Same);
    let subject = first.subject_against(second);
    let any_shows = first.shows_probabilities() || second.shows_probabilities();
    let column = |label, machine| Column {
        role: Role::File,
        label,
        gist: "",
        machine,
        given: given.clone(),
        keeps: Keeps::only(subject),
        subject,
        detail: subject.detail(),
        shows_probabilities: any_shows && column::compares_probabilities(subject),
    };
    let mut labels = [first.source.stem(), second.source.stem()];
    if labels[0] == labels[1] {
        // "this" and "other" come first, so that they survive when a label is clipped.
        labels = [
            format!("this {}", labels[0]),
            format!("other {}", labels[1]),
        ];
    }
    let [own_label, other_label] = labels;
    Ok([column(own_label, given.clone()), column(other_label, other)])
}
