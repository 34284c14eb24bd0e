//! The library's public API. It is kept small, because it must stay backward compatible.

mod builder;
mod error;
mod language;
mod limits;
mod machine;
mod outcome;
mod rule;
mod sizes;
mod stage;

pub use builder::{Builder, NewRule};
pub use error::{Error, ErrorKind};
pub use language::LanguageCheck;
pub use limits::Limits;
pub use machine::Machine;
pub use outcome::{ExpectedMoves, Outcome, Probability};
pub use rule::{Read, Rule};
pub use sizes::Sizes;
pub use stage::{Origin, Stage};
