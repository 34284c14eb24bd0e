//! Holds a machine to the language that it is meant to recognise.
//!
//! A `Goal` states the language. A `WordReport` collects the words that the machine gets wrong, among
//! all short ones and the test `words` that its rules suggest. Where the language consists of powers
//! of letters, `proof` decides the question for every word. A `Ranking` then orders the lines of the
//! machine's file by how suspect they are, and a `FixSearch` looks for small changes that fix it.

mod accepting;
mod change;
mod fix;
mod goal;
mod line;
mod paths;
pub mod pattern;
mod proof;
#[cfg(test)]
mod slips;
mod suspects;
mod word_check;
mod word_report;
mod words;

pub use accepting::accepting_paths;
pub use change::{Change, Original};
pub use fix::FixSearch;
pub use goal::{Goal, Language, Reference, Trial, WordGrade};
pub use line::{Line, StackChange};
pub use pattern::Pattern;
pub use proof::Witness;
pub use suspects::{Ranking, Site};
pub use word_check::Extent;
pub use word_report::{Scope, WordReport};
