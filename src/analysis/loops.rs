//! λ-loops: series of λ-moves that bring a state and top back without touching what lies below.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Reach;
use super::evaluate::{NodeId, Program, Structure, components};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Machine, Prob, Read, RuleId, State, Symbol};

/// One cycle, standing for all the cycles that share rows with it.
#[derive(Clone, Debug)]
pub struct Loop {
    /// Where the cycle begins and ends.
    pub row: (State, Symbol),
    /// Its rules in order, each with whether λ-moves then pop what it wrote.
    pub steps: Vec<(RuleId, bool)>,
    /// Whether each round leaves more on the stack.
    pub grows: bool,
    /// Whether no path leaves it.
    pub endless: bool,
}

impl Loop {
    /// The first rules, as far as they follow each other directly.
    pub fn opening(&self) -> impl Iterator<Item = RuleId> {
        let direct = self.steps.iter().position(|&(_, popped)| popped).map_or(self.steps.len(), |at| at + 1);
        self.steps[..direct].iter().map(|&(rule, _)| rule)
    }

    /// "(guess, top A) → (guess, top A)".
    pub fn cycle_text(&self, machine: &Machine) -> String {
        let row = |state, top| format!("({}, top {})", machine.state_name(state), machine.symbol_name(top));
        let mut text = String::new();
        for &(id, popped) in self.steps.iter().take(8) {
            let rule = machine.rule(id);
            text += &format!("{} → {}", row(rule.from, rule.top), if popped { "… → " } else { "" });
        }
        text + if self.steps.len() > 8 { "… → " } else { "" } + &row(self.row.0, self.row.1)
    }

    pub fn character(&self) -> &'static str {
        match (self.grows, self.endless) {
            (true, true) => "grows the stack and never ends",
            (true, false) => "grows the stack",
            (false, true) => "never ends",
            (false, false) => "keeps the stack level and can be left",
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

pub fn find(machine: &Machine, reach: &Reach, budget: &Budget) -> Result<Vec<Loop>, Interrupt> {
    let mut program = Program::new(machine, Structure, budget);
    for (state, top, _) in reach.rows() {
        if machine.reading(state, top, Read::Lambda).next().is_some() {
            let node = program.row(state, top);
            program.prepare(node).map_err(|error| error.into_interrupt())?;
        }
    }
    let edges: Vec<Vec<Edge>> = (0..program.len() as NodeId).map(|node| edges_of(&program, node)).collect();
    // A row ends a series of λ-moves if it can read, stop, leak or halt.
    let can_end = program.leading_to(|node| {
        let short = program.as_row(node).is_some_and(|(state, top)| machine.lambda_total(state, top) < Prob::ONE);
        short || !program.body(node).halts.is_empty()
    });
    let arcs =
        edges.iter().enumerate().flat_map(|(from, out)| out.iter().map(move |edge| (from as u32, edge.to as u32)));
    let groups = components(edges.len(), arcs);
    let mut group_of = vec![0; edges.len()];
    groups.iter().enumerate().for_each(|(index, group)| group.iter().for_each(|&node| group_of[node as usize] = index));
    let mut loops = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        let inside = |edge: &Edge| group_of[edge.to] == index;
        let all = group.iter().flat_map(|&from| edges[from as usize].iter().map(move |&edge| (from as usize, edge)));
        let Some((from, first)) = all.filter(|(_, edge)| inside(edge)).min_by_key(|(from, edge)| (!edge.pushes, *from))
        else {
            continue;
        };
        let cycle = std::iter::once(first).chain(shortest_way(&edges, first.to, from, inside));
        let steps: Vec<(RuleId, bool)> = cycle.filter_map(|edge| Some((edge.rule?, edge.popped))).collect();
        let opening = machine.rule(steps[0].0);
        let endless = group.iter().all(|&node| !can_end[node as usize] && program.exits(node).next().is_none());
        loops.push(Loop { row: (opening.from, opening.top), steps, grows: first.pushes, endless });
    }
    loops.sort_by_key(|found| found.steps[0].0);
    Ok(loops)
}

fn edges_of(program: &Program<Structure>, node: NodeId) -> Vec<Edge> {
    let body = program.body(node);
    let level =
        body.level.iter().map(|hop| Edge { to: hop.to as usize, rule: hop.rule, pushes: false, popped: hop.popped });
    let calls =
        body.calls.iter().map(|call| Edge { to: call.to as usize, rule: call.rule, pushes: true, popped: false });
    level.chain(calls).collect()
}

fn shortest_way(edges: &[Vec<Edge>], start: usize, goal: usize, allowed: impl Fn(&Edge) -> bool) -> Vec<Edge> {
    let (mut came_by, mut queue) = (FxHashMap::<usize, (usize, Edge)>::default(), VecDeque::from([start]));
    while let Some(node) = queue.pop_front().filter(|&node| node != goal) {
        for edge in edges[node].iter().filter(|edge| allowed(edge) && edge.to != start) {
            came_by.entry(edge.to).or_insert_with(|| {
                queue.push_back(edge.to);
                (node, *edge)
            });
        }
    }
    let back = std::iter::successors(came_by.get(&goal), |(previous, _)| came_by.get(previous));
    let mut way: Vec<Edge> = back.map(|&(_, edge)| edge).collect();
    way.reverse();
    way
}
