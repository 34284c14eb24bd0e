//! Evaluating words: exactly where that can be done, and otherwise to intervals.

use super::bounded::{Bounder, Evaluation};
use super::enclosure::Enclosure;
use super::exact::{Exact, Scaled};
use super::number::{Arithmetic, Failure};
use super::outcome::Outcome;
use super::program::Program;
use super::race::{self, Pace};
use super::sweep::Visits;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Configuration, Letter, Machine, Tape};

/// Evaluates words on one machine, and keeps what it has compiled between them.
pub struct Evaluator<'a> {
    exact: Program<'a, Exact>,
    /// Made once a word needs it.
    bounder: Option<Bounder<'a>>,
    initial: Configuration,
    early_end: Option<EarlyEnd>,
}

/// Letters on which every path has ended. So all words that begin with them fare alike, and in a
/// sorted batch those come together.
struct EarlyEnd {
    letters: Word,
    outcome: Outcome,
}

impl<'a> Evaluator<'a> {
    pub fn new(machine: &'a Machine, budget: &'a Budget) -> Self {
        Self {
            exact: Program::new(machine, Exact::default(), budget),
            bounder: None,
            initial: Configuration::initial(machine),
            early_end: None,
        }
    }

    pub fn outcome(&mut self, word: &[Letter]) -> Result<Outcome, Interrupt> {
        if let Some(early) = &self.early_end
            && word.starts_with(&early.letters)
        {
            self.exact.budget.check()?;
            return Ok(early.outcome.clone());
        }
        self.outcome_from(&self.initial.clone(), word)
    }

    pub fn outcome_from(
        &mut self,
        from: &Configuration,
        word: &[Letter],
    ) -> Result<Outcome, Interrupt> {
        Ok(self.evaluate(from, word, None)?.outcome)
    }

    /// `visits` is an empty table if they are to be counted.
    fn evaluate(
        &mut self,
        from: &Configuration,
        word: &[Letter],
        visits: Option<Visits<Scaled>>,
    ) -> Result<Evaluation, Interrupt> {
        let failure = match self.exactly(from, word, visits) {
            Ok(found) => return Ok(found),
            Err(failure) => failure,
        };
        // The program is half built. Its arithmetic is kept, since that knows which loops it has
        // tried.
        let Program {
            machine, budget, ..
        } = self.exact;
        self.exact = Program::new(machine, std::mem::take(&mut self.exact.arithmetic), budget);
        if let Failure::Interrupt(interrupt) = failure {
            return Err(interrupt);
        }
        let mut bounder = self
            .bounder
            .take()
            .unwrap_or_else(|| Bounder::new(machine, budget));
        let found = bounder.evaluate(from, word)?;
        self.bounder = Some(bounder);
        Ok(found)
    }

    fn exactly(
        &mut self,
        from: &Configuration,
        word: &[Letter],
        visits: Option<Visits<Scaled>>,
    ) -> Result<Evaluation, Failure> {
        let tape = Tape::new(self.exact.machine, word);
        let finish = race::run(&mut self.exact, from, tape, Pace::USUAL, visits)?;
        let [accept, reject] = finish.totals;
        let exact = &self.exact.arithmetic;
        // Adding before reducing saves a greatest common divisor of two long numbers.
        let mut decided = accept.clone();
        exact.add(&mut decided, reject.clone());
        let undecided = exact.to_prob(&decided)?.complement();
        let kind = self.exact.machine.kind;
        let outcome = Outcome::exact(
            kind,
            exact.to_prob(&accept)?,
            exact.to_prob(&reject)?,
            undecided,
        );
        // Cell 1 is the first letter. A path that leaves a letter unread has not seen the end.
        if finish.head <= word.len() && *from == self.initial {
            self.early_end = Some(EarlyEnd {
                letters: word[..finish.head.saturating_sub(1)].to_vec(),
                outcome: outcome.clone(),
            });
        }
        let mut visits = Visits::default();
        for (row, count) in finish.visits.unwrap_or_default() {
            visits.insert(row, Enclosure::Exact(exact.to_prob(&count)?));
        }
        Ok(Evaluation { outcome, visits })
    }
}

pub fn outcome(machine: &Machine, word: &[Letter], budget: &Budget) -> Result<Outcome, Interrupt> {
    Evaluator::new(machine, budget).outcome(word)
}

/// The outcome, with the expected number of visits to each row.
pub fn row_visits(
    machine: &Machine,
    word: &[Letter],
    budget: &Budget,
) -> Result<Evaluation, Interrupt> {
    Evaluator::new(machine, budget).evaluate(
        &Configuration::initial(machine),
        word,
        Some(Visits::default()),
    )
}
