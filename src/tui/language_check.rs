//! Checks in the background whether the given machine meets the `language` and `error` that its
//! file claims. The views share the results.

use super::jobs::{Job, Jobs, Same};
use super::scene::Scene;
use crate::analysis::evaluate::Verdict;
use crate::check::LanguageReport;
use crate::format::Diagnostic;
use crate::language::Extent;
use crate::limits::Interrupt;

pub enum Checked {
    NoClaim,
    /// The claim cannot be checked, for the reason given.
    Failed(Box<Diagnostic>),
    Done(Box<LanguageReport>),
}

impl Checked {
    pub fn report(&self) -> Option<&LanguageReport> {
        match self {
            Self::Done(language_report) => Some(language_report),
            Self::NoClaim | Self::Failed(_) => None,
        }
    }
}

/// Returns the verdict that the file's `language` requires on the current input. Returns `None` if
/// the file states no language, or if the background job has not produced a result.
pub fn expected(jobs: &Jobs, scene: &Scene) -> Option<Verdict> {
    scene.chain.loaded.claim.language.as_ref()?;
    required(jobs, scene).ok().map(|verdict| *verdict)
}

/// Works like `expected` for a file that states a language, and says why there is no result.
pub fn required(jobs: &Jobs, scene: &Scene) -> Job<Verdict> {
    // Reading the language is a separate job, so that a reference machine (which the file's
    // `language` can name with `like`) is not read again for each input.
    let loaded = Same(scene.chain.loaded.clone());
    let goal = jobs.get("reading the language", loaded, |loaded, budget| {
        let goal = loaded.goal(budget);
        // If reading was cancelled, report the cancellation instead of an error in the file.
        budget.check()?;
        Ok(goal.ok().flatten())
    });
    let key = (goal?, scene.word.clone());
    jobs.get("matching", key, |(goal, word), budget| match &*goal {
        Some(goal) => goal.expected(&word, budget),
        None => Ok(Verdict::Unknown),
    })
}

/// Returns the report of the given machine.
///
/// The result is cached by the loaded file alone, although it also depends on any reference machine
/// that the file names with `like`. It still cannot go stale, because the session drops all cached
/// results when the reference machine's file is saved.
pub fn of(jobs: &Jobs, scene: &Scene) -> Job<Checked> {
    let loaded = Same(scene.chain.loaded.clone());
    jobs.get("trying words", loaded, |loaded, budget| {
        let goal = loaded.goal(budget);
        // If reading was cancelled, report the cancellation instead of an error in the file.
        budget.check()?;
        let goal = match goal {
            Ok(Some(goal)) => goal,
            Ok(None) => return Ok(Checked::NoClaim),
            Err(problem) => return Ok(Checked::Failed(problem)),
        };
        match LanguageReport::of(&loaded, goal, Extent::QUICK, budget) {
            Ok(language_report) => Ok(Checked::Done(Box::new(language_report))),
            Err(Interrupt::Limit(message)) => {
                let problem = Diagnostic::limit(message).at(loaded.claim.span);
                Ok(Checked::Failed(Box::new(problem)))
            }
            Err(cancelled) => Err(cancelled),
        }
    })
}
