//! `ppda run --only`

use super::output;
use super::words::{Input, outcomes_of};
use crate::analysis::evaluate::{Detail, Outcome, Verdict};
use crate::limits::Interrupt;
use crate::machine::name::count;
use crate::machine::word::Word;
use crate::machine::{Kind, Machine};

/// Chooses the words to list, and counts those that neither `accept` nor `reject` would list.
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

    /// The inputs to list, each with its outcome as `outcomes` gives it. For a nondeterministic
    /// machine the verdicts come first, so that only the listed words need arithmetic.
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

    /// Whether to list a word that has the verdict.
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
