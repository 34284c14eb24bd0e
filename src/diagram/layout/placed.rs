//! A finished layout.

use crate::diagram::geometry::{Area, Point, Size};

#[derive(Clone, Debug)]
pub struct Layout {
    /// For each node.
    pub states: Vec<Area>,
    /// For each arrow.
    pub routes: Vec<Route>,
    pub size: Size,
    /// More than one if it is folded.
    pub bands: usize,
    /// The columns at which it can be broken like a line of text: one line crosses each, rightwards.
    pub(super) breaks: Vec<i32>,
}

/// An arrow, as corners that level and upright lines join. It begins and ends on the outermost
/// cells of its states. A loop goes up one edge of its label and down the other.
#[derive(Clone, Debug)]
pub struct Route {
    pub label: Area,
    /// Its last corner is on one edge of the label.
    pub to_label: Vec<Point>,
    /// Its first corner is on the other edge.
    pub from_label: Vec<Point>,
}

impl Route {
    pub fn corners(&self) -> Vec<Point> {
        [&self.to_label[..], &self.from_label[..]].concat()
    }
}

impl Layout {
    /// The corners of everything in it.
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

    /// Sets `size` to what it covers.
    pub(super) fn measure(&mut self) {
        self.size = Size::default();
        for point in self.extremes() {
            self.size.width = self.size.width.max(point.x + 1);
            self.size.height = self.size.height.max(point.y + 1);
        }
    }
}
