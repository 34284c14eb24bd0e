//! Checks of a machine that has loaded: warnings about likely mistakes, the file's own tests, and a
//! search for words on which the machine contradicts its `language`.

pub mod audit;
pub mod determinism;
pub mod idle_rules;
pub mod lambda_loops;
pub mod lint;
pub mod reference;
pub mod review;
pub mod states;
pub mod suspects;

pub use audit::Audit;
pub use determinism::Determinism;
pub use review::{Grade, Review, TestResult};
pub use suspects::Suspect;
