//! Decides which items of a sweep share their λ-moves.
//!
//! An item normally makes the λ-moves of its node within its own frame, like a tail call. That keeps
//! right recursion linear. But in an ambiguous grammar many frames come to the same nonterminal at
//! the same position, and each would try all of its productions. Such items call one new frame for
//! the node instead, as the prediction step of an Earley parser does. Either way gives the same
//! probabilities.

use rustc_hash::FxHashMap;

use crate::analysis::evaluate::compiled::node::NodeId;

/// A node is shared if more items than this come to it at one position.
const MOST_UNSHARED: u32 = 2;

/// How many items have come to one node.
#[derive(Default)]
struct Arrivals {
    position: usize,
    at_this_position: u32,
    /// At the last earlier position where there were any.
    before: u32,
}

#[derive(Default)]
pub struct Sharing {
    position: usize,
    arrivals: FxHashMap<NodeId, Arrivals>,
}

impl Sharing {
    pub fn next_position(&mut self) {
        self.position += 1;
    }

    /// Counts an item at this node, and says whether it should call a shared frame.
    pub fn shares(&mut self, node: NodeId) -> bool {
        let arrivals = self.arrivals.entry(node).or_default();
        if arrivals.position != self.position {
            arrivals.position = self.position;
            arrivals.before = std::mem::take(&mut arrivals.at_this_position);
        }
        arrivals.at_this_position += 1;
        // After a crowded position even the first items share, so that the crowd becomes one frame.
        arrivals.before.max(arrivals.at_this_position) > MOST_UNSHARED
    }
}
