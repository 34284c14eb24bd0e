//! The best path to each row, by Knuth's generalisation of Dijkstra's algorithm over pop summaries.
//!
//! It finds the shortest input that reaches a row, and the likeliest path on a given input.
//! Neither needs the configurations, of which there can be exponentially many.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::limits::{Budget, Interrupt, PATH_MOVES};
use crate::machine::{BOTTOM, Machine, Read, Rule, RuleId, State, Symbol};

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
    piece: u32,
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
    Pair(u32, u32),
}

/// Row `owner` fired a rule and is now in `state`. `pending` is that rule and how many of the
/// symbols it wrote are gone; it is `None` once all are, and then the item is a pop summary.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Item<P> {
    owner: u32,
    state: State,
    place: P,
    pending: Option<(RuleId, u32)>,
}

type Settled<M> = (Item<<M as Metric>::Place>, Route<<M as Metric>::Cost>);

/// Ordered by the route from the start; beside it, the route from the item's owner.
type Queued<M> = (Route<<M as Metric>::Cost>, Settled<M>);

struct Row<M: Metric> {
    route: Route<M::Cost>,
    summaries: Vec<Settled<M>>,
    waiting: Vec<Settled<M>>,
}

pub struct Search<'a, M: Metric> {
    machine: &'a Machine,
    metric: M,
    budget: &'a Budget,
    pieces: Vec<Piece>,
    rows: Vec<Row<M>>,
    index: FxHashMap<(State, M::Place, Symbol), u32>,
    best: FxHashMap<Item<M::Place>, Route<M::Cost>>,
    queue: BinaryHeap<Reverse<Queued<M>>>,
}

impl<'a, M: Metric> Search<'a, M> {
    pub fn new(machine: &'a Machine, metric: M, budget: &'a Budget) -> Self {
        let (rows, index, best, queue) = Default::default();
        Self {
            machine,
            metric,
            budget,
            pieces: vec![Piece::Empty],
            rows,
            index,
            best,
            queue,
        }
    }

    /// The next row of a non-halting state, best first.
    pub fn next(&mut self) -> Result<Option<Arrival<M>>, Interrupt> {
        if self.rows.is_empty() && self.machine.halts(self.machine.start).is_none() {
            let (place, cost) = self.metric.start();
            return Ok(Some(self.open(
                self.machine.start,
                place,
                BOTTOM,
                Route {
                    cost,
                    moves: 0,
                    piece: 0,
                },
            )));
        }
        while let Some(Reverse((whole, (item, route)))) = self.queue.pop() {
            self.budget.check_memory(
                (self.best.len() + self.queue.len()) * 256 + self.pieces.len() * 12,
            )?;
            if self.best[&item].piece != route.piece {
                continue;
            }
            let Some((rule, gone)) = item.pending else {
                for waiter in self.rows[item.owner as usize].waiting.clone() {
                    self.resume(&waiter, &(item, route.clone()));
                }
                self.rows[item.owner as usize].summaries.push((item, route));
                continue;
            };
            let key = (
                item.state,
                item.place,
                self.machine.rule(rule).write[gone as usize],
            );
            let arrival =
                (!self.index.contains_key(&key)).then(|| self.open(key.0, key.1, key.2, whole));
            let (row, waiter) = (self.index[&key] as usize, (item, route));
            for summary in self.rows[row].summaries.clone() {
                self.resume(&waiter, &summary);
            }
            self.rows[row].waiting.push(waiter);
            if arrival.is_some() {
                return Ok(arrival);
            }
        }
        Ok(None)
    }

    /// The rules of a route, unless there are too many to list.
    pub fn rules(&self, route: &Route<M::Cost>) -> Option<Vec<RuleId>> {
        if route.moves > PATH_MOVES {
            return None;
        }
        let (mut rules, mut stack) = (Vec::new(), vec![route.piece]);
        while let Some(piece) = stack.pop() {
            match self.pieces[piece as usize] {
                Piece::Empty => {}
                Piece::Rule(id) => rules.push(id),
                Piece::Pair(first, second) => stack.extend([second, first]),
            }
        }
        Some(rules)
    }

    fn open(
        &mut self,
        state: State,
        place: M::Place,
        top: Symbol,
        route: Route<M::Cost>,
    ) -> Arrival<M> {
        let (machine, owner) = (self.machine, self.rows.len() as u32);
        self.index.insert((state, place, top), owner);
        self.budget.report(self.rows.len(), 0);
        self.rows.push(Row {
            route: route.clone(),
            summaries: Vec::new(),
            waiting: Vec::new(),
        });
        for (id, rule) in machine
            .row(state, top)
            .filter(|(_, rule)| machine.halts(rule.to).is_none())
        {
            if let Some(place) = self
                .metric
                .advance(place, rule.read)
                .filter(|_| self.metric.is_hopeful(rule.to))
            {
                let step = Route {
                    cost: self.metric.cost(rule),
                    moves: 1,
                    piece: self.piece(Piece::Rule(id)),
                };
                self.offer(
                    Item {
                        owner,
                        state: rule.to,
                        place,
                        pending: self.pending(id, 0),
                    },
                    step,
                );
            }
        }
        Arrival {
            state,
            place,
            top,
            route,
        }
    }

    fn resume(&mut self, (waiter, before): &Settled<M>, (summary, during): &Settled<M>) {
        let pending = waiter
            .pending
            .and_then(|(rule, gone)| self.pending(rule, gone + 1));
        let route = self.joined(before, during);
        self.offer(
            Item {
                owner: waiter.owner,
                pending,
                ..*summary
            },
            route,
        );
    }

    fn offer(&mut self, item: Item<M::Place>, route: Route<M::Cost>) {
        if self.best.get(&item).is_none_or(|best| route < *best) {
            let whole = self.joined(&self.rows[item.owner as usize].route.clone(), &route);
            self.best.insert(item, route.clone());
            self.queue.push(Reverse((whole, (item, route))));
        }
    }

    fn pending(&self, rule: RuleId, gone: u32) -> Option<(RuleId, u32)> {
        ((gone as usize) < self.machine.rule(rule).write.len()).then_some((rule, gone))
    }

    fn joined(&mut self, a: &Route<M::Cost>, b: &Route<M::Cost>) -> Route<M::Cost> {
        let piece = self.piece(Piece::Pair(a.piece, b.piece));
        Route {
            cost: M::join(&a.cost, &b.cost),
            moves: a.moves.saturating_add(b.moves),
            piece,
        }
    }

    fn piece(&mut self, piece: Piece) -> u32 {
        self.pieces.push(piece);
        self.pieces.len() as u32 - 1
    }
}
