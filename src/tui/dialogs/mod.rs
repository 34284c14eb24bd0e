//! The dialogs that can be drawn over a view. Most are a `Prompt` or a `Reader`, and each dialog
//! acts on the user's answer itself. A dialog that only one view opens is in that view's folder.

pub mod change;
pub mod details;
pub mod download;
pub mod exercise;
pub mod filter;
pub mod input;
pub mod names;
pub mod open;
pub mod parameters;
mod popup;
pub mod prompt;
pub mod reader;
pub mod steps;
#[cfg(test)]
mod tests;
pub mod trouble;
pub mod waiting;
pub mod write;
