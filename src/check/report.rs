//! Gathers everything that `ppda check` finds out about one file. The text and JSON printers only
//! format this report.

use super::determinism::Determinism;
use super::file_report::{FileReport, Grade};
use super::language_report::LanguageReport;
use crate::analysis::evaluate::Detail;
use crate::analysis::forms::Form;
use crate::format::Loaded;
use crate::language::Extent;
use crate::limits::{Budget, Interrupt};

pub struct Report {
    pub file: FileReport,
    /// The test against `language` and `error`. It is `None` if the file has neither key, or if the
    /// file named in `like` cannot be used.
    pub language: Option<LanguageReport>,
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
        let mut report = Self::without_language(loaded, detail, budget)?;
        match loaded.goal(budget) {
            Ok(Some(goal)) => {
                report.file.problems.extend(loaded.warning_of_like(&goal));
                let found = report
                    .language
                    .insert(LanguageReport::of(loaded, goal, extent, budget)?);
                if detail == Detail::Probabilities {
                    found.add_probabilities(&loaded.machine, budget)?;
                }
            }
            Ok(None) => {}
            Err(problem) => report.file.problems.insert(0, *problem),
        }
        Ok(report)
    }

    pub fn without_language(
        loaded: &Loaded,
        detail: Detail,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        Ok(Self {
            file: FileReport::of(loaded, detail, budget)?,
            language: None,
            determinism: Determinism::of(loaded),
            forms: loaded.forms(budget)?,
        })
    }

    pub fn grade(&self) -> Grade {
        let of_words = self
            .language
            .as_ref()
            .map_or(Grade::Passed, LanguageReport::grade);
        self.file.grade().max(of_words)
    }
}
