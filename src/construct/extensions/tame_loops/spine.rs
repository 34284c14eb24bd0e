//! The *spine*: a weighted graph on rows that describes what series of λ-moves leave on the stack.
//!
//! A path from the row u to the row v stands for the series of λ-moves that lead from u to v
//! without uncovering the stack beneath u's top. A λ-rule from (q,a) to (p, c₁…cₖ) gives an edge
//! from (q,a) to (r,cⱼ) whenever λ-moves can pop c₁…cⱼ₋₁ from the state p and end in the state r.
//! The edge's weight is the rule's probability times the probability of those pops. Its *label* is
//! cⱼ₊₁…cₖ, the word left beneath the new top. A path leaves all its labels beneath v's top, with
//! the last label uppermost.
//!
//! N(u,v) is the total weight of the paths from u to v. It is found by solving one linear system
//! for each row u that needs it.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::analysis::evaluate::{Edge, Fractions, Linear, components};
use crate::construct::extensions::lambda_summaries::{RowKey, Summaries, Summary};
use crate::limits::{Budget, Interrupt};
use crate::machine::{BOTTOM, Machine, Prob, Read, RuleId, StackWord};

/// The index of a row in `Spine::rows`.
pub type Node = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weights {
    Exact,
    /// A weight says only whether something is possible: all values above 0 mean the same.
    Possible,
}

/// An edge of the spine.
pub struct Link {
    pub from: Node,
    pub to: Node,
    pub rule: RuleId,
    /// The probability that λ-moves pop the symbols that the rule wrote above the top of `to`, and
    /// end in the state of `to`.
    pub popping: Prob,
    /// The symbols that the rule wrote beneath the top of `to`, without the bottom marker.
    pub label: StackWord,
}

/// All the paths from one row to another.
pub struct Paths {
    /// N(u,v), the total weight of the paths.
    pub weight: Prob,
    /// Whether any of the paths has a non-empty label, and so leaves symbols on the stack.
    pub leaves_symbols: bool,
}

/// The paths from one row, keyed by the row where they end. Only rows from which the spine leads to
/// a reading move are included.
pub type Fan = IndexMap<Node, Paths, FxBuildHasher>;

pub struct Spine<'a> {
    machine: &'a Machine,
    budget: &'a Budget,
    pub weights: Weights,
    pub rows: IndexSet<RowKey, FxBuildHasher>,
    summaries: Summaries,
    links: Vec<Link>,
    /// For each node, the indices in `links` of the edges that leave it.
    leaving: Vec<Vec<usize>>,
    entering: Vec<Vec<usize>>,
    leads_to_read: Vec<bool>,
    /// For each node, whether the row needs new rules. It does if the spine leads from it to a
    /// cycle that grows the stack (one with a non-empty label), or to a row from which λ-moves can
    /// never pop, halt or reach a read.
    pub troubled: Vec<bool>,
    fans: FxHashMap<Node, Rc<Fan>>,
}

impl<'a> Spine<'a> {
    /// Builds the spine. `rows` must be all the rows that some input reaches.
    pub fn new(
        machine: &'a Machine,
        rows: &[RowKey],
        summaries: Summaries,
        weights: Weights,
        budget: &'a Budget,
    ) -> Result<Self, Interrupt> {
        let mut spine = Self {
            machine,
            budget,
            weights,
            rows: rows.iter().copied().collect(),
            summaries,
            links: Vec::new(),
            leaving: vec![Vec::new(); rows.len()],
            entering: vec![Vec::new(); rows.len()],
            leads_to_read: Vec::new(),
            troubled: Vec::new(),
            fans: FxHashMap::default(),
        };
        for (from, &(state, top)) in rows.iter().enumerate() {
            for (rule, _) in machine.reading(state, top, Read::Lambda) {
                spine.link(from, rule);
            }
            budget.check_memory(spine.links.len() * size_of::<Link>())?;
        }
        spine.leads_to_read = spine.leading_to(|node| !spine.reads(node).is_zero());
        spine.troubled = spine.find_troubled();
        Ok(spine)
    }

    /// Adds the edges for one λ-rule of the row `from`.
    fn link(&mut self, from: Node, rule: RuleId) {
        let written = &self.machine.rule(rule).write;
        let mut above = Summary::at(self.machine, self.machine.rule(rule).to);
        for (index, &top) in written.iter().enumerate() {
            for (&state, popping) in &above.pops {
                let to = self.node((state, top));
                let beneath = written[index + 1..].iter().copied();
                let label = beneath.filter(|&symbol| symbol != BOTTOM).collect();
                self.leaving[from].push(self.links.len());
                self.entering[to].push(self.links.len());
                self.links.push(Link {
                    from,
                    to,
                    rule,
                    popping: popping.clone(),
                    label,
                });
            }
            above = self.summaries.extended(&above, top);
        }
    }

    pub fn node(&self, row: RowKey) -> Node {
        self.rows
            .get_index_of(&row)
            .expect("λ-moves from a reached row lead to reached rows")
    }

    pub fn summary(&self, node: Node) -> &Summary {
        self.summaries
            .of(self.rows[node])
            .expect("every reached row was solved")
    }

    pub fn entering(&self, node: Node) -> impl Iterator<Item = &Link> {
        self.entering[node].iter().map(|&index| &self.links[index])
    }

    /// Returns 1 − ℓ, the probability that the row's next move is not a λ-move.
    fn reads(&self, node: Node) -> Prob {
        let (state, top) = self.rows[node];
        self.machine.lambda_total(state, top).complement()
    }

    /// Returns, for each node, whether some path leads from it to a node that satisfies `is_goal`.
    fn leading_to(&self, is_goal: impl Fn(Node) -> bool) -> Vec<bool> {
        let mut marked: Vec<bool> = (0..self.rows.len()).map(is_goal).collect();
        let mut pending: Vec<Node> = (0..marked.len()).filter(|&node| marked[node]).collect();
        while let Some(node) = pending.pop() {
            for link in self.entering(node) {
                if !marked[link.from] {
                    marked[link.from] = true;
                    pending.push(link.from);
                }
            }
        }
        marked
    }

    fn find_troubled(&self) -> Vec<bool> {
        let arcs = self
            .links
            .iter()
            .map(|link| (link.from as u32, link.to as u32));
        let mut component_of = vec![0; self.rows.len()];
        for (index, component) in components(self.rows.len(), arcs).into_iter().enumerate() {
            for node in component {
                component_of[node as usize] = index;
            }
        }
        let grows = |link: &Link| {
            !link.label.is_empty() && component_of[link.from] == component_of[link.to]
        };
        let is_stuck =
            |node: Node| !self.leads_to_read[node] && self.summary(node).total().is_zero();
        self.leading_to(|node| is_stuck(node) || self.entering(node).any(grows))
    }

    pub fn fan(&mut self, start: Node) -> Result<Rc<Fan>, Interrupt> {
        if !self.fans.contains_key(&start) {
            let fan = Rc::new(self.solve_fan(start)?);
            self.fans.insert(start, fan);
        }
        Ok(self.fans[&start].clone())
    }

    /// Computes the paths from `start`. Only rows that lead to a read are included. Each visit to
    /// such a row v has a positive probability of being the last, so the total weight N(start,v) is
    /// finite.
    fn solve_fan(&self, start: Node) -> Result<Fan, Interrupt> {
        let mut fan = Fan::default();
        if !self.leads_to_read[start] {
            return Ok(fan);
        }
        // A row first reached by paths that leave nothing on the stack may later be reached by a
        // path that leaves something. Visit the row again then, so that its successors learn this
        // too.
        let mut pending = vec![(start, false)];
        while let Some((node, leaves_symbols)) = pending.pop() {
            self.budget.check()?;
            if fan
                .get(&node)
                .is_some_and(|known| known.leaves_symbols || !leaves_symbols)
            {
                continue;
            }
            fan.insert(
                node,
                Paths {
                    weight: Prob::ONE,
                    leaves_symbols,
                },
            );
            for link in self.leaving[node].iter().map(|&index| &self.links[index]) {
                if self.leads_to_read[link.to] {
                    pending.push((link.to, leaves_symbols || !link.label.is_empty()));
                }
            }
        }
        if self.weights == Weights::Exact {
            self.weigh(&mut fan)?;
        }
        Ok(fan)
    }

    /// Fills in the weights by solving a linear system, where u is the first node of `fan`. N(u,v)
    /// is the sum of N(u,x) · k over the edges from x to v with weight k, plus 1 if v = u.
    fn weigh(&self, fan: &mut Fan) -> Result<(), Interrupt> {
        let mut edges = Vec::new();
        for (from, &node) in (0..).zip(fan.keys()) {
            for link in self.leaving[node].iter().map(|&index| &self.links[index]) {
                if let Some(to) = fan.get_index_of(&link.to) {
                    let weight = &self.machine.rule(link.rule).p * &link.popping;
                    edges.push(Edge {
                        from,
                        to: to as u32,
                        weight,
                    });
                }
            }
        }
        let mut weights = vec![Prob::ZERO; fan.len()];
        weights[0] = Prob::ONE;
        Linear::default().solve(&mut Fractions, &mut weights, &edges, self.budget)?;
        for (paths, weight) in fan.values_mut().zip(weights) {
            paths.weight = weight;
        }
        Ok(())
    }

    /// Returns the probability that λ-moves from a row go on for ever without popping its top.
    pub fn endless(&mut self, node: Node) -> Result<Prob, Interrupt> {
        debug_assert!(self.weights == Weights::Exact);
        let mut ends = self.summary(node).total();
        for (&last, paths) in self.fan(node)?.iter() {
            ends += &(&paths.weight * &self.reads(last));
        }
        debug_assert!(ends <= Prob::ONE);
        Ok(ends.complement())
    }

    /// Returns whether every series of λ-moves ends with probability 1, so that the machine halts
    /// with probability 1 on every input.
    pub fn surely_ends(&mut self) -> Result<bool, Interrupt> {
        for node in 0..self.rows.len() {
            if self.troubled[node] && !self.endless(node)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
