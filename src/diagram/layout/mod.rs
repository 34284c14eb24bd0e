//! Places the states, labels and arrows of a graph on a grid, by a Sugiyama layout (Sugiyama,
//! Tagawa and Toda, 1981).
//!
//! The layers are vertical, and layers of states alternate with layers of labels. The space between
//! two layers is a *gutter*. An arrow has a box of its own in every layer that it passes, and
//! changes rows only in a gutter or in its own box. So no arrow crosses another arrow's label or a
//! state, whatever their sizes.
//!
//! ```text
//! layer 0  gutter  layer 1  gutter  layer 2
//!  [ p ] ────┬──── a: pop ────────▶ [ q ]
//!            ╰──── b: push A ─────▶ [ r ]
//! ```
//!
//! `arrange` runs these steps:
//!
//! 1. `columns` assigns each state to a column.
//! 2. `layers` adds the boxes for labels and for passing arrows.
//! 3. `order` orders each layer, to reduce crossings.
//! 4. `heights` and `straighten` choose the y coordinates.
//! 5. `routes` and `lanes` choose the x coordinates and the corners of the arrows.
//! 6. `fold` wraps a layout that is too wide.
//!
//! The steps that optimise are heuristics with a bounded number of passes. Their cost depends on
//! the number of boxes, which can reach the number of arrows times the number of layers.
//!
//! The layout is written by hand because neither of the crates for this job is enough.
//! `rust-sugiyama` returns only the positions of nodes, with no labels or routes. `layout-rs` draws
//! curves in pixels, which cannot be put in cells. Neither can keep an author's columns and rows.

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
