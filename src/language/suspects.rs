//! Ranks the lines of a machine's file by how likely they are to cause the wrong answers.
//!
//! The method is spectrum-based fault localisation: a line is suspect if the words that the machine
//! gets wrong use it, and the words that it gets right do not. The score is Ochiai's coefficient,
//! in which a line's *users* are the words that use it. The ranking costs one evaluation or path
//! search for each test word that the `WordReport` kept.
//!
//! ```text
//! score = wrong users / sqrt(all wrong words · (wrong users + right users))
//!
//! used by all 4 wrong words and by no right word:                4 / sqrt(4 · 4)  = 1
//! used by all 4 wrong words and by 12 rightly accepted words:    4 / sqrt(4 · 16) = 1/2
//! ```
//!
//! A *gap* is ranked in the same way: a place where the rules sum to less than 1, so that a rule
//! may be missing. The score cannot distinguish lines that are always used together, so the module
//! `fix` also tests whether changing a line repairs the machine.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::change::Place;
use super::goal::Trial;
use super::word_report::WordReport;
use crate::analysis::evaluate::{Verdict, row_visits};
use crate::analysis::explain::likeliest;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Endmarkers, Kind, Machine, Prob, Read, RuleId};

/// The weight of a rightly rejected word in the score, where a rightly accepted word has weight 1.
/// A word is often rejected whatever a rule does, so it is weaker evidence that the rule is right.
const WEIGHT_OF_REJECTED: f64 = 0.25;

/// A possible location of a fault: a line of the file, or a gap where a rule may be missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    /// The line with this index.
    Line(usize),
    Gap(Place),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    pub wrong: usize,
    rightly_accepted: usize,
    rightly_rejected: usize,
}

#[derive(Clone, Debug)]
pub struct Ranking {
    /// Every line, and every gap that some word met, the most suspect first. Each comes with the
    /// numbers of wrong and right words that use it.
    pub users: IndexMap<Site, Counts>,
    /// How many words of each kind the ranking is based on.
    pub words: Counts,
    /// The words that use each single rule.
    rules: FxHashMap<RuleId, Counts>,
}

impl Counts {
    pub fn right(self) -> usize {
        self.rightly_accepted + self.rightly_rejected
    }

    fn weight_of_right(self) -> f64 {
        self.rightly_accepted as f64 + WEIGHT_OF_REJECTED * self.rightly_rejected as f64
    }

    /// Returns Ochiai's coefficient, between 0 and 1. It is used only for ranking, so a float is
    /// precise enough.
    fn ochiai(self, all: Self) -> f64 {
        if self.wrong == 0 {
            return 0.0;
        }
        let wrong = self.wrong as f64;
        wrong / (all.wrong as f64 * (wrong + self.weight_of_right())).sqrt()
    }

    fn add(&mut self, trial: &Trial) {
        if trial.grade.is_fault() {
            self.wrong += 1;
        } else if trial.expected == Verdict::Accept {
            self.rightly_accepted += 1;
        } else {
            self.rightly_rejected += 1;
        }
    }
}

impl Ranking {
    /// Ranks the lines and gaps by their scores. `lines` holds the rules of each line. If the budget
    /// is spent, the ranking uses the words that were examined until then.
    pub fn by_use(
        machine: &Machine,
        lines: &[Vec<RuleId>],
        word_report: &WordReport,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut words = Counts::default();
        let mut users_of_rules = FxHashMap::<RuleId, Counts>::default();
        let mut users =
            IndexMap::from_iter((0..lines.len()).map(|line| (Site::Line(line), Counts::default())));
        for trial in word_report.settled() {
            let (rules, gaps) = match used_by(machine, trial, budget) {
                Err(Interrupt::Limit(_)) if budget.is_spent() => break,
                used => used?,
            };
            words.add(trial);
            for &rule in &rules {
                users_of_rules.entry(rule).or_default().add(trial);
            }
            let used =
                (0..lines.len()).filter(|&line| lines[line].iter().any(|id| rules.contains(id)));
            for site in used.map(Site::Line).chain(gaps.into_iter().map(Site::Gap)) {
                users.entry(site).or_default().add(trial);
            }
        }
        users.sort_by(|_, a: &Counts, _, b| b.ochiai(words).total_cmp(&a.ochiai(words)));
        Ok(Self {
            users,
            words,
            rules: users_of_rules,
        })
    }

    /// Returns the most suspect of the rules that one line stands for. Of equals, it is the first.
    pub fn worst_of(&self, line: &[RuleId]) -> RuleId {
        let score = |rule| {
            self.rules
                .get(rule)
                .map_or(0.0, |users| users.ochiai(self.words))
        };
        let worse = |worst, rule| {
            if score(rule) > score(worst) {
                rule
            } else {
                worst
            }
        };
        *line.iter().fold(&line[0], worse)
    }

    /// Returns the lines and gaps that are used by a larger share of the wrong words than of the
    /// right words, the most suspect first.
    pub fn suspects(&self) -> impl Iterator<Item = Site> {
        let is_suspect =
            |users: &Counts| users.wrong * self.words.right() > users.right() * self.words.wrong;
        self.users
            .iter()
            .filter(move |(_, users)| is_suspect(users))
            .map(|(&site, _)| site)
    }
}

/// Returns the rules that decide the verdict on a word, and the gaps that its paths meet.
fn used_by(
    machine: &Machine,
    trial: &Trial,
    budget: &Budget,
) -> Result<(FxHashSet<RuleId>, Vec<Place>), Interrupt> {
    if machine.kind == Kind::Nondeterministic {
        // Count only the rules of one accepting path, since a nondeterministic machine tries nearly
        // every rule on every word. A rejected word has no accepting path, so no rule counts as
        // used by it.
        let path = match trial.outcome.verdict {
            Verdict::Accept => likeliest(machine, &trial.word, Answer::Accept, budget)?,
            _ => None,
        };
        let rules = path.into_iter().flatten().filter_map(|taken| taken.rule());
        return Ok((rules.collect(), Vec::new()));
    }
    let mut places = Vec::from_iter(row_visits(machine, &trial.word, budget)?.visits.into_keys());
    let competing = places
        .iter()
        .flat_map(|&(state, top, next)| machine.competing(state, top, next));
    let rules = competing.map(|(id, _)| id).collect();
    // A gap rejects or leaks, so it cannot be why a word is wrongly accepted.
    let is_wrongly_accepted = trial.grade.is_fault() && trial.outcome.verdict == Verdict::Accept;
    places.retain(|&(state, top, next)| {
        let is_end_of_tape = next == Read::Lambda && machine.endmarkers == Endmarkers::None;
        !is_wrongly_accepted && !is_end_of_tape && machine.row_total(state, top, next) < Prob::ONE
    });
    places.sort_unstable();
    Ok((rules, places))
}
