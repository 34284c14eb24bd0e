//! The spine: a graph on rows, whose paths are the series of λ-moves that are still under way.
//!
//! A λ-rule (q,a) → (p, c₁…cₖ) has an edge to (r,cⱼ) for each way to pop c₁…cⱼ₋₁ from p into r.
//! Its label is what then lies beneath cⱼ. A path from u to v leaves its labels beneath v's top,
//! the last one uppermost.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::analysis::evaluate::{Edge, Fractions, Linear, components};
use crate::construct::summaries::{RowKey, Summaries, Summary};
use crate::limits::{Budget, Interrupt};
use crate::machine::{BOTTOM, Machine, Prob, Read, RuleId, StackWord};

/// A row, by its place in `Spine::rows`.
pub type Node = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weights {
    Exact,
    /// A weight says only whether it is above 0.
    Possible,
}

pub struct Link {
    pub from: Node,
    pub to: Node,
    pub rule: RuleId,
    /// The probability of popping what the rule wrote above `to`'s top.
    pub popping: Prob,
    /// Without the bottom marker.
    pub label: StackWord,
}

/// All the paths from one row to another.
pub struct Paths {
    /// N: their total weight.
    pub weight: Prob,
    /// Whether any of them has a label that is not empty.
    pub owe: bool,
}

/// The paths from one row to each row that leads to a read.
pub type Fan = IndexMap<Node, Paths, FxBuildHasher>;

pub struct Spine<'a> {
    machine: &'a Machine,
    budget: &'a Budget,
    pub weights: Weights,
    pub rows: IndexSet<RowKey, FxBuildHasher>,
    summaries: Summaries,
    links: Vec<Link>,
    /// For each node, places in `links`.
    leaving: Vec<Vec<usize>>,
    entering: Vec<Vec<usize>>,
    leads_to_read: Vec<bool>,
    /// Whether a node leads to a cycle with a label, or to a row that nothing ever ends.
    pub troubled: Vec<bool>,
    fans: FxHashMap<Node, Rc<Fan>>,
}

impl<'a> Spine<'a> {
    /// `rows` are all that some input reaches.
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

    /// 1 − ℓ.
    fn reads(&self, node: Node) -> Prob {
        let (state, top) = self.rows[node];
        self.machine.lambda_total(state, top).complement()
    }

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

    /// Each visit to a row that leads to a read may be the last, so over those rows N is finite.
    fn solve_fan(&self, start: Node) -> Result<Fan, Interrupt> {
        let mut fan = Fan::default();
        if !self.leads_to_read[start] {
            return Ok(fan);
        }
        // A node is looked at again when it turns out to owe.
        let mut pending = vec![(start, false)];
        while let Some((node, owe)) = pending.pop() {
            self.budget.check()?;
            if fan.get(&node).is_some_and(|known| known.owe || !owe) {
                continue;
            }
            fan.insert(
                node,
                Paths {
                    weight: Prob::ONE,
                    owe,
                },
            );
            for link in self.leaving[node].iter().map(|&index| &self.links[index]) {
                if self.leads_to_read[link.to] {
                    pending.push((link.to, owe || !link.label.is_empty()));
                }
            }
        }
        if self.weights == Weights::Exact {
            self.weigh(&mut fan)?;
        }
        Ok(fan)
    }

    /// N(u,v) = [v = u] + Σ N(u,x) · k over the edges from x to v. The first node is u.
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

    /// The probability that λ-moves from a row never pop its top, halt or come to a read.
    pub fn endless(&mut self, node: Node) -> Result<Prob, Interrupt> {
        debug_assert!(self.weights == Weights::Exact);
        let mut ends = self.summary(node).total();
        for (&last, paths) in self.fan(node)?.iter() {
            ends += &(&paths.weight * &self.reads(last));
        }
        debug_assert!(ends <= Prob::ONE);
        Ok(ends.complement())
    }

    /// Whether the machine halts with probability 1 on every input.
    pub fn surely_ends(&mut self) -> Result<bool, Interrupt> {
        for node in 0..self.rows.len() {
            if self.troubled[node] && !self.endless(node)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
