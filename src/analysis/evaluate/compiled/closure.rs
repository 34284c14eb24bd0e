//! The work list by which a program finds its exits. Each listener hears of each exit exactly
//! once: in `listen` if the exit came first, and otherwise in `announce`.

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::node::{Body, Exit, ExitId, NodeId};
use crate::analysis::evaluate::arithmetic::semiring::Monomial;
use crate::analysis::evaluate::equations::linear::components;
use crate::machine::State;

/// In rows. A circuit is solved anew for each row at which it is entered.
const LARGEST_CIRCUIT: usize = 8;

/// A move of `node` that waits for the exits of another node.
#[derive(Clone, Copy)]
pub enum Listener {
    /// Waits for the top that it leaves to go.
    Hop { node: NodeId, hop: usize },
    /// Waits for the pushed symbol to go.
    Call { node: NodeId, call: usize },
    /// The pushed symbol went by exit `first`; waits for the one below.
    Return {
        node: NodeId,
        call: usize,
        first: ExitId,
    },
}

/// An exit that a listener has not heard of yet.
pub struct News {
    pub listener: Listener,
    pub exit: Exit,
}

/// A call of `node` that λ-moves undo by `exit`.
pub struct Excursion {
    pub node: NodeId,
    pub call: usize,
    pub exit: ExitId,
    pub uncovered: NodeId,
}

pub struct Closure<V> {
    /// Nodes that may need compiling.
    pub fresh: Vec<NodeId>,
    /// Those that did.
    pub opened: Vec<NodeId>,
    pub news: Vec<News>,
    listeners: FxHashMap<NodeId, Vec<Listener>>,
    pub exits: FxHashMap<(NodeId, State), ExitId>,
    /// The equations of the exits.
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

/// The strongly connected components of the λ-moves among the nodes that one closure has opened,
/// each after those that it leads to. None holds an earlier node, since all that follows from such
/// a node was compiled with it.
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

/// Marks the nodes and hops of a loop as a circuit, if it is one. See `circuits`.
pub fn mark_as_circuit<V>(nodes: &[NodeId], bodies: &mut [Body<V>]) -> bool {
    if nodes.len() > LARGEST_CIRCUIT {
        return false;
    }
    // A popped hop begins with a push too, which configurations make as a move of its own.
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
