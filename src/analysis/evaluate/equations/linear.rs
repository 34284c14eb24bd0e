//! Finds the least solution of a sparse linear system x = c + W·x.
//!
//! The system is a graph with an edge for each term. Most systems have no cycle, and Kahn's
//! topological sort solves those with one multiplication for each edge. Whatever remains is split
//! into strongly connected components, and `Arithmetic::solve_cycle` solves each in turn.

use petgraph::graph::DiGraph;

use crate::analysis::evaluate::arithmetic::semiring::Arithmetic;
use crate::analysis::evaluate::arithmetic::star_elimination::{Edge, follow};
use crate::limits::{Budget, Interrupt};

/// Returns the strongly connected components of a graph in topological order: each component comes
/// before the components that its arcs lead to.
pub fn components(nodes: usize, arcs: impl Iterator<Item = (u32, u32)>) -> Vec<Vec<u32>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, 0);
    for _ in 0..nodes {
        graph.add_node(());
    }
    graph.extend_with_edges(arcs);
    let groups = petgraph::algo::kosaraju_scc(&graph).into_iter().rev();
    groups
        .map(|group| group.into_iter().map(|node| node.index() as u32).collect())
        .collect()
}

/// Marks the end of a linked list of edges.
const NONE: u32 = u32::MAX;

/// A solver for linear systems. It reuses its buffers, because the evaluator solves millions of
/// tiny systems.
#[derive(Default)]
pub struct Linear {
    /// For each unknown, the first edge that leaves it.
    first_out: Vec<u32>,
    /// For each edge, the next edge that leaves the same unknown.
    next_out: Vec<u32>,
    /// For each unknown, how many edges into it have not been followed.
    unsettled_in: Vec<u32>,
    /// The unknowns whose values are final, and whose outgoing edges have not been followed yet.
    ready: Vec<u32>,
}

impl Linear {
    /// Replaces the constant terms `x` by the solution.
    pub fn solve<A: Arithmetic>(
        &mut self,
        arithmetic: &mut A,
        x: &mut [A::Value],
        edges: &[Edge<A::Value>],
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        if edges.is_empty() {
            return Ok(());
        }
        self.index(x.len(), edges);
        // Kahn's algorithm solves every unknown that cannot be reached from a cycle.
        let mut followed = 0;
        while let Some(from) = self.ready.pop() {
            let mut next = self.first_out[from as usize];
            while let Some(edge) = edges.get(next as usize) {
                follow(arithmetic, x, edge);
                self.unsettled_in[edge.to as usize] -= 1;
                if self.unsettled_in[edge.to as usize] == 0 {
                    self.ready.push(edge.to);
                }
                next = self.next_out[next as usize];
                followed += 1;
            }
        }
        if followed < edges.len() {
            self.solve_cycles(arithmetic, x, edges, budget)
        } else {
            Ok(())
        }
    }

    fn index<V>(&mut self, unknowns: usize, edges: &[Edge<V>]) {
        self.first_out.clear();
        self.first_out.resize(unknowns, NONE);
        self.unsettled_in.clear();
        self.unsettled_in.resize(unknowns, 0);
        self.next_out.clear();
        for (index, edge) in edges.iter().enumerate() {
            self.next_out.push(self.first_out[edge.from as usize]);
            self.first_out[edge.from as usize] = index as u32;
            self.unsettled_in[edge.to as usize] += 1;
        }
        self.ready.clear();
        self.ready
            .extend((0..unknowns as u32).filter(|&node| self.unsettled_in[node as usize] == 0));
    }

    /// Solves for the unknowns that Kahn's algorithm left open, which are those on or after a
    /// cycle. Their strongly connected components are taken in topological order, so the constant
    /// terms of a component are complete when it is solved.
    fn solve_cycles<A: Arithmetic>(
        &self,
        arithmetic: &mut A,
        x: &mut [A::Value],
        edges: &[Edge<A::Value>],
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let open = |node: u32| self.unsettled_in[node as usize] > 0;
        let arcs = edges
            .iter()
            .filter(|edge| open(edge.from))
            .map(|edge| (edge.from, edge.to));
        for mut component in components(x.len(), arcs) {
            if !open(component[0]) {
                continue;
            }
            component.sort_unstable();
            let mut inner = Vec::new();
            let mut leaving = Vec::new();
            for (place, &from) in (0..).zip(&component) {
                let mut next = self.first_out[from as usize];
                while let Some(edge) = edges.get(next as usize) {
                    debug_assert!(open(edge.to), "what follows an open unknown is open");
                    match component.binary_search(&edge.to) {
                        Ok(to) => inner.push(Edge {
                            from: place,
                            to: to as u32,
                            weight: edge.weight.clone(),
                        }),
                        Err(_) => leaving.push(edge),
                    }
                    next = self.next_out[next as usize];
                }
            }
            if !inner.is_empty() {
                let value = |&unknown: &u32| x[unknown as usize].clone();
                let mut values: Vec<A::Value> = component.iter().map(value).collect();
                arithmetic.solve_cycle(&mut values, inner, budget)?;
                for (&unknown, value) in component.iter().zip(values) {
                    x[unknown as usize] = value;
                }
            }
            for edge in leaving {
                follow(arithmetic, x, edge);
            }
        }
        Ok(())
    }
}
