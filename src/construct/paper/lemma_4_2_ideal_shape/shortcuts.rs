//! Shortcuts through chains of λ-moves, which speed up the search in `series`.
//!
//! A *node* is a state with a top, and a *passage* is a node where no series of λ-moves can end. A
//! move into a passage is replaced by the passage's own onward moves, with the weights multiplied,
//! as in state elimination for finite automata. Without this, a chain of k passages would take
//! about k² steps, because the search from each row would walk the rest of the chain.
//!
//! ```text
//! x → y with 1/2,  y → z with 1/3,  y is a passage:   x → z with 1/6
//! ```

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::analysis::evaluate::{Fractions, NodeId, Program, components};
use crate::limits::Interrupt;
use crate::machine::{Prob, RuleId};

/// Limits how many λ-rules are recorded to show the user where one merged series of λ-moves comes
/// from. A series may use far more.
pub const MOST_VIA: usize = 48;
/// A passage is skipped only if at most this many `Way`s leave it, because skipping copies each of
/// them to every node that moves into the passage.
const MOST_COPIED: usize = 8;

/// One λ-move.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Leg {
    pub from: NodeId,
    pub rule: Option<RuleId>,
    /// Whether the rule pushes a symbol, and this leg includes the λ-moves that pop it again.
    pub popped: bool,
}

/// A bundle of series of λ-moves from one node to another at the same stack height, with their
/// total weight. Every series at that height begins with exactly one of the `Way`s that leave its
/// first node, so skipping passages does not change the expected visits to the nodes that are never
/// skipped.
#[derive(Clone, Default)]
pub struct Way {
    pub weight: Prob,
    /// Up to `MOST_VIA` of the moves, from the last to the first.
    pub legs: IndexSet<Leg, FxBuildHasher>,
}

/// The ways from one node, keyed by the node where they end.
pub type Ways = IndexMap<NodeId, Way, FxBuildHasher>;

/// Returns the ways from each node. `is_passage` marks the nodes that may be skipped.
pub fn of_each_node(
    program: &Program<Fractions>,
    is_passage: &[bool],
) -> Result<Vec<Ways>, Interrupt> {
    let mut known: Vec<Option<Ways>> = vec![None; program.len()];
    for node in targets_first(program) {
        program.budget.check()?;
        let mut ways = Ways::default();
        for hop in &program.body(node).level {
            let leg = Leg {
                from: node,
                rule: hop.rule,
                popped: hop.popped,
            };
            let next = hop.to as usize;
            match &known[next] {
                Some(onward) if is_passage[next] && onward.len() <= MOST_COPIED => {
                    for (&to, rest) in onward {
                        let legs = rest.legs.iter().copied().chain([leg]);
                        ways.entry(to)
                            .or_default()
                            .add(&(&hop.weight * &rest.weight), legs);
                    }
                }
                _ => ways.entry(hop.to).or_default().add(&hop.weight, [leg]),
            }
        }
        known[node as usize] = Some(ways);
    }
    Ok(known.into_iter().map(Option::unwrap_or_default).collect())
}

impl Way {
    fn add(&mut self, weight: &Prob, legs: impl IntoIterator<Item = Leg>) {
        self.weight += weight;
        self.legs.extend(legs);
        self.legs.truncate(MOST_VIA);
    }
}

/// Returns the nodes in reverse topological order, as far as loops allow. Any order would give
/// correct weights, but a passage can be skipped only once its own ways are known.
fn targets_first(program: &Program<Fractions>) -> Vec<NodeId> {
    let nodes = 0..program.len() as NodeId;
    let hops = nodes.flat_map(|from| {
        program
            .body(from)
            .level
            .iter()
            .map(move |hop| (from, hop.to))
    });
    let mut order = components(program.len(), hops).concat();
    order.reverse();
    order
}
