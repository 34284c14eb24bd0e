//! The expected number of moves that a machine makes on a word.
//!
//! The summary method (see `summaries`) gives the expected number of visits to each row. A visit
//! makes a move with the total probability of the row's rules. So the expected number of moves is
//! the sum, over the rows, of the visits times that probability. Computing it costs about as much
//! as one evaluation by the summary method.
//!
//! The number is infinite if the machine may run for ever, and it can be infinite though the
//! machine surely halts: a fair random walk of the stack reaches the bottom, but not in finite
//! expected time. Either way, the infinite sum that gives the visits to some row diverges. Every
//! row that the method meets is reached with a probability above 0, so one divergent sum makes the
//! number of moves infinite.

use std::fmt;

use super::arithmetic::enclosure::{Enclosing, Enclosure};
use super::arithmetic::exact::Exact;
use super::arithmetic::semiring::{Arithmetic, Failure};
use super::bounded::{self, Bounder, DIGITS, PRECISIONS};
use super::compiled::program::Program;
use super::summaries::sweep::{Sweep, Visits};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Configuration, Endmarkers, Interval, Letter, Machine, Prob, Tape};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Moves {
    /// The interval is a single point unless no exact value was found for the probability of a
    /// λ-loop.
    Finite(Interval),
    Infinite,
    /// Only this lower bound is known, and the number may be infinite.
    AtLeast(Prob),
}

impl Moves {
    /// Formats a finite number with `show`, and returns a word in the other cases.
    pub fn text(&self, show: impl Fn(&Interval) -> String) -> String {
        match self {
            Self::Finite(moves) => show(moves),
            Self::Infinite => "infinite".into(),
            Self::AtLeast(_) => "unsettled".into(),
        }
    }
}

impl fmt::Display for Moves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text(Interval::to_string))
    }
}

/// Returns the expected number of moves, counted as if `otherwise: reject` were written out as
/// rules. A leak is not a move, and neither is stopping at the end of the input.
pub fn expected_moves(
    machine: &Machine,
    word: &[Letter],
    budget: &Budget,
) -> Result<Moves, Interrupt> {
    let mut program = Program::new(machine, Exact::default(), budget);
    let mut sweep = Sweep::new(&mut program);
    sweep.visits = Some(Visits::default());
    match sweep.run(&Configuration::initial(machine), word) {
        Ok(_) => {}
        Err(Failure::Irrational) => return bounds(machine, word, budget),
        Err(Failure::Interrupt(interrupt)) => return Err(interrupt),
    }
    let visits = sweep.visits.unwrap_or_default();
    let exact = &mut program.arithmetic;
    if exact.diverged {
        return Ok(Moves::Infinite);
    }
    let moves = total(exact, machine, word, &visits);
    Ok(Moves::Finite(Interval::point(exact.to_prob(&moves)?)))
}

fn total<A: Arithmetic>(
    arithmetic: &mut A,
    machine: &Machine,
    word: &[Letter],
    visits: &Visits<A::Value>,
) -> A::Value {
    // Without endmarkers, a path that `otherwise: reject` rejects still reads the rest of the word.
    // So every path makes one reading move for each letter, and the visits are needed only to count
    // the λ-moves.
    let reads_all = machine.otherwise_reject && machine.endmarkers == Endmarkers::None;
    let reads = if reads_all { word.len() as u32 } else { 0 };
    let mut moves = arithmetic.constant(&Prob::new(reads, 1));
    for (&(state, top, next), visits) in visits {
        let per_visit = arithmetic.constant(&if reads_all {
            machine.lambda_total(state, top)
        } else if machine.otherwise_reject {
            Prob::ONE
        } else {
            machine.row_total(state, top, next)
        });
        arithmetic.add_product(&mut moves, visits, &per_visit);
    }
    moves
}

/// Finds bounds on the expected number of moves, by interval arithmetic.
fn bounds(machine: &Machine, word: &[Letter], budget: &Budget) -> Result<Moves, Interrupt> {
    let found = Bounder::new(machine, budget).evaluate(&Configuration::initial(machine), word)?;
    let mut enclosing = Enclosing::new(PRECISIONS[0]);
    // An undecided path either leaks or runs for ever. So if more probability is undecided than can
    // have leaked, some of it runs for ever.
    let leaked = bounded::leaked(&enclosing, machine, Tape::new(machine, word), &found.visits)?;
    if found.outcome.left_over().low > leaked.high {
        return Ok(Moves::Infinite);
    }
    Ok(match total(&mut enclosing, machine, word, &found.visits) {
        Enclosure::Exact(moves) => Moves::Finite(Interval::point(moves)),
        Enclosure::Between { low, high: None } => {
            Moves::AtLeast(low.to_prob()?.rounded_down(DIGITS))
        }
        Enclosure::Between {
            low,
            high: Some(high),
        } => {
            let (low, high) = (low.to_prob()?, high.to_prob()?);
            Moves::Finite(Interval { low, high }.widened(DIGITS))
        }
    })
}
