//! Tests a machine against a goal on many words: all words up to some length, and a sample
//! of longer ones. The result proves nothing about any other word.

use super::goal::{Finding, Goal, Trial};
use super::longer;
use crate::analysis::evaluate::Verdict;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Machine};

/// The maximum length that is tested exhaustively when the user gives no length.
const LONGEST_BY_DEFAULT: usize = 100;
/// The number of words evaluated together in the exhaustive test.
const SHORT_BATCH: usize = 16_384;
/// The number of words evaluated together in the sample of longer words.
const LONG_BATCH: usize = 8;
/// The maximum number of trials in each list of a `Survey`.
const MOST_KEPT: usize = 200;
/// The default limit on steps of work (see `Budget::within`) for each part of a check. It also
/// applies to the parts after the exhaustive test when the user gives a length.
const USUAL_STEPS: u64 = 6_000_000;

/// How far the exhaustive test goes.
#[derive(Clone, Copy, Debug)]
pub enum Extent {
    /// Test every word up to this length.
    UpTo(usize),
    /// Test all words of length 0, 1, 2 and so on, within a limit of `words` words and `steps`
    /// steps of work (see `Budget::within`). The sample of longer words then gets another `steps`
    /// steps.
    Within { words: usize, steps: u64 },
}

impl Extent {
    pub const ABOUT_A_SECOND: Self = Self::Within {
        words: 150_000,
        steps: USUAL_STEPS,
    };
    /// For a check that is made often: after every save, or on every student's file when grading.
    pub const QUICK: Self = Self::Within {
        words: 5000,
        steps: 1_500_000,
    };

    /// Returns the steps allowed for each further part of a check, such as the search for fixes.
    pub fn steps(self) -> u64 {
        match self {
            Self::UpTo(_) => USUAL_STEPS,
            Self::Within { steps, .. } => steps,
        }
    }
}

/// The results of testing many words. A `Trial` is the result on one word. Each list of trials
/// holds the shortest words of its kind, shortest first.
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
    /// The word with the largest proven error probability, which is `error.low`. Of several such
    /// words, it is the first that was tried.
    pub witness: Word,
    pub wrong_verdicts: usize,
    pub broken_bounds: usize,
    pub unsettled: usize,
    /// The first word that is not in the language and is not rejected.
    pub wrongly_accepted: Option<Word>,
    /// The first word that is in the language and is not accepted.
    pub wrongly_rejected: Option<Word>,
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
        let mut surveyor = Surveyor {
            machine,
            goal,
            budget,
            survey: Self::default(),
        };
        match extent {
            Extent::UpTo(length) => {
                word::count_up_to(letters, length)
                    .map_err(|error| Interrupt::Limit(error.to_string()))?;
                surveyor.try_all_up_to(length, &budget.quiet())?;
            }
            Extent::Within { words, steps } => {
                let length = word::longest_batch(letters, LONGEST_BY_DEFAULT, words);
                surveyor.try_all_up_to(length, &budget.within(steps))?;
            }
        }
        if letters > 0 {
            let longer = longer::words(
                goal,
                letters,
                surveyor.survey.up_to,
                surveyor.survey.members(),
                &budget.within(extent.steps()),
            )?;
            surveyor.try_longer(&longer, &budget.within(extent.steps()))?;
        }
        Ok(surveyor.survey)
    }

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

    /// Returns the members of the language among the kept trials.
    fn members(&self) -> Vec<&Word> {
        let members = self
            .settled()
            .filter(|trial| trial.expected == Verdict::Accept);
        members.map(|trial| &trial.word).collect()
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
        if trial.finding == Finding::WrongVerdict {
            let first = match trial.expected {
                Verdict::Accept => &mut self.wrongly_rejected,
                _ => &mut self.wrongly_accepted,
            };
            first.get_or_insert_with(|| trial.word.clone());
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
    survey: Survey,
}

impl Surveyor<'_> {
    /// Tries one length after another. Running out of steps ends the test, and is an error only if
    /// it happens on the empty word.
    fn try_all_up_to(&mut self, longest: usize, budget: &Budget) -> Result<(), Interrupt> {
        let letters = self.machine.input.len();
        let mut words = word::all(letters).peekable();
        while let Some(length) = words.peek().map(Vec::len).filter(|&next| next <= longest) {
            let steps_before = budget.steps_left();
            let survey_before = self.survey.clone();
            let layer = Vec::from_iter(std::iter::from_fn(|| {
                words.next_if(|word| word.len() == length)
            }));
            let mut batches = layer.chunks(SHORT_BATCH);
            match batches.try_for_each(|batch| self.try_batch(batch.to_vec(), budget)) {
                Err(Interrupt::Limit(_)) if budget.is_spent() && length > 0 => {
                    self.survey = survey_before;
                    break;
                }
                result => result?,
            }
            self.survey.up_to = length;
            // The next length has `letters` times as many words. Stop now if the steps that are
            // left are unlikely to be enough for all of them.
            if let (Some(before), Some(left)) = (steps_before, budget.steps_left())
                && (before - left).saturating_mul(letters as u64) > left
            {
                break;
            }
        }
        Ok(())
    }

    /// Tries the sample of longer words. The user did not ask for these words, so reaching any limit
    /// is not an error: the survey ends and records how far it got.
    fn try_longer(&mut self, words: &[Word], budget: &Budget) -> Result<(), Interrupt> {
        for batch in words.chunks(LONG_BATCH) {
            match self.try_batch(batch.to_vec(), budget) {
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
