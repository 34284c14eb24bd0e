//! Searches for a *repair*: a few small changes to the file after which the machine is right on the
//! tested words. A word is called *right* or *wrong* according to whether the machine meets its
//! goal on it.
//!
//! The method is generate-and-test program repair. `change` generates the candidates, such as the
//! same line with another target state. A candidate must put the shortest wrong word right, and is
//! then run on the other test words that the `Survey` kept. A repair is *complete* if all of them
//! are then right, and *partial* otherwise. If no single candidate is complete, a second change is
//! sought on top of the best partial repairs, so that a file with two faults can be repaired. Each
//! part of the search has a limited number of steps, so it can miss a repair.

use std::sync::Arc;

use indexmap::IndexSet;

use super::change::{Change, Original, Place};
use super::goal::{Finding, Goal, Trial};
use super::line::Line;
use super::survey::Survey;
use crate::analysis::evaluate::{Detail, Evaluator, Verdict, row_visits};
use crate::analysis::{Reach, rows};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Machine, RuleId};

/// No repair is sought for a machine with more rules than this, or with more than `MOST_NAMES`
/// states, input symbols or stack symbols. Such a machine is unlikely to be written by hand, and
/// each of its lines has too many candidate changes.
const MOST_RULES: usize = 5000;
const MOST_NAMES: usize = 100;
/// The size of the *sample*: the short test words on which partial repairs are compared.
const SAMPLE: usize = 60;
/// Trying a candidate uses up this many steps of the budget for each rule of the machine.
const STEPS_PER_RULE: u64 = 8;
/// The search ends once it has this many complete repairs.
const MOST_REPAIRS: usize = 3;
/// The number of partial repairs on top of which a second change is sought.
const MOST_BASES: usize = 8;

#[derive(Clone, Debug)]
pub struct Repair {
    pub changes: Vec<Change>,
    /// How many words are still wrong, or `None` if the repair makes every test word right.
    pub shortfall: Option<Shortfall>,
}

/// How many words of the sample are wrong before and after a partial repair.
#[derive(Clone, Copy, Debug)]
pub struct Shortfall {
    pub before: usize,
    pub after: usize,
}

/// A callback that applies the changes to the file's text and loads the result. It returns `None`
/// if the changed file does not load.
pub type Reload<'a> = &'a dyn Fn(&[Change]) -> Option<Arc<Machine>>;

pub struct FixSearch<'a> {
    pub written: Original<'a>,
    pub reload: Reload<'a>,
    pub goal: &'a Goal,
    pub survey: &'a Survey,
    /// The rules of each line, the most suspect line first.
    pub lines: &'a [Vec<RuleId>],
    /// The limit on the steps of work for each part of the search.
    pub steps: u64,
    pub budget: &'a Budget,
}

/// A starting point for trying candidates: the changes made so far, and how the machine with those
/// changes does on the test words.
struct Base<'a> {
    changes: &'a [Change],
    /// The test words, with the shortest wrong one first. The first `SAMPLE` are the sample.
    trials: Vec<&'a Trial>,
    /// The number of wrong words in the sample.
    wrong: usize,
}

impl FixSearch<'_> {
    /// Returns the complete repairs, or else the best partial ones that make no right word of the
    /// sample wrong.
    pub fn repairs(&self) -> Result<Vec<Repair>, Interrupt> {
        let machine = self.written.machine;
        let names = [
            machine.states.len(),
            machine.input.len(),
            machine.stack.len(),
        ];
        if machine.rules.len() > MOST_RULES || names.iter().any(|&n| n > MOST_NAMES) {
            return Ok(Vec::new());
        }
        let mut repairs = self.search(&[], self.steps)?;
        if repairs.iter().any(Repair::is_complete) {
            repairs.retain(Repair::is_complete);
            return Ok(repairs);
        }
        repairs.sort_by_key(|repair| repair.shortfall.map(|shortfall| shortfall.after));
        repairs.truncate(MOST_BASES);
        for partial in &repairs {
            let further = self.search(&partial.changes, self.steps / MOST_BASES as u64)?;
            if let Some(complete) = further.into_iter().find(Repair::is_complete) {
                return Ok(vec![complete]);
            }
        }
        let mut harmless = Vec::new();
        for repair in repairs {
            if unless_limit(self.keeps_right_words(&repair))? == Some(true) {
                harmless.push(repair);
            }
        }
        Ok(harmless)
    }

    /// Returns whether the words of the sample that were right are still right after the repair.
    fn keeps_right_words(&self, repair: &Repair) -> Result<bool, Interrupt> {
        let Some(machine) = self.written.with(&repair.changes) else {
            return Ok(false);
        };
        let budget = self.budget.within(self.steps / MOST_BASES as u64);
        let mut evaluator = Evaluator::with_detail(&machine, Detail::Verdict, &budget);
        for trial in self.survey.settled().take(SAMPLE) {
            if trial.finding == Finding::Right && !self.is_right(&mut evaluator, trial)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Tries candidates on top of `changes`. The candidates come in groups: new probabilities, the
    /// edits of each line, and added lines. Returns the best repairs from each group.
    fn search(&self, changes: &[Change], steps: u64) -> Result<Vec<Repair>, Interrupt> {
        let Some(machine) = self.written.with(changes) else {
            return Ok(Vec::new());
        };
        let budget = self.budget.within(steps);
        let Some(base) = unless_limit(self.base(&machine, changes, &budget))?.flatten() else {
            return Ok(Vec::new());
        };
        let shortest = base.trials[0];
        let visits = unless_limit(row_visits(&machine, &shortest.word, &budget))?;
        let mut places = IndexSet::<Place>::from_iter(
            visits
                .into_iter()
                .flat_map(|found| found.visits.into_keys()),
        );
        // Try the places where the fewest rules apply first, since a rule is most likely to be
        // missing there.
        places.sort_by_key(|&(state, top, next)| {
            (
                machine.competing(state, top, next).count(),
                state,
                top,
                next,
            )
        });

        let splits = places
            .iter()
            .flat_map(|&place| self.written.splits(self.lines, place));
        let splits = splits.filter(|_| changes.is_empty());
        let mut repairs = self.best(&base, splits, &budget)?;
        let is_untouched = |ids: &&Vec<RuleId>| changes.iter().all(|change| change.old != **ids);
        for ids in self.lines.iter().filter(is_untouched) {
            if budget.is_spent()
                || repairs.iter().filter(|repair| repair.is_complete()).count() >= MOST_REPAIRS
            {
                break;
            }
            let candidates = self.written.changes_to(ids, &places).into_iter();
            repairs.extend(self.best(&base, candidates.map(|change| vec![change]), &budget)?);
        }
        if shortest.expected == Verdict::Accept {
            let additions = places
                .iter()
                .flat_map(|&place| self.written.additions(&machine, place));
            let added = self.best(
                &base,
                additions.map(|change| vec![change]),
                &self.budget.within(steps),
            )?;
            // List the added lines before partial repairs, and before edits that only extend a line
            // to more rules. Such an edit has the effect of adding a line, but is less direct.
            let roundabout = repairs
                .iter()
                .position(|repair| self.only_adds(repair) || !repair.is_complete());
            repairs.splice(
                roundabout.map_or(repairs.len()..repairs.len(), |at| at..at),
                added,
            );
        }
        Ok(repairs)
    }

    /// Runs the test words on `machine`, which already has `changes`, to make a starting point for
    /// the search. Returns `None` if no word is wrong.
    fn base<'b>(
        &'b self,
        machine: &Machine,
        changes: &'b [Change],
        budget: &Budget,
    ) -> Result<Option<Base<'b>>, Interrupt> {
        let mut trials = Vec::from_iter(self.survey.settled());
        let mut evaluator = Evaluator::with_detail(machine, Detail::Verdict, budget);
        let mut wrong = Vec::new();
        for (index, trial) in trials.iter().enumerate() {
            if index >= SAMPLE && !wrong.is_empty() {
                break;
            }
            if !self.is_right(&mut evaluator, trial)? {
                wrong.push(index);
            }
        }
        let Some(&shortest) = wrong.iter().min_by_key(|&&index| trials[index].word.len()) else {
            return Ok(None);
        };
        trials[..=shortest].rotate_right(1);
        Ok(Some(Base {
            changes,
            trials,
            wrong: wrong.len(),
        }))
    }

    /// Returns the first candidate that is a complete repair, or else those that put at least a
    /// quarter of the wrong words right.
    fn best(
        &self,
        base: &Base,
        candidates: impl Iterator<Item = Vec<Change>>,
        budget: &Budget,
    ) -> Result<Vec<Repair>, Interrupt> {
        let mut partial = Vec::new();
        // `allowed` is how many words of the sample may stay wrong. A second change, made on top of
        // a partial repair, must leave none.
        let allowed = if base.changes.is_empty() {
            base.wrong * 3 / 4
        } else {
            0
        };
        for candidate in candidates.take_while(|_| !budget.is_spent()) {
            let changes = [base.changes, &candidate].concat();
            let Some(after) =
                unless_limit(self.wrong_in_sample(base, &changes, allowed, budget))?.flatten()
            else {
                continue;
            };
            if after == 0 && unless_limit(self.is_confirmed(base, &changes, budget))? == Some(true)
            {
                return Ok(vec![Repair {
                    changes,
                    shortfall: None,
                }]);
            }
            if after > 0 {
                partial.push(Repair {
                    changes,
                    shortfall: Some(Shortfall {
                        before: base.wrong,
                        after,
                    }),
                });
            }
        }
        Ok(partial)
    }

    /// Returns how many words of the sample are wrong after the changes. Returns `None` if the
    /// shortest wrong word stays wrong, if more than `allowed` words are wrong, or if a row sums to
    /// more than 1.
    fn wrong_in_sample(
        &self,
        base: &Base,
        changes: &[Change],
        allowed: usize,
        budget: &Budget,
    ) -> Result<Option<usize>, Interrupt> {
        // Charge the budget for building the machine and its evaluator, which takes time in
        // proportion to the number of rules.
        budget.spend(STEPS_PER_RULE * self.written.machine.rules.len() as u64)?;
        let Some(machine) = self.written.with(changes) else {
            return Ok(None);
        };
        // Check all reachable rows, not just the changed ones: a change may lead to a row that sums
        // to more than 1 and was unreachable before.
        if !self.written.uniform_weights
            && rows::excesses(&machine, &Reach::of(&machine, budget)?)
                .next()
                .is_some()
        {
            return Ok(None);
        }
        let mut evaluator = Evaluator::with_detail(&machine, Detail::Verdict, budget);
        let mut wrong = 0;
        for (index, trial) in base.trials.iter().take(SAMPLE).enumerate() {
            if !self.is_right(&mut evaluator, trial)? {
                wrong += 1;
                if index == 0 || wrong > allowed {
                    return Ok(None);
                }
            }
        }
        Ok(Some(wrong))
    }

    /// Returns whether every test word is right once the changed file is really loaded. The loaded
    /// machine can differ from the one changed in memory, since loading merges equal rules and adds
    /// rules of its own.
    fn is_confirmed(
        &self,
        base: &Base,
        changes: &[Change],
        budget: &Budget,
    ) -> Result<bool, Interrupt> {
        let Some(machine) = (self.reload)(changes) else {
            return Ok(false);
        };
        let mut evaluator = Evaluator::with_detail(&machine, Detail::Verdict, budget);
        for trial in &base.trials {
            if !self.is_right(&mut evaluator, trial)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_right(&self, evaluator: &mut Evaluator, trial: &Trial) -> Result<bool, Interrupt> {
        let outcome = evaluator.outcome(&trial.word)?;
        let anew = self.goal.judge(
            trial.word.clone(),
            outcome,
            self.written.machine.kind,
            trial.expected,
        );
        Ok(anew.finding == Finding::Right)
    }

    fn only_adds(&self, repair: &Repair) -> bool {
        let Some(Change {
            old,
            new: Some(new),
        }) = repair.changes.last()
        else {
            return false;
        };
        Line::readings(self.written.machine, old)
            .first()
            .is_some_and(|old| new.widens(old))
    }
}

impl Repair {
    pub fn is_complete(&self) -> bool {
        self.shortfall.is_none()
    }
}

/// Turns the error for reaching a limit into `None`. Repairs are only suggestions, so giving up on
/// one is not a failure.
fn unless_limit<T>(result: Result<T, Interrupt>) -> Result<Option<T>, Interrupt> {
    match result {
        Err(Interrupt::Limit(_)) => Ok(None),
        result => result.map(Some),
    }
}
