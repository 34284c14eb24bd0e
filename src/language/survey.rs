//! Trying many words against a goal. What it finds holds for those words, and proves no more.

use std::time::{Duration, Instant};

use super::goal::{Finding, Goal, Language, Trial};
use super::longer;
use crate::analysis::evaluate::Verdict;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Machine};

/// Where no length is given, it is at most this.
const LONGEST_BY_DEFAULT: usize = 100;
/// Words that are evaluated together, if they are short and if they are long.
const SHORT_BATCH: usize = 16_384;
const LONG_BATCH: usize = 8;
/// The trials that are kept of each sort.
const MOST_KEPT: usize = 200;
const SECOND: Duration = Duration::from_secs(1);

/// How far all words are tried.
#[derive(Clone, Copy, Debug)]
pub enum Extent {
    UpTo(usize),
    /// Whole lengths, as long as both allow. Longer words get as much time again.
    Within {
        words: usize,
        time: Duration,
    },
}

impl Extent {
    /// A small machine comes to the end of the words first, and so gets the same on any computer.
    pub const ABOUT_A_SECOND: Self = Self::Within {
        words: 150_000,
        time: SECOND,
    };

    /// For ranking the lines, and as much for the search for mends.
    pub fn time(self) -> Duration {
        match self {
            Self::UpTo(_) => SECOND,
            Self::Within { time, .. } => time,
        }
    }
}

/// Each list has the shortest words of its sort, shortest first.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// Every word up to this length was tried.
    pub up_to: usize,
    /// All that were tried, the longer ones too.
    pub words: usize,
    /// Members and near misses past `up_to`, and the length of the longest.
    pub longer_words: usize,
    pub greatest_length: usize,
    /// The largest error on any of the words.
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

    /// The kept words that are shown to be wrong or right: one of each sort in turn, and a wrong
    /// one first.
    pub fn settled(&self) -> impl Iterator<Item = &Trial> {
        let sorts = [
            &self.wrong_trials,
            &self.rightly_accepted,
            &self.rightly_rejected,
        ];
        let round = move |place| sorts.into_iter().filter_map(move |sort| sort.get(place));
        (0..MOST_KEPT).flat_map(round)
    }

    /// The words with a wrong verdict, or an error above the bound.
    pub fn wrong(&self) -> usize {
        self.wrong_verdicts + self.broken_bounds
    }

    /// The worst on any word.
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

    /// Words come shortest first.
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
            Finding::Right if trial.due == Verdict::Accept => &mut self.rightly_accepted,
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
    /// For each of the two parts.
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
            // The next length has `letters` times as many words.
            let forecast = start_of_length.elapsed().saturating_mul(letters as u32);
            if start.elapsed() + forecast > self.time {
                break;
            }
        }
        Ok(())
    }

    /// One long word can take minutes, so the clock may stop it halfway. Nobody asked for these
    /// words, so at any limit the survey ends with what it has, and says how far it got.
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
