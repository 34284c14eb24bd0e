//! The machines that stand beside a chain: what `direct` makes, and another file or version.

use super::column::{self, Column, Role};
use crate::analysis::alphabet::{Mismatch, align};
use crate::construct::{Chain, Keeps, Step};
use crate::format::Loaded;
use crate::limits::{Budget, Interrupt};
use crate::tui::jobs::{Jobs, Same};
use crate::tui::session::Session;

/// The first of these that gets through is shown.
const DIRECT_ROUTES: [&[Step]; 2] = [&[Step::Direct], &[Step::TameLoops, Step::Direct]];

pub struct Contrast {
    pub column: Column,
    pub steps: Vec<Step>,
    /// The number of its last stage.
    pub stage: usize,
}

/// `None` while it is being built, if it does not apply, or if the chain is no attempt at the
/// paper's route.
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

/// The open file before its last save, unless the two have input symbols that do not go together.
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

/// Two files over one alphabet, in which the letters of the first keep their places.
pub fn side_by_side(
    first: &Loaded,
    second: &Loaded,
    budget: &Budget,
) -> Result<[Column; 2], Mismatch> {
    let [given, other] = align(&first.machine, &second.machine, budget)?.map(Same);
    let subject = first.subject_against(second);
    let any_odds = column::has_odds(first) || column::has_odds(second);
    let column = |label, machine| Column {
        role: Role::File,
        label,
        gist: "",
        machine,
        given: given.clone(),
        keeps: Keeps::only(subject),
        subject,
        detail: subject.detail(),
        has_odds: any_odds && column::is_about_odds(subject),
    };
    let mut labels = [first.source.stem(), second.source.stem()];
    if labels[0] == labels[1] {
        // The mark comes first, so that a label which is cut keeps it.
        labels = [
            format!("this {}", labels[0]),
            format!("other {}", labels[1]),
        ];
    }
    let [own_label, other_label] = labels;
    Ok([column(own_label, given.clone()), column(other_label, other)])
}
