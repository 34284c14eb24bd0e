//! Patterns, which describe languages such as `a^i b^j c^(i+j)`, `w w^R` or
//! `a^n b^m where n <= m <= 2n`. A variable in an exponent ranges over 0, 1, 2, and so on. A letter
//! that is not an input symbol is a *word variable*, and stands for any word.

mod blocks;
mod condition;
mod error;
mod markers;
mod matching;
mod members;
mod read;
mod read_condition;
mod samples;
mod shape;
mod spell;
mod symbols;
#[cfg(test)]
mod tests;

pub use blocks::{Block, Linear};
pub use condition::{Condition, Sum};
pub use error::{CONDITION_SUGGESTION, PatternError, REFERENCE_SUGGESTION, UNION_SUGGESTION};
pub use read::{parse, parse_among, parse_literally};
pub use shape::Pattern;
pub use symbols::own_symbols;
