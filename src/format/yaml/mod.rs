//! Reads and writes machine files in YAML, the program's own format.
//!
//! `parse` turns the text into a tree whose nodes know their spans in the file, `machine` reads a
//! machine from that tree, and `write` turns a machine back into text.

mod bottom;
mod claim;
pub mod delta;
pub mod edit;
mod empty_stack;
mod endmarkers;
mod expand;
mod expectations;
pub mod family;
pub mod fields;
mod line;
mod lookalikes;
mod machine;
mod names;
pub mod other_formats;
mod parse;
mod read_key;
mod rules;
pub mod spelling;
mod syntax;
mod tree;
mod unfinished;
mod unknown_key;
pub mod unquoted_symbols;
mod vocabulary;
pub mod write;

pub use machine::read;
pub use other_formats::has_own_keys;
pub use parse::parse;
pub use spelling::scalar;
pub use tree::{Node, Value};
