//! What a layout is told of how things will be drawn, in cells.

use crate::diagram::geometry::Size;

pub struct Measures {
    /// For each node. A box grows by a row if arrows both enter and leave one side of it.
    pub states: Vec<Size>,
    /// For each arrow. That of a loop includes the loop, and stands on its state.
    pub labels: Vec<LabelSize>,
    pub spacing: Spacing,
}

#[derive(Clone, Copy)]
pub struct LabelSize {
    pub size: Size,
    /// The row, counted from its top, along which its own arrow runs.
    pub arrow_row: i32,
}

#[derive(Clone, Copy)]
pub struct Spacing {
    /// The straight piece of an arrow beside a state. The arrowhead needs at least 1.
    pub by_state: i32,
    pub by_label: i32,
    /// The empty rows between two things in a layer.
    pub between: i32,
}
