//! The lines to suspect: those that wrong words use and right words do not.
//!
//! The score is Ochiai's coefficient, as in spectrum-based fault localisation. It cannot tell apart
//! lines that are always used together, and misses a line that should have been used and was not.
//! So a line comes first if a small change to it puts the words right.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::goal::Trial;
use super::line::Line;
use super::mend::Mender;
use super::survey::Survey;
use crate::analysis::evaluate::{Verdict, row_visits};
use crate::analysis::explain::likeliest;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Kind, Machine, Move, RuleId};
use crate::sorting;

/// The lines that are called the likeliest culprits.
const MOST_CULPRITS: usize = 3;
/// A word is often rejected whatever a rule does, so that speaks less for the rule than a word
/// that is rightly accepted.
const WEIGHT_OF_REJECTED: f64 = 0.25;

/// One line of the file.
#[derive(Clone, Debug)]
pub struct Culprit {
    /// All that it stands for, in their order.
    rules: Vec<RuleId>,
    /// The one that wrong words use most.
    pub rule: RuleId,
    /// The words that use the line.
    pub users: Counts,
    /// With this in its place, all words that were looked at are right.
    pub mend: Option<Line>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub wrong: usize,
    rightly_accepted: usize,
    rightly_rejected: usize,
}

#[derive(Clone, Debug)]
pub struct Ranking {
    /// Every line, the likeliest first.
    culprits: Vec<Culprit>,
    /// The words that were looked at.
    pub words: Counts,
}

impl Counts {
    pub fn right(self) -> usize {
        self.rightly_accepted + self.rightly_rejected
    }

    /// From 0 to 1. It only orders the lines, so a float will do.
    fn ochiai(self, all: Self) -> f64 {
        if self.wrong == 0 {
            return 0.0;
        }
        let wrong = self.wrong as f64;
        let right =
            self.rightly_accepted as f64 + WEIGHT_OF_REJECTED * self.rightly_rejected as f64;
        wrong / (all.wrong as f64 * (wrong + right)).sqrt()
    }

    fn add(&mut self, trial: &Trial) {
        if trial.finding.is_fault() {
            self.wrong += 1;
        } else if trial.due == Verdict::Accept {
            self.rightly_accepted += 1;
        } else {
            self.rightly_rejected += 1;
        }
    }
}

impl Ranking {
    /// `lines` has the rules of each. Once the budget is overdue, it goes by the words so far.
    pub fn by_use(
        machine: &Machine,
        lines: Vec<Vec<RuleId>>,
        survey: &Survey,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut words = Counts::default();
        let mut users = vec![Counts::default(); lines.len()];
        let mut wrong_uses = vec![0; machine.rules.len()];
        for trial in survey.settled() {
            let used = match used_rules(machine, trial, budget) {
                Err(Interrupt::Limit(_)) if budget.is_overdue() => break,
                used => used?,
            };
            words.add(trial);
            for (rules, users) in lines.iter().zip(&mut users) {
                if rules.iter().any(|id| used.contains(id)) {
                    users.add(trial);
                }
            }
            for id in used {
                wrong_uses[id.index()] += usize::from(trial.finding.is_fault());
            }
        }
        let mut culprits = Vec::new();
        for (rules, users) in lines.into_iter().zip(users) {
            let most_used = rules
                .iter()
                .min_by_key(|id| Reverse(wrong_uses[id.index()]));
            culprits.extend(most_used.copied().map(|rule| Culprit {
                rules,
                rule,
                users,
                mend: None,
            }));
        }
        let score = |culprit: &Culprit| culprit.users.ochiai(words);
        sorting::by(&mut culprits, |a, b| score(b).total_cmp(&score(a)));
        Ok(Self { culprits, words })
    }

    pub fn put_mended_first(&mut self, mut mender: Mender) -> Result<(), Interrupt> {
        let mut mended = 0;
        for culprit in &mut self.culprits {
            if mended == MOST_CULPRITS || mender.is_out_of_time() {
                break;
            }
            culprit.mend = mender.mend(&culprit.rules)?;
            mended += usize::from(culprit.mend.is_some());
        }
        sorting::by_key(&mut self.culprits, |culprit| culprit.mend.is_none());
        Ok(())
    }

    /// The first few lines against which anything speaks.
    pub fn likeliest(self) -> impl Iterator<Item = Culprit> {
        let is_suspect = |culprit: &Culprit| culprit.mend.is_some() || culprit.users.wrong > 0;
        self.culprits
            .into_iter()
            .filter(is_suspect)
            .take(MOST_CULPRITS)
    }
}

fn used_rules(
    machine: &Machine,
    trial: &Trial,
    budget: &Budget,
) -> Result<FxHashSet<RuleId>, Interrupt> {
    let mut rules = FxHashSet::default();
    if machine.kind == Kind::Nondeterministic && trial.outcome.verdict == Verdict::Accept {
        // It tries nearly every rule on every word, but one path decides.
        let path = likeliest(machine, &trial.word, Answer::Accept, budget)?;
        for taken in path.unwrap_or_default() {
            if let Move::Rule(id) = taken {
                rules.insert(id);
            }
        }
        return Ok(rules);
    }
    let visits = row_visits(machine, &trial.word, budget)?.visits;
    for (state, top, next) in visits.into_keys() {
        rules.extend(machine.competing(state, top, next).map(|(id, _)| id));
    }
    Ok(rules)
}
