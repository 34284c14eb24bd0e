//! The lines of the file that are the likeliest culprits for its wrong words.

use crate::format::Suspect;
use crate::machine::RuleId;
use crate::tui::audit;
use crate::tui::session::Session;

/// The likeliest first. A later stage has no lines, and so none.
pub fn all(session: &Session) -> Vec<Suspect> {
    if session.scene().index == 0
        && let Ok(audited) = audit::of(&session.jobs, session.scene())
        && let Some(audit) = audited.audit()
    {
        return audit.suspects.clone();
    }
    Vec::new()
}

/// Counted from 1.
pub fn rank(suspects: &[Suspect], rule: RuleId) -> Option<usize> {
    let place = suspects.iter().position(|suspect| suspect.rule == rule)?;
    Some(place + 1)
}

/// Why the selected rule is suspected, or else which lines are.
pub fn remarks(suspects: &[Suspect], selected: RuleId) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(rank) = rank(suspects, selected) {
        let suspect = &suspects[rank - 1];
        remarks.push(format!("Suspect {rank}: {}.", suspect.grounds));
        if let Some(mend) = &suspect.mend {
            remarks.push(format!("All come right with {mend}"));
        }
    } else if !suspects.is_empty() {
        let lines = suspects.iter().map(|one| format!("line {}", one.line));
        remarks.push(format!("Suspects: {}.", Vec::from_iter(lines).join(", ")));
    }
    remarks
}
