//! Finds best paths by Dijkstra's algorithm on the graph of configurations.
//!
//! This is the faster of the two searches when paths keep merging into few configurations, as when
//! the stack is used as a counter. But a machine can have exponentially many configurations, or
//! infinitely many, and then the search by summaries is needed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::routes::{Arrival, Metric, Progress, Route, Routes, Search};
use crate::analysis::stacks::{StackId, StackNode, Stacks};
use crate::limits::{Budget, Interrupt};
use crate::machine::{BOTTOM, Machine, State, Symbol};

/// An estimate of the memory for one entry of a set.
const ENTRY_BYTES: usize = 48;
/// Converts the size of a path's cost, which may be a long fraction, into units of work. Handling
/// this many bytes takes about one unit, the time to make one `Route`.
const BYTES_PER_WORK: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Configuration<P> {
    state: State,
    place: P,
    stack: StackId,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued<P, C> {
    /// This field comes first, so that the derived ordering sorts the queue by it.
    route: Route<C>,
    at: Configuration<P>,
}

pub struct ByConfigurations<'a, M: Metric> {
    machine: &'a Machine,
    metric: M,
    budget: &'a Budget,
    routes: Routes,
    stacks: Stacks,
    /// The configurations whose best route is known.
    settled: FxHashSet<Configuration<M::HeadPosition>>,
    /// The rows that `step` has already returned, each with its head position.
    rows: FxHashSet<(State, M::HeadPosition, Symbol)>,
    queue: BinaryHeap<Reverse<Queued<M::HeadPosition, M::Cost>>>,
    /// The bytes allocated for the cost of the route last taken from the queue. The estimate of
    /// memory assumes that every queued route's cost is this large.
    cost_bytes: usize,
    /// The work spent on pushing symbols and on comparing long fractions. The total work is this
    /// plus the number of routes made.
    further_work: usize,
}

impl<M: Metric> Search<M> for ByConfigurations<'_, M> {
    fn step(&mut self) -> Result<Progress<M>, Interrupt> {
        let Some(Reverse(Queued { route, at })) = self.queue.pop() else {
            return Ok(Progress::Exhausted);
        };
        self.cost_bytes = M::heap_bytes(&route.cost);
        // Comparing two fractions can take time quadratic in their length.
        self.further_work += (self.cost_bytes / BYTES_PER_WORK).pow(2);
        self.budget.check_memory(self.bytes())?;
        // A move never improves a route, so the first time a configuration leaves the queue, it has
        // its best route. Later routes to it are skipped.
        if !self.settled.insert(at) {
            return Ok(Progress::Working);
        }
        let Some(cell) = self.stacks.pop(at.stack) else {
            return Ok(Progress::Working);
        };
        self.offer_moves(at, cell, &route);
        if !self.rows.insert((at.state, at.place, cell.top)) {
            return Ok(Progress::Working);
        }
        Ok(Progress::Arrived(Arrival {
            state: at.state,
            place: at.place,
            top: cell.top,
            route,
        }))
    }

    fn routes(&self) -> &Routes {
        &self.routes
    }

    fn bytes(&self) -> usize {
        let queued = size_of::<Queued<M::HeadPosition, M::Cost>>() + self.cost_bytes;
        (self.settled.len() + self.rows.len()) * ENTRY_BYTES
            + self.queue.len() * queued
            + self.routes.bytes()
            + self.stacks.bytes()
    }

    fn work(&self) -> usize {
        self.routes.count() + self.further_work
    }
}

impl<'a, M: Metric> ByConfigurations<'a, M> {
    pub fn new(machine: &'a Machine, metric: M, budget: &'a Budget) -> Self {
        let mut routes = Routes::default();
        let mut stacks = Stacks::new();
        let mut queue = BinaryHeap::new();
        if machine.halts(machine.start).is_none() {
            let (place, cost) = metric.start();
            let at = Configuration {
                state: machine.start,
                place,
                stack: stacks.push(StackId::EMPTY, BOTTOM),
            };
            let route = routes.empty(cost);
            queue.push(Reverse(Queued { route, at }));
        }
        Self {
            machine,
            metric,
            budget,
            routes,
            stacks,
            settled: FxHashSet::default(),
            rows: FxHashSet::default(),
            queue,
            cost_bytes: 0,
            further_work: 0,
        }
    }

    fn offer_moves(
        &mut self,
        from: Configuration<M::HeadPosition>,
        cell: StackNode,
        so_far: &Route<M::Cost>,
    ) {
        for (id, rule) in self.machine.row(from.state, cell.top) {
            let Some(place) = self.metric.follow(self.machine, from.place, rule) else {
                continue;
            };
            self.further_work += rule.write.len();
            let at = Configuration {
                state: rule.to,
                place,
                stack: self.stacks.push_word(cell.below, &rule.write),
            };
            if !self.settled.contains(&at) {
                let one_move = self.routes.one_move(id, self.metric.cost(rule));
                let route = self.routes.joined::<M>(so_far, &one_move);
                self.queue.push(Reverse(Queued { route, at }));
            }
        }
    }
}
