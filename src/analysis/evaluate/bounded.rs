//! Computes intervals around the probabilities of a word, for use when no exact value is found.
//!
//! The summary method runs in interval arithmetic. If the intervals are too wide, it runs again
//! with twice the precision.

use super::arithmetic::enclosure::{Enclosing, Enclosure};
use super::arithmetic::semiring::{Arithmetic, Failure};
use super::compiled::program::Program;
use super::outcome::{Outcome, Verdict};
use super::summaries::sweep::{Sweep, Visits};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Configuration, Interval, Letter, Machine, Move, Prob, Tape};

/// The mantissa lengths in bits, in the order in which they are tried.
pub const PRECISIONS: [i64; 5] = [128, 256, 512, 1024, 2048];
/// The number of significant digits in a reported bound, unless more are needed to show the
/// verdict.
pub const DIGITS: u32 = 16;

/// An interval evaluator for one machine, with a compiled program for each precision. The programs
/// are reused between words. An error may leave a program half built, so drop the `Bounder` then.
pub struct Bounder<'a> {
    programs: [Program<'a, Enclosing>; PRECISIONS.len()],
}

/// An outcome, with the expected number of visits to each row.
pub struct Evaluation {
    pub outcome: Outcome,
    pub visits: Visits<Enclosure>,
}

impl<'a> Bounder<'a> {
    pub fn new(machine: &'a Machine, budget: &'a Budget) -> Self {
        Self {
            programs: PRECISIONS
                .map(|precision| Program::new(machine, Enclosing::new(precision), budget)),
        }
    }

    /// Returns bounds on the outcome of the word, starting from the configuration `from`.
    ///
    /// A nearly critical λ-loop (see `equations`) loses many bits to rounding. So the precision is
    /// doubled until `is_settled` holds or the highest precision has been tried.
    pub fn evaluate(
        &mut self,
        from: &Configuration,
        word: &[Letter],
    ) -> Result<Evaluation, Interrupt> {
        let [first, finer @ ..] = &mut self.programs;
        let mut found = enclose(first, from, word)?;
        for program in finer {
            if is_settled(&found.outcome) {
                break;
            }
            found = enclose(program, from, word)?;
        }
        Ok(Evaluation {
            outcome: shortened(found.outcome, first.machine),
            ..found
        })
    }
}

/// Returns the total probability of the paths that end with a given move. That is `visits`, the
/// expected number of visits to the move's row, times the move's probability `p`.
pub fn mass(visits: &Enclosure, p: &Prob) -> Result<Interval, Interrupt> {
    Enclosing::new(PRECISIONS[0])
        .mul(visits, &Enclosure::Exact(p.clone()))
        .to_interval()
}

/// Returns whether the verdict is known and the two ends of each interval agree to about `DIGITS`
/// significant digits.
fn is_settled(outcome: &Outcome) -> bool {
    let is_sharp =
        |value: Interval| value.high.rounded_down(DIGITS) <= value.low.rounded_up(DIGITS);
    outcome.verdict != Verdict::Unknown
        && is_sharp(outcome.accepted())
        && is_sharp(outcome.rejected())
}

/// Evaluates the word once, at the precision of this program.
fn enclose(
    program: &mut Program<Enclosing>,
    from: &Configuration,
    word: &[Letter],
) -> Result<Evaluation, Interrupt> {
    let machine = program.machine;
    let mut sweep = Sweep::new(program);
    sweep.visits = Some(Visits::default());
    let [accept, reject] = sweep
        .run(from, word)
        .map_err(Failure::into_interrupt)?
        .swap_remove(0);
    let visits = sweep.visits.unwrap_or_default();
    let accept = accept.to_interval()?;
    let reject = reject.to_interval()?;
    let undecided = undecided(program, Tape::new(machine, word), &visits)?;
    let outcome = Outcome::between(
        machine.kind,
        accept.within(&left_by(&reject, &undecided)),
        reject.within(&left_by(&accept, &undecided)),
    );
    let undecided = undecided.high.min(outcome.undecided.clone());
    Ok(Evaluation {
        outcome: Outcome {
            undecided,
            ..outcome
        },
        visits,
    })
}

/// Returns bounds on the probability that a path leaks or never halts. If the expected number of
/// steps is finite, then running for ever has probability 0, and only the leaks count.
fn undecided(
    program: &Program<Enclosing>,
    tape: Tape,
    visits: &Visits<Enclosure>,
) -> Result<Interval, Interrupt> {
    let leaked = leaked(&program.arithmetic, program.machine, tape, visits)?;
    let surely_ends = visits.values().all(Enclosure::is_finite);
    Ok(if surely_ends {
        leaked
    } else {
        Interval {
            high: Prob::ONE,
            ..leaked
        }
    })
}

/// Returns bounds on the probability that a path leaks.
pub fn leaked(
    arithmetic: &Enclosing,
    machine: &Machine,
    tape: Tape,
    visits: &Visits<Enclosure>,
) -> Result<Interval, Interrupt> {
    let mut leaked = Enclosure::Exact(Prob::ZERO);
    for (&(state, top, next), visits) in visits {
        if tape.remainder(next) == Move::Leak {
            let lacking = machine.row_total(state, top, next).complement();
            arithmetic.add_product(&mut leaked, visits, &Enclosure::Exact(lacking));
        }
    }
    leaked.to_interval()
}

/// Returns bounds on 1 − `one` − `other`. The probabilities of accept, reject and undecided sum to
/// 1, so any two of them bound the third.
fn left_by(one: &Interval, other: &Interval) -> Interval {
    Interval {
        low: (&one.high + &other.high).complement(),
        high: (&one.low + &other.low).complement(),
    }
}

/// Widens the bounds to short decimals, keeping enough digits that the verdict does not change.
fn shortened(outcome: Outcome, machine: &Machine) -> Outcome {
    let mut digits = DIGITS;
    loop {
        let short = Outcome::between(
            machine.kind,
            outcome.accepted().widened(digits),
            outcome.rejected().widened(digits),
        );
        if short.verdict == outcome.verdict {
            let undecided = outcome
                .undecided
                .rounded_up(digits)
                .min(short.undecided.clone());
            return Outcome { undecided, ..short };
        }
        digits *= 2;
    }
}
