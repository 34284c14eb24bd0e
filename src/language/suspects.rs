//! Ranks the lines of a machine's file by how likely they are to cause the wrong answers.
//!
//! The method is spectrum-based fault localisation: a line is suspect if the words that the machine
//! gets wrong use it, and the words that it gets right do not. The score is Ochiai's coefficient.
//! It costs one evaluation or path search for each word that the survey kept.
//!
//! ```text
//! score = wrong users / sqrt(all wrong words · (wrong users + right users))
//!
//! used by all 4 wrong words and by no right word:                4 / sqrt(4 · 4)  = 1
//! used by all 4 wrong words and by 12 rightly accepted words:    4 / sqrt(4 · 16) = 1/2
//! ```
//!
//! The score cannot distinguish lines that are always used together, and it misses a line that
//! should have been used but was not. So a line for which `FixSearch` finds a fix is ranked above all
//! lines without one.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::fix::FixSearch;
use super::goal::Trial;
use super::line::Line;
use super::survey::Survey;
use crate::analysis::evaluate::{Verdict, row_visits};
use crate::analysis::explain::likeliest;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Kind, Machine, Move, RuleId};

/// The maximum number of suspects that are reported.
const MOST_CULPRITS: usize = 3;
/// The weight of a rightly rejected word in the score, where a rightly accepted word has weight 1.
/// A word is often rejected whatever a rule does, so it is weaker evidence that the rule is right.
const WEIGHT_OF_REJECTED: f64 = 0.25;

/// One line of the file, with the evidence against it.
#[derive(Clone, Debug)]
pub struct SuspectLine {
    /// All the rules that the line expands to, in order of their ids.
    rules: Vec<RuleId>,
    /// The rule of this line that the most wrong words use.
    pub rule: RuleId,
    /// How many words of each kind use the line.
    pub users: Counts,
    /// A replacement for the line that makes every word kept by the survey right, if one was found.
    pub fix: Option<Line>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub wrong: usize,
    rightly_accepted: usize,
    rightly_rejected: usize,
}

#[derive(Clone, Debug)]
pub struct Ranking {
    /// Every line of the file, the most suspect first.
    suspects: Vec<SuspectLine>,
    /// How many words of each kind the ranking is based on.
    pub words: Counts,
}

impl Counts {
    pub fn right(self) -> usize {
        self.rightly_accepted + self.rightly_rejected
    }

    /// Returns Ochiai's coefficient, between 0 and 1. It is used only for ranking, so a float is
    /// precise enough.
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
        } else if trial.expected == Verdict::Accept {
            self.rightly_accepted += 1;
        } else {
            self.rightly_rejected += 1;
        }
    }
}

impl Ranking {
    /// Ranks the lines by their scores. `lines` holds the rules of each line. If the budget's
    /// deadline passes, the ranking uses the words that were examined until then.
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
        let mut suspects = Vec::new();
        for (rules, users) in lines.into_iter().zip(users) {
            let most_used = rules
                .iter()
                .min_by_key(|id| Reverse(wrong_uses[id.index()]));
            suspects.extend(most_used.copied().map(|rule| SuspectLine {
                rules,
                rule,
                users,
                fix: None,
            }));
        }
        let score = |suspect: &SuspectLine| suspect.users.ochiai(words);
        suspects.sort_by(|a, b| score(b).total_cmp(&score(a)));
        Ok(Self { suspects, words })
    }

    /// Searches for a fix to each line in order of rank, until enough are found or time runs out.
    /// Then moves the lines that have a fix to the front.
    pub fn put_fixable_first(&mut self, mut fix_search: FixSearch) -> Result<(), Interrupt> {
        let mut fixed = 0;
        for suspect in &mut self.suspects {
            if fixed == MOST_CULPRITS || fix_search.is_out_of_time() {
                break;
            }
            suspect.fix = fix_search.fix(&suspect.rules)?;
            fixed += usize::from(suspect.fix.is_some());
        }
        self.suspects.sort_by_key(|suspect| suspect.fix.is_none());
        Ok(())
    }

    /// Returns the top suspects. A line qualifies only if it has a fix or a wrong word uses it.
    pub fn likeliest(self) -> impl Iterator<Item = SuspectLine> {
        let is_suspect = |suspect: &SuspectLine| suspect.fix.is_some() || suspect.users.wrong > 0;
        self.suspects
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
        // A nondeterministic machine tries nearly every rule on every word, but one accepting path
        // decides the verdict. So count only the rules on such a path.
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
