//! Where the states and arrows of a diagram go. Nothing here knows a terminal or a file format.

mod graph;
mod grid;

pub use graph::{Arrow, Graph};
pub use grid::{Drawing, Part};
