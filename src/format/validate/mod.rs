//! The checks on a machine's rules that are the same for every file format: rows that do not sum to
//! 1, choices in a deterministic machine, and the warnings of `lint`.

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
