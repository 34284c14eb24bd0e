//! The open file against its `language` and `error`, for every view that tells of that.

use std::time::Duration;

use super::jobs::{Job, Jobs, Same};
use super::scene::Scene;
use crate::analysis::evaluate::Verdict;
use crate::format::{Audit, Diagnostic};
use crate::language::Extent;
use crate::limits::Interrupt;

/// Less than `check` tries, since it is done after every save. A test's screen must not depend on
/// the clock.
const EXTENT: Extent = Extent::Within {
    words: 5000,
    time: if cfg!(test) {
        Duration::MAX
    } else {
        Duration::from_millis(500)
    },
};

pub enum Audited {
    NoClaim,
    /// Why the claim cannot be checked.
    Failed(Box<Diagnostic>),
    Done(Box<Audit>),
}

impl Audited {
    pub fn audit(&self) -> Option<&Audit> {
        match self {
            Self::Done(audit) => Some(audit),
            Self::NoClaim | Self::Failed(_) => None,
        }
    }
}

/// The verdict that the file's language asks for on the input, if it states one that can be read.
pub fn due(jobs: &Jobs, scene: &Scene) -> Option<Verdict> {
    scene.chain.loaded.claim.language.as_ref()?;
    // A job of its own, so that the file in `like` is not read again for each input.
    let loaded = Same(scene.chain.loaded.clone());
    let goal = jobs.get("reading the language", loaded, |loaded, budget| {
        let goal = loaded.goal(budget);
        // Reading that was cancelled is no fault of the file.
        budget.check()?;
        Ok(goal.ok().flatten())
    });
    let key = (goal.ok()?, scene.word.clone());
    let due = jobs.get("matching", key, |(goal, word), budget| match &*goal {
        Some(goal) => goal.due(&word, budget),
        None => Ok(Verdict::Unknown),
    });
    due.ok().map(|due| *due)
}

/// The key lacks the file in `like`, but the session forgets all results when that is saved.
pub fn of(jobs: &Jobs, scene: &Scene) -> Job<Audited> {
    let loaded = Same(scene.chain.loaded.clone());
    jobs.get("trying words", loaded, |loaded, budget| {
        let goal = loaded.goal(budget);
        // Reading that was cancelled is no fault of the file.
        budget.check()?;
        let goal = match goal {
            Ok(Some(goal)) => goal,
            Ok(None) => return Ok(Audited::NoClaim),
            Err(problem) => return Ok(Audited::Failed(problem)),
        };
        match Audit::of(&loaded, goal, EXTENT, budget) {
            Ok(audit) => Ok(Audited::Done(Box::new(audit))),
            Err(Interrupt::Limit(message)) => {
                let problem = Diagnostic::limit(message).at(loaded.claim.span);
                Ok(Audited::Failed(Box::new(problem)))
            }
            Err(cancelled) => Err(cancelled),
        }
    })
}
