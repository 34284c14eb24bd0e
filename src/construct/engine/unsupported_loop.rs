//! Writes the message with which a step refuses a machine whose λ-loop it cannot handle. The loop
//! is described by the rules of the user's file where possible.

use super::planner::{Done, Planner};
use crate::analysis::loops::{self, Loop};
use crate::construct::extensions::lambda_summaries::{RowKey, Summaries};
use crate::limits::Interrupt;
use crate::machine::RuleId;

/// Why a λ-loop prevents the constructions from keeping every probability.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnsupportedLoop {
    /// The loop runs for ever with a probability above 0.
    Endless,
    /// No rational value was found for the loop's probability.
    Irrational,
}

impl UnsupportedLoop {
    /// Refuses the current step, and names a loop of this kind among `rows` of the current machine
    /// if one is found. The message begins with the text `place`.
    pub fn refuse(self, planner: &mut Planner, rows: &[RowKey], place: &str) -> Done {
        let (trouble, suggestion) = match self {
            Self::Endless => (
                "a λ-loop may run for ever, and the proof cannot keep the probability of never \
                 halting",
                "give the loop a way out that it is sure to take",
            ),
            Self::Irrational => (
                "no exact value was found for the probability of a λ-loop, which may be irrational",
                "make one of its rules read a symbol",
            ),
        };
        let mut cause = format!("{place}{trouble}");
        let mut rules = Vec::new();
        if let Some(found) = self.find(planner, rows)? {
            cause += &format!(": {}", cycle_text(planner, &found));
            rules = found.steps.iter().map(|&(rule, _)| rule).collect();
        }
        planner.refuse_with_suggestion(cause, rules, suggestion)
    }

    fn find(self, planner: &Planner, rows: &[RowKey]) -> Result<Option<Loop>, Interrupt> {
        let m = planner.current();
        if self == Self::Endless {
            let traps = loops::traps(&m.machine, rows.iter().copied(), planner.budget)?;
            return Ok(traps.into_iter().next());
        }
        for found in loops::find(&m.machine, &m.reach, planner.budget)? {
            if found.grows
                && rows.contains(&found.row)
                && Summaries::exact(&m.machine, &[found.row], planner.budget)?.is_none()
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

/// Describes the loop by the rules of the given machine if each of its rules can be traced back to
/// one. Otherwise describes it by the rules of the current machine.
fn cycle_text(planner: &Planner, found: &Loop) -> String {
    let chain = &planner.chain;
    let given = chain.source(0).machine();
    let last = chain.stages.len() - 1;
    let own = |&(rule, popped): &(RuleId, bool)| Some((chain.given_rule(last, rule)?, popped));
    let Some(steps) = found.steps.iter().map(own).collect::<Option<Vec<_>>>() else {
        return found.cycle_text(chain.last_source().machine());
    };
    let first = given.rule(steps[0].0);
    Loop {
        row: (first.from, first.top),
        steps,
        ..*found
    }
    .cycle_text(given)
}
