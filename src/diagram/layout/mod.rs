//! A layered layout on a grid, in the manner of Sugiyama, Tagawa and Toda (1981).
//!
//! Layers of states alternate with layers of labels. An arrow has a box of its own in every layer
//! that it passes, and turns only in the gutters between layers. So no arrow crosses a label or a
//! state, whatever their sizes.
//!
//! It is written by hand because neither crate for the job gives that. `rust-sugiyama` returns the
//! places of states alone, with no labels or routes. `layout-rs` draws curves in pixels, which
//! cannot be put in cells. Neither takes an author's columns and rows.

mod arrange;
mod columns;
mod fold;
mod heights;
mod lanes;
mod layers;
mod measures;
mod order;
mod placed;
mod routes;
mod straighten;

pub use arrange::arrange;
pub use columns::{by_distance, starts_on_the_left};
pub use measures::{LabelSize, Measures, Spacing};
pub use placed::{Layout, Route};
