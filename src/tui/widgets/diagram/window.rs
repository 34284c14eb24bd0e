//! The part of a drawing that is in sight.

use crate::diagram::cells::Drawing;
use crate::diagram::{Area, Size};
use crate::machine::name::count;

#[derive(Clone, Copy)]
pub enum Pan {
    /// To the right, and from the right edge to the next rows, as in reading.
    On,
    Back,
    Up,
    Down,
}

#[derive(Clone, Copy, Default)]
pub struct Window {
    /// In the cells of the drawing. It begins before a drawing that it is larger than.
    pub sight: Area,
    whole: Size,
}

/// One direction of a window.
#[derive(Clone, Copy)]
struct Axis {
    start: i32,
    shown: i32,
    whole: i32,
}

impl Axis {
    /// The nearest start that wastes no room. What fits is in the middle.
    fn at(self, start: i32) -> i32 {
        if self.whole <= self.shown {
            (self.whole - self.shown) / 2
        } else {
            start.clamp(0, self.whole - self.shown)
        }
    }

    /// Half a window further, in the direction of the sign.
    fn stepped(self, sign: i32) -> i32 {
        self.at(self.start + sign * (self.shown / 2).max(1))
    }

    /// Stays if the stretch is in sight. Otherwise it gets the middle, so that the next is in sight
    /// too.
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

    pub fn pan(&mut self, pan: Pan) {
        match pan {
            Pan::On => self.read_on(1),
            Pan::Back => self.read_on(-1),
            Pan::Down => self.sight.y = self.down().stepped(1),
            Pan::Up => self.sight.y = self.down().stepped(-1),
        }
    }

    fn read_on(&mut self, sign: i32) {
        let x = self.across().stepped(sign);
        let y = self.down().stepped(sign);
        if x != self.sight.x {
            self.sight.x = x;
        } else if y != self.sight.y {
            self.sight.y = y;
            self.sight.x = self.across().at(-sign * self.whole.width);
        }
    }

    /// "← 2 states  ↓ 1 label". What is not wholly in sight counts once, for one direction.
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
