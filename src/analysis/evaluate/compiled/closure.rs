//! The work list with which `Program::close` finds exits, and the analysis of λ-loops among the
//! newly compiled nodes. A *node* is a state with a top, and an *exit* of a node is a state into
//! which λ-moves alone can pop that top. A *call* is a λ-move that pushes, and a *hop* is one that
//! does not.
//!
//! A λ-move *listens* to its target node, because each exit of the target may give an exit to the
//! node that the move starts from. Each listener receives each exit exactly once: in `listen` if
//! the exit was found first, and otherwise in `announce`.

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::node::{Body, Exit, ExitId, NodeId};
use crate::analysis::evaluate::arithmetic::semiring::Monomial;
use crate::analysis::evaluate::equations::linear::components;
use crate::machine::State;

/// A circuit (see `configurations::circuits`) has at most this many rows. A circuit is solved again
/// for each row at which it is entered, so it has to be small.
const LARGEST_CIRCUIT: usize = 8;

/// A λ-move of `node` that waits for the exits of another node. `hop` and `call` are indices into
/// the lists of the node's `Body`.
#[derive(Clone, Copy)]
pub enum Listener {
    /// A hop, which waits for the top of its target node to be popped.
    Hop { node: NodeId, hop: usize },
    /// A call, which waits for the pushed symbol to be popped.
    Call { node: NodeId, call: usize },
    /// A call whose pushed symbol was popped by the exit `first`. It now waits for the uncovered
    /// top to be popped.
    Return {
        node: NodeId,
        call: usize,
        first: ExitId,
    },
}

/// An exit that has yet to be delivered to a listener.
pub struct News {
    pub listener: Listener,
    pub exit: Exit,
}

/// A push that λ-moves undo: `node` makes the call at index `call`, the pushed symbol is then
/// popped by `exit`, and the path continues at the node `uncovered`.
pub struct Excursion {
    pub node: NodeId,
    pub call: usize,
    pub exit: ExitId,
    pub uncovered: NodeId,
}

/// The state of one search for exits, over the nodes that λ-moves reach from a root.
pub struct Closure<V> {
    /// The nodes that have been reached and may still need compiling.
    pub fresh: Vec<NodeId>,
    /// The nodes that this search has compiled.
    pub opened: Vec<NodeId>,
    pub news: Vec<News>,
    listeners: FxHashMap<NodeId, Vec<Listener>>,
    pub exits: FxHashMap<(NodeId, State), ExitId>,
    /// The monomials of the equations whose unknowns are the probabilities of the exits.
    pub terms: Vec<Monomial<V>>,
    pub excursions: Vec<Excursion>,
}

impl<V> Closure<V> {
    pub fn new(root: NodeId) -> Self {
        Self {
            fresh: vec![root],
            opened: Vec::new(),
            news: Vec::new(),
            listeners: FxHashMap::default(),
            exits: FxHashMap::default(),
            terms: Vec::new(),
            excursions: Vec::new(),
        }
    }

    pub fn listen(&mut self, node: NodeId, body: &Body<V>, listener: Listener) {
        self.fresh.push(node);
        self.listeners.entry(node).or_default().push(listener);
        for &exit in &body.exits {
            self.news.push(News { listener, exit });
        }
    }

    pub fn announce(&mut self, node: NodeId, exit: Exit) {
        let earlier = self.exits.insert((node, exit.state), exit.id);
        debug_assert!(earlier.is_none(), "an exit is announced once");
        if let Some(listeners) = self.listeners.get(&node) {
            for &listener in listeners {
                self.news.push(News { listener, exit });
            }
        }
    }

    pub fn add_constant(&mut self, target: ExitId, coefficient: V) {
        self.terms.push(Monomial {
            target,
            coefficient,
            factors: smallvec![],
        });
    }
}

/// Returns the strongly connected components of the λ-moves among the nodes in `opened`. Each
/// component comes after the components that it leads to.
///
/// Nodes compiled earlier can be ignored. Everything reachable from such a node was compiled with
/// it, so it shares no cycle with a new node.
pub fn lambda_components<V>(opened: &[NodeId], bodies: &[Body<V>]) -> Vec<Vec<NodeId>> {
    if let [only] = opened {
        return vec![vec![*only]];
    }
    let places: FxHashMap<NodeId, u32> = opened.iter().copied().zip(0..).collect();
    let mut arcs = Vec::new();
    for (from, &node) in (0..).zip(opened) {
        for (next, _) in bodies[node as usize].lambda_moves() {
            arcs.extend(places.get(&next).map(|&to| (from, to)));
        }
    }
    let mut found = components(opened.len(), arcs.into_iter());
    for place in found.iter_mut().flatten() {
        *place = opened[*place as usize];
    }
    found.reverse();
    found
}

/// If this strongly connected component is a circuit (see `configurations::circuits`), marks its
/// nodes and hops and returns true.
pub fn mark_as_circuit<V>(nodes: &[NodeId], bodies: &mut [Body<V>]) -> bool {
    if nodes.len() > LARGEST_CIRCUIT {
        return false;
    }
    // A circuit must not push. A hop marked `popped` counts as a push here, because it stands for a
    // push and its later pop, which the configuration method makes as separate moves.
    let pushes_within = |&node: &NodeId| {
        let Body { level, calls, .. } = &bodies[node as usize];
        calls.iter().any(|call| nodes.contains(&call.to))
            || level
                .iter()
                .any(|hop| hop.popped && nodes.contains(&hop.to))
    };
    if nodes.iter().any(pushes_within) {
        return false;
    }
    for &node in nodes {
        let body = &mut bodies[node as usize];
        body.is_on_circuit = true;
        for hop in &mut body.level {
            hop.circles = nodes.contains(&hop.to);
        }
    }
    true
}
