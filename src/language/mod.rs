//! Tests a machine against the language that it is meant to recognise.
//!
//! A `Goal` states the language. A `Survey` runs the machine on many words, and collects those that
//! it gets wrong. A `Ranking` then orders the lines of the machine's file by how suspect they are,
//! and a `FixSearch` searches for small changes that repair it.

mod accepting;
mod change;
mod fix;
mod goal;
mod line;
mod longer;
pub mod pattern;
mod survey;
mod suspects;

pub use accepting::accepting_paths;
pub use change::{Change, Original};
pub use fix::{FixSearch, Repair, Shortfall};
pub use goal::{Finding, Goal, Language, Reference, Trial};
pub use line::{Line, StackChange};
pub use pattern::Pattern;
pub use survey::{Extent, Survey};
pub use suspects::{Ranking, Site};
