//! Decides which items of a sweep share their λ-moves. As `sweep` explains, a *frame* is a symbol
//! pushed at some position, a *node* is a state with a top, and an *item* is a frame with a node.
//!
//! An item normally makes the λ-moves of its node within its own frame, like a tail call. That
//! keeps the time for right recursion linear. But in an ambiguous grammar many frames reach the
//! same nonterminal at the same position, and each would try all of its productions. Such items
//! instead call one new frame for the node, as in the prediction step of an Earley parser. Both
//! ways give the same probabilities.

use rustc_hash::FxHashMap;

use crate::analysis::evaluate::compiled::node::NodeId;

/// A node gets a shared frame if more than this many items reach it at one position.
const MOST_UNSHARED: u32 = 2;

/// Near the start of the tape right recursion is still short. So up to this position, a node that has
/// at least `MANY_CALLS` gets a shared frame even for one item. The frame's calls are then
/// predictions, which take no arithmetic (see `frames::Prediction`).
const NEAR_START: usize = 64;
const MANY_CALLS: usize = 4;

/// The number of items that have reached one node.
#[derive(Default)]
struct Arrivals {
    position: usize,
    at_this_position: u32,
    /// The number of items that reached the node at the most recent earlier position where any did.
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

    /// Counts an item at a node with this many calls, and returns whether the item should call a
    /// shared frame.
    pub fn shares(&mut self, node: NodeId, calls: usize) -> bool {
        if self.position <= NEAR_START && calls >= MANY_CALLS {
            return true;
        }
        let arrivals = self.arrivals.entry(node).or_default();
        if arrivals.position != self.position {
            arrivals.position = self.position;
            arrivals.before = std::mem::take(&mut arrivals.at_this_position);
        }
        arrivals.at_this_position += 1;
        // If many items reached the node at the previous position where any did, expect many here
        // too, and let even the first of them use a shared frame.
        arrivals.before.max(arrivals.at_this_position) > MOST_UNSHARED
    }
}
