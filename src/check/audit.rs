//! The result of testing a machine against the `language` and `error` keys of its file. Both
//! `ppda check` and the Machine view show it.

use super::review::Grade;
use super::suspects::{self, Suspect};
use crate::analysis::evaluate::{Detail, Evaluator, Verdict};
use crate::format::loaded::Loaded;
use crate::language::{Extent, Finding, Goal, Survey, Trial};
use crate::limits::{Budget, Interrupt};
use crate::machine::name::count;
use crate::machine::{Interval, Kind, Machine, NUMBER_WIDTH, word};

/// The number of wrong words whose probabilities `add_probabilities` computes.
pub const MOST_DETAILED_WORDS: usize = 20;

#[derive(Clone, Debug)]
pub struct Audit {
    pub goal: Goal,
    pub survey: Survey,
    /// The lines that may be at fault, the likeliest first.
    pub suspects: Vec<Suspect>,
}

impl Audit {
    pub fn of(
        loaded: &Loaded,
        goal: Goal,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut audit = Self::without_suspects(loaded, goal, extent, budget)?;
        audit.find_suspects(loaded, extent, budget)?;
        Ok(audit)
    }

    pub fn without_suspects(
        loaded: &Loaded,
        goal: Goal,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let survey = Survey::of(&loaded.machine, &goal, extent, budget)?;
        Ok(Self {
            goal,
            survey,
            suspects: Vec::new(),
        })
    }

    pub fn find_suspects(
        &mut self,
        loaded: &Loaded,
        extent: Extent,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        match suspects::suspects(
            loaded,
            &self.goal,
            &self.survey,
            extent.steps(),
            &budget.quiet(),
        ) {
            // If the search for suspects hits a limit, the wrong words are still worth reporting.
            Err(Interrupt::Limit(_)) => {}
            suspects => self.suspects = suspects?,
        }
        Ok(())
    }

    /// Computes the probabilities of the first wrong words, for each of which the survey may have
    /// found only the verdict.
    pub fn add_probabilities(
        &mut self,
        machine: &Machine,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let mut evaluator = Evaluator::new(machine, budget);
        for trial in self
            .survey
            .wrong_trials
            .iter_mut()
            .take(MOST_DETAILED_WORDS)
        {
            if trial.outcome.detail == Detail::Verdict {
                trial.outcome = evaluator.outcome(&trial.word)?;
            }
        }
        Ok(())
    }

    pub fn grade(&self) -> Grade {
        match self.survey.finding() {
            Finding::Right => Grade::Passed,
            Finding::Unsettled => Grade::Unsettled,
            Finding::BrokenBound | Finding::WrongVerdict => Grade::Failed,
        }
    }

    /// Describes the words that were tested, for example "every word up to length 9, and 80 longer
    /// ones up to length 30".
    pub fn coverage(&self) -> String {
        let survey = &self.survey;
        let mut text = format!("every word up to length {}", survey.up_to);
        if survey.longer_words > 0 {
            let longer = count(survey.longer_words, "longer one");
            text += &format!(", and {longer} up to length {}", survey.greatest_length);
        }
        text
    }

    /// Summarizes the result, for example "2 of 511 words wrong".
    pub fn tally(&self) -> String {
        let survey = &self.survey;
        let wrong = survey.wrong();
        let mut text = format!("{wrong} of {} wrong", count(survey.words, "word"));
        if survey.unsettled > 0 {
            text += &format!(", {} unsettled", survey.unsettled);
        }
        text
    }

    /// Describes what went wrong on one word, for example "on aacc: accepted, but it is not in the
    /// language".
    pub fn complaint(&self, machine: &Machine, trial: &Trial) -> String {
        let word = word::show(&machine.input, &trial.word);
        format!("on {word}: {}", self.what_is_wrong(machine, trial))
    }

    fn what_is_wrong(&self, machine: &Machine, trial: &Trial) -> String {
        let outcome = &trial.outcome;
        let error = trial.error.brief(NUMBER_WIDTH);
        let membership = match trial.expected {
            Verdict::Accept => "it is in the language",
            Verdict::Reject => "it is not in the language",
            _ => return "bounds leave unsettled whether it is in the language".to_owned(),
        };
        if outcome.verdict == trial.expected
            && let Some(bound) = &self.goal.bound
        {
            let bound = bound.brief(NUMBER_WIDTH);
            return match trial.finding {
                Finding::Unsettled => format!("error {error} leaves the bound {bound} unsettled"),
                _ => format!("error {error} is above the bound {bound}"),
            };
        }
        let with = |p: Interval| {
            if machine.kind == Kind::Probabilistic && !p.low.is_one() {
                format!(" with probability {}", p.brief(NUMBER_WIDTH))
            } else {
                String::new()
            }
        };
        match outcome.verdict {
            Verdict::Accept => format!("accepted{}, but {membership}", with(outcome.accepted())),
            Verdict::Reject => format!("rejected{}, but {membership}", with(outcome.rejected())),
            Verdict::Undecided => format!("undecided, but {membership}"),
            _ => format!("{membership}, and the error is {error}"),
        }
    }
}
