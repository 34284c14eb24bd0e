//! Maps each node to the number of the frame that starts at it, in the group that the summary
//! method is beginning. `summaries::sweep` defines these terms.

use super::node::{Body, NodeId};

/// The table is looked up for every call at every position, so it is an array. It is kept from one
/// word to the next, and is cleared by counting rounds, so that a large program costs no more time.
#[derive(Default)]
pub struct Starts {
    round: u64,
    /// For each node, the round in which its entry was made, and the entry.
    entries: Vec<(u64, Option<u32>)>,
}

impl Starts {
    /// Empties the table, and makes room for this many nodes.
    pub fn clear(&mut self, nodes: usize) {
        self.round += 1;
        self.entries.resize(nodes, (0, None));
    }

    /// Returns the node's entry, if it has one. The entry is `None` if the node needs no frame.
    #[inline]
    pub fn get(&self, node: NodeId) -> Option<Option<u32>> {
        let (round, frame) = self.entries[node as usize];
        (round == self.round).then_some(frame)
    }

    #[inline]
    pub fn set(&mut self, node: NodeId, frame: Option<u32>) {
        self.entries[node as usize] = (self.round, frame);
    }

    /// Returns whether the calls of this item are predictions (see `summaries::frames`). That is
    /// so if the frame starts at the node and cannot return to it, since the weight is then 1.
    #[inline]
    pub fn predicts<V>(&self, frame: u32, node: NodeId, body: &Body<V>) -> bool {
        !body.is_hopped_back_to && self.get(node) == Some(Some(frame))
    }
}
