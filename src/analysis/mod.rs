//! Analyses of a machine that do not follow its paths one by one: reachable rows, λ-loops, normal
//! forms, exact probabilities, equivalence, and the causes of an answer.

pub mod alphabet;
mod bits;
mod completion;
pub mod equivalence;
pub mod evaluate;
pub mod explain;
pub mod forms;
pub mod loops;
mod one_pass;
pub mod paths;
mod pop_graph;
mod reach;
pub mod rows;
mod search;
mod stacks;
pub mod witness;

pub use completion::Completion;
pub use reach::{Reach, Successor};
#[cfg(test)]
mod tests;
