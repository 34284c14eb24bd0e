//! A machine against what it is meant to do: the language, the words that it gets wrong, and the
//! rules to suspect.

mod accepting;
mod culprits;
mod goal;
mod line;
mod longer;
mod mend;
pub mod pattern;
mod survey;

pub use accepting::accepting_paths;
pub use culprits::Ranking;
pub use goal::{Finding, Goal, Language, Reference, Trial};
pub use line::{Line, StackChange};
pub use mend::{Mender, Original};
pub use pattern::Pattern;
pub use survey::{Extent, Survey};
