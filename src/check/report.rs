//! Gathers everything that `ppda check` finds out about one file. The text and JSON printers only
//! format this report.

use super::audit::Audit;
use super::determinism::Determinism;
use super::review::{Grade, Review};
use crate::analysis::evaluate::Detail;
use crate::analysis::forms::Form;
use crate::format::Loaded;
use crate::language::Extent;
use crate::limits::{Budget, Interrupt};

pub struct Report {
    pub review: Review,
    /// The test against `language` and `error`. It is `None` if the file has neither key, or if the
    /// file named in `like` cannot be used.
    pub audit: Option<Audit>,
    pub determinism: Determinism,
    /// The normal forms, each with whether the machine has it.
    pub forms: Vec<(Form, bool)>,
}

impl Report {
    pub fn of(
        loaded: &Loaded,
        extent: Extent,
        detail: Detail,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut report = Self::without_audit(loaded, detail, budget)?;
        match loaded.goal(budget) {
            Ok(Some(goal)) => {
                report.review.problems.extend(loaded.warning_of_like(&goal));
                let found = report
                    .audit
                    .insert(Audit::of(loaded, goal, extent, budget)?);
                if detail == Detail::Probabilities {
                    found.add_probabilities(&loaded.machine, budget)?;
                }
            }
            Ok(None) => {}
            Err(problem) => report.review.problems.insert(0, *problem),
        }
        Ok(report)
    }

    pub fn without_audit(
        loaded: &Loaded,
        detail: Detail,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        Ok(Self {
            review: Review::of(loaded, detail, budget)?,
            audit: None,
            determinism: Determinism::of(loaded),
            forms: loaded.forms(budget)?,
        })
    }

    pub fn grade(&self) -> Grade {
        let of_words = self.audit.as_ref().map_or(Grade::Passed, Audit::grade);
        self.review.grade().max(of_words)
    }
}
