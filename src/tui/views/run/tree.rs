//! The tree of paths on one word. A row is a chain of steps without a choice.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::limits::{Budget, Interrupt};
use crate::machine::{List, Move, Prob, Tape};
use crate::narrate::{Narrator, Reason, Stride};
use crate::simulate::Point;
use crate::tui::scene::Scene;

/// With this many rows, no more forks are opened.
const MOST_NODES: usize = 300;
/// The steps that all chains together may have.
const MOST_STEPS: usize = 20_000;

/// What a chain comes to.
pub enum Tip {
    Fork,
    Ended(Reason),
    /// The fork that this other node has come to as well.
    Joins(usize),
    /// A configuration that the chain itself has been in.
    Loops,
    /// It goes on, but the tree does not.
    Cut,
}

pub struct Node {
    /// The step that leaves the parent's fork. The root has none.
    pub first: Option<Stride>,
    /// The steps after that one.
    pub further: usize,
    /// From the start to the tip, the last move first.
    pub trail: List<Move>,
    pub end: Point,
    pub mass: Prob,
    pub tip: Tip,
    pub children: Vec<usize>,
    /// The lines that tie it to the rows above.
    pub stem: String,
}

pub struct Tree {
    /// The root comes first.
    pub nodes: Vec<Node>,
    /// The nodes as they are listed, each before its children.
    pub rows: Vec<usize>,
}

impl Node {
    /// It is cut until it is grown.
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

    fn advance(&mut self, stride: &Stride) {
        for &taken in &stride.moves {
            self.trail = self.trail.pushed(taken);
        }
        self.end = stride.end.clone();
        self.mass = &self.mass * &stride.p;
    }

    pub fn moves(&self) -> Vec<Move> {
        let mut moves: Vec<Move> = self.trail.iter().collect();
        moves.reverse();
        moves
    }

    /// Goes on while there is no choice. Returns the options if it comes to a fork.
    fn follow_chain(&mut self, narrator: Narrator, tape: Tape, steps: &mut usize) -> Vec<Stride> {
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
    /// The paths that begin with these moves, the nearest forks first.
    pub fn grow(scene: &Scene, moves: &[Move], budget: &Budget) -> Result<Self, Interrupt> {
        let narrator = scene.narrator();
        let word = scene.stage().input(&scene.word);
        let tape = Tape::new(scene.machine(), &word);
        let mut root = Node::at(List::default(), Point::initial(scene.machine()), Prob::ONE);
        for stride in narrator
            .opening(tape)
            .into_iter()
            .chain(narrator.retell(moves, tape))
        {
            root.advance(&stride);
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
            for stride in options {
                let parent = &nodes[index];
                let mut child = Node::at(
                    parent.trail.clone(),
                    parent.end.clone(),
                    parent.mass.clone(),
                );
                child.advance(&stride);
                child.first = Some(stride);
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

    /// Lists the node and all below it. `lines` runs down the left of its children.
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

    /// Counted from 0.
    pub fn row_of(&self, node: usize) -> usize {
        let row = self.rows.iter().position(|&listed| listed == node);
        debug_assert!(row.is_some(), "every node is listed");
        row.unwrap_or(0)
    }
}
