//! The exact probabilities that a machine accepts and rejects a word, in polynomial time.
//!
//! A machine may have infinitely many paths on one word, so the evaluator never lists the paths. It
//! has two methods, which give the same fractions, and `race` chooses between them by trying both.
//!
//! | folder | job |
//! |---|---|
//! | `compiled` | the machine's rows, with what λ-moves do from each, worked out once |
//! | `configurations` | the first method: a probability for each state and stack |
//! | `summaries` | the second method: a probability for each pushed symbol and each way to pop it |
//! | `equations` | the equations that λ-loops give |
//! | `arithmetic` | the number types. Both methods are written once, for all of them |
//!
//! `evaluator` is the entry point. Where a probability may be irrational, it falls back on
//! `bounded`, which computes intervals. `pool` evaluates many words on all cores, and `moves`
//! gives the expected number of moves.
//!
//! # An example
//!
//! The grammar S → S S (1/3) | a (2/3) becomes a machine that replaces S on its stack by λ-moves.
//! On the word `aa` there are infinitely many stacks, since S → S S can repeat before a letter is
//! read, so the configuration method is abandoned at once. The summary method keeps one record, a
//! *frame*, for "S was pushed at position i", whatever lies beneath that S. A frame's *caller* is
//! the unfinished production that pushed it:
//!
//! ```text
//! after a     the frame of position 0 is popped with probability 2/3
//!             its caller S → S · S now has 1/3 · 2/3, and pushes S at position 1
//! after aa    the frame of position 1 is popped with probability 2/3
//!             so the frame of position 0 is popped with 1/3 · 2/3 · 2/3 = 4/27
//! ```
//!
//! That last pop empties the stack at the end of the word, so p_acc = 4/27.

mod arithmetic;
mod bounded;
mod compiled;
mod configurations;
mod equations;
mod evaluator;
mod moves;
mod outcome;
mod pool;
mod race;
mod summaries;
#[cfg(test)]
mod tests;

pub use arithmetic::enclosure::Enclosing;
pub use arithmetic::exact::Exact;
pub use arithmetic::fractions::Fractions;
pub use arithmetic::semiring::{Arithmetic, Boolean, Failure, Modular};
pub use arithmetic::star_elimination::Edge;
pub use bounded::{Evaluation, mass};
pub use compiled::node::{NodeId, Top};
pub use compiled::program::{Exits, Program};
pub use equations::linear::{Linear, components};
pub use evaluator::{Evaluator, outcome, outcome_with, row_visits};
pub use moves::{Moves, expected_moves};
pub use outcome::{Agreement, Detail, Outcome, Verdict};
pub use pool::{Pool, outcomes};
pub use summaries::columns::Columns;
pub use summaries::sweep::{Sweep, Totals};
