//! Exact probabilities, in polynomial time. `sweep` finds them from summaries, `configurations` is
//! quicker while it has few to follow, and `race` chooses between the two.

mod arithmetic;
mod bounded;
mod compiled;
mod configurations;
mod equations;
mod evaluator;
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
pub use bounded::{Evaluation, mass};
pub use compiled::node::{NodeId, Top};
pub use compiled::program::{Exits, Program};
pub use equations::linear::{Edge, Linear, components};
pub use evaluator::{Evaluator, outcome, outcome_with, row_visits};
pub use outcome::{Agreement, Detail, Outcome, Verdict};
pub use pool::{Pool, outcomes};
pub use summaries::columns::Columns;
pub use summaries::sweep::{Sweep, Totals};
