//! The suspects: the lines of the file that most likely cause the machine's wrong answers.

use crate::check::{Fix, Suspect};
use crate::format::{JFLAP, Loaded, TextEdit};
use crate::machine::RuleId;
use crate::machine::formatting::capitalized;
use crate::tui::language_check;
use crate::tui::session::Session;

/// Returns the suspects, the likeliest first. Only the given machine has suspects, because the
/// rules of later stages are not lines of the file.
pub fn all(session: &Session) -> Vec<Suspect> {
    if session.scene().index == 0
        && let Ok(checked) = language_check::of(&session.jobs, session.scene())
        && let Some(language_report) = checked.report()
    {
        return language_report.suspects.clone();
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
        remarks.extend(suspect.fix.as_ref().map(fix_text));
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

/// Returns a sentence that names the first suspect. Tab can show it only if it is a rule of the file.
pub fn pointer(loaded: &Loaded, first: &Suspect) -> String {
    match first.rule.and_then(|rule| loaded.place_of(rule)) {
        Some(place) if *loaded.format != JFLAP => {
            format!(
                "{} is the first suspect. Tab shows it.",
                capitalized(&place)
            )
        }
        Some(_) => format!("The first suspect is {}. Tab shows it.", first.text),
        None => format!("The first suspect is {}.", first.text),
    }
}

fn fix_text(fix: &Fix) -> String {
    format!("The check passes after {}", fix.in_words)
}

/// Returns the file edits suggested for the selected rule or, if it has none, for the first suspect
/// that has some.
pub fn edits(suspects: &[Suspect], selected: Option<RuleId>) -> Option<Vec<TextEdit>> {
    let own = suspects
        .iter()
        .filter(|suspect| selected.is_some() && suspect.rule == selected);
    let mut fixes = own
        .chain(suspects)
        .filter_map(|suspect| suspect.fix.as_ref());
    Some(fixes.find(|fix| !fix.edits.is_empty())?.edits.clone())
}
