//! Files: reading machines in each format, saying what is wrong with them, and writing YAML.

mod audit;
pub mod authored;
mod blame;
mod checks;
mod claim;
mod decode;
mod determinism;
mod diagnostic;
mod draft;
mod file_format;
mod finish;
mod formats;
pub mod gallery;
mod grammar;
mod jflap;
mod like;
mod load;
mod loaded;
mod nearest;
mod number;
mod options;
mod origin;
mod problems;
mod rejection;
mod render;
mod review;
pub mod save;
mod source;
#[cfg(test)]
mod tests;
pub mod warnings;
pub mod yaml;

pub use audit::Audit;
pub use blame::Suspect;
pub use claim::{Claim, Stated};
pub use determinism::Determinism;
pub use diagnostic::{Diagnostic, Fix, Place, Severity, quoted};
pub use formats::{JFLAP, YAML, has_machine_ending};
pub use load::load;
pub use loaded::Loaded;
pub use nearest::nearest;
pub use options::{AcceptBy, ReadOptions};
pub use origin::Origin;
pub use problems::Problems;
pub use rejection::Rejection;
pub use review::{Grade, Review, TestResult};
pub use source::{Source, Span};
pub use yaml::write;

/// The JSON Schema of machine files.
pub const SCHEMA: &str = include_str!("../../docs/machine.schema.json");
