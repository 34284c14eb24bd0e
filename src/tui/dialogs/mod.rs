//! What can lie over a view. Most dialogs are a `Prompt` or a `Reader`. Each owns what its answer
//! does. One that only a single view opens lives with that view.

pub mod details;
mod field;
pub mod filter;
pub mod help;
pub mod input;
pub mod names;
pub mod open;
mod popup;
pub mod prompt;
pub mod reader;
pub mod steps;
#[cfg(test)]
mod tests;
pub mod trouble;
pub mod write;
