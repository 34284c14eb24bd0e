//! Checks of a machine that has loaded: the file's own tests, whether it is deterministic, and a
//! search for words on which it contradicts its `language`. `report` gathers them all.

mod determinism;
mod file_report;
mod grading;
mod language_report;
mod notation;
mod reference;
mod report;
pub mod suspects;

pub use determinism::Determinism;
pub use file_report::{FileReport, Grade, TestResult};
pub use grading::{Graded, Grader, Specification, mistyped_symbol};
pub use language_report::{Complaint, LanguageReport, MOST_DETAILED_WORDS};
pub use report::Report;
pub use suspects::{Fix, Suspect};
