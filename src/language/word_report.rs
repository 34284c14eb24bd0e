//! What is known about a machine against its goal: the results on the words that were tried, and
//! whether a proof extends them to all words.

use super::goal::{Trial, WordGrade};
use super::proof::{Description, Obstacle, Witness};
use crate::analysis::evaluate::Verdict;
use crate::machine::Interval;
use crate::machine::word::Word;

/// The maximum number of trials in each list of a `WordReport`.
const MOST_KEPT: usize = 200;

/// The words for which a report's largest error is known to hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scope {
    EveryWord,
    WordsTried(Obstacle),
}

impl Default for Scope {
    fn default() -> Self {
        Self::WordsTried(Obstacle::TooMuchWork)
    }
}

/// A `Trial` is the result on one word. Each list of trials holds the shortest words of its kind,
/// shortest first.
#[derive(Clone, Debug, Default)]
pub struct WordReport {
    pub scope: Scope,
    /// Every word over the goal's letters up to this length was tried.
    pub up_to: usize,
    /// The number of words tried, including the further ones.
    pub words: usize,
    /// The number of words tried beyond the exhaustive test.
    pub further_words: usize,
    /// The length of the longest of those further words, or 0 if there were none.
    pub greatest_length: usize,
    /// Bounds on the largest error probability on any word that was tried.
    pub error: Interval,
    /// A shortest word with the largest known error probability, which is `error.low`.
    pub witness: Word,
    pub wrong_verdicts: usize,
    pub broken_bounds: usize,
    pub unsettled: usize,
    /// The shortest word that is accepted, and is not in the language.
    pub wrongly_accepted: Option<Word>,
    /// The shortest word that is rejected, and is in the language.
    pub wrongly_rejected: Option<Word>,
    /// The shortest word that is neither accepted nor rejected.
    pub undecided: Option<Word>,
    pub wrong_trials: Vec<Trial>,
    pub unsettled_trials: Vec<Trial>,
    pub rightly_accepted: Vec<Trial>,
    pub rightly_rejected: Vec<Trial>,
    /// Wrong words that the proof has found, but that are too long for the evaluator.
    pub unconfirmed: Vec<Witness>,
    /// Whether the language may have members, although none was tried.
    pub lacks_members: bool,
    /// The words that the machine accepts, if a few patterns describe them.
    pub accepts: Option<Description>,
}

impl WordReport {
    /// Returns the kept trials that are known to be wrong or right. The order cycles through a
    /// wrong word, a rightly accepted word and a rightly rejected word, with the shortest of each
    /// kind first.
    pub fn settled(&self) -> impl Iterator<Item = &Trial> {
        let sorts = [
            &self.wrong_trials,
            &self.rightly_accepted,
            &self.rightly_rejected,
        ];
        let round = move |place| sorts.into_iter().filter_map(move |sort| sort.get(place));
        (0..MOST_KEPT).flat_map(round)
    }

    /// Returns the number of words with a wrong verdict or with an error above the bound.
    pub fn wrong(&self) -> usize {
        self.wrong_verdicts + self.broken_bounds
    }

    /// Returns whether the machine is shown to be right on every word.
    pub fn is_proved(&self) -> bool {
        self.scope == Scope::EveryWord && self.grade() == WordGrade::Right
    }

    /// Returns the worst grade on any word. A test that has shown too little is unsettled.
    pub fn grade(&self) -> WordGrade {
        let is_contradicted = self.scope == Scope::WordsTried(Obstacle::Contradiction);
        if self.wrong_verdicts > 0 {
            WordGrade::WrongVerdict
        } else if self.broken_bounds > 0 {
            WordGrade::BrokenBound
        } else if self.unsettled > 0 || self.lacks_members || is_contradicted {
            WordGrade::Unsettled
        } else {
            WordGrade::Right
        }
    }

    /// Records a trial. Of words of the same length, the one that is added first comes first.
    pub(super) fn add(&mut self, trial: Trial) {
        self.words += 1;
        let is_shorter = |known: &Word| trial.word.len() < known.len();
        let is_tie = trial.error.low == self.error.low && is_shorter(&self.witness);
        if trial.error.low > self.error.low || is_tie {
            self.error.low = trial.error.low.clone();
            self.witness = trial.word.clone();
        }
        if trial.error.high > self.error.high {
            self.error.high = trial.error.high.clone();
        }
        match trial.grade {
            WordGrade::Right => {}
            WordGrade::Unsettled => self.unsettled += 1,
            WordGrade::BrokenBound => self.broken_bounds += 1,
            WordGrade::WrongVerdict => self.wrong_verdicts += 1,
        }
        if trial.grade == WordGrade::WrongVerdict {
            let shortest = match (trial.outcome.verdict, trial.expected) {
                (Verdict::Undecided, _) => &mut self.undecided,
                (_, Verdict::Accept) => &mut self.wrongly_rejected,
                _ => &mut self.wrongly_accepted,
            };
            if shortest.as_ref().is_none_or(is_shorter) {
                *shortest = Some(trial.word.clone());
            }
        }
        self.keep(trial);
    }

    pub(super) fn add_unconfirmed(&mut self, witness: Witness) {
        if witness.label.is_accepted() == witness.label.is_member {
            self.broken_bounds += 1;
        } else {
            self.wrong_verdicts += 1;
        }
        self.words += 1;
        self.unconfirmed.push(witness);
    }

    fn keep(&mut self, trial: Trial) {
        let kept = match trial.grade {
            WordGrade::Right if trial.expected == Verdict::Accept => &mut self.rightly_accepted,
            WordGrade::Right => &mut self.rightly_rejected,
            WordGrade::Unsettled => &mut self.unsettled_trials,
            WordGrade::BrokenBound | WordGrade::WrongVerdict => &mut self.wrong_trials,
        };
        let place = kept.partition_point(|known| known.word.len() <= trial.word.len());
        if place < MOST_KEPT {
            kept.insert(place, trial);
            kept.truncate(MOST_KEPT);
        }
    }
}
