//! The work list by which a program finds its exits. Each listener hears of each exit exactly
//! once: in `listen` if the exit came first, and otherwise in `announce`.

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::linear::components;
use super::node::{Body, Exit, ExitId, NodeId};
use super::number::Monomial;
use crate::machine::State;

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

/// Whether λ-moves lead round in a circle among the nodes that one closure has opened. No circle
/// passes an earlier node, since all that follows from that was compiled with it.
pub fn has_cycle<V>(opened: &[NodeId], bodies: &[Body<V>]) -> bool {
    let places: FxHashMap<NodeId, u32> = opened.iter().copied().zip(0..).collect();
    let mut arcs = Vec::new();
    for (node, &from) in &places {
        let body = &bodies[*node as usize];
        let hops = body.level.iter().map(|hop| hop.to);
        for next in hops.chain(body.calls.iter().map(|call| call.to)) {
            match places.get(&next) {
                Some(&to) if to == from => return true,
                Some(&to) => arcs.push((from, to)),
                None => {}
            }
        }
    }
    arcs.len() > 1 && components(opened.len(), arcs.into_iter()).len() < opened.len()
}
