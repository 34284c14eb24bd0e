//! Finds λ-loops: sequences of λ-moves that return to the same row (state and top symbol) without
//! touching the stack below that symbol.
//!
//! The λ-moves form a graph on the nodes of the evaluator's `Program`, where a node is a state with
//! a top. An edge is a λ-move that keeps the stack's height, a λ-move that pushes, or a shortcut
//! over a push and the λ-moves that pop it again. Each strongly connected component with a cycle is
//! reported as one loop, with a sample cycle found by breadth-first search. Once the program is
//! compiled, `find` takes about linear time in the size of the graph.
//!
//! ```text
//! (p, λ, top A) → q, stay   and   (q, λ, top A) → p, stay      a loop that keeps the height
//! (p, λ, top A) → p, push A                                    a loop that grows the stack
//! ```

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::evaluate::{Arithmetic, Boolean, Enclosing, Failure, NodeId, Program, components};
use super::reach::Reach;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Machine, Prob, Read, RuleId, State, Symbol};

/// The maximum number of rules that `Loop::cycle_text` shows.
const MOST_SHOWN: usize = 8;

/// One cycle of λ-moves, which represents all cycles in its strongly connected component.
#[derive(Clone, Debug)]
pub struct Loop {
    /// The row in which the cycle begins and ends.
    pub row: (State, Symbol),
    /// The cycle's rules in order. A rule's flag is true if the rule pushes something that unlisted
    /// λ-moves pop again before the next rule.
    pub steps: Vec<(RuleId, bool)>,
    /// Whether each trip round the cycle leaves the stack higher.
    pub grows: bool,
    /// Whether a path that enters the loop must go on making λ-moves for ever.
    pub endless: bool,
}

impl Loop {
    /// Returns the longest prefix of `steps` whose rules fire one directly after another, with no
    /// unlisted λ-moves between them.
    pub fn opening(&self) -> impl Iterator<Item = RuleId> {
        let direct = self
            .steps
            .iter()
            .position(|&(_, popped)| popped)
            .map_or(self.steps.len(), |at| at + 1);
        self.steps[..direct].iter().map(|&(rule, _)| rule)
    }

    /// Returns the cycle as text, such as "(guess, top A) → (guess, top A)".
    pub fn cycle_text(&self, machine: &Machine) -> String {
        let row = |state, top| {
            format!(
                "({}, top {})",
                machine.state_name(state),
                machine.symbol_name(top)
            )
        };
        let mut text = String::new();
        for &(id, popped) in self.steps.iter().take(MOST_SHOWN) {
            let rule = machine.rule(id);
            text += &row(rule.from, rule.top);
            text += if popped { " → … → " } else { " → " };
        }
        if self.steps.len() > MOST_SHOWN {
            text += "… → ";
        }
        let (state, top) = self.row;
        text + &row(state, top)
    }

    pub fn character(&self) -> &'static str {
        match (self.grows, self.endless) {
            (true, true) => "grows the stack and never ends",
            (true, false) => "grows the stack",
            (false, true) => "never ends",
            (false, false) => "keeps the stack height and has a way out",
        }
    }
}

#[derive(Clone, Copy)]
struct Edge {
    to: usize,
    rule: Option<RuleId>,
    pushes: bool,
    popped: bool,
}

/// Returns the λ-loops among the reachable rows, one for each strongly connected component.
pub fn find(machine: &Machine, reach: &Reach, budget: &Budget) -> Result<Vec<Loop>, Interrupt> {
    let rows = reach.rows().map(|(state, top, _)| (state, top));
    let graph = Graph::new(Program::new(machine, Boolean, budget), rows)?;
    Ok(graph.loops_in(graph.components.iter()))
}

/// Returns the traps that λ-moves can reach from these rows. A trap is a loop in which a path
/// provably stays for ever with a probability above 0.
pub fn traps(
    machine: &Machine,
    rows: impl Iterator<Item = (State, Symbol)>,
    budget: &Budget,
) -> Result<Vec<Loop>, Interrupt> {
    const PRECISION: i64 = 512;
    let graph = Graph::new(
        Program::new(machine, Enclosing::new(PRECISION), budget),
        rows,
    )?;
    // Find the nodes at which a path may stay for ever. If λ-moves from a node can end, by halting
    // or by reaching a row whose λ-moves sum to less than 1, then a path that keeps returning there
    // ends with probability 1. So the λ-moves must be unable to end, and must pop the node's top
    // with a probability provably below 1.
    let mut may_stay = Vec::new();
    for node in 0..graph.edges.len() {
        let mut popped = Prob::ZERO;
        for (_, p) in graph.program.exits(node as NodeId) {
            popped += &p.to_interval()?.high;
        }
        may_stay.push(!graph.can_end[node] && popped < Prob::ONE);
    }
    // A component is not a trap if one of its edges leads out to a node at which a path may stay. A
    // path that keeps going round the component takes that edge sooner or later, and in the end
    // does not come back.
    let holds_for_ever = |component: &&Vec<u32>| {
        let leads_on = |edge: &Edge| may_stay[edge.to] && !graph.is_inside(component, edge);
        component.iter().all(|&node| {
            may_stay[node as usize] && !graph.edges[node as usize].iter().any(leads_on)
        })
    };
    Ok(graph.loops_in(graph.components.iter().filter(holds_for_ever)))
}

/// The nodes of a program, with an edge for each λ-move that does not touch the stack below.
struct Graph<'a, A: Arithmetic> {
    program: Program<'a, A>,
    edges: Vec<Vec<Edge>>,
    /// For each node, whether λ-moves can lead from it to a halt, or to a row whose λ-moves sum to
    /// less than 1, without popping the node's top.
    can_end: Vec<bool>,
    components: Vec<Vec<u32>>,
    component_of: Vec<usize>,
}

impl<'a, A: Arithmetic> Graph<'a, A> {
    fn new(
        mut program: Program<'a, A>,
        rows: impl Iterator<Item = (State, Symbol)>,
    ) -> Result<Self, Interrupt> {
        let machine = program.machine;
        for (state, top) in rows {
            if machine.reading(state, top, Read::Lambda).next().is_some() {
                let node = program.row(state, top);
                program.prepare(node).map_err(Failure::into_interrupt)?;
            }
        }
        let edges: Vec<Vec<Edge>> = (0..program.len() as NodeId)
            .map(|node| edges_of(&program, node))
            .collect();
        let nodes = 0..program.len() as NodeId;
        let can_end = nodes.map(|node| program.body(node).can_end).collect();
        let arcs = (0..)
            .zip(&edges)
            .flat_map(|(from, out)| out.iter().map(move |edge| (from, edge.to as u32)));
        let components = components(edges.len(), arcs);
        let mut component_of = vec![0; edges.len()];
        for (index, component) in components.iter().enumerate() {
            for &node in component {
                component_of[node as usize] = index;
            }
        }
        Ok(Self {
            program,
            edges,
            can_end,
            components,
            component_of,
        })
    }

    /// Returns a loop for each of these components that contains a cycle, sorted by first rule.
    fn loops_in<'c>(&self, components: impl Iterator<Item = &'c Vec<u32>>) -> Vec<Loop> {
        let mut loops: Vec<Loop> = components
            .filter_map(|component| self.cycle_in(component))
            .collect();
        loops.sort_by_key(|found| found.steps[0].0);
        loops
    }

    fn is_inside(&self, component: &[u32], edge: &Edge) -> bool {
        self.component_of[edge.to] == self.component_of[component[0] as usize]
    }

    /// Returns a shortest cycle through one chosen edge of the component, or `None` if the
    /// component has no cycle. An edge that pushes is chosen if there is one, so that growth is
    /// reported.
    fn cycle_in(&self, component: &[u32]) -> Option<Loop> {
        let inside = |edge: &Edge| self.is_inside(component, edge);
        let nodes = component.iter().map(|&node| node as usize);
        let edges = nodes.flat_map(|from| self.edges[from].iter().map(move |&edge| (from, edge)));
        let (from, first) = edges
            .filter(|(_, edge)| inside(edge))
            .min_by_key(|(from, edge)| (!edge.pushes, *from))?;
        let cycle = std::iter::once(first).chain(shortest_way(&self.edges, first.to, from, inside));
        let steps: Vec<(RuleId, bool)> = cycle
            .filter_map(|edge| Some((edge.rule?, edge.popped)))
            .collect();
        debug_assert!(!steps.is_empty(), "every cycle passes a row");
        let opening = self.program.machine.rule(steps[0].0);
        let is_stuck =
            |&node: &u32| !self.can_end[node as usize] && self.program.exits(node).next().is_none();
        let endless = component.iter().all(is_stuck);
        Some(Loop {
            row: (opening.from, opening.top),
            steps,
            grows: first.pushes,
            endless,
        })
    }
}

fn edges_of<A: Arithmetic>(program: &Program<A>, node: NodeId) -> Vec<Edge> {
    let body = program.body(node);
    let level = body.level.iter().map(|hop| Edge {
        to: hop.to as usize,
        rule: hop.rule,
        pushes: false,
        popped: hop.popped,
    });
    let calls = body.calls.iter().map(|call| Edge {
        to: call.to as usize,
        rule: call.rule,
        pushes: true,
        popped: false,
    });
    level.chain(calls).collect()
}

fn shortest_way(
    edges: &[Vec<Edge>],
    start: usize,
    goal: usize,
    allowed: impl Fn(&Edge) -> bool,
) -> Vec<Edge> {
    // A breadth-first search. `start` gets no entry in `came_by`, so tracing the path back from
    // `goal` stops at `start`.
    let mut came_by: FxHashMap<usize, (usize, Edge)> = FxHashMap::default();
    let mut queue = VecDeque::from([start]);
    while let Some(node) = queue.pop_front()
        && node != goal
    {
        for edge in &edges[node] {
            if allowed(edge) && edge.to != start && !came_by.contains_key(&edge.to) {
                came_by.insert(edge.to, (node, *edge));
                queue.push_back(edge.to);
            }
        }
    }
    let mut way = Vec::new();
    let mut node = goal;
    while let Some(&(previous, edge)) = came_by.get(&node) {
        way.push(edge);
        node = previous;
    }
    way.reverse();
    way
}
