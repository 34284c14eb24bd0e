//! Exact probabilities, in polynomial time. `sweep` finds them from summaries, `configurations` is
//! quicker while it has few to follow, and `race` chooses between the two.

mod bounded;
mod circuits;
mod closure;
mod columns;
mod configurations;
mod dyadic;
mod elimination;
mod enclosure;
mod evaluator;
mod exact;
mod fractions;
mod frames;
mod items;
#[cfg(test)]
mod large_tests;
mod linear;
mod lookahead;
mod newton;
mod node;
mod number;
mod outcome;
mod polynomial;
mod pool;
mod program;
mod race;
#[cfg(test)]
mod race_tests;
mod rational;
mod settle;
mod sharing;
mod sweep;
#[cfg(test)]
mod tests;
mod wave;
mod whole;

pub use bounded::{Evaluation, mass};
pub use columns::Columns;
pub use enclosure::Enclosing;
pub use evaluator::{Evaluator, outcome, outcome_with, row_visits};
pub use exact::Exact;
pub use fractions::Fractions;
pub use linear::{Edge, Linear, components};
pub use node::{NodeId, Top};
pub use number::{Arithmetic, Boolean, Failure, Modular};
pub use outcome::{Agreement, Detail, Outcome, Verdict};
pub use pool::{Pool, outcomes};
pub use program::{Exits, Program};
pub use sweep::{Sweep, Totals};
