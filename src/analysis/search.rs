//! The best path to each row, by Knuth's generalisation of Dijkstra's algorithm over pop summaries.
//!
//! It finds the shortest input that reaches a row, and the likeliest path on a given input.
//! Neither needs the configurations, of which there can be exponentially many.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::limits::{Budget, Interrupt, PATH_MOVES};
use crate::machine::{BOTTOM, Machine, Read, Rule, RuleId, State, Symbol};

/// An estimate of the memory for one item, in the queue or among the best.
const ITEM_BYTES: usize = 256;

type PieceId = u32;
type RowId = u32;

/// The piece of the route without moves.
const EMPTY: PieceId = 0;

/// What a search minimises, and what it knows of the head.
pub trait Metric {
    type Place: Copy + Ord + std::hash::Hash;
    /// Less is better, and `join` never gives less than either part.
    type Cost: Clone + Ord;
    fn start(&self) -> (Self::Place, Self::Cost);
    fn advance(&self, place: Self::Place, read: Read) -> Option<Self::Place>;
    fn cost(&self, rule: &Rule) -> Self::Cost;
    fn join(a: &Self::Cost, b: &Self::Cost) -> Self::Cost;

    /// False for a state from which what is sought cannot be reached.
    fn is_hopeful(&self, _state: State) -> bool {
        true
    }
}

/// A sequence of rules with its cost. Of two with equal cost, the one with fewer moves is less.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Route<C> {
    pub cost: C,
    moves: u64,
    piece: PieceId,
}

/// A row, with the best route to it.
pub struct Arrival<M: Metric> {
    pub state: State,
    pub place: M::Place,
    pub top: Symbol,
    pub route: Route<M::Cost>,
}

/// Routes share their pieces, since one can be exponentially longer than the search.
enum Piece {
    Empty,
    Rule(RuleId),
    Pair(PieceId, PieceId),
}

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

pub struct Search<'a, M: Metric> {
    machine: &'a Machine,
    metric: M,
    budget: &'a Budget,
    pieces: Vec<Piece>,
    rows: Vec<Row<M>>,
    index: FxHashMap<(State, M::Place, Symbol), RowId>,
    best: FxHashMap<Item<M::Place>, Route<M::Cost>>,
    queue: BinaryHeap<Reverse<Queued<M::Place, M::Cost>>>,
}

impl<'a, M: Metric> Search<'a, M> {
    pub fn new(machine: &'a Machine, metric: M, budget: &'a Budget) -> Self {
        Self {
            machine,
            metric,
            budget,
            pieces: vec![Piece::Empty],
            rows: Vec::new(),
            index: FxHashMap::default(),
            best: FxHashMap::default(),
            queue: BinaryHeap::new(),
        }
    }

    /// The next row of a non-halting state, best first.
    ///
    /// Joining never makes a route better, so nothing later in the queue can improve on its head.
    /// All routes to an item pass its owner, so the best from the owner is also the best from the
    /// start.
    pub fn next(&mut self) -> Result<Option<Arrival<M>>, Interrupt> {
        let start = self.machine.start;
        if self.rows.is_empty() && self.machine.halts(start).is_none() {
            let (place, cost) = self.metric.start();
            let route = Route {
                cost,
                moves: 0,
                piece: EMPTY,
            };
            return Ok(Some(self.open(start, place, BOTTOM, route)));
        }
        while let Some(Reverse(queued)) = self.queue.pop() {
            let items = self.best.len() + self.queue.len();
            self.budget
                .check_memory(items * ITEM_BYTES + size_of_val(&self.pieces[..]))?;
            let Queued {
                from_start,
                reached,
            } = queued;
            let is_superseded = self.best[&reached.item].piece != reached.route.piece;
            if is_superseded {
                continue;
            }
            let Item {
                state,
                place,
                unfinished,
                ..
            } = reached.item;
            let Some(Unfinished { rule, gone }) = unfinished else {
                self.add_summary(reached);
                continue;
            };
            let top = self.machine.rule(rule).write[gone as usize];
            if let Some(&row) = self.index.get(&(state, place, top)) {
                self.wait_on(row, reached);
            } else {
                let row = self.rows.len() as RowId;
                let arrival = self.open(state, place, top, from_start);
                self.wait_on(row, reached);
                return Ok(Some(arrival));
            }
        }
        Ok(None)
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

    /// The rules of a route, unless there are too many to list.
    pub fn rules(&self, route: &Route<M::Cost>) -> Option<Vec<RuleId>> {
        if route.moves > PATH_MOVES {
            return None;
        }
        let mut rules = Vec::new();
        let mut stack = vec![route.piece];
        while let Some(piece) = stack.pop() {
            match self.pieces[piece as usize] {
                Piece::Empty => {}
                Piece::Rule(id) => rules.push(id),
                Piece::Pair(first, second) => stack.extend([second, first]),
            }
        }
        Some(rules)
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
            if machine.halts(rule.to).is_some() || !self.metric.is_hopeful(rule.to) {
                continue;
            }
            let Some(place) = self.metric.advance(place, rule.read) else {
                continue;
            };
            let item = Item {
                owner,
                state: rule.to,
                place,
                unfinished: self.unfinished(id, 0),
            };
            let one_move = Route {
                cost: self.metric.cost(rule),
                moves: 1,
                piece: self.piece(Piece::Rule(id)),
            };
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
        let route = self.joined(&waiter.route, &summary.route);
        self.offer(item, route);
    }

    fn offer(&mut self, item: Item<M::Place>, route: Route<M::Cost>) {
        if self.best.get(&item).is_none_or(|best| route < *best) {
            let to_owner = self.rows[item.owner as usize].route.clone();
            let from_start = self.joined(&to_owner, &route);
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

    fn joined(&mut self, a: &Route<M::Cost>, b: &Route<M::Cost>) -> Route<M::Cost> {
        let piece = self.piece(Piece::Pair(a.piece, b.piece));
        Route {
            cost: M::join(&a.cost, &b.cost),
            moves: a.moves.saturating_add(b.moves),
            piece,
        }
    }

    fn piece(&mut self, piece: Piece) -> PieceId {
        self.pieces.push(piece);
        self.pieces.len() as PieceId - 1
    }
}
