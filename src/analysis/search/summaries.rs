//! The search by Knuth's generalisation of Dijkstra's algorithm, over pop summaries. It is cubic at
//! worst, however many configurations there are.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::routes::{Arrival, Metric, Progress, Route, Routes, Search};
use crate::limits::{Budget, Interrupt};
use crate::machine::{BOTTOM, Machine, RuleId, State, Symbol};

/// An estimate of the memory for one item, in the queue or among the best.
const ITEM_BYTES: usize = 256;

type RowId = u32;

/// A rule that has fired, and how many of the symbols that it wrote are gone. Not all are.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Unfinished {
    rule: RuleId,
    gone: u32,
}

/// Row `owner` fired a rule, and the path has come to `state`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Item<P> {
    owner: RowId,
    state: State,
    place: P,
    /// `None` once the owner's top is popped. Then the item is a pop summary.
    unfinished: Option<Unfinished>,
}

/// An item, with a route to it from its owner.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Reached<P, C> {
    item: Item<P>,
    route: Route<C>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued<P, C> {
    /// It comes first, so it orders the queue.
    from_start: Route<C>,
    reached: Reached<P, C>,
}

struct Row<M: Metric> {
    /// The best from the start.
    route: Route<M::Cost>,
    /// The ways to pop its top.
    summaries: Vec<Reached<M::Place, M::Cost>>,
    /// The items that go on once its top is popped.
    waiting: Vec<Reached<M::Place, M::Cost>>,
}

pub struct BySummaries<'a, M: Metric> {
    machine: &'a Machine,
    metric: M,
    budget: &'a Budget,
    routes: Routes,
    rows: Vec<Row<M>>,
    index: FxHashMap<(State, M::Place, Symbol), RowId>,
    best: FxHashMap<Item<M::Place>, Route<M::Cost>>,
    queue: BinaryHeap<Reverse<Queued<M::Place, M::Cost>>>,
}

impl<M: Metric> Search<M> for BySummaries<'_, M> {
    /// Joining never makes a route better, so nothing later in the queue can improve on its head.
    /// All routes to an item pass its owner, so the best from the owner is also the best from the
    /// start.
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

    /// The next row of a non-halting state, best first.
    pub fn next(&mut self) -> Result<Option<Arrival<M>>, Interrupt> {
        loop {
            match self.step()? {
                Progress::Arrived(arrival) => return Ok(Some(arrival)),
                Progress::Working => {}
                Progress::Exhausted => return Ok(None),
            }
        }
    }

    /// A summary and a waiting item meet once: here or in `wait_on`, whichever comes second.
    fn add_summary(&mut self, summary: Reached<M::Place, M::Cost>) {
        let owner = summary.item.owner as usize;
        for waiter in self.rows[owner].waiting.clone() {
            self.resume(&waiter, &summary);
        }
        self.rows[owner].summaries.push(summary);
    }

    fn wait_on(&mut self, row: RowId, waiter: Reached<M::Place, M::Cost>) {
        for summary in self.rows[row as usize].summaries.clone() {
            self.resume(&waiter, &summary);
        }
        self.rows[row as usize].waiting.push(waiter);
    }

    /// Adds a row that is reached for the first time, and offers its rules.
    fn open(
        &mut self,
        state: State,
        place: M::Place,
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

    /// The symbol that `waiter` had on top is popped as `summary` says.
    fn resume(
        &mut self,
        waiter: &Reached<M::Place, M::Cost>,
        summary: &Reached<M::Place, M::Cost>,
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

    fn offer(&mut self, item: Item<M::Place>, route: Route<M::Cost>) {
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
