//! Looking for a small change to one line that puts the words right.

use std::sync::Arc;
use std::time::Duration;

use super::goal::{Finding, Goal, Trial};
use super::line::{Line, fullest};
use super::survey::Survey;
use crate::analysis::evaluate::{Detail, Evaluator, row_visits};
use crate::analysis::{Reach, rows};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Machine, Prob, Read, Rule, RuleId, State, Symbol};
use crate::sorting;

/// A machine with more rules, or with more states, input symbols or stack symbols, was hardly
/// typed, and a line of it has too many neighbours.
const MOST_RULES: usize = 5000;
const MOST_NAMES: usize = 100;

/// A machine as its file gives it, and how it becomes one that runs.
#[derive(Clone, Copy)]
pub struct Original<'a> {
    pub machine: &'a Machine,
    pub shares_evenly: bool,
    /// What the file loads as with this line in place of the one that has this rule, if it loads.
    pub reload: &'a dyn Fn(RuleId, &Line) -> Option<Arc<Machine>>,
}

pub struct Mender<'a> {
    written: Original<'a>,
    goal: &'a Goal,
    /// The word that last refuted a change comes first, since it often refutes the next.
    trials: Vec<&'a Trial>,
    /// Where the shortest wrong word comes to, and with what under the head.
    places: Vec<(State, Symbol, Read)>,
    budget: Budget,
}

impl<'a> Mender<'a> {
    /// It gives up after `time`. `None` if no word is wrong, or the machine is too large.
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
        // The first is the shortest wrong word, which refutes most changes.
        sorting::by_key(&mut trials[1..], |trial| trial.word.len());
        Ok(Some(Self {
            written,
            goal,
            trials,
            places: visits.into_keys().collect(),
            budget: budget.within(time),
        }))
    }

    /// A line to write in place of these rules, with which every word that the survey kept is right.
    pub fn mend(&mut self, ids: &[RuleId]) -> Result<Option<Line>, Interrupt> {
        let machine = self.written.machine;
        for (index, line) in Line::readings(machine, ids).iter().enumerate() {
            let is_met = self.meets(&line.rules());
            for changed in line.neighbours(machine) {
                // A second reading makes other rules than the first only with other tops.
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

    /// Whether the shortest wrong word could take one of the rules. If it can take neither the old
    /// nor the new ones, it stays wrong.
    fn meets(&self, rules: &[Rule]) -> bool {
        rules.iter().any(|rule| {
            self.places.iter().any(|&(state, top, next)| {
                (state, top) == (rule.from, rule.top) && (rule.is_lambda() || rule.read == next)
            })
        })
    }

    /// Changing the machine is quick, but only loading the changed file is sure: a reader also
    /// merges equal rules, and adds some of its own.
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

    /// `None` if a row would sum to more than 1.
    fn changed_machine(&self, old: &[RuleId], new: &[Rule]) -> Result<Option<Machine>, Interrupt> {
        let mut parts = self.written.machine.parts().clone();
        // The ids rise, so from the last one back each is still in its place.
        for id in old.iter().rev() {
            parts.rules.remove(id.index());
        }
        parts.rules.extend_from_slice(new);
        let mut machine = Machine::new(parts);
        if self.written.shares_evenly {
            machine = rows::share_evenly(&machine);
        }
        let overflows = |rule: &Rule| fullest(&machine, rule.from, rule.top, rule.read) > Prob::ONE;
        if new.iter().any(overflows) {
            return Ok(None);
        }
        // A row that was too full already may only now be reached.
        let reach = Reach::of(&machine, &self.budget)?;
        let is_too_full = rows::excesses(&machine, &reach).next().is_some();
        Ok((!is_too_full).then_some(machine))
    }

    fn is_right(&mut self, machine: &Machine) -> Result<bool, Interrupt> {
        let mut evaluator = Evaluator::with_detail(machine, Detail::Verdict, &self.budget);
        for index in 0..self.trials.len() {
            let Trial { word, due, .. } = self.trials[index];
            let outcome = evaluator.outcome(word)?;
            let anew = self.goal.judge(word.clone(), outcome, machine.kind, *due);
            if anew.finding != Finding::Right {
                self.trials[..=index].rotate_right(1);
                return Ok(false);
            }
        }
        Ok(true)
    }
}
