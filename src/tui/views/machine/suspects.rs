//! The suspects: the lines of the file that most likely cause the machine's wrong answers.

use crate::check::Suspect;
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
    let place = suspects.iter().position(|suspect| suspect.rule == rule)?;
    Some(place + 1)
}

/// Returns sentences that say why the selected rule is a suspect or, if it is not, which lines are.
pub fn remarks(suspects: &[Suspect], selected: RuleId) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(rank) = rank(suspects, selected) {
        let suspect = &suspects[rank - 1];
        remarks.push(format!("Suspect {rank}: {}.", suspect.grounds));
        if let Some(fix) = &suspect.fix {
            remarks.push(format!("Every wrong word is fixed by {fix}"));
        }
    } else if !suspects.is_empty() {
        let lines = suspects.iter().map(|one| format!("line {}", one.line));
        remarks.push(format!("Suspects: {}.", Vec::from_iter(lines).join(", ")));
    }
    remarks
}
