//! Reads machines from YAML, JFLAP and grammar files, reports what is wrong with them, and writes
//! YAML.

mod assignment;
pub mod authored;
pub mod claim;
mod code;
mod decode;
pub mod diagnostic;
pub mod draft;
mod empty_word;
pub mod expression;
pub mod file_format;
mod finish;
pub mod formats;
pub mod gallery;
mod grammar;
mod instances;
mod jflap;
pub mod load;
pub mod loaded;
pub mod nearest;
pub mod number;
pub mod options;
pub mod origin;
pub mod problems;
mod rejection;
mod render;
pub mod save;
pub mod source;
#[cfg(test)]
mod tests;
pub mod validate;
pub mod warnings;
pub mod yaml;

pub use assignment::Assignment;
pub use claim::{Claim, Stated};
pub use code::Code;
pub use diagnostic::{Annotation, Diagnostic, Severity, TextEdit, quoted};
pub use formats::{JFLAP, YAML, has_machine_ending, is_jflap_pushdown};
pub use load::load;
pub use loaded::Loaded;
pub use nearest::nearest;
pub use options::{AcceptBy, ReadOptions};
pub use origin::Origin;
pub use problems::Problems;
pub use rejection::Rejection;
pub use source::{Source, Span};
pub use yaml::write;

/// The JSON Schema of machine files.
pub const SCHEMA: &str = include_str!("../../docs/machine.schema.json");
