//! Finds the rule, and so the line of the user's file, for which a stage is needed.

use crate::construct::engine::chain::Chain;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Phase, RuleId};

impl Chain {
    /// Returns a rule of the previous machine that has the violation which `stage` removes. Where there
    /// is a choice, it is one that comes from a line of the user's file, that goes on after $, that reads
    /// what that line reads, and whose probability is below 1, because those make the clearest example.
    pub fn rule_that_needs(
        &self,
        stage: usize,
        budget: &Budget,
    ) -> Result<Option<RuleId>, Interrupt> {
        let stage = &self.stages[stage];
        if stage.outline.cases.is_empty() {
            return Ok(None);
        }
        let m = &self.source(stage.previous).built;
        let merits = |&id: &RuleId| {
            let rule = m.machine.rule(id);
            let given = self.given_rule(stage.previous, id);
            let is_late = m.reach.outcomes(rule).any(|phase| phase == Phase::After);
            (
                self.line_of(stage.previous, id).is_some(),
                is_late && m.settled[rule.to.index()].is_none(),
                given.is_some_and(|given| self.source(0).machine().rule(given).read == rule.read),
                !rule.p.is_one(),
            )
        };
        let offenders = stage.outline.purpose.violation.offenders(m, budget)?;
        Ok(offenders.into_iter().rev().max_by_key(merits))
    }
}
