//! The errors in the printed paper.
//!
//! `list` describes each erratum. Each also has an example that applies the printed rule and the
//! repaired rule to a small machine. The examples are grouped in files by lemma.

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
