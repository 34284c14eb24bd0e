//! Lesson files: a talk whose examples are real machines. `docs/teaching.md` describes the format.

mod example;
mod prose;
mod read;
mod screen;
#[cfg(test)]
mod tests;

pub use example::{Example, Panel};
pub use prose::{Measure, Piece, Prose, Subject};
pub use read::Lesson;
pub use screen::Screen;

pub const BUILT_IN: &str = include_str!("../../machines/lessons/no-endmarker-theorem.yaml");
