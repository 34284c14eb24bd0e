//! One symbol of lookahead, for a run that sums only the probability of accepting.
//!
//! Each node has the set of symbols that λ-moves from it can come to read without popping its top.
//! For a grammar that is the FIRST set of a nonterminal. A path that pushes the node before any
//! other symbol cannot accept, so it need not be followed. The sets are found once, by one pass
//! over the strongly connected components of the λ-moves.

use std::sync::Arc;

use super::node::{Body, NodeId, Target};
use crate::analysis::bits::Bits;
use crate::machine::{Answer, Read};

/// The member that stands for a λ-move that accepts, whatever is under the head.
const ACCEPTS_AT_ONCE: u32 = 0;

/// Nodes with a single λ-move share the set of the node that it leads to.
#[derive(Clone, Default)]
pub struct FirstSet(Option<Arc<Bits>>);

impl FirstSet {
    /// Whether a path may still accept if `next` is under the head.
    #[inline]
    pub fn allows(&self, next: Read) -> bool {
        let set = self.0.as_deref();
        set.is_some_and(|set| set.contains(member(next)) || set.contains(ACCEPTS_AT_ONCE))
    }

    /// The set of all the nodes in a component. The nodes that it leads to must have theirs.
    pub fn of_component<V>(nodes: &[NodeId], bodies: &[Body<V>]) -> Self {
        let mut parts: Vec<Arc<Bits>> = Vec::new();
        for &node in nodes {
            let body = &bodies[node as usize];
            parts.extend(own_members(body).map(|member| Arc::new(Bits::only(member))));
            for (next, _) in body.lambda_moves() {
                parts.extend(bodies[next as usize].first.0.clone());
            }
        }
        Self(parts.into_iter().reduce(|mut union, part| {
            Arc::make_mut(&mut union).add(&part);
            union
        }))
    }
}

/// `Read::Lambda` stands for the end of the tape.
fn member(next: Read) -> u32 {
    match next {
        Read::Lambda => 1,
        Read::Begin => 2,
        Read::End => 3,
        Read::Letter(letter) => 4 + letter.0,
    }
}

/// The members that a node adds by moves of its own.
fn own_members<V>(body: &Body<V>) -> impl Iterator<Item = u32> {
    let reads = body.reads.iter();
    let hopeful = reads.filter(|reading| !matches!(reading.target, Target::Halt(Answer::Reject)));
    let halts = body
        .halts
        .iter()
        .any(|(answer, _)| *answer == Answer::Accept);
    let stops = matches!(body.stop, Some((Answer::Accept, _)));
    hopeful
        .map(|reading| member(reading.read))
        .chain(halts.then_some(ACCEPTS_AT_ONCE))
        .chain(stops.then_some(member(Read::Lambda)))
}
