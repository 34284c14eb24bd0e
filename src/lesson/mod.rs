//! Reads lesson files. A lesson is a sequence of screens, like the slides of a talk, whose examples
//! are machines that really run. `docs/teaching.md` describes the format.

mod built_in;
mod example;
mod expect;
mod place;
mod prose;
mod read;
mod screen;
#[cfg(test)]
mod tests;

pub use built_in::BuiltIn;
pub use example::{Example, Member, Panel, Shortcut};
pub use prose::{Figure, Piece, Prose, Value};
pub use read::Lesson;
pub use screen::Screen;
