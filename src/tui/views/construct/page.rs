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

    /// Returns the pages of all cases of all stages, in order.
    pub fn all_cases(chain: &Chain) -> Vec<Self> {
        let pages = std::iter::successors(Some(Self::opening(0)), |page| page.next(chain));
        pages.filter(|page| page.case.is_some()).collect()
    }

    /// Whether this is the page of a case that makes no rule of the user's machine.
    pub fn is_idle(self, chain: &Chain) -> bool {
        self.case
            .is_some_and(|case| !chain.stages[self.stage].shows(case))
    }

    /// Turns the page by `turn` until it is not idle. Returns that page, if there is one, and the idle
    /// pages on the way.
    pub fn turned(
        self,
        chain: &Chain,
        turn: fn(Self, &Chain) -> Option<Self>,
    ) -> (Option<Self>, Vec<Self>) {
        let mut idle = Vec::new();
        let mut page = turn(self, chain);
        while let Some(passed) = page.filter(|page| page.is_idle(chain)) {
            idle.push(passed);
            page = turn(passed, chain);
        }
        (page, idle)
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
