//! The sizes and spacing that a renderer passes to the layout, all in grid cells.

use crate::diagram::geometry::Size;

pub struct Measures {
    /// The size of each node's box. The layout adds a row to a box if arrows both enter and leave
    /// on one side of it.
    pub states: Vec<Size>,
    /// The size of each arrow's label. A loop's label includes the loop itself, and is placed
    /// directly above its state.
    pub labels: Vec<LabelSize>,
    pub spacing: Spacing,
}

#[derive(Clone, Copy)]
pub struct LabelSize {
    pub size: Size,
    /// The row along which the arrow runs, counted from the top of the label.
    pub arrow_row: i32,
}

#[derive(Clone, Copy)]
pub struct Spacing {
    /// The length of the straight piece of an arrow next to a state. The arrowhead needs at least
    /// 1.
    pub by_state: i32,
    /// The length of the straight piece of an arrow next to a label.
    pub by_label: i32,
    /// The minimum number of empty rows between two boxes, such as states or labels, that lie one
    /// above the other.
    pub between: i32,
}
