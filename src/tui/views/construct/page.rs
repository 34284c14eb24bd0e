//! The order of the pages in the Construct view. Each stage has an opening page, followed by one
//! page for each of its cases.

use crate::construct::{Chain, Stage};
use crate::machine::RuleId;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Page {
    pub stage: usize,
    /// The index of the case, or `None` for the stage's opening page.
    pub case: Option<usize>,
}

impl Page {
    pub fn opening(stage: usize) -> Self {
        Self { stage, case: None }
    }

    /// Returns the page of the case that made `rule`. `whole` is the index of the stage whose
    /// machine has that rule. A machine can be built over several stages, so the page may be in an
    /// earlier one.
    pub fn making(chain: &Chain, whole: usize, rule: RuleId) -> Self {
        for stage in chain.stages[whole].previous + 1..=whole {
            let mut lists = chain.stages[stage].by_case.iter();
            if let Some(case) = lists.position(|ids| ids.binary_search(&rule).is_ok()) {
                return Self {
                    stage,
                    case: Some(case),
                };
            }
        }
        Self::opening(whole)
    }

    pub fn next(self, chain: &Chain) -> Option<Self> {
        let case = self.case.map_or(0, |case| case + 1);
        if case < cases(&chain.stages[self.stage]) {
            return Some(Self {
                case: Some(case),
                ..self
            });
        }
        let stage = self.stage + 1;
        (stage < chain.stages.len()).then_some(Self::opening(stage))
    }

    pub fn previous(self, chain: &Chain) -> Option<Self> {
        if let Some(case) = self.case {
            return Some(Self {
                case: case.checked_sub(1),
                ..self
            });
        }
        let stage = self.stage.checked_sub(1)?;
        let case = cases(&chain.stages[stage]).checked_sub(1);
        Some(Self { stage, case })
    }

    /// Whether this is a valid page of `stage`. After the chain is rebuilt, the stage may have
    /// fewer cases.
    pub fn belongs_to(self, chain: &Chain, stage: usize) -> bool {
        self.stage == stage
            && self
                .case
                .is_none_or(|case| case < cases(&chain.stages[stage]))
    }
}

fn cases(stage: &Stage) -> usize {
    stage.outline.cases.len()
}
