//! The steps of a layout, and the choice between several.

use super::layers::Layers;
use super::measures::Measures;
use super::placed::Layout;
use super::{columns, fold, heights, order, routes};
use crate::diagram::geometry::Size;
use crate::diagram::graph::Graph;
use crate::sorting;

/// A crossing or a U-turn is as bad as a diagram that is larger by this share.
const TANGLE: f64 = 0.03;
/// Folding counts as so many tangles.
const FOLDING: usize = 8;

struct Candidate {
    layout: Layout,
    tangles: usize,
}

impl Candidate {
    fn cost(&self, room: Size) -> f64 {
        let excess =
            |needed: i32, given: i32| (f64::from(needed) / f64::from(given.max(1))).max(1.0);
        let size = self.layout.size;
        let windows = excess(size.width, room.width) * excess(size.height, room.height);
        windows * (1.0 + TANGLE * self.tangles as f64)
    }
}

/// The clearest layout that fits the room, or else the one of which the room shows most.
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
    sorting::by(&mut candidates, |a, b| {
        a.cost(room).total_cmp(&b.cost(room))
    });
    candidates.swap_remove(0).layout
}
