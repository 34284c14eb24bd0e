//! The λ-moves of each node on its own level, with the nodes between them skipped where a series
//! can only pass through. Otherwise each row on a long chain would walk all the rest of it.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::analysis::evaluate::{Fractions, NodeId, Program, components};
use crate::limits::Interrupt;
use crate::machine::{Prob, RuleId};

/// The λ-rules named as the origin of one δ*. A series may use far more.
pub const MOST_VIA: usize = 48;
/// A node with more ways than this is not skipped, since each way would be copied.
const MOST_COPIED: usize = 8;

/// One λ-move.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Leg {
    pub from: NodeId,
    pub rule: Option<RuleId>,
    /// Whether the rule pushed, and further λ-moves popped that again.
    pub popped: bool,
}

/// Some series from one node to another. Every series from a node begins with exactly one of its
/// ways, so the expected visits to a node that is never skipped are as they were.
#[derive(Clone, Default)]
pub struct Way {
    pub weight: Prob,
    /// The last first.
    pub legs: IndexSet<Leg, FxBuildHasher>,
}

/// By where they lead.
pub type Ways = IndexMap<NodeId, Way, FxBuildHasher>;

/// For each node. `is_passage` says where no series can end.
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

/// Each node after those that it leads to, except around a loop. Any order gives right weights.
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
