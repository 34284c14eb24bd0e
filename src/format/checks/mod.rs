//! What can be wrong with a machine, whatever format it was read from.

pub mod accepts_nothing;
pub mod clashes;
pub mod equal_rules;
mod idle_rules;
mod lambda_loops;
pub mod lint;
pub mod rounding;
pub mod row_sums;
mod states;
mod usage;
