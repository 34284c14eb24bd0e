//! Checks of a machine that has loaded: the file's own tests, whether it is deterministic, and a
//! search for words on which it contradicts its `language`. `report` gathers them all.

mod audit;
mod determinism;
mod grading;
mod notation;
mod reference;
mod report;
mod review;
pub mod suspects;

pub use audit::{Audit, Complaint, MOST_DETAILED_WORDS};
pub use determinism::Determinism;
pub use grading::{Graded, Grader, Specification, mistyped_symbol};
pub use report::Report;
pub use review::{Grade, Review, TestResult};
pub use suspects::{Remedy, Suspect};
