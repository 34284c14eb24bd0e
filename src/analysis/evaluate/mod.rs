//! Exact probabilities, from summaries and in polynomial time. `sweep` has the algorithm.

mod bounds;
mod exact;
mod number;
mod outcome;
mod program;
mod solve;
mod sweep;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use bounds::Rounded;
pub use exact::Exact;
pub use number::{Arithmetic, Failure, Fractions, Modular, Structure};
pub use outcome::{Outcome, Verdict};
pub use program::{NodeId, Program, Top};
pub use solve::{Edge, Linear, components};
pub use sweep::{Columns, Sweep, Totals, Visits};

use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Configuration, Letter, Machine, Prob};

/// Evaluates words on one machine, and keeps what it has compiled between them.
pub struct Evaluator<'a> {
    exact: Program<'a, Exact>,
    /// By precision, each twice the one before.
    bounded: Vec<Program<'a, Rounded>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(machine: &'a Machine, budget: &'a Budget) -> Self {
        Self { exact: Program::new(machine, Exact::default(), budget), bounded: Vec::new() }
    }

    pub fn outcome(&mut self, word: &[Letter]) -> Result<Outcome, Interrupt> {
        self.outcome_from(&Configuration::initial(self.exact.machine), word)
    }

    pub fn outcome_from(&mut self, from: &Configuration, word: &[Letter]) -> Result<Outcome, Interrupt> {
        Ok(self.evaluate(from, word, false)?.0)
    }

    fn evaluate(
        &mut self,
        from: &Configuration,
        word: &[Letter],
        visits: bool,
    ) -> Result<(Outcome, Visits<Prob>), Interrupt> {
        let failure = match self.exactly(from, word, visits) {
            Ok(result) => return Ok(result),
            Err(failure) => failure,
        };
        self.exact = Program::new(self.exact.machine, Exact::default(), self.exact.budget);
        match failure {
            Failure::NonLinear => self.bounds(from, word, visits).inspect_err(|_| self.bounded.clear()),
            Failure::Interrupt(interrupt) => Err(interrupt),
        }
    }

    fn exactly(
        &mut self,
        from: &Configuration,
        word: &[Letter],
        visits: bool,
    ) -> Result<(Outcome, Visits<Prob>), Failure> {
        let ([accept, reject], visits) = sweep(&mut self.exact, from, word, visits)?;
        let exact = &self.exact.arithmetic;
        let mut decided = accept.clone();
        let (accept_p, reject_p) = (exact.to_prob(&accept)?, exact.to_prob(&reject)?);
        exact.add(&mut decided, reject);
        let outcome =
            Outcome::new(self.exact.machine.kind, accept_p, reject_p, exact.to_prob(&decided)?.complement(), true);
        let visits: Result<_, Interrupt> =
            visits.into_iter().map(|(row, value)| Ok((row, exact.to_prob(&value)?))).collect();
        Ok((outcome, visits?))
    }

    /// Each critical loop that feeds another halves the bits that are right. So the precision doubles
    /// until the bounds leave no room, or no longer move. They are true bounds either way.
    fn bounds(
        &mut self,
        from: &Configuration,
        word: &[Letter],
        visits: bool,
    ) -> Result<(Outcome, Visits<Prob>), Interrupt> {
        const DIGITS: u32 = 16;
        const MOST_DOUBLINGS: usize = 7;
        let (machine, budget) = (self.exact.machine, self.exact.budget);
        let close = &Prob::new(1, 10_000_000) * &Prob::new(1, 10_000_000);
        let mut previous = Prob::new(2, 1);
        for level in 0.. {
            if level == self.bounded.len() {
                self.bounded.push(Program::new(machine, Rounded::down(128 << level), budget));
            }
            let ([accept, reject], visits) =
                sweep(&mut self.bounded[level], from, word, visits).map_err(Failure::into_interrupt)?;
            let (accept, reject) = (accept.to_prob()?.rounded_down(DIGITS), reject.to_prob()?.rounded_down(DIGITS));
            let open = (&accept + &reject).complement();
            if open < close || &previous - &open < close || level == MOST_DOUBLINGS {
                let visits: Result<_, Interrupt> =
                    visits.into_iter().map(|(row, value)| Ok((row, value.to_prob()?))).collect();
                // Lower bounds that add up to 1 are the values themselves.
                let exact = open.is_zero();
                return Ok((Outcome::new(machine.kind, accept, reject, open, exact), visits?));
            }
            previous = open;
        }
        unreachable!("the loop returns at the last level")
    }
}

type Swept<V> = (Totals<V>, Visits<V>);

fn sweep<A: Arithmetic>(
    program: &mut Program<A>,
    from: &Configuration,
    word: &[Letter],
    visits: bool,
) -> Result<Swept<A::Value>, Failure> {
    let mut sweep = Sweep::new(program);
    sweep.visits = visits.then(Visits::default);
    let totals = sweep.run(from, word)?.swap_remove(0);
    Ok((totals, sweep.visits.unwrap_or_default()))
}

pub fn outcome(machine: &Machine, word: &[Letter], budget: &Budget) -> Result<Outcome, Interrupt> {
    Evaluator::new(machine, budget).outcome(word)
}

/// The outcome, with the expected number of visits to each row.
pub fn row_visits(machine: &Machine, word: &[Letter], budget: &Budget) -> Result<(Outcome, Visits<Prob>), Interrupt> {
    Evaluator::new(machine, budget).evaluate(&Configuration::initial(machine), word, true)
}

/// Evaluates a batch on all cores.
pub fn outcomes(machine: &Machine, words: &[Word], budget: &Budget) -> Result<Vec<Outcome>, Interrupt> {
    if let [word] = words {
        return Ok(vec![outcome(machine, word, budget)?]);
    }
    let (quiet, done) = (budget.quiet(), AtomicUsize::new(0));
    let evaluate = |evaluator: &mut Evaluator, word: &Word| {
        budget.report(done.fetch_add(1, Relaxed), words.len());
        evaluator.outcome(word)
    };
    words.par_iter().map_init(|| Evaluator::new(machine, &quiet), evaluate).collect()
}
