//! One symbol of lookahead, for a run that sums only the probability of accepting.
//!
//! Each node (a state with a top, see `program`) has a set of the input symbols that can be read
//! next, after any λ-moves that do not pop the node's top. For a grammar, that is the FIRST set of
//! a nonterminal. If the symbol under the head is not in the set, a path at the node can accept
//! only after λ-moves have popped the top. So only the moves that lead to such a pop need to be
//! followed. The sets are computed once, in one pass over the strongly connected components of the
//! λ-moves.

use std::sync::Arc;

use super::node::{Body, NodeId, Target};
use crate::analysis::bits::Bits;
use crate::machine::{Answer, Read};

/// A special member of a FIRST set, which means that a λ-move can accept, whatever symbol is under
/// the head.
const ACCEPTS_AT_ONCE: u32 = 0;

/// Up to this many hops, trying each is quicker than a `HopIndex`.
const FEW_HOPS: usize = 8;

/// The FIRST set of a node. `None` is the empty set. The `Arc` lets a node whose only move is a
/// λ-move share the set of that move's target.
#[derive(Clone, Default)]
pub struct FirstSet(Option<Arc<Bits>>);

impl FirstSet {
    /// Returns whether a path may accept without first popping the top, if `next` is under the
    /// head.
    #[inline]
    pub fn allows(&self, next: Read) -> bool {
        let set = self.0.as_deref();
        set.is_some_and(|set| set.contains(member(next)) || set.contains(ACCEPTS_AT_ONCE))
    }

    /// Returns the set that all nodes of a strongly connected component share. The sets of the
    /// components that this component leads to must have been computed already.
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

/// The hops of a node that has many, by the symbol that can follow them. A part of speech in a
/// grammar has a hop for each of its words, and only one of them fits the next word.
pub struct HopIndex {
    /// The hops after which only one symbol can be read, each as that member of a FIRST set and its
    /// index in `Body::level`, in sorted order.
    by_member: Vec<(u32, usize)>,
    others: Vec<usize>,
}

impl HopIndex {
    /// Returns `None` for a node with few hops. The FIRST sets of its targets must be known.
    pub fn of<V>(body: &Body<V>, bodies: &[Body<V>]) -> Option<Box<Self>> {
        if body.level.len() <= FEW_HOPS {
            return None;
        }
        let (mut by_member, mut others) = (Vec::new(), Vec::new());
        for (place, hop) in body.level.iter().enumerate() {
            let target = &bodies[hop.to as usize];
            match target.first.0.as_deref().and_then(Bits::only_member) {
                Some(member) if member != ACCEPTS_AT_ONCE && target.exits.is_empty() => {
                    by_member.push((member, place));
                }
                _ => others.push(place),
            }
        }
        by_member.sort_unstable();
        Some(Box::new(Self { by_member, others }))
    }

    /// Returns the indices of the hops that may be of use if `next` is under the head.
    pub fn before(&self, next: Read) -> impl Iterator<Item = usize> {
        let wanted = member(next);
        let first = self.by_member.partition_point(|&(own, _)| own < wanted);
        let fitting = self.by_member[first..].iter();
        let fitting = fitting.map_while(move |&(own, place)| (own == wanted).then_some(place));
        fitting.chain(self.others.iter().copied())
    }
}

/// Returns the integer that stands for a tape symbol in a lookahead set. Here `Read::Lambda` means
/// that nothing is left to read, not even $.
fn member(next: Read) -> u32 {
    match next {
        Read::Lambda => 1,
        Read::Begin => 2,
        Read::End => 3,
        Read::Letter(letter) => 4 + letter.0,
    }
}

/// Returns the members that a node's own moves contribute to its set.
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
