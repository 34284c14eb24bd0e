//! A condition that a word must meet. It is checked by running the word.

use std::sync::Arc;

use crate::analysis::equivalence::Subject;
use crate::analysis::evaluate::{self, Agreement, Verdict};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Letter, Machine, Prob};

/// The search for a word that meets a condition tries this many words, shortest first.
pub const WORDS_SEARCHED: usize = 5000;
/// The search also stops at words of this length, which it reaches only over a one-letter alphabet.
const LONGEST_SEARCHED: usize = 60;
const FIGURE_WIDTH: usize = 20;

#[derive(Clone, Debug)]
pub struct Condition {
    pub machine: Arc<Machine>,
    pub test: Test,
}

#[derive(Clone, Debug)]
pub enum Test {
    AcceptedWith(Prob),
    RejectedWith(Prob),
    Gets(Verdict),
    /// The word gets different results on this other machine, which has the same alphabet. The
    /// `Subject` says what is compared, such as verdicts or probabilities.
    DiffersFrom(Arc<Machine>, Subject),
}

/// What running a word showed.
pub struct Finding {
    /// Whether the word meets the condition, or `None` if only bounds are known and they leave that
    /// unsettled.
    pub is_met: Option<bool>,
    /// A sentence that says what the machine does on the word.
    pub report: String,
}

impl Condition {
    pub fn check(&self, word: &[Letter], budget: &Budget) -> Result<Finding, Interrupt> {
        let outcome = evaluate::outcome(&self.machine, word, budget)?;
        let against = |found: Interval, wanted: &Prob, verb: &str| {
            let agreement = Agreement::of(&found, &Interval::point(wanted.clone()));
            (
                agreement,
                format!("It is {verb} with {}.", found.brief(FIGURE_WIDTH)),
            )
        };
        let (agreement, report) = match &self.test {
            Test::AcceptedWith(p) => against(outcome.accepted(), p, "accepted"),
            Test::RejectedWith(p) => against(outcome.rejected(), p, "rejected"),
            Test::Gets(verdict) => (
                outcome.verdict.against(*verdict),
                format!("Its verdict is: {}.", outcome.verdict.phrase()),
            ),
            Test::DiffersFrom(other, subject) => {
                let theirs = evaluate::outcome(other, word, budget)?;
                let [first, second] = [&outcome, &theirs].map(|own| match subject {
                    Subject::Verdicts | Subject::Language => own.verdict.phrase().to_owned(),
                    Subject::Probabilities | Subject::Acceptance => {
                        format!("accept {}", own.accepted().brief(FIGURE_WIDTH))
                    }
                });
                let report = format!("This machine gives {first}, and the other {second}.");
                (subject.agreement(&outcome, &theirs), report)
            }
        };
        let wants_difference = matches!(self.test, Test::DiffersFrom(..));
        let is_met = match agreement {
            Agreement::Equal => Some(!wants_difference),
            Agreement::Different => Some(wants_difference),
            Agreement::Unsettled => None,
        };
        Ok(Finding { is_met, report })
    }

    /// Returns a shortest word that meets the condition, among the first `WORDS_SEARCHED`.
    pub fn search(&self, budget: &Budget) -> Result<Option<Word>, Interrupt> {
        let words = word::all(self.machine.input.len()).take(WORDS_SEARCHED);
        for word in words.take_while(|word| word.len() <= LONGEST_SEARCHED) {
            if self.check(&word, budget)?.is_met == Some(true) {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}
