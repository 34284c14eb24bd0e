//! Makes a `WordReport`. It tries all short words, then the words that the rules suggest, then the worst
//! words that the proof finds. With coins, it climbs from the worst word towards a larger error.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::goal::{Goal, Language, Trial};
use super::proof::{Comparison, Obstacle, Witness};
use super::word_report::{Scope, WordReport};
use super::words::{TestWords, edits};
use crate::analysis::evaluate::{Detail, Verdict, outcome_with};
use crate::limits::{Budget, Interrupt, unless_limit};
use crate::machine::word::{self, Word};
use crate::machine::{Kind, Letter, Machine, Prob};

/// The maximum length that is tested exhaustively when the user gives no length.
const LONGEST_BY_DEFAULT: usize = 100;
/// The number of words evaluated together in the exhaustive test.
const SHORT_BATCH: usize = 16_384;
/// The default limit on steps of work (see `Budget::within`) for the exhaustive test, and for each
/// part of the search for suspects.
const USUAL_STEPS: u64 = 6_000_000;
/// The limits on steps for the other parts. They do not depend on the `Extent`, so the command, the
/// interface and the library try the same words.
const STEPS_FOR_COVERING_WORDS: u64 = 6_000_000;
const STEPS_FOR_LONG_WORDS: u64 = 1_500_000;
const STEPS_FOR_CLIMBING: u64 = 500_000;
const STEPS_TO_CONFIRM: u64 = 12_000_000;
/// The climb ends after this many rises of the error, or at a word of this length. Some errors rise
/// for ever, and their fractions would grow past reading.
const MOST_RISES: usize = 12;
const LONGEST_CLIMBED: usize = 4000;
/// A longer word than this is only doubled.
const LONGEST_EDITED: usize = 200;

/// How far the exhaustive test goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Test every word up to this length.
    UpTo(usize),
    /// Test all words of length 0, 1, 2 and so on, within a limit of `words` words and `steps`
    /// steps of work (see `Budget::within`).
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

    /// Returns the steps allowed for each part of the search for suspects.
    pub fn steps(self) -> u64 {
        match self {
            Self::UpTo(_) => USUAL_STEPS,
            Self::Within { steps, .. } => steps,
        }
    }
}

impl WordReport {
    pub fn of(
        machine: &Machine,
        goal: &Goal,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut check = WordCheck {
            machine,
            goal,
            budget,
            word_report: Self::default(),
            further: FxHashSet::default(),
            worst: [None, None],
        };
        check.try_short_words(extent)?;
        let TestWords {
            covering,
            steady,
            long,
        } = TestWords::of(machine, goal, budget)?;
        check.try_further(covering, &budget.within(STEPS_FOR_COVERING_WORDS))?;
        check.try_further(steady, &budget.within(STEPS_FOR_LONG_WORDS))?;
        check.try_further(long, &budget.within(STEPS_FOR_LONG_WORDS))?;
        let comparison = Comparison::of(machine, goal, budget)?;
        let is_confirmed = check.try_words_of_proof(&comparison)?;
        if machine.kind_in_fact() == Kind::Probabilistic {
            for is_member in [false, true] {
                check.climb(is_member, &budget.within(STEPS_FOR_CLIMBING))?;
            }
        }
        Ok(check.conclude(comparison, is_confirmed))
    }
}

struct WordCheck<'a> {
    machine: &'a Machine,
    goal: &'a Goal,
    budget: &'a Budget,
    word_report: WordReport,
    /// The words that were tried beyond the exhaustive test.
    further: FxHashSet<Word>,
    /// The first word with the largest error among the words outside the language, and that among
    /// the members. Each comes with its error.
    worst: [Option<(Prob, Word)>; 2],
}

impl WordCheck<'_> {
    fn try_short_words(&mut self, extent: Extent) -> Result<(), Interrupt> {
        let letters = self.goal.letters.len();
        match extent {
            Extent::UpTo(length) => {
                word::count_up_to(letters, length)
                    .map_err(|error| Interrupt::Limit(error.to_string()))?;
                self.try_all_up_to(length, &self.budget.quiet())
            }
            Extent::Within { words, steps } => {
                let length = word::longest_batch(letters, LONGEST_BY_DEFAULT, words);
                self.try_all_up_to(length, &self.budget.within(steps))
            }
        }
    }

    /// Tries one length after another. Running out of steps ends the test, and is an error only if
    /// it happens on the empty word.
    fn try_all_up_to(&mut self, longest: usize, budget: &Budget) -> Result<(), Interrupt> {
        let letters = &self.goal.letters;
        let spelled = |word: Word| Word::from_iter(word.iter().map(|at| letters[at.index()]));
        let mut words = word::all(letters.len()).map(spelled).peekable();
        while let Some(length) = words.peek().map(Vec::len).filter(|&next| next <= longest) {
            let steps_before = budget.steps_left();
            let before = (self.word_report.clone(), self.worst.clone());
            let layer = Vec::from_iter(std::iter::from_fn(|| {
                words.next_if(|word| word.len() == length)
            }));
            let mut batches = layer.chunks(SHORT_BATCH);
            match batches.try_for_each(|batch| self.try_batch(batch.to_vec(), budget)) {
                Err(Interrupt::Limit(_)) if budget.is_spent() && length > 0 => {
                    (self.word_report, self.worst) = before;
                    break;
                }
                result => result?,
            }
            self.word_report.up_to = length;
            // The next length has `letters` times as many words. Stop now if the steps that are
            // left are unlikely to be enough for all of them.
            if let (Some(before), Some(left)) = (steps_before, budget.steps_left())
                && (before - left).saturating_mul(letters.len() as u64) > left
            {
                break;
            }
        }
        Ok(())
    }

    fn try_batch(&mut self, words: Vec<Word>, budget: &Budget) -> Result<(), Interrupt> {
        for trial in self.goal.trials(self.machine, words, budget)? {
            self.add(trial);
        }
        Ok(())
    }

    fn add(&mut self, trial: Trial) {
        let worst = &mut self.worst[usize::from(trial.expected == Verdict::Accept)];
        if worst
            .as_ref()
            .is_none_or(|(error, _)| trial.error.low > *error)
        {
            *worst = Some((trial.error.low.clone(), trial.word.clone()));
        }
        self.word_report.add(trial);
        self.budget.report(self.word_report.words, 0);
    }

    fn was_tried(&self, word: &[Letter]) -> bool {
        let is_short = word.len() <= self.word_report.up_to
            && word.iter().all(|letter| self.goal.letters.contains(letter));
        is_short || self.further.contains(word)
    }

    fn add_further(&mut self, trial: Trial) {
        if !self.was_tried(&trial.word) {
            self.further.insert(trial.word.clone());
            self.word_report.further_words += 1;
            self.word_report.greatest_length =
                self.word_report.greatest_length.max(trial.word.len());
            self.add(trial);
        }
    }

    /// Tries the words in order. The user did not ask for them, so reaching a limit is not an
    /// error: the report records how far it got.
    fn try_further(&mut self, words: Vec<Word>, budget: &Budget) -> Result<(), Interrupt> {
        let mut test = self.goal.tester(self.machine, budget);
        for word in words {
            if !self.was_tried(&word) {
                let Some(trial) = unless_limit(test(word))? else {
                    break;
                };
                self.add_further(trial);
            }
        }
        Ok(())
    }

    /// Tries small edits of the worst member, or of the worst other word, and goes on from the new worst
    /// one as long as the error rises. The two climb apart, since one error can hide that the other grows.
    fn climb(&mut self, is_member: bool, budget: &Budget) -> Result<(), Interrupt> {
        let mut rng = Rng::with_seed(0);
        let mut last = None;
        for _ in 0..MOST_RISES {
            let Some((error, worst)) = self.worst[usize::from(is_member)].clone() else {
                break;
            };
            let has_stalled = last.replace(error.clone()) == Some(error);
            if has_stalled || worst.len() > LONGEST_CLIMBED || self.word_report.wrong_verdicts > 0 {
                break;
            }
            let mut words = edits::doubled(&worst, &mut rng);
            if worst.len() <= LONGEST_EDITED {
                words.extend(edits::near_misses(&worst, &self.goal.letters, &mut rng));
            }
            self.try_further(words, budget)?;
        }
        Ok(())
    }

    /// Returns false if the evaluator contradicts the proof on one of its words.
    fn try_words_of_proof(&mut self, comparison: &Comparison) -> Result<bool, Interrupt> {
        let budget = self.budget.within(STEPS_FOR_LONG_WORDS);
        let doubtful = comparison.doubtful.iter();
        let doubtful = doubtful.filter_map(|word| word.written_out(STEPS_FOR_LONG_WORDS as usize));
        for word in doubtful.take_while(|_| !budget.is_spent()) {
            self.try_further(vec![word], &budget)?;
        }
        let mut is_confirmed = true;
        let budget = self.budget.within(STEPS_TO_CONFIRM);
        let mut witnesses = Vec::from_iter(&comparison.witnesses);
        witnesses.sort_by_key(|witness| witness.word.length);
        for witness in witnesses {
            let label = &witness.label;
            let is_past_bound = |bound: &Prob| label.error() > *bound;
            let is_fault = label.is_accepted() != label.is_member
                || self.goal.bound.as_ref().is_some_and(is_past_bound);
            match self.run(witness, &budget)? {
                Some(trial) => {
                    is_confirmed &= self.agrees(&trial, witness);
                    self.add_further(trial);
                }
                None if is_fault => self.word_report.add_unconfirmed(witness.clone()),
                None => {}
            }
        }
        Ok(is_confirmed)
    }

    /// Returns the trial on a word of the proof, or `None` if the word is too long to evaluate.
    fn run(&self, witness: &Witness, budget: &Budget) -> Result<Option<Trial>, Interrupt> {
        let steps = budget.steps_left().unwrap_or(0);
        let Some(word) = witness.word.written_out(steps as usize) else {
            return Ok(None);
        };
        let outcome = outcome_with(self.machine, &word, Detail::Verdict, budget);
        let Some(outcome) = unless_limit(outcome)? else {
            return Ok(None);
        };
        // If the word is too long to match against the language, the proof says if it is a member.
        let expected = self.goal.expected(&word, &budget.within(STEPS_TO_CONFIRM));
        let expected = match (unless_limit(expected)?, witness.label.is_member) {
            (Some(expected @ (Verdict::Accept | Verdict::Reject)), _) => expected,
            (_, true) => Verdict::Accept,
            (_, false) => Verdict::Reject,
        };
        Ok(Some(self.goal.judge(
            word,
            outcome,
            self.machine.kind,
            expected,
        )))
    }

    fn agrees(&self, trial: &Trial, Witness { label, .. }: &Witness) -> bool {
        let accepts_alike = match self.machine.kind {
            Kind::Nondeterministic => trial.outcome.can_accept() == label.is_accepted(),
            _ => trial.outcome.accepted().contains(&label.accept),
        };
        accepts_alike && (trial.expected == Verdict::Accept) == label.is_member
    }

    fn conclude(mut self, comparison: Comparison, is_confirmed: bool) -> WordReport {
        self.word_report.scope = match &comparison.errors {
            _ if !is_confirmed => Scope::WordsTried(Obstacle::Contradiction),
            Ok((inside, outside)) => self.scope(inside, outside),
            Err(obstacle) => Scope::WordsTried(obstacle.clone()),
        };
        let is_contradicted = self.word_report.scope == Scope::WordsTried(Obstacle::Contradiction);
        self.word_report.accepts = comparison.accepts.filter(|_| !is_contradicted);
        let needs_member = match &self.goal.language {
            Language::Own => false,
            Language::Patterns(patterns) => !patterns.is_empty(),
            Language::Like(_) => true,
        };
        self.word_report.lacks_members =
            needs_member && self.worst[1].is_none() && self.word_report.scope != Scope::EveryWord;
        self.word_report
    }

    /// The error that was found is the largest on any word if it reaches what the proof allows,
    /// inside the shape and outside it.
    fn scope(&self, inside: &Prob, outside: &Prob) -> Scope {
        let found = &self.word_report.error;
        Scope::WordsTried(if found.low > *inside.max(outside) {
            Obstacle::Contradiction
        } else if found.low < *inside || !self.word_report.unconfirmed.is_empty() {
            Obstacle::WordTooLong
        } else if !found.is_point() {
            Obstacle::TooMuchWork
        } else if found.low < *outside {
            Obstacle::OutsideTheShape(outside.clone())
        } else {
            return Scope::EveryWord;
        })
    }
}
