//! Patterns, which describe languages such as `a^n b^n c^n` or `a^i b^j c^(i+j)`. Every variable
//! ranges over 0, 1, 2, and so on.

mod matching;
mod read;
mod shape;
mod spell;
#[cfg(test)]
mod tests;

pub use read::{CONDITION_SUGGESTION, PatternError, parse};
pub use shape::Pattern;
