//! A finished layout.

use crate::diagram::geometry::{Area, Point, Size};

#[derive(Clone, Debug)]
pub struct Layout {
    /// The box of each node of the graph.
    pub states: Vec<Area>,
    /// The route of each arrow of the graph.
    pub routes: Vec<Route>,
    pub size: Size,
    /// The number of horizontal bands into which the layout was wrapped to fit the width, or 1 if
    /// it was not wrapped.
    pub bands: usize,
    /// The x coordinates at which the layout can be cut, to wrap it into bands. Exactly one line
    /// crosses each of them, from left to right.
    pub(super) breaks: Vec<i32>,
}

/// The course of an arrow, as corners joined by horizontal and vertical lines. It begins and ends
/// on the border cells of its states. A loop goes up one edge of its label and down the other.
#[derive(Clone, Debug)]
pub struct Route {
    pub label: Area,
    /// The corners from the source state to the near edge of the label.
    pub to_label: Vec<Point>,
    /// The corners from the far edge of the label to the target state.
    pub from_label: Vec<Point>,
}

impl Route {
    pub fn corners(&self) -> Vec<Point> {
        [&self.to_label[..], &self.from_label[..]].concat()
    }
}

impl Layout {
    /// Returns two opposite corners of every state and label, and all corners of every route.
    pub(super) fn extremes(&self) -> Vec<Point> {
        let labels = self.routes.iter().map(|route| &route.label);
        let mut points = Vec::new();
        for area in self.states.iter().chain(labels) {
            points.push(Point::new(area.x, area.y));
            points.push(Point::new(area.right() - 1, area.bottom() - 1));
        }
        for route in &self.routes {
            points.extend(route.corners());
        }
        points
    }

    /// Sets `size` to the smallest size that contains the whole layout.
    pub(super) fn measure(&mut self) {
        self.size = Size::default();
        for point in self.extremes() {
            self.size.width = self.size.width.max(point.x + 1);
            self.size.height = self.size.height.max(point.y + 1);
        }
    }
}
