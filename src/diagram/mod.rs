//! State diagrams: which states and arrows to show, and where to put them. This module uses no
//! terminal types and writes no file format.
//!
//! A `Model` chooses what to show of a machine. A `Graph` holds the resulting states and labelled
//! arrows, and a `Layout` places them on a grid. The module `cells` draws a layout in characters,
//! and `export::tikz` draws one in TikZ.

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
