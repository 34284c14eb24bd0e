//! Our own format: YAML as a tree with places, machines read from it, and machines written in it.

mod bare_sign;
mod bottom;
mod claim;
mod empty_stack;
mod expand;
mod expectations;
pub mod fields;
mod foreign;
mod joined;
mod line;
mod machine;
mod names;
mod offsets;
mod parse;
mod read_key;
mod rules;
mod simple_lines;
pub mod spelling;
mod syntax;
mod tree;
mod unknown_key;
mod vocabulary;
pub mod write;

pub use foreign::has_own_keys;
pub use machine::read;
pub use parse::parse;
pub use spelling::scalar;
pub use tree::{Node, Value};
