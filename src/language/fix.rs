//! Searches for a fix: a small change to one line of the file that makes every tested word right.
//!
//! The method is generate-and-test program repair. `Line::neighbours` generates the candidates,
//! such as the same line with another target state. A candidate that cannot affect the shortest
//! wrong word is skipped. Each other candidate is run on the words that the survey kept, until one
//! of them fails. The search has a time limit, so it can miss a fix.

use std::sync::Arc;
use std::time::Duration;

use super::goal::{Finding, Goal, Trial};
use super::line::{Line, max_row_total};
use super::survey::Survey;
use crate::analysis::evaluate::{Detail, Evaluator, row_visits};
use crate::analysis::{Reach, rows};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Machine, Prob, Read, Rule, RuleId, State, Symbol};

/// No fix is sought for a machine with more rules than this, or with more than `MOST_NAMES` states,
/// input symbols or stack symbols. Such a machine is unlikely to be written by hand, and each of
/// its lines has too many candidate changes.
const MOST_RULES: usize = 5000;
const MOST_NAMES: usize = 100;

/// A machine as written in its file, with the settings that turn it into the machine that is run.
#[derive(Clone, Copy)]
pub struct Original<'a> {
    pub machine: &'a Machine,
    /// Whether the rules are given uniform weights, because the file has no probabilities.
    pub uniform_weights: bool,
    /// What the file loads as with this line in place of the one that has this rule, if it loads.
    pub reload: &'a dyn Fn(RuleId, &Line) -> Option<Arc<Machine>>,
}

pub struct FixSearch<'a> {
    written: Original<'a>,
    goal: &'a Goal,
    /// The words on which to test a candidate. The word that refuted the last candidate is moved to
    /// the front, because it often refutes the next one too.
    trials: Vec<&'a Trial>,
    /// Each combination of state, top symbol and symbol under the head that occurs in a run on the
    /// shortest wrong word.
    places: Vec<(State, Symbol, Read)>,
    budget: Budget,
}

impl<'a> FixSearch<'a> {
    /// Prepares a search that gives up after `time`. Returns `None` if no word is wrong or the
    /// machine is too large.
    pub fn new(
        written: Original<'a>,
        goal: &'a Goal,
        survey: &'a Survey,
        time: Duration,
        budget: &Budget,
    ) -> Result<Option<Self>, Interrupt> {
        let machine = written.machine;
        let names = [
            machine.states.len(),
            machine.input.len(),
            machine.stack.len(),
        ];
        let is_small = machine.rules.len() <= MOST_RULES && names.iter().all(|&n| n <= MOST_NAMES);
        let Some(shortest) = survey.wrong_trials.first().filter(|_| is_small) else {
            return Ok(None);
        };
        let visits = row_visits(machine, &shortest.word, budget)?.visits;
        let mut trials: Vec<&Trial> = survey.settled().collect();
        // Keep the shortest wrong word in front, because it refutes most candidates.
        trials[1..].sort_by_key(|trial| trial.word.len());
        Ok(Some(Self {
            written,
            goal,
            trials,
            places: visits.into_keys().collect(),
            budget: budget.within(time),
        }))
    }

    /// Returns a replacement for the line with the rules `ids` that makes every word kept by the
    /// survey right, if one is found in time.
    pub fn fix(&mut self, ids: &[RuleId]) -> Result<Option<Line>, Interrupt> {
        let machine = self.written.machine;
        for (index, line) in Line::readings(machine, ids).iter().enumerate() {
            let is_met = self.meets(&line.rules());
            for changed in line.neighbours(machine) {
                // The readings of a line give the same rules until its top symbols change. So for a
                // later reading, only candidates with other top symbols are new.
                if index > 0 && changed.top == line.top {
                    continue;
                }
                if self.is_out_of_time() {
                    return Ok(None);
                }
                if !is_met && !self.meets(&changed.rules()) {
                    continue;
                }
                match self.helps(ids, &changed) {
                    Ok(true) => return Ok(Some(changed)),
                    Ok(false) | Err(Interrupt::Limit(_)) => {}
                    Err(cancelled) => return Err(cancelled),
                }
            }
        }
        Ok(None)
    }

    pub fn is_out_of_time(&self) -> bool {
        self.budget.is_overdue()
    }

    /// Returns whether a run on the shortest wrong word could use one of these rules. If it can use
    /// neither the old rules nor the new ones, the word stays wrong.
    fn meets(&self, rules: &[Rule]) -> bool {
        rules.iter().any(|rule| {
            self.places.iter().any(|&(state, top, next)| {
                (state, top) == (rule.from, rule.top) && (rule.is_lambda() || rule.read == next)
            })
        })
    }

    /// Returns whether replacing the rules `old` by the line `new` makes every word right.
    ///
    /// The change is first tested in memory, which is quick. It is then confirmed by loading the
    /// changed file, because loading also merges equal rules and adds rules of its own.
    fn helps(&mut self, old: &[RuleId], new: &Line) -> Result<bool, Interrupt> {
        let Some(machine) = self.changed_machine(old, &new.rules())? else {
            return Ok(false);
        };
        if !self.is_right(&machine)? {
            return Ok(false);
        }
        match (self.written.reload)(old[0], new) {
            Some(reloaded) => self.is_right(&reloaded),
            None => Ok(false),
        }
    }

    /// Returns the machine with the rules `old` replaced by `new`, or `None` if a row would then
    /// sum to more than 1.
    fn changed_machine(&self, old: &[RuleId], new: &[Rule]) -> Result<Option<Machine>, Interrupt> {
        let mut parts = self.written.machine.parts().clone();
        // The ids are in ascending order, so removing from the back keeps the remaining ids valid.
        for id in old.iter().rev() {
            parts.rules.remove(id.index());
        }
        parts.rules.extend_from_slice(new);
        let mut machine = Machine::new(parts);
        if self.written.uniform_weights {
            machine = rows::assign_uniform_weights(&machine);
        }
        let overflows =
            |rule: &Rule| max_row_total(&machine, rule.from, rule.top, rule.read) > Prob::ONE;
        if new.iter().any(overflows) {
            return Ok(None);
        }
        // The change may make a row reachable that already summed to more than 1.
        let reach = Reach::of(&machine, &self.budget)?;
        let is_too_full = rows::excesses(&machine, &reach).next().is_some();
        Ok((!is_too_full).then_some(machine))
    }

    fn is_right(&mut self, machine: &Machine) -> Result<bool, Interrupt> {
        let mut evaluator = Evaluator::with_detail(machine, Detail::Verdict, &self.budget);
        for index in 0..self.trials.len() {
            let Trial { word, expected, .. } = self.trials[index];
            let outcome = evaluator.outcome(word)?;
            let anew = self
                .goal
                .judge(word.clone(), outcome, machine.kind, *expected);
            if anew.finding != Finding::Right {
                self.trials[..=index].rotate_right(1);
                return Ok(false);
            }
        }
        Ok(true)
    }
}
