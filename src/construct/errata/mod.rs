//! The faults of the printed paper. Each has an example that applies the printed rule to a small
//! machine, in the file of its lemma.

mod example;
mod examples;
mod ideal_shape;
mod list;
mod remove_final_moves;
mod remove_left;
mod remove_right;
mod reverse;
mod whole_proof;

pub use list::*;
