//! The suspects: the lines of the file that most likely cause the machine's wrong answers.

use crate::check::{Remedy, Suspect};
use crate::format::Fix;
use crate::format::Loaded;
use crate::machine::RuleId;
use crate::tui::audit;
use crate::tui::session::Session;

/// Returns the suspects, the likeliest first. Only the given machine has suspects, because the
/// rules of later stages are not lines of the file.
pub fn all(session: &Session) -> Vec<Suspect> {
    if session.scene().index == 0
        && let Ok(audited) = audit::of(&session.jobs, session.scene())
        && let Some(audit) = audited.audit()
    {
        return audit.suspects.clone();
    }
    Vec::new()
}

/// Returns the rule's rank among the suspects, counted from 1.
pub fn rank(suspects: &[Suspect], rule: RuleId) -> Option<usize> {
    let place = suspects
        .iter()
        .position(|suspect| suspect.rule == Some(rule))?;
    Some(place + 1)
}

/// Returns sentences that say why the selected rule is a suspect. If that rule is not a suspect,
/// they list the suspects instead.
pub fn remarks(loaded: &Loaded, suspects: &[Suspect], selected: RuleId) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(rank) = rank(suspects, selected) {
        let suspect = &suspects[rank - 1];
        remarks.push(format!("Suspect {rank}: {}.", suspect.grounds));
        remarks.extend(suspect.remedy.as_ref().map(remedy_text));
    } else if !suspects.is_empty() {
        let name = |one: &Suspect| {
            let place = one.rule.and_then(|rule| loaded.place_of(rule));
            place.unwrap_or_else(|| one.text.clone())
        };
        remarks.push(format!(
            "Suspects: {}.",
            Vec::from_iter(suspects.iter().map(name)).join(if loaded.is_family() {
                "; "
            } else {
                ", "
            })
        ));
    }
    remarks
}

fn remedy_text(remedy: &Remedy) -> String {
    format!("Every wrong word is fixed by {}", remedy.advice)
}

/// Returns the file edits suggested for the selected rule or, if it has none, for the first suspect
/// that has some.
pub fn edits(suspects: &[Suspect], selected: Option<RuleId>) -> Option<Vec<Fix>> {
    let own = suspects
        .iter()
        .filter(|suspect| selected.is_some() && suspect.rule == selected);
    let mut remedies = own
        .chain(suspects)
        .filter_map(|suspect| suspect.remedy.as_ref());
    Some(
        remedies
            .find(|remedy| !remedy.edits.is_empty())?
            .edits
            .clone(),
    )
}
