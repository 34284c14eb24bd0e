//! The screens of the Construct view, in the order in which they are stepped through.

use crate::construct::{Chain, Stage};
use crate::machine::RuleId;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Page {
    pub stage: usize,
    /// `None` for the screen on which the stage opens.
    pub case: Option<usize>,
}

impl Page {
    pub fn opening(stage: usize) -> Self {
        Self { stage, case: None }
    }

    /// The case that made a rule of a whole stage. It may be a case of one of that stage's parts.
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

    /// Whether it is a page of this stage. A new chain may have made it stale.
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
