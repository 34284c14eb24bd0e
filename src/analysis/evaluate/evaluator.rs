//! The entry point for evaluating words. The result is exact if possible, and otherwise an
//! interval.

use super::arithmetic::enclosure::Enclosure;
use super::arithmetic::exact::{Exact, Scaled};
use super::arithmetic::semiring::{Arithmetic, Boolean, Failure};
use super::bounded::{Bounder, Evaluation};
use super::compiled::program::Program;
use super::outcome::{Detail, Outcome};
use super::race::{self, Finish, Pace, Sums};
use super::summaries::sweep::Visits;
use crate::limits::{Budget, Interrupt, NUMBER_BITS, check_bits};
use crate::machine::word::Word;
use crate::machine::{Answer, Configuration, Kind, Letter, Machine, Prob, Tape};

/// `check_length` skips a machine whose probabilities all have at most this many bits. Their
/// numerators and denominators may cancel during a run, which that check cannot see because it
/// looks only at denominators.
const SHORT_BITS: u64 = 256;

/// Evaluates words on one machine, and keeps what it has compiled between them.
pub struct Evaluator<'a> {
    exact: Program<'a, Exact>,
    /// The interval evaluator. It is created when a word first needs it.
    bounder: Option<Bounder<'a>>,
    /// Present if only the verdicts of a nondeterministic machine are wanted. This program then
    /// gives the verdicts, and no probability is computed.
    boolean: Option<Program<'a, Boolean>>,
    initial: Configuration,
    /// The length in bits of the longest probability of any rule.
    longest_probability: u64,
    early_end: Option<EarlyEnd>,
}

/// A prefix of a word such that every path ended without reading beyond it. All words with this
/// prefix have the same outcome. Such words are adjacent in a sorted batch, so the evaluator
/// remembers the latest prefix.
struct EarlyEnd {
    letters: Word,
    outcome: Outcome,
}

impl<'a> Evaluator<'a> {
    pub fn new(machine: &'a Machine, budget: &'a Budget) -> Self {
        Self::with_detail(machine, Detail::Probabilities, budget)
    }

    pub fn with_detail(machine: &'a Machine, detail: Detail, budget: &'a Budget) -> Self {
        let needs_no_numbers = detail == Detail::Verdict && machine.kind == Kind::Nondeterministic;
        Self {
            boolean: needs_no_numbers.then(|| Program::new(machine, Boolean, budget)),
            exact: Program::new(machine, Exact::default(), budget),
            bounder: None,
            initial: Configuration::initial(machine),
            longest_probability: machine
                .rules
                .iter()
                .map(|rule| rule.p.bits())
                .max()
                .unwrap_or(0),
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
        let Some(program) = &mut self.boolean else {
            let sums = if self.exact.machine.otherwise_reject {
                Sums::Acceptance
            } else {
                Sums::Answers
            };
            return Ok(self.evaluate(from, word, sums)?.outcome);
        };
        let tape = Tape::new(program.machine, word);
        let finish =
            race::run(program, from, tape, Pace::USUAL, Sums::Acceptance).map_err(|failure| {
                // The failure may have left the program half built, so replace it.
                *program = Program::new(program.machine, Boolean, program.budget);
                failure.into_interrupt()
            })?;
        let outcome = Outcome::of_verdict(finish.totals[Answer::Accept as usize]);
        self.note_early_end(from, word, finish.head, &outcome);
        Ok(outcome)
    }

    /// Evaluates the word exactly, or to intervals if no exact value is found.
    fn evaluate(
        &mut self,
        from: &Configuration,
        word: &[Letter],
        sums: Sums,
    ) -> Result<Evaluation, Interrupt> {
        let failure = match self.exactly(from, word, sums) {
            Ok(found) => return Ok(found),
            Err(failure) => failure,
        };
        // The failure may have left the program half built, so replace it. Keep its arithmetic,
        // which remembers the λ-loops that it has already tried to solve.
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

    /// Evaluates the word in exact arithmetic.
    ///
    /// Pass `Sums::Acceptance` only for a machine that cannot leak. The probability of rejecting is
    /// then taken to be 1 − p_acc, unless the machine may run for ever, in which case both are
    /// summed.
    fn exactly(
        &mut self,
        from: &Configuration,
        word: &[Letter],
        mut sums: Sums,
    ) -> Result<Evaluation, Failure> {
        let tape = Tape::new(self.exact.machine, word);
        self.check_length(from, tape, sums)?;
        let finish = loop {
            if sums == Sums::Acceptance && self.exact.may_never_end {
                sums = Sums::Answers;
            }
            let finish = race::run(&mut self.exact, from, tape, Pace::USUAL, sums)?;
            // Rows are compiled on demand, so this run may have discovered the first λ-loop that
            // can go on for ever. In that case run again, and sum both answers.
            if sums != Sums::Acceptance || !self.exact.may_never_end {
                break finish;
            }
        };
        let outcome = self.reduce(&finish, sums)?;
        self.note_early_end(from, word, finish.head, &outcome);
        let exact = &self.exact.arithmetic;
        let mut visits = Visits::default();
        for (row, count) in finish.visits.unwrap_or_default() {
            visits.insert(row, Enclosure::Exact(exact.to_prob(&count)?));
        }
        Ok(Evaluation { outcome, visits })
    }

    /// Fails early if the result would exceed the limit on digits. A quick run that computes only
    /// denominators finds this out. That run is made only if some rule's probability has very many
    /// digits.
    fn check_length(&self, from: &Configuration, tape: Tape, sums: Sums) -> Result<(), Failure> {
        let Program {
            machine, budget, ..
        } = self.exact;
        let estimate = self
            .longest_probability
            .saturating_mul(tape.word.len() as u64);
        if self.longest_probability <= SHORT_BITS || estimate < NUMBER_BITS / 2 {
            return Ok(());
        }
        let mut program = Program::new(machine, Exact::denominators_only(), budget);
        for total in race::run(&mut program, from, tape, Pace::USUAL, sums)?.totals {
            check_bits(program.arithmetic.bits(&total))?;
        }
        Ok(())
    }

    /// Converts the totals of a run to an outcome in lowest terms.
    fn reduce(&self, finish: &Finish<Scaled>, sums: Sums) -> Result<Outcome, Interrupt> {
        let exact = &self.exact.arithmetic;
        let kind = self.exact.machine.kind;
        let [accept, reject] = &finish.totals;
        let accepted = exact.to_prob(accept)?;
        if sums == Sums::Acceptance {
            let rejected = accepted.complement();
            return Ok(Outcome::exact(kind, accepted, rejected, Prob::ZERO));
        }
        // Add the two totals before reducing them. Adding the reduced fractions would take one more
        // greatest common divisor of two long numbers.
        let mut decided = accept.clone();
        exact.add(&mut decided, reject.clone());
        let undecided = exact.to_prob(&decided)?.complement();
        Ok(Outcome::exact(
            kind,
            accepted,
            exact.to_prob(reject)?,
            undecided,
        ))
    }

    /// Remembers the prefix that was read, if every path ended before the end of the word. `head`
    /// is the first cell of the tape that no path has read.
    fn note_early_end(
        &mut self,
        from: &Configuration,
        word: &[Letter],
        head: usize,
        outcome: &Outcome,
    ) {
        // The letters are in tape cells 1 to `word.len()`. If one of them is unread, no path has
        // seen where the word ends, so the outcome depends only on the letters that were read.
        if head <= word.len() && *from == self.initial {
            self.early_end = Some(EarlyEnd {
                letters: word[..head.saturating_sub(1)].to_vec(),
                outcome: outcome.clone(),
            });
        }
    }
}

pub fn outcome(machine: &Machine, word: &[Letter], budget: &Budget) -> Result<Outcome, Interrupt> {
    Evaluator::new(machine, budget).outcome(word)
}

pub fn outcome_with(
    machine: &Machine,
    word: &[Letter],
    detail: Detail,
    budget: &Budget,
) -> Result<Outcome, Interrupt> {
    Evaluator::with_detail(machine, detail, budget).outcome(word)
}

/// Returns the outcome, with the expected number of visits to each row.
pub fn row_visits(
    machine: &Machine,
    word: &[Letter],
    budget: &Budget,
) -> Result<Evaluation, Interrupt> {
    Evaluator::new(machine, budget).evaluate(
        &Configuration::initial(machine),
        word,
        Sums::AnswersAndVisits,
    )
}
