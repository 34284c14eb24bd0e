//! Runs the steps of the layout for each candidate assignment of columns, and picks the best
//! result.

use super::layers::Layers;
use super::measures::Measures;
use super::placed::Layout;
use super::{columns, fold, heights, order, routes};
use crate::diagram::geometry::Size;
use crate::diagram::graph::Graph;

/// A *tangle* is a crossing of two arrows, or a U-turn (an arrow between two states of one column).
/// Each tangle raises a layout's cost by this fraction.
const TANGLE: f64 = 0.03;
/// Wrapping a wide layout into bands (see `fold`) is penalised as much as this many tangles.
const FOLDING: usize = 8;

struct Candidate {
    layout: Layout,
    tangles: usize,
}

impl Candidate {
    /// Returns the layout's cost: roughly how many windows of size `room` it fills (at least 1),
    /// increased by the penalty for its tangles.
    fn cost(&self, room: Size) -> f64 {
        let excess =
            |needed: i32, given: i32| (f64::from(needed) / f64::from(given.max(1))).max(1.0);
        let size = self.layout.size;
        let windows = excess(size.width, room.width) * excess(size.height, room.height);
        windows * (1.0 + TANGLE * self.tangles as f64)
    }
}

/// Returns the layout with the fewest tangles among those that fit in `room`. If none fits, returns
/// the one with the best balance of size and tangles.
pub fn arrange(graph: &Graph, measures: &Measures, room: Size) -> Layout {
    let mut candidates = Vec::new();
    for grid in columns::choices(graph) {
        let mut layers = Layers::new(graph, &grid, measures);
        let tangles = order::untangle(&mut layers) + layers.u_turns.len();
        layers.aim_u_turns();
        heights::assign(&mut layers, measures.spacing.between, room.height);
        let layout = routes::lay(&layers, graph, measures);
        if let Some(folded) = fold::to_width(&layout, room.width, measures.spacing.between) {
            candidates.push(Candidate {
                layout: folded,
                tangles: tangles + FOLDING,
            });
        }
        candidates.push(Candidate { layout, tangles });
    }
    if candidates.iter().any(|found| found.layout.size.fits(room)) {
        candidates.retain(|found| found.layout.size.fits(room));
    }
    candidates.sort_by(|a, b| a.cost(room).total_cmp(&b.cost(room)));
    candidates.swap_remove(0).layout
}
