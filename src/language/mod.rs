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
pub use line::{Action, Line};
pub use mend::{Mender, Written};
pub use pattern::Pattern;
pub use survey::{Extent, Survey};
