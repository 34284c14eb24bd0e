//! Probabilistic pushdown automata with exact probabilities, and the constructions of
//! T. Yamakami's *The No Endmarker Theorem for One-Way Probabilistic Pushdown Automata*.
//!
//! ```
//! use ppda::{Machine, Step, Verdict};
//!
//! let machine = Machine::open("binary-fraction")?; // a path, or a built-in machine
//! let bare = machine.transform(&[Step::RemoveEndmarkers, Step::Minimize])?;
//! let outcome = bare.evaluate("1011")?;
//! assert_eq!(outcome.accept.to_string(), "13/16");
//! assert_eq!(outcome.verdict, Verdict::Accept);
//! assert_eq!(machine.first_difference(&bare, 20)?, None);
//! assert!(bare.to_yaml()?.contains("endmarkers: none"));
//! # Ok::<(), ppda::Error>(())
//! ```
//!
#![doc = include_str!("../docs/library.md")]
#![warn(missing_docs)]
// Much of the internal code is used only by the commands and the terminal interface, so it is
// unused without the `cli` feature. The default build has that feature, and still reports dead
// code.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod construct;
mod diagram;
mod exercise;
mod export;
mod format;
mod language;
mod lesson;
mod limits;
mod machine;
mod narrate;
mod place;
mod platform;
mod simulate;
#[cfg(test)]
mod testing;
#[cfg(feature = "interface")]
mod tui;

pub use analysis::evaluate::Verdict;
pub use api::{
    Builder, Error, ErrorKind, ExpectedMoves, LanguageCheck, Limits, Machine, NewRule, Origin,
    Outcome, Probability, Read, Rule, Sizes, Stage,
};
/// The entry point of the `ppda` binary, and not part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as cli_main;
pub use construct::{Step, UnknownStep};
pub use format::AcceptBy;
pub use machine::{Endmarkers, Kind};
