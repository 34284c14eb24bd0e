//! Evaluating a word to intervals, where no exact value is found.

use super::arithmetic::enclosure::{Enclosing, Enclosure};
use super::arithmetic::semiring::{Arithmetic, Failure};
use super::compiled::program::Program;
use super::outcome::{Outcome, Verdict};
use super::summaries::sweep::{Sweep, Visits};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Configuration, Interval, Letter, Machine, Move, Prob, Tape};

/// The bits of a mantissa, in the order in which they are tried.
const PRECISIONS: [i64; 5] = [128, 256, 512, 1024, 2048];
/// The significant digits of a bound, unless the verdict needs more.
const DIGITS: u32 = 16;

/// Keeps what it has compiled between words. After an error it must be dropped.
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

    /// A loop that is nearly critical wastes bits, so the precision rises while anything is left
    /// open.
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

/// The probability of a move that ends a path, from the visits to its row and its probability
/// there.
pub fn mass(visits: &Enclosure, p: &Prob) -> Result<Interval, Interrupt> {
    Enclosing::new(PRECISIONS[0])
        .mul(visits, &Enclosure::Exact(p.clone()))
        .to_interval()
}

fn is_settled(outcome: &Outcome) -> bool {
    let is_sharp =
        |value: Interval| value.high.rounded_down(DIGITS) <= value.low.rounded_up(DIGITS);
    outcome.verdict != Verdict::Unknown
        && is_sharp(outcome.accepted())
        && is_sharp(outcome.rejected())
}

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

/// What leaks, and what may run for ever. Nothing does if the expected number of steps is finite.
fn undecided(
    program: &Program<Enclosing>,
    tape: Tape,
    visits: &Visits<Enclosure>,
) -> Result<Interval, Interrupt> {
    let mut leaked = Enclosure::Exact(Prob::ZERO);
    for (&(state, top, next), visits) in visits {
        if tape.remainder(next) == Move::Leak {
            let lacking = program.machine.row_total(state, top, next).complement();
            program
                .arithmetic
                .add_product(&mut leaked, visits, &Enclosure::Exact(lacking));
        }
    }
    let leaked = leaked.to_interval()?;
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

/// Accept, reject and undecided add up to 1, so any two bound the third.
fn left_by(one: &Interval, other: &Interval) -> Interval {
    Interval {
        low: (&one.high + &other.high).complement(),
        high: (&one.low + &other.low).complement(),
    }
}

/// With bounds that are short decimals, and still show the verdict.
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
