//! A machine against what it is meant to do: the language, and the words that it gets wrong.

mod accepting;
mod goal;
mod longer;
pub mod pattern;
mod survey;

pub use accepting::accepting_paths;
pub use goal::{Finding, Goal, Language, Reference, Trial};
pub use pattern::Pattern;
pub use survey::{Extent, Survey};
