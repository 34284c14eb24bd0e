//! The visible part of a drawing, and how it scrolls.

use crate::diagram::cells::Drawing;
use crate::diagram::{Area, Size};
use crate::machine::formatting::count;

#[derive(Clone, Copy, Default)]
pub struct Window {
    /// The visible rectangle, in the drawing's coordinates. If the window is larger than the
    /// drawing, the rectangle starts at a negative coordinate, which centres the drawing.
    pub sight: Area,
    whole: Size,
}

/// The horizontal or the vertical extent of a window.
#[derive(Clone, Copy)]
struct Axis {
    start: i32,
    shown: i32,
    whole: i32,
}

impl Axis {
    /// Clamps `start` so that the window stays within the drawing. A drawing that fits is centred.
    fn at(self, start: i32) -> i32 {
        if self.whole <= self.shown {
            (self.whole - self.shown) / 2
        } else {
            start.clamp(0, self.whole - self.shown)
        }
    }

    /// Returns the start after moving by half a window in the direction of `sign`.
    fn stepped(self, sign: i32) -> i32 {
        self.at(self.start + sign * (self.shown / 2).max(1))
    }

    /// Returns where the window should start so that the `length` cells from `first` are visible.
    /// The window stays put if they already are. Otherwise they are centred, so that their
    /// neighbours are visible too.
    fn showing(self, first: i32, length: i32) -> i32 {
        if self.start <= first && first + length <= self.start + self.shown {
            return self.start;
        }
        self.at(first - (self.shown - length).max(0) / 2)
    }
}

impl Window {
    fn across(self) -> Axis {
        Axis {
            start: self.sight.x,
            shown: self.sight.width,
            whole: self.whole.width,
        }
    }

    fn down(self) -> Axis {
        Axis {
            start: self.sight.y,
            shown: self.sight.height,
            whole: self.whole.height,
        }
    }

    pub fn resize(&mut self, shown: Size, whole: Size) {
        self.sight.width = shown.width;
        self.sight.height = shown.height;
        self.whole = whole;
        self.sight.x = self.across().at(self.sight.x);
        self.sight.y = self.down().at(self.sight.y);
    }

    pub fn is_cut(self) -> bool {
        self.whole.width > self.sight.width || self.whole.height > self.sight.height
    }

    pub fn show(&mut self, area: Area) {
        self.sight.x = self.across().showing(area.x, area.width);
        self.sight.y = self.down().showing(area.y, area.height);
    }

    /// Pans right, and from the right edge goes down and back to the left edge, as in reading. A
    /// negative `sign` goes the other way.
    pub fn pan(&mut self, sign: i32) {
        let x = self.across().stepped(sign);
        let y = self.down().stepped(sign);
        if x != self.sight.x {
            self.sight.x = x;
        } else if y != self.sight.y {
            self.sight.y = y;
            self.sight.x = self.across().at(-sign * self.whole.width);
        }
    }

    /// Describes what is out of sight, as in "← 2 states  ↓ 1 label". A state or label that is not
    /// fully visible is counted in only one direction.
    pub fn missing(self, drawing: &Drawing) -> String {
        let mut parts = Vec::new();
        for sign in ['←', '→', '↑', '↓'] {
            let is_there = |area: &Area| self.direction_of(*area) == Some(sign);
            let boxes = drawing.boxes.iter().map(|found| found.area);
            let labels = drawing.branches.iter().map(|branch| branch.label.area());
            let states = boxes.filter(is_there).count();
            let labels = labels.filter(is_there).count();
            if states > 0 {
                parts.push(format!("{sign} {}", count(states, "state")));
            } else if labels > 0 {
                parts.push(format!("{sign} {}", count(labels, "label")));
            }
        }
        if parts.is_empty() {
            return "part of an arrow".into();
        }
        parts.join("  ")
    }

    fn direction_of(self, area: Area) -> Option<char> {
        if area.x < self.sight.x {
            Some('←')
        } else if area.right() > self.sight.right() {
            Some('→')
        } else if area.y < self.sight.y {
            Some('↑')
        } else if area.bottom() > self.sight.bottom() {
            Some('↓')
        } else {
            None
        }
    }
}
