//! Where the states and arrows of a diagram go. Nothing here knows a terminal or a file format.

pub mod curves;
mod graph;
mod grid;

pub use graph::{Arrow, Graph};
pub use grid::{Drawing, Part};
