//! Tests a machine against a goal on many words: all words up to some length and, if the language
//! is given by patterns, a sample of longer ones. The result proves nothing about any other word.

use std::time::Duration;

use super::goal::{Finding, Goal, Language, Trial};
use super::longer;
use crate::analysis::evaluate::Verdict;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Machine};
use crate::platform::clock::Instant;

/// The maximum length that is tested exhaustively when the user gives no length.
const LONGEST_BY_DEFAULT: usize = 100;
/// The number of words evaluated together in the exhaustive test.
const SHORT_BATCH: usize = 16_384;
/// The number of words evaluated together in the sample of longer words.
const LONG_BATCH: usize = 8;
/// The maximum number of trials in each list of a `Survey`.
const MOST_KEPT: usize = 200;
const SECOND: Duration = Duration::from_secs(1);

/// How far the exhaustive test goes.
#[derive(Clone, Copy, Debug)]
pub enum Extent {
    /// Test every word up to this length.
    UpTo(usize),
    /// Test one complete length after another, while both the number of words and the time allow.
    /// The sample of longer words then gets the same amount of time again.
    Within { words: usize, time: Duration },
}

impl Extent {
    /// With a small machine the word limit is reached before the time limit, so the result does not
    /// depend on the computer's speed.
    pub const ABOUT_A_SECOND: Self = Self::Within {
        words: 150_000,
        time: SECOND,
    };

    /// Returns the time allowed for ranking the suspects. The search for fixes gets the same again.
    pub fn time(self) -> Duration {
        match self {
            Self::UpTo(_) => SECOND,
            Self::Within { time, .. } => time,
        }
    }
}

/// The results of testing many words. Each list of trials holds the shortest words of its kind,
/// shortest first.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// Every word up to this length was tried.
    pub up_to: usize,
    /// The number of words tried, including those longer than `up_to`.
    pub words: usize,
    /// The number of words tried that are longer than `up_to`.
    pub longer_words: usize,
    /// The length of the longest of those longer words, or 0 if there were none.
    pub greatest_length: usize,
    /// Bounds on the largest error probability on any word that was tried.
    pub error: Interval,
    /// The first word whose error is shown to be at least `error.low`.
    pub witness: Word,
    pub wrong_verdicts: usize,
    pub broken_bounds: usize,
    pub unsettled: usize,
    pub wrong_trials: Vec<Trial>,
    pub unsettled_trials: Vec<Trial>,
    pub rightly_accepted: Vec<Trial>,
    pub rightly_rejected: Vec<Trial>,
}

impl Survey {
    pub fn of(
        machine: &Machine,
        goal: &Goal,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let letters = machine.input.len();
        let (length, time) = match extent {
            Extent::UpTo(length) => {
                word::count_up_to(letters, length)
                    .map_err(|error| Interrupt::Limit(error.to_string()))?;
                (length, Duration::MAX)
            }
            Extent::Within { words, time } => {
                let length = word::longest_batch(letters, LONGEST_BY_DEFAULT, words);
                (length, time)
            }
        };
        let mut surveyor = Surveyor {
            machine,
            goal,
            budget,
            time,
            survey: Self::default(),
        };
        surveyor.try_all_up_to(length)?;
        if let Language::Patterns(patterns) = &goal.language
            && letters > 0
        {
            surveyor.try_longer(&longer::words(patterns, letters, surveyor.survey.up_to))?;
        }
        Ok(surveyor.survey)
    }

    /// Returns the kept trials that are known to be wrong or right. It takes a wrong word, a
    /// rightly accepted word and a rightly rejected word in turn, starting with the shortest wrong
    /// word.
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

    /// Returns the worst finding on any word.
    pub fn finding(&self) -> Finding {
        if self.wrong_verdicts > 0 {
            Finding::WrongVerdict
        } else if self.broken_bounds > 0 {
            Finding::BrokenBound
        } else if self.unsettled > 0 {
            Finding::Unsettled
        } else {
            Finding::Right
        }
    }

    /// Records a trial. Trials must be added in order of length.
    fn add(&mut self, trial: Trial) {
        self.words += 1;
        if trial.error.low > self.error.low {
            self.error.low = trial.error.low.clone();
            self.witness = trial.word.clone();
        }
        if trial.error.high > self.error.high {
            self.error.high = trial.error.high.clone();
        }
        match trial.finding {
            Finding::Right => {}
            Finding::Unsettled => self.unsettled += 1,
            Finding::BrokenBound => self.broken_bounds += 1,
            Finding::WrongVerdict => self.wrong_verdicts += 1,
        }
        self.keep(trial);
    }

    fn keep(&mut self, trial: Trial) {
        let kept = match trial.finding {
            Finding::Right if trial.expected == Verdict::Accept => &mut self.rightly_accepted,
            Finding::Right => &mut self.rightly_rejected,
            Finding::Unsettled => &mut self.unsettled_trials,
            Finding::BrokenBound | Finding::WrongVerdict => &mut self.wrong_trials,
        };
        if kept.len() < MOST_KEPT {
            kept.push(trial);
        }
    }
}

struct Surveyor<'a> {
    machine: &'a Machine,
    goal: &'a Goal,
    budget: &'a Budget,
    /// The time allowed for the exhaustive test, and again for the longer words.
    time: Duration,
    survey: Survey,
}

impl Surveyor<'_> {
    fn try_all_up_to(&mut self, longest: usize) -> Result<(), Interrupt> {
        let letters = self.machine.input.len();
        let mut words = word::all(letters).peekable();
        let start = Instant::now();
        while let Some(length) = words.peek().map(Vec::len).filter(|&next| next <= longest) {
            let start_of_length = Instant::now();
            let mut layer = std::iter::from_fn(|| words.next_if(|word| word.len() == length));
            loop {
                let batch: Vec<Word> = layer.by_ref().take(SHORT_BATCH).collect();
                if batch.is_empty() {
                    break;
                }
                self.try_batch(batch, &self.budget.quiet())?;
            }
            self.survey.up_to = length;
            // Estimate the time for the next length, which has `letters` times as many words.
            let estimate = start_of_length.elapsed().saturating_mul(letters as u32);
            if start.elapsed() + estimate > self.time {
                break;
            }
        }
        Ok(())
    }

    /// Tries the sample of longer words. One long word can take minutes, so the deadline may
    /// interrupt an evaluation. The user did not ask for these words, so reaching any limit is not
    /// an error: the survey ends and records how far it got.
    fn try_longer(&mut self, words: &[Word]) -> Result<(), Interrupt> {
        let budget = self.budget.within(self.time);
        for batch in words.chunks(LONG_BATCH) {
            match self.try_batch(batch.to_vec(), &budget) {
                Err(Interrupt::Limit(_)) => break,
                result => result?,
            }
            self.survey.longer_words += batch.len();
            self.survey.greatest_length = batch.last().map_or(0, Vec::len);
        }
        Ok(())
    }

    fn try_batch(&mut self, words: Vec<Word>, budget: &Budget) -> Result<(), Interrupt> {
        for trial in self.goal.trials(self.machine, words, budget)? {
            self.survey.add(trial);
        }
        self.budget.report(self.survey.words, 0);
        Ok(())
    }
}
