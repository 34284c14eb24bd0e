//! Folds a layout that is too wide into horizontal bands, as word wrap breaks text into lines.
//!
//! The layout is cut only where a single line crosses from left to right. That line then runs back
//! under its band to the start of the next band.
//!
//! ```text
//! A ─▶ B ─▶ C ─▶ D     becomes     A ─▶ B ─╮
//!                                 ╭────────╯
//!                                 ╰▶ C ─▶ D
//! ```

use super::placed::Layout;
use crate::diagram::geometry::{Area, Point};

/// The columns reserved for the line that connects the bands: one on the left and one on the right.
const MARGINS: i32 = 2;

struct Band {
    /// The band's first column in the unfolded layout.
    start: i32,
    /// The offset that moves a point of the band to its position in the folded layout.
    shift: Point,
    /// The row below the band, along which the connecting line returns to the left.
    return_row: i32,
}

struct Bands(Vec<Band>);

/// Returns the layout folded to at most `width` columns. Returns `None` if the layout already fits,
/// or if no folding makes it fit.
pub fn to_width(layout: &Layout, width: i32, between: i32) -> Option<Layout> {
    if layout.size.width <= width {
        return None;
    }
    let bands = Bands::new(layout, &band_starts(layout, width)?, between);
    let mut folded = layout.clone();
    for state in &mut folded.states {
        bands.move_area(state);
    }
    for route in &mut folded.routes {
        bands.move_area(&mut route.label);
        route.to_label = bands.moved_line(&route.to_label);
        route.from_label = bands.moved_line(&route.from_label);
    }
    folded.bands = bands.0.len();
    folded.measure();
    Some(folded)
}

/// Returns the first column of each band, greedily making each band as wide as possible. Returns
/// `None` if some band has no place to cut (see `Layout::breaks`) within `width`.
fn band_starts(layout: &Layout, width: i32) -> Option<Vec<i32>> {
    let mut start = 0;
    let mut starts = vec![start];
    while layout.size.width - start + MARGINS > width {
        let reach = start + 1..=start + width - MARGINS;
        start = *layout.breaks.iter().rfind(|x| reach.contains(x))?;
        starts.push(start);
    }
    Some(starts)
}

impl Bands {
    fn new(layout: &Layout, starts: &[i32], between: i32) -> Self {
        let extremes = layout.extremes();
        let mut bands = Vec::new();
        let mut y = 0;
        for (index, &start) in starts.iter().enumerate() {
            let end = starts.get(index + 1).copied().unwrap_or(i32::MAX);
            let mut top = layout.size.height;
            let mut bottom = 0;
            for point in extremes
                .iter()
                .filter(|point| (start..end).contains(&point.x))
            {
                top = top.min(point.y);
                bottom = bottom.max(point.y + 1);
            }
            let margin = i32::from(index > 0);
            let return_row = y + bottom - top + between;
            bands.push(Band {
                start,
                shift: Point::new(margin - start, y - top),
                return_row,
            });
            y = return_row + 1 + between;
        }
        Self(bands)
    }

    fn index_at(&self, x: i32) -> usize {
        self.0.partition_point(|band| band.start <= x) - 1
    }

    fn move_area(&self, area: &mut Area) {
        let shift = self.0[self.index_at(area.x)].shift;
        area.x += shift.x;
        area.y += shift.y;
    }

    fn moved_line(&self, corners: &[Point]) -> Vec<Point> {
        let mut moved = Vec::new();
        let mut index = self.index_at(corners[0].x);
        for corner in corners {
            // A line passes from one band into the next horizontally and from left to right, so it
            // does so on the row of its next corner.
            while index < self.index_at(corner.x) {
                let band = &self.0[index];
                let next = &self.0[index + 1];
                let end = next.start + band.shift.x;
                moved.push(Point::new(end, corner.y + band.shift.y));
                moved.push(Point::new(end, band.return_row));
                moved.push(Point::new(0, band.return_row));
                moved.push(Point::new(0, corner.y + next.shift.y));
                index += 1;
            }
            let shift = self.0[index].shift;
            moved.push(Point::new(corner.x + shift.x, corner.y + shift.y));
        }
        moved
    }
}
