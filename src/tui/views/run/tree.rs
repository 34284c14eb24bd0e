//! Builds the tree of a machine's paths on one word.
//!
//! Each node is a *chain*: one step out of its parent, followed by all the steps that involve no
//! choice. A chain ends at a *fork* (a configuration with several next steps), at the end of its
//! path, or when it repeats a configuration.
//!
//! The tree is grown breadth first. A fork is expanded only once, and other chains that reach the
//! same configuration refer to it. The tree can still be exponentially large or infinite, so
//! `MOST_NODES` and `MOST_STEPS` limit the work.
//!
//! ```text
//! 0 start       fork
//! ├ 1           accepts
//! ╰ 2           fork
//!   ├ 3         rejects
//!   ╰ 4         joins 2: a λ-loop has led back to the same configuration
//! ```

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::limits::{Budget, Interrupt};
use crate::machine::{List, Move, Prob, Tape};
use crate::narrate::{Narrator, Reason, UserStep};
use crate::simulate::Point;
use crate::tui::scene::Scene;

/// Once the tree has this many nodes, no more forks are expanded.
const MOST_NODES: usize = 300;
/// Over all chains together, at most this many steps without a choice are followed.
const MOST_STEPS: usize = 20_000;

/// How a chain ends.
pub enum Tip {
    Fork,
    Ended(Reason),
    /// The chain ends at a fork that is already expanded under the node with this index.
    Joins(usize),
    /// The chain returns to one of its own configurations, and so loops for ever.
    Loops,
    /// The path goes on, but the tree was cut off here by a limit.
    Cut,
}

pub struct Node {
    /// The step that leaves the parent's fork. The root has none.
    pub first: Option<UserStep>,
    /// The number of steps in the chain after `first`.
    pub further: usize,
    /// All moves from the initial configuration to the end of the chain, the last move first.
    pub trail: List<Move>,
    pub end: Point,
    pub mass: Prob,
    pub tip: Tip,
    pub children: Vec<usize>,
    /// The box-drawing characters that connect this node to its parent in the list.
    pub stem: String,
}

pub struct Tree {
    /// The root comes first.
    pub nodes: Vec<Node>,
    /// The indices of the nodes in preorder, which is the order in which they are listed.
    pub rows: Vec<usize>,
}

impl Node {
    /// Returns a new node. Its `tip` is `Tip::Cut` until `Tree::grow` finds how its chain ends.
    fn at(trail: List<Move>, end: Point, mass: Prob) -> Self {
        Self {
            first: None,
            further: 0,
            trail,
            end,
            mass,
            tip: Tip::Cut,
            children: Vec::new(),
            stem: String::new(),
        }
    }

    fn advance(&mut self, step: &UserStep) {
        for &taken in &step.moves {
            self.trail = self.trail.pushed(taken);
        }
        self.end = step.end.clone();
        self.mass = &self.mass * &step.p;
    }

    pub fn moves(&self) -> Vec<Move> {
        let mut moves: Vec<Move> = self.trail.iter().collect();
        moves.reverse();
        moves
    }

    /// Extends the chain while there is no choice. Returns the next steps if the chain reaches a
    /// fork, and otherwise nothing.
    fn follow_chain(&mut self, narrator: Narrator, tape: Tape, steps: &mut usize) -> Vec<UserStep> {
        let mut seen = FxHashSet::default();
        loop {
            if let Some(reason) = narrator.end_at(&self.end, self.trail.iter().next(), tape) {
                self.tip = Tip::Ended(reason);
                return Vec::new();
            }
            let options = narrator.options(&self.end, tape);
            let [only] = &options[..] else {
                return options;
            };
            if !seen.insert(self.end.clone()) {
                self.tip = Tip::Loops;
                return Vec::new();
            }
            if *steps >= MOST_STEPS {
                return Vec::new();
            }
            *steps += 1;
            self.further += 1;
            self.advance(only);
        }
    }
}

impl Tree {
    /// Returns the tree of the paths that begin with `moves`.
    pub fn grow(scene: &Scene, moves: &[Move], budget: &Budget) -> Result<Self, Interrupt> {
        let narrator = scene.narrator();
        let word = scene.stage().input(&scene.word);
        let tape = Tape::new(scene.machine(), &word);
        let mut root = Node::at(List::default(), Point::initial(scene.machine()), Prob::ONE);
        for step in narrator
            .opening(tape)
            .into_iter()
            .chain(narrator.retell(moves, tape))
        {
            root.advance(&step);
        }
        let mut nodes = vec![root];
        let mut pending = VecDeque::from([0]);
        let mut forks: FxHashMap<Point, usize> = FxHashMap::default();
        let mut steps = 0;
        while let Some(index) = pending.pop_front() {
            budget.check()?;
            let options = nodes[index].follow_chain(narrator, tape, &mut steps);
            if options.is_empty() {
                continue;
            }
            if let Some(&other) = forks.get(&nodes[index].end) {
                nodes[index].tip = Tip::Joins(other);
                continue;
            }
            if nodes.len() >= MOST_NODES {
                continue;
            }
            forks.insert(nodes[index].end.clone(), index);
            nodes[index].tip = Tip::Fork;
            for step in options {
                let parent = &nodes[index];
                let mut child = Node::at(
                    parent.trail.clone(),
                    parent.end.clone(),
                    parent.mass.clone(),
                );
                child.advance(&step);
                child.first = Some(step);
                let place = nodes.len();
                nodes[index].children.push(place);
                pending.push_back(place);
                nodes.push(child);
            }
        }
        let mut tree = Self {
            nodes,
            rows: Vec::new(),
        };
        tree.list(0, "");
        Ok(tree)
    }

    /// Appends the node and its descendants to `rows`, and sets each descendant's `stem` (its
    /// box-drawing characters). All of those stems begin with `lines`.
    fn list(&mut self, index: usize, lines: &str) {
        self.rows.push(index);
        let children = self.nodes[index].children.clone();
        for &child in &children {
            let is_last = children.last() == Some(&child);
            let (own, below) = if is_last {
                ("╰", " ")
            } else {
                ("├", "│")
            };
            self.nodes[child].stem = format!("{lines}{own}");
            self.list(child, &format!("{lines}{below}"));
        }
    }

    /// Returns the position of a node in `rows`.
    pub fn row_of(&self, node: usize) -> usize {
        let row = self.rows.iter().position(|&listed| listed == node);
        debug_assert!(row.is_some(), "every node is listed");
        row.unwrap_or(0)
    }
}
