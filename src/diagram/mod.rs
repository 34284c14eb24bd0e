//! Where the states and arrows of a diagram go. Nothing here knows a terminal or a file format.
//!
//! A `Model` says what is shown of a machine, a `Graph` has its states and labelled arrows, and a
//! `Layout` puts them on a grid. `cells` draws that in characters, and the export in TikZ.

pub mod cells;
mod geometry;
mod graph;
mod labels;
pub mod layout;
mod model;
mod strokes;
#[cfg(test)]
mod tests;

pub use geometry::{Area, Point, Size};
pub use graph::Graph;
pub use model::{Model, Naming};
