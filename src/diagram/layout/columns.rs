//! The column of each state.

use std::collections::VecDeque;

use crate::diagram::graph::{Graph, Plan};
use crate::sorting;

/// States that an author put less far apart share a column or a row. It is a little more than the
/// width of a state in JFLAP.
const NEAR: f64 = 45.0;

#[derive(PartialEq)]
pub struct Grid {
    pub columns: Vec<usize>,
    /// Only where the author chose them.
    pub rows: Option<Vec<usize>>,
}

/// The ways that are worth a try. There is at least one.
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

/// Whether the start of a whole graph is in the first column, where no arrow comes from the left.
pub fn starts_on_the_left(graph: &Graph) -> bool {
    choices(graph).iter().all(|grid| grid.columns[0] == 0)
}

/// Numbers the values from the least, and gives near ones the same number.
fn clusters(values: &[f64]) -> Vec<usize> {
    let mut sorted = values.to_vec();
    sorting::by(&mut sorted, f64::total_cmp);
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
    let used = sorting::distinct(columns.iter().copied());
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

/// As many arrows as can go to the right do so. This is the clearest, and the widest.
fn by_longest_path(graph: &Graph) -> Vec<usize> {
    let next = successors(graph);
    // An arrow closes a cycle just if a depth-first search finishes its head after its tail.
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
    // The start stays on the left, even if a state that it cannot reach enters it.
    is_placed[0] = true;
    for &node in finished.iter().rev() {
        is_placed[node] = true;
        for &to in next[node].iter().filter(|&&to| !is_placed[to]) {
            columns[to] = columns[to].max(columns[node] + 1);
        }
    }
    with_ends_last(graph, columns)
}

/// Each state by the fewest arrows that lead to it from the start.
pub fn by_distance(graph: &Graph) -> Vec<usize> {
    with_ends_last(graph, distances(&successors(graph)))
}

/// As `by_distance`, but also against the arrows, so that a cycle takes half as many columns.
fn by_nearness(graph: &Graph) -> Vec<usize> {
    let mut next = successors(graph);
    let is_end = ends(graph);
    for arrow in graph.arrows.iter().filter(|arrow| !is_end[arrow.to]) {
        next[arrow.to].push(arrow.from);
    }
    with_ends_last(graph, distances(&next))
}

/// From the first node, and for what that does not reach, from the first that is left.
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

/// For each node, whether no arrow leaves it for another, as for a halting state. The start is none.
fn ends(graph: &Graph) -> Vec<bool> {
    let mut is_end = Vec::from_iter(successors(graph).iter().map(Vec::is_empty));
    is_end[0] = false;
    is_end
}

/// Moves the ends to one column, which no state follows and all that enter them precede.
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
