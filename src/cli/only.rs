//! `ppda run --only` lists only the words with a given verdict.

use super::output;
use super::words::{Input, outcomes_of};
use crate::analysis::evaluate::{Detail, Outcome, Verdict};
use crate::limits::Interrupt;
use crate::machine::formatting::count;
use crate::machine::word::Word;
use crate::machine::{Kind, Machine};

/// Filters words by verdict. It counts the undecided and unsettled words that it drops, because
/// neither `--only accept` nor `--only reject` would list them.
pub struct Only {
    wanted: Option<Verdict>,
    undecided: usize,
    unsettled: usize,
}

impl Only {
    pub fn new(wanted: Option<Verdict>) -> Self {
        Self {
            wanted,
            undecided: 0,
            unsettled: 0,
        }
    }

    /// Returns the inputs to list, each with the outcome that `outcomes` computes. A
    /// nondeterministic machine's verdicts need no arithmetic, so they are computed first, and
    /// probabilities only for the words that pass the filter.
    pub fn evaluate(
        &mut self,
        machine: &Machine,
        mut inputs: Vec<Input>,
        detail: Detail,
        mut outcomes: impl FnMut(&[&Word], Detail) -> Result<Vec<Outcome>, Interrupt>,
    ) -> anyhow::Result<Vec<(Input, Outcome)>> {
        let has_quick_verdicts = machine.kind == Kind::Nondeterministic;
        if self.wanted.is_some() && has_quick_verdicts && detail == Detail::Probabilities {
            let mut found =
                outcomes_of(&inputs, |words| outcomes(words, Detail::Verdict))?.into_iter();
            inputs.retain(|_| {
                found
                    .next()
                    .is_some_and(|outcome| self.keeps(outcome.verdict))
            });
        }
        let found = outcomes_of(&inputs, |words| outcomes(words, detail))?;
        let all = inputs.into_iter().zip(found);
        Ok(all
            .filter(|(_, outcome)| self.keeps(outcome.verdict))
            .collect())
    }

    /// Returns whether to list a word with this verdict, and counts the word if it is dropped as
    /// undecided or unsettled.
    fn keeps(&mut self, verdict: Verdict) -> bool {
        match verdict {
            _ if self.wanted.is_none_or(|wanted| wanted == verdict) => return true,
            Verdict::Undecided => self.undecided += 1,
            Verdict::Unknown => self.unsettled += 1,
            Verdict::Accept | Verdict::Reject => {}
        }
        false
    }

    pub fn report(&self) {
        for (words, verdict) in [(self.undecided, "undecided"), (self.unsettled, "unsettled")] {
            if words > 0 {
                output::remark(&format!(
                    "--only leaves out {} whose verdict is {verdict}",
                    count(words, "word")
                ));
            }
        }
    }
}
