//! Draws horizontal and vertical lines with box-drawing characters.

use rustc_hash::FxHashMap;

use super::geometry::Point;

const UP: usize = 1;
const DOWN: usize = 2;
const LEFT: usize = 4;
const RIGHT: usize = 8;
const VERTICAL: usize = UP | DOWN;
const LEVEL: usize = LEFT | RIGHT;

/// The thin characters, indexed by the bit mask of the cell's sides that the line touches.
const LIGHT: [char; 16] = [
    ' ', '│', '│', '│', '─', '╯', '╮', '┤', '─', '╰', '╭', '├', '─', '┴', '┬', '┼',
];

/// The part of one line in one cell.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub at: Point,
    sides: usize,
}

impl Stroke {
    /// Returns the thick character for this stroke.
    pub fn heavy(self) -> char {
        match LIGHT[self.sides] {
            '╯' => '┛',
            '╮' => '┓',
            '╰' => '┗',
            '╭' => '┏',
            '│' => '┃',
            _ => '━',
        }
    }
}

/// Returns a stroke for every cell of the line through `corners`, in order. Consecutive corners
/// must share a row or a column.
pub fn trace(corners: &[Point]) -> Vec<Stroke> {
    let mut strokes = Vec::new();
    let mut here = Stroke {
        at: corners[0],
        sides: 0,
    };
    for &corner in corners {
        while here.at != corner {
            let dx = (corner.x - here.at.x).signum();
            let dy = (corner.y - here.at.y).signum();
            debug_assert!(dx == 0 || dy == 0);
            let (leaves_by, enters_by) = match (dx, dy) {
                (1, _) => (RIGHT, LEFT),
                (-1, _) => (LEFT, RIGHT),
                (_, 1) => (DOWN, UP),
                _ => (UP, DOWN),
            };
            here.sides |= leaves_by;
            strokes.push(here);
            here = Stroke {
                at: Point::new(here.at.x + dx, here.at.y + dy),
                sides: enters_by,
            };
        }
    }
    strokes.push(here);
    strokes
}

/// All the strokes in one cell, combined.
#[derive(Default)]
struct Meeting {
    sides: usize,
    has_turn: bool,
}

/// The strokes of all lines in a drawing, combined cell by cell.
#[derive(Default)]
pub struct Strokes(FxHashMap<Point, Meeting>);

impl Strokes {
    pub fn add(&mut self, stroke: Stroke) {
        let meeting = self.0.entry(stroke.at).or_default();
        meeting.sides |= stroke.sides;
        meeting.has_turn |= stroke.sides != VERTICAL && stroke.sides != LEVEL;
    }

    /// Returns the character to draw at `point`. Lines are joined only in a cell where one of them
    /// turns. Where two lines merely cross, the vertical line hides the horizontal one.
    pub fn at(&self, point: Point) -> Option<char> {
        let meeting = self.0.get(&point)?;
        if meeting.sides == VERTICAL | LEVEL && !meeting.has_turn {
            return Some(LIGHT[VERTICAL]);
        }
        Some(LIGHT[meeting.sides])
    }
}
