//! Assigns each state to a column: the layer assignment step of a Sugiyama layout.
//!
//! If the graph has fixed columns or the author's positions, those decide. Otherwise there are
//! three candidates, each found in linear time: by longest path, by breadth-first distance from the
//! start, and by that distance with arrows also followed backwards.
//!
//! ```text
//! the cycle p → q → r → s → p     p  q  r  s
//! by_longest_path, by_distance    0  1  2  3
//! by_nearness                     0  1  2  1
//! ```

use std::collections::BTreeSet;
use std::collections::VecDeque;

use crate::diagram::graph::{Graph, Plan};

/// States that the author drew less than this far apart can share a column or a row. The distance
/// is a little more than the width of a state in JFLAP.
const NEAR: f64 = 45.0;

#[derive(PartialEq)]
pub struct Grid {
    pub columns: Vec<usize>,
    /// The row of each state, if the author positioned the states.
    pub rows: Option<Vec<usize>>,
}

/// Returns the distinct column assignments that are worth laying out. There is at least one.
pub fn choices(graph: &Graph) -> Vec<Grid> {
    let free = |columns: Vec<usize>| Grid {
        columns: without_gaps(&columns),
        rows: None,
    };
    match &graph.plan {
        Plan::Columns(columns) => vec![free(columns.clone())],
        Plan::Drawn(positions) => {
            let across = Vec::from_iter(positions.iter().map(|position| position.x));
            let down = Vec::from_iter(positions.iter().map(|position| position.y));
            vec![Grid {
                columns: clusters(&across),
                rows: Some(clusters(&down)),
            }]
        }
        Plan::Free => {
            let mut grids = Vec::new();
            for columns in [
                by_longest_path(graph),
                by_distance(graph),
                by_nearness(graph),
            ] {
                let grid = free(columns);
                if !grids.contains(&grid) {
                    grids.push(grid);
                }
            }
            grids
        }
    }
}

/// Returns whether every assignment from `choices` puts the start state in the first column, where
/// the space to its left is free of arrows. The graph must come from `Graph::whole`, which puts the
/// start first.
pub fn starts_on_the_left(graph: &Graph) -> bool {
    choices(graph).iter().all(|grid| grid.columns[0] == 0)
}

/// Groups the values into clusters, and returns each value's cluster, numbered in ascending order.
/// A cluster holds the values that are less than `NEAR` above its smallest.
fn clusters(values: &[f64]) -> Vec<usize> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let mut firsts: Vec<f64> = Vec::new();
    for value in sorted {
        if firsts.last().is_none_or(|first| value - first >= NEAR) {
            firsts.push(value);
        }
    }
    let number = |value: &f64| firsts.partition_point(|first| first <= value) - 1;
    values.iter().map(number).collect()
}

fn without_gaps(columns: &[usize]) -> Vec<usize> {
    let used = Vec::from_iter(BTreeSet::from_iter(columns.iter().copied()));
    let number = |column: &usize| used.partition_point(|other| other < column);
    columns.iter().map(number).collect()
}

fn successors(graph: &Graph) -> Vec<Vec<usize>> {
    let mut next = vec![Vec::new(); graph.nodes.len()];
    for arrow in graph.arrows.iter().filter(|arrow| !arrow.is_loop()) {
        next[arrow.from].push(arrow.to);
    }
    next
}

/// Returns the columns of a longest-path layering, which ignores the arrows that close a cycle or
/// enter the start state, and makes the others point right. It tends to be the clearest and the
/// widest.
fn by_longest_path(graph: &Graph) -> Vec<usize> {
    let next = successors(graph);
    // An arrow closes a cycle (is a back edge) exactly when depth-first search finishes its target
    // after its source. So in the reverse of the finishing order, all other arrows point forwards.
    let mut finished = Vec::new();
    let mut followed = vec![0; next.len()];
    let mut seen = vec![false; next.len()];
    for root in 0..next.len() {
        let mut path = Vec::new();
        if !seen[root] {
            seen[root] = true;
            path.push(root);
        }
        while let Some(&node) = path.last() {
            let Some(&to) = next[node].get(followed[node]) else {
                finished.push(node);
                path.pop();
                continue;
            };
            followed[node] += 1;
            if !seen[to] {
                seen[to] = true;
                path.push(to);
            }
        }
    }
    let mut columns = vec![0; next.len()];
    let mut is_placed = vec![false; next.len()];
    // The start state stays in the first column, even if an unreachable state has an arrow to it.
    is_placed[0] = true;
    for &node in finished.iter().rev() {
        is_placed[node] = true;
        for &to in next[node].iter().filter(|&&to| !is_placed[to]) {
            columns[to] = columns[to].max(columns[node] + 1);
        }
    }
    with_ends_last(graph, columns)
}

/// Returns each state's breadth-first distance from the start as its column, except that states
/// with no arrow to another state go last.
pub fn by_distance(graph: &Graph) -> Vec<usize> {
    with_ends_last(graph, distances(&successors(graph)))
}

/// Like `by_distance`, but also follows arrows backwards, so that a cycle takes about half as many
/// columns.
fn by_nearness(graph: &Graph) -> Vec<usize> {
    let mut next = successors(graph);
    let is_end = ends(graph);
    for arrow in graph.arrows.iter().filter(|arrow| !is_end[arrow.to]) {
        next[arrow.to].push(arrow.from);
    }
    with_ends_last(graph, distances(&next))
}

/// Returns each node's breadth-first distance from node 0. If nodes remain unreached, the search
/// restarts at the first of them, with distance 0.
fn distances(next: &[Vec<usize>]) -> Vec<usize> {
    let mut found = vec![None; next.len()];
    for root in 0..next.len() {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((node, distance)) = queue.pop_front() {
            if found[node].is_none() {
                found[node] = Some(distance);
                queue.extend(next[node].iter().map(|&to| (to, distance + 1)));
            }
        }
    }
    found.into_iter().flatten().collect()
}

/// Returns, for each node, whether it is an *end*: a node with no arrow to another node, such as a
/// halting state. The start state never counts as an end.
fn ends(graph: &Graph) -> Vec<bool> {
    let mut is_end = Vec::from_iter(successors(graph).iter().map(Vec::is_empty));
    is_end[0] = false;
    is_end
}

/// Moves every end (a state with no arrow to another state) to the last column. That column lies to
/// the right of every state that has an arrow to an end.
fn with_ends_last(graph: &Graph, mut columns: Vec<usize>) -> Vec<usize> {
    let is_end = ends(graph);
    let mut last = 0;
    for arrow in graph.arrows.iter().filter(|arrow| !arrow.is_loop()) {
        last = last.max(columns[arrow.from] + usize::from(is_end[arrow.to]));
    }
    for (column, is_end) in columns.iter_mut().zip(is_end) {
        if is_end {
            *column = last;
        }
    }
    columns
}
