//! Searches for a *fix*: one or two small changes to the file after which it passes the whole check.
//! A word is called *right* or *wrong* according to whether the machine meets its goal on it.
//!
//! The method is generate-and-test program repair. `change` generates the candidates, such as the
//! same line with another target state. A candidate must put the shortest wrong word right, then the
//! other words that the `WordReport` kept, and at last pass a whole check. If no single candidate
//! does, a second change is sought on top of those that put the most words right. Each part of the
//! search has a limited number of steps, so it can miss a fix.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use indexmap::IndexSet;

use super::change::{Change, Original, Place};
use super::goal::{Goal, Trial, WordGrade};
use super::line::Line;
use super::word_check::Extent;
use super::word_report::WordReport;
use crate::analysis::evaluate::{Detail, Evaluator, Verdict, row_visits};
use crate::analysis::{Reach, rows};
use crate::limits::{Budget, Interrupt, unless_limit};
use crate::machine::{Machine, RuleId};

/// No fix is sought for a machine with more rules than this, or with more than `MOST_NAMES`
/// states, input symbols or stack symbols. Such a machine is unlikely to be written by hand, and
/// each of its lines has too many candidate changes.
const MOST_RULES: usize = 5000;
const MOST_NAMES: usize = 100;
/// The size of the *sample*: the short test words on which candidates are compared.
const SAMPLE: usize = 60;
/// Trying a candidate uses up this many steps of the budget for each rule of the machine.
const STEPS_PER_RULE: u64 = 8;
/// The search ends once it has this many fixes.
const MOST_FIXES: usize = 3;
/// The number of candidates on top of which a second change is sought.
const MOST_BASES: usize = 8;
/// At most this many candidates get a whole check.
const MOST_WHOLE_CHECKS: usize = 8;

/// Changes that put the shortest wrong word right.
struct Candidate {
    changes: Vec<Change>,
    /// How many words of the sample are still wrong. If none is, the changes are a fix.
    still_wrong: usize,
}

impl Candidate {
    fn is_fix(&self) -> bool {
        self.still_wrong == 0
    }
}

/// A callback that makes the changes in the file and loads the result. It returns `None` if the
/// changed file does not load, leaks, or fails one of its own tests.
pub type Reload<'a> = &'a dyn Fn(&[Change]) -> Option<Arc<Machine>>;

pub struct FixSearch<'a> {
    pub written: Original<'a>,
    pub reload: Reload<'a>,
    pub goal: &'a Goal,
    pub word_report: &'a WordReport,
    /// The rules of each line, the most suspect line first.
    pub lines: &'a [Vec<RuleId>],
    /// The extent of the check that a fix must pass.
    pub extent: Extent,
    pub budget: &'a Budget,
    /// Wrong words from the whole checks of candidates that failed. Later candidates meet these first.
    pub counterexamples: RefCell<Vec<Trial>>,
    pub whole_checks: Cell<usize>,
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
    /// Returns the changes of each fix that is found.
    pub fn fixes(&self) -> Result<Vec<Vec<Change>>, Interrupt> {
        let machine = self.written.machine;
        let names = [
            machine.states.len(),
            machine.input.len(),
            machine.stack.len(),
        ];
        if machine.rules.len() > MOST_RULES || names.iter().any(|&n| n > MOST_NAMES) {
            return Ok(Vec::new());
        }
        let steps = self.extent.steps();
        let candidates = self.search(&[], steps)?.into_iter();
        let (fixes, mut partial): (Vec<_>, Vec<_>) = candidates.partition(Candidate::is_fix);
        if !fixes.is_empty() {
            return Ok(fixes.into_iter().map(|fix| fix.changes).collect());
        }
        partial.sort_by_key(|candidate| candidate.still_wrong);
        for first in partial.iter().take(MOST_BASES) {
            let further = self.search(&first.changes, steps / MOST_BASES as u64)?;
            if let Some(fix) = further.into_iter().find(Candidate::is_fix) {
                return Ok(vec![fix.changes]);
            }
        }
        Ok(Vec::new())
    }

    /// Tries candidates on top of `changes`. The candidates come in groups: new probabilities, the
    /// edits of each line, and added lines. Returns the best from each group.
    fn search(&self, changes: &[Change], steps: u64) -> Result<Vec<Candidate>, Interrupt> {
        let Some(machine) = self.written.with(changes) else {
            return Ok(Vec::new());
        };
        let budget = self.budget.within(steps);
        let Some(base) = unless_limit(self.base(&machine, changes, &budget))?.flatten() else {
            return Ok(Vec::new());
        };
        let shortest = base.trials[0];
        let visits = unless_limit(row_visits(&machine, &shortest.word, &budget))?;
        let mut places =
            IndexSet::<Place>::from_iter(visits.into_iter().flat_map(|run| run.visits.into_keys()));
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
        let mut found = self.best(&base, splits, &budget)?;
        let is_untouched = |ids: &&Vec<RuleId>| changes.iter().all(|change| change.old != **ids);
        for ids in self.lines.iter().filter(is_untouched) {
            if budget.is_spent() || found.iter().filter(|one| one.is_fix()).count() >= MOST_FIXES {
                break;
            }
            let candidates = self.written.changes_to(ids, &places).into_iter();
            found.extend(self.best(&base, candidates.map(|change| vec![change]), &budget)?);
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
            // List the added lines before candidates that are no fix, and before edits that only extend a line
            // to more rules. Such an edit has the effect of adding a line, but is less direct.
            let roundabout = found
                .iter()
                .position(|one| self.only_adds(one) || !one.is_fix());
            found.splice(
                roundabout.map_or(found.len()..found.len(), |at| at..at),
                added,
            );
        }
        Ok(found)
    }

    /// Runs the test words on `machine`, which already has `changes`, to make a starting point for
    /// the search. Returns `None` if no word is wrong.
    fn base<'b>(
        &'b self,
        machine: &Machine,
        changes: &'b [Change],
        budget: &Budget,
    ) -> Result<Option<Base<'b>>, Interrupt> {
        let mut trials = Vec::from_iter(self.word_report.settled());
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

    /// Returns the first candidate that is a fix, or else those that put at least a
    /// quarter of the wrong words right.
    fn best(
        &self,
        base: &Base,
        candidates: impl Iterator<Item = Vec<Change>>,
        budget: &Budget,
    ) -> Result<Vec<Candidate>, Interrupt> {
        let mut partial = Vec::new();
        // `allowed` is how many words of the sample may stay wrong. A second change, made on top of
        // another, must leave none.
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
            let candidate = Candidate {
                changes,
                still_wrong: after,
            };
            if !candidate.is_fix() {
                partial.push(candidate);
            } else if unless_limit(self.passes(base, &candidate.changes, budget))? == Some(true) {
                return Ok(vec![candidate]);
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
        if !self.written.has_uniform_weights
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

    /// Returns whether the changed file passes the whole check once it is really loaded. The loaded
    /// machine can differ from the one changed in memory, since loading merges equal rules and adds
    /// rules of its own.
    fn passes(&self, base: &Base, changes: &[Change], budget: &Budget) -> Result<bool, Interrupt> {
        if self.whole_checks.get() == MOST_WHOLE_CHECKS {
            return Ok(false);
        }
        let Some(machine) = (self.reload)(changes) else {
            return Ok(false);
        };
        let mut evaluator = Evaluator::with_detail(&machine, Detail::Verdict, budget);
        let mut counterexamples = self.counterexamples.borrow_mut();
        for trial in counterexamples.iter().chain(base.trials.iter().copied()) {
            if !self.is_right(&mut evaluator, trial)? {
                return Ok(false);
            }
        }
        self.whole_checks.set(self.whole_checks.get() + 1);
        // A quick check is enough if it finds a wrong word, or ends in a proof.
        let mut word_report = WordReport::of(&machine, self.goal, Extent::QUICK, self.budget)?;
        let is_open = word_report.grade() == WordGrade::Right && !word_report.is_proved();
        if is_open && self.extent != Extent::QUICK {
            word_report = WordReport::of(&machine, self.goal, self.extent, self.budget)?;
        }
        counterexamples.extend(word_report.wrong_trials.first().cloned());
        Ok(word_report.grade() == WordGrade::Right)
    }

    fn is_right(&self, evaluator: &mut Evaluator, trial: &Trial) -> Result<bool, Interrupt> {
        let outcome = evaluator.outcome(&trial.word)?;
        let anew = self.goal.judge(
            trial.word.clone(),
            outcome,
            self.written.machine.kind,
            trial.expected,
        );
        Ok(anew.grade == WordGrade::Right)
    }

    fn only_adds(&self, candidate: &Candidate) -> bool {
        let Some(Change {
            old,
            new: Some(new),
        }) = candidate.changes.last()
        else {
            return false;
        };
        Line::readings(self.written.machine, old)
            .first()
            .is_some_and(|old| new.widens(old))
    }
}
