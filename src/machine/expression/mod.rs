//! Arithmetic as users type it: in the exponents of words and patterns, in the conditions of patterns,
//! and in families of machines. There is one parser and one tree. A word or a family then asks for
//! the tree's value, and a pattern asks that it be linear.

mod read;
mod tree;

pub use read::{Expected, Notation, SyntaxError, exponent, is_name, name_at, prefix};
pub use tree::{Expression, Fault, Operation, Scope};
