//! Least solutions of linear equations, one strongly connected component at a time.

use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::evaluate::arithmetic::semiring::Arithmetic;
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::Prob;

/// x[to] += x[from] · weight.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Edge<V> {
    pub from: u32,
    pub to: u32,
    pub weight: V,
}

/// The strongly connected components, each before those that its arcs lead to.
pub fn components(nodes: usize, arcs: impl Iterator<Item = (u32, u32)>) -> Vec<Vec<u32>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, 0);
    for _ in 0..nodes {
        graph.add_node(());
    }
    graph.extend_with_edges(arcs);
    components_of(&graph)
}

/// Kept apart, so that it is compiled once and not for each type of iterator.
fn components_of(graph: &DiGraph<(), ()>) -> Vec<Vec<u32>> {
    let groups = petgraph::algo::kosaraju_scc(graph).into_iter().rev();
    groups
        .map(|group| group.into_iter().map(|node| node.index() as u32).collect())
        .collect()
}

/// Ends a list of edges.
const NONE: u32 = u32::MAX;

/// A solver for linear systems. It keeps its buffers, because the evaluator solves millions of tiny
/// ones.
#[derive(Default)]
pub struct Linear {
    /// For each unknown, the first edge that leaves it.
    first_out: Vec<u32>,
    /// For each edge, the next that leaves the same unknown.
    next_out: Vec<u32>,
    /// For each unknown, how many edges into it have not been followed.
    unsettled_in: Vec<u32>,
    /// Unknowns whose value is final, and whose edges have not been followed.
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
        // Kahn's algorithm settles everything that is not on or behind a cycle.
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

    /// Solves what Kahn's algorithm left open. A component comes after all that lead to it, so its
    /// constant terms are complete when its turn comes.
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

fn follow<A: Arithmetic + ?Sized>(arithmetic: &A, x: &mut [A::Value], edge: &Edge<A::Value>) {
    let term = arithmetic.mul(&x[edge.from as usize], &edge.weight);
    arithmetic.add(&mut x[edge.to as usize], term);
}

/// Sparse Gaussian elimination in any arithmetic. It divides by the Kleene star, and so never
/// subtracts. `x` holds the constant terms, and afterwards the solution.
pub fn eliminate<A: Arithmetic + ?Sized>(
    arithmetic: &mut A,
    x: &mut [A::Value],
    edges: &[Edge<A::Value>],
    budget: &Budget,
) -> Result<(), Interrupt> {
    let zero = arithmetic.constant(&Prob::ZERO);
    // The equations are x[i] = constant + Σ rows[i][j] · x[j], with the constant kept in x[i].
    let mut rows: FxHashMap<u32, FxHashMap<u32, A::Value>> = FxHashMap::default();
    // For each unknown, the rows that have held it.
    let mut users: FxHashMap<u32, FxHashSet<u32>> = FxHashMap::default();
    for edge in edges {
        let row = rows.entry(edge.to).or_default();
        arithmetic.add(
            row.entry(edge.from).or_insert(zero.clone()),
            edge.weight.clone(),
        );
        users.entry(edge.from).or_default().insert(edge.to);
    }
    let mut solved = Vec::new();
    for pivot in (0..x.len() as u32).rev() {
        let mut row = rows.remove(&pivot).unwrap_or_default();
        // The least solution of x = a·x + b is (1 + a + a² + …)·b.
        if let Some(round) = row.remove(&pivot) {
            check_bits(arithmetic.bits(&round))?;
            let rounds = arithmetic.star(&round);
            for value in row.values_mut().chain([&mut x[pivot as usize]]) {
                *value = arithmetic.mul(value, &rounds);
            }
        }
        // Puts the pivot's equation in its place in the rows that are left.
        for user in users.remove(&pivot).unwrap_or_default() {
            budget.check()?;
            let Some(user_row) = rows.get_mut(&user) else {
                continue;
            };
            let Some(weight) = user_row.remove(&pivot) else {
                continue;
            };
            for (&from, value) in &row {
                arithmetic.add_product(
                    user_row.entry(from).or_insert(zero.clone()),
                    value,
                    &weight,
                );
                users.entry(from).or_default().insert(user);
            }
            follow(
                arithmetic,
                x,
                &Edge {
                    from: pivot,
                    to: user,
                    weight,
                },
            );
        }
        solved.push((pivot, row));
    }
    // A row holds only unknowns that were eliminated after it, so backwards they are all known.
    for (to, row) in solved.into_iter().rev() {
        for (from, weight) in row {
            debug_assert!(from < to);
            follow(arithmetic, x, &Edge { from, to, weight });
        }
    }
    Ok(())
}
