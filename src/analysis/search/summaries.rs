//! Finds best paths by Knuth's generalisation of Dijkstra's algorithm, applied to pop summaries.
//!
//! What happens until a symbol is popped does not depend on the stack below it. So the best way to
//! pop a row's top symbol into each state and head position, called a *pop summary*, is found once
//! and reused wherever that row occurs.
//!
//! The search works on items that resemble Earley items: a rule that has fired, with a dot in the
//! word that it wrote. The symbols before the dot have since been popped. The item's *owner* is the
//! row, with its head position, in which the rule fired. Suppose that in state p, at position 0, a
//! rule reads a letter, enters q and replaces X by A B:
//!
//! ```text
//! owner       state  head  written
//! (p, 0, X)   q      1     • A B     waits for pop summaries of the row (q, 1, A)
//! (p, 0, X)   r      3     A • B     A was popped; waits for the row (r, 3, B)
//! (p, 0, X)   s      4     A B •     a pop summary of the row (p, 0, X)
//! ```
//!
//! For a fixed machine, the number of steps is at worst cubic in the length of the input, however
//! many configurations there are.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::routes::{Arrival, Metric, Progress, Route, Routes, Search};
use crate::limits::{Budget, Interrupt};
use crate::machine::{BOTTOM, Machine, RuleId, State, Symbol};

/// An estimate of the memory for one item in `queue` or in `best`.
const ITEM_BYTES: usize = 256;

type RowId = u32;

/// A rule that has fired, and how many of the symbols that it wrote have been popped. At least one
/// of them is still on the stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Unfinished {
    rule: RuleId,
    gone: u32,
}

/// An item says that a rule fired in the row `owner`, and that the path has since reached `state`
/// with the head at `place`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Item<P> {
    owner: RowId,
    state: State,
    place: P,
    /// `None` once every symbol that the rule wrote has been popped. The item is then a pop summary
    /// of its owner.
    unfinished: Option<Unfinished>,
}

/// An item, with a route to it from the row in which its rule fired.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Reached<P, C> {
    item: Item<P>,
    route: Route<C>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued<P, C> {
    /// The whole route from the initial configuration. This field comes first, so that the derived
    /// ordering sorts the queue by it.
    from_start: Route<C>,
    reached: Reached<P, C>,
}

struct Row<M: Metric> {
    /// The best route from the initial configuration to this row.
    route: Route<M::Cost>,
    /// The pop summaries of this row that have been found so far.
    summaries: Vec<Reached<M::HeadPosition, M::Cost>>,
    /// The items that continue once this row's top symbol is popped.
    waiting: Vec<Reached<M::HeadPosition, M::Cost>>,
}

pub struct BySummaries<'a, M: Metric> {
    machine: &'a Machine,
    metric: M,
    budget: &'a Budget,
    routes: Routes,
    rows: Vec<Row<M>>,
    index: FxHashMap<(State, M::HeadPosition, Symbol), RowId>,
    best: FxHashMap<Item<M::HeadPosition>, Route<M::Cost>>,
    queue: BinaryHeap<Reverse<Queued<M::HeadPosition, M::Cost>>>,
}

impl<M: Metric> Search<M> for BySummaries<'_, M> {
    /// Processes the best item in the queue. Extending a route never lowers its cost, so no route
    /// found later can be better. Every route to an item passes through the row in which its rule
    /// fired, so the best route from that row also gives the best route from the start.
    fn step(&mut self) -> Result<Progress<M>, Interrupt> {
        let start = self.machine.start;
        if self.rows.is_empty() && self.machine.halts(start).is_none() {
            let (place, cost) = self.metric.start();
            let route = self.routes.empty(cost);
            return Ok(Progress::Arrived(self.open(start, place, BOTTOM, route)));
        }
        let Some(Reverse(queued)) = self.queue.pop() else {
            return Ok(Progress::Exhausted);
        };
        self.budget.check_memory(self.bytes())?;
        let Queued {
            from_start,
            reached,
        } = queued;
        let is_superseded = self.best[&reached.item].piece != reached.route.piece;
        if is_superseded {
            return Ok(Progress::Working);
        }
        let Item {
            state,
            place,
            unfinished,
            ..
        } = reached.item;
        let Some(Unfinished { rule, gone }) = unfinished else {
            self.add_summary(reached);
            return Ok(Progress::Working);
        };
        let top = self.machine.rule(rule).write[gone as usize];
        if let Some(&row) = self.index.get(&(state, place, top)) {
            self.wait_on(row, reached);
            return Ok(Progress::Working);
        }
        let row = self.rows.len() as RowId;
        let arrival = self.open(state, place, top, from_start);
        self.wait_on(row, reached);
        Ok(Progress::Arrived(arrival))
    }

    fn routes(&self) -> &Routes {
        &self.routes
    }

    fn bytes(&self) -> usize {
        (self.best.len() + self.queue.len()) * ITEM_BYTES + self.routes.bytes()
    }

    fn work(&self) -> usize {
        self.routes.count()
    }
}

impl<'a, M: Metric> BySummaries<'a, M> {
    pub fn new(machine: &'a Machine, metric: M, budget: &'a Budget) -> Self {
        Self {
            machine,
            metric,
            budget,
            routes: Routes::default(),
            rows: Vec::new(),
            index: FxHashMap::default(),
            best: FxHashMap::default(),
            queue: BinaryHeap::new(),
        }
    }

    /// Returns the next row of a non-halting state, in order of cost, or `None` if no row is left.
    pub fn next(&mut self) -> Result<Option<Arrival<M>>, Interrupt> {
        loop {
            match self.step()? {
                Progress::Arrived(arrival) => return Ok(Some(arrival)),
                Progress::Working => {}
                Progress::Exhausted => return Ok(None),
            }
        }
    }

    /// Records a pop summary, and advances the items that wait for its row. Each pair of a summary
    /// and a waiting item is combined once: here or in `wait_on`, depending on which arrives later.
    fn add_summary(&mut self, summary: Reached<M::HeadPosition, M::Cost>) {
        let owner = summary.item.owner as usize;
        for waiter in self.rows[owner].waiting.clone() {
            self.resume(&waiter, &summary);
        }
        self.rows[owner].summaries.push(summary);
    }

    fn wait_on(&mut self, row: RowId, waiter: Reached<M::HeadPosition, M::Cost>) {
        for summary in self.rows[row as usize].summaries.clone() {
            self.resume(&waiter, &summary);
        }
        self.rows[row as usize].waiting.push(waiter);
    }

    /// Adds a row that is reached for the first time, and queues an item for each rule that
    /// applies.
    fn open(
        &mut self,
        state: State,
        place: M::HeadPosition,
        top: Symbol,
        route: Route<M::Cost>,
    ) -> Arrival<M> {
        let machine = self.machine;
        let owner = self.rows.len() as RowId;
        let earlier = self.index.insert((state, place, top), owner);
        debug_assert!(earlier.is_none(), "a row is opened once");
        self.budget.report(self.rows.len(), 0);
        self.rows.push(Row {
            route: route.clone(),
            summaries: Vec::new(),
            waiting: Vec::new(),
        });
        for (id, rule) in machine.row(state, top) {
            let Some(place) = self.metric.follow(machine, place, rule) else {
                continue;
            };
            let item = Item {
                owner,
                state: rule.to,
                place,
                unfinished: self.unfinished(id, 0),
            };
            let one_move = self.routes.one_move(id, self.metric.cost(rule));
            self.offer(item, one_move);
        }
        Arrival {
            state,
            place,
            top,
            route,
        }
    }

    /// Queues the item that results when `summary` pops the symbol that `waiter` has on top.
    fn resume(
        &mut self,
        waiter: &Reached<M::HeadPosition, M::Cost>,
        summary: &Reached<M::HeadPosition, M::Cost>,
    ) {
        debug_assert!(waiter.item.unfinished.is_some() && summary.item.unfinished.is_none());
        let before = waiter.item.unfinished;
        let item = Item {
            owner: waiter.item.owner,
            state: summary.item.state,
            place: summary.item.place,
            unfinished: before.and_then(|before| self.unfinished(before.rule, before.gone + 1)),
        };
        let route = self.routes.joined::<M>(&waiter.route, &summary.route);
        self.offer(item, route);
    }

    /// Queues the item if `route`, which starts at the row in which the item's rule fired, is the
    /// best route to it so far.
    fn offer(&mut self, item: Item<M::HeadPosition>, route: Route<M::Cost>) {
        if self.best.get(&item).is_none_or(|best| route < *best) {
            let to_owner = self.rows[item.owner as usize].route.clone();
            let from_start = self.routes.joined::<M>(&to_owner, &route);
            self.best.insert(item, route.clone());
            let reached = Reached { item, route };
            self.queue.push(Reverse(Queued {
                from_start,
                reached,
            }));
        }
    }

    fn unfinished(&self, rule: RuleId, gone: u32) -> Option<Unfinished> {
        let written = self.machine.rule(rule).write.len();
        ((gone as usize) < written).then_some(Unfinished { rule, gone })
    }
}
