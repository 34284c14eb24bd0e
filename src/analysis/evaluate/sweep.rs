//! The evaluator: one pass over the tape, written once over a number type and a tape type.
//!
//! A *frame* is a symbol pushed at some position, shared by all paths that push it there in the
//! same state. An *item* is a frame with the node that its level has come to, weighted by the
//! probability of getting there from the frame's start. When a frame's symbol is popped, that
//! weight is its pop summary, and goes to each of its *callers*. So the time is cubic at worst,
//! and linear when there is one path. Only the items of the current position are kept.
//!
//! The frames begun at one position form a *group*. Pops lead only to the same or an older group,
//! so groups are settled newest first, each by one linear system.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::mem::{size_of, take};
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::linear::{Edge, Linear};
use super::number::{Arithmetic, Failure};
use super::program::{NodeId, Program, Target, Top};
use crate::machine::{Configuration, Endmarkers, Letter, Prob, Read, State, Symbol};

/// What the head can meet: one word, or all words at once.
pub trait Columns<V> {
    fn len(&self) -> usize;
    /// The letters at a position, each with a weight; `None` stands for 1.
    fn letters(&self, position: usize) -> impl Iterator<Item = (Letter, Option<V>)>;
    /// Whether a result is wanted for an input that ends after this many letters.
    fn may_end(&self, length: usize) -> bool;
}

impl<V> Columns<V> for [Letter] {
    fn len(&self) -> usize {
        self.len()
    }

    fn letters(&self, position: usize) -> impl Iterator<Item = (Letter, Option<V>)> {
        std::iter::once((self[position], None))
    }

    fn may_end(&self, length: usize) -> bool {
        length == self.len()
    }
}

/// A value for accept and one for reject, indexed by `Answer`.
pub type Totals<V> = [V; 2];

/// The expected number of visits to each state and top, by what is under the head.
pub type Visits<V> = FxHashMap<(State, Symbol, Read), V>;

type FrameId = u32;
type Item = (FrameId, NodeId);

struct Frame<V> {
    /// The first frame of its group.
    group: FrameId,
    /// The expected number of times that it is begun, from the start of the run.
    outer: V,
    callers: Range<u32>,
}

struct Caller<V> {
    frame: FrameId,
    below: Top,
    weight: V,
}

pub struct Sweep<'p, 'a, A: Arithmetic> {
    program: &'p mut Program<'a, A>,
    zero: A::Value,
    one: A::Value,
    frames: Vec<Frame<A::Value>>,
    callers: Vec<Caller<A::Value>>,
    /// Items of older groups that are not settled yet, and the same by age.
    pending: FxHashMap<Item, A::Value>,
    newest: BinaryHeap<Item>,
    /// Pushes at this position, by the node that they start.
    pushes: Vec<(NodeId, Caller<A::Value>)>,
    /// The settled items of this position.
    live: Vec<(Item, A::Value)>,
    halted: Totals<A::Value>,
    batch: Batch<A::Value>,
    /// Memory held by the numbers in `frames` and `callers`.
    held: usize,
    pub visits: Option<Visits<A::Value>>,
}

/// The linear system of one group.
struct Batch<V> {
    items: Vec<Item>,
    weights: Vec<V>,
    edges: Vec<Edge<V>>,
    /// Filled only once an edge needs it.
    index: FxHashMap<Item, u32>,
    linear: Linear,
}

impl<V: Clone> Batch<V> {
    fn find(&mut self, item: Item, zero: &V) -> u32 {
        for index in self.index.len()..self.items.len() {
            self.index.insert(self.items[index], index as u32);
        }
        *self.index.entry(item).or_insert_with(|| {
            self.items.push(item);
            self.weights.push(zero.clone());
            self.items.len() as u32 - 1
        })
    }

    fn link(&mut self, from: usize, to: Item, weight: &V, zero: &V) {
        let to = self.find(to, zero);
        self.edges.push(Edge {
            from: from as u32,
            to,
            weight: weight.clone(),
        });
    }

    fn solve<A: Arithmetic<Value = V>>(&mut self, program: &mut Program<A>) -> Result<(), Failure> {
        self.linear.solve(
            &mut program.arithmetic,
            &mut self.weights,
            &self.edges,
            program.budget,
        )?;
        self.edges.clear();
        for item in &self.items[..self.index.len()] {
            self.index.remove(item);
        }
        Ok(())
    }
}

impl<'p, 'a, A: Arithmetic> Sweep<'p, 'a, A> {
    pub fn new(program: &'p mut Program<'a, A>) -> Self {
        let (zero, one) = (
            program.arithmetic.constant(&Prob::ZERO),
            program.arithmetic.constant(&Prob::ONE),
        );
        let (frames, callers, pending, newest, pushes, live) = Default::default();
        let (items, weights, edges, index, linear) = Default::default();
        let (batch, halted) = (
            Batch {
                items,
                weights,
                edges,
                index,
                linear,
            },
            [zero.clone(), zero.clone()],
        );
        Self {
            program,
            zero,
            one,
            frames,
            callers,
            pending,
            newest,
            pushes,
            live,
            halted,
            batch,
            held: 0,
            visits: None,
        }
    }

    /// The totals from a configuration, for each length at which the tape may end.
    pub fn run<T: Columns<A::Value> + ?Sized>(
        &mut self,
        from: &Configuration,
        tape: &T,
    ) -> Result<Vec<Totals<A::Value>>, Failure> {
        self.begin(from)?;
        if from.head > tape.len() + 1 {
            self.record(Read::Lambda);
            return Ok(vec![self.halted.clone()]);
        }
        if from.head == 0 {
            self.read(std::iter::once((Read::Begin, None)))?;
        }
        let mut results = Vec::new();
        for position in from.head.saturating_sub(1)..=tape.len() {
            self.program.budget.report(position, tape.len());
            if tape.may_end(position) {
                results.push(self.end_here()?);
            }
            if position < tape.len() {
                self.read(
                    tape.letters(position)
                        .map(|(letter, weight)| (Read::Letter(letter), weight)),
                )?;
            }
        }
        Ok(results)
    }

    /// Each cell of the given stack is a frame in a group of its own, called by the cell below.
    fn begin(&mut self, from: &Configuration) -> Result<(), Failure> {
        if let Some(answer) = self.program.machine.halts(from.state) {
            self.halted[answer as usize] = self.one.clone();
            return Ok(());
        }
        let cells: Vec<Symbol> = from.stack.iter().collect();
        self.frames.push(Frame {
            group: 0,
            outer: self.one.clone(),
            callers: 0..0,
        });
        for (frame, &below) in (0..).zip(cells[1..].iter().rev()) {
            self.callers.push(Caller {
                frame,
                below: below.into(),
                weight: self.one.clone(),
            });
            self.frames.push(Frame {
                group: frame + 1,
                outer: self.one.clone(),
                callers: frame..frame + 1,
            });
        }
        let item = (
            cells.len() as FrameId - 1,
            self.program.row(from.state, from.top()),
        );
        self.pending.insert(item, self.one.clone());
        self.newest.push(item);
        self.settle()
    }

    /// The totals if the input ends here. The sweep is left as it was.
    fn end_here(&mut self) -> Result<Totals<A::Value>, Failure> {
        let mut totals = self.halted.clone();
        if self.program.machine.endmarkers == Endmarkers::None {
            self.record(Read::Lambda);
            for ((frame, node), weight) in &self.live {
                if let Some((answer, stops)) = &self.program.body(*node).stop {
                    let here = self.program.arithmetic.mul(weight, stops);
                    self.program.arithmetic.add_product(
                        &mut totals[*answer as usize],
                        &self.frames[*frame as usize].outer,
                        &here,
                    );
                }
            }
            return Ok(totals);
        }
        let (live, frames, callers, held) = (
            self.live.clone(),
            self.frames.len(),
            self.callers.len(),
            self.held,
        );
        self.read(std::iter::once((Read::End, None)))?;
        self.record(Read::Lambda);
        std::mem::swap(&mut totals, &mut self.halted);
        (self.live, self.held) = (live, held);
        self.frames.truncate(frames);
        self.callers.truncate(callers);
        Ok(totals)
    }

    fn record(&mut self, next: Read) {
        let Some(visits) = &mut self.visits else {
            return;
        };
        for ((frame, node), weight) in &self.live {
            if let Some((state, top)) = self.program.as_row(*node) {
                let sum = visits
                    .entry((state, top, next))
                    .or_insert_with(|| self.zero.clone());
                self.program.arithmetic.add_product(
                    sum,
                    &self.frames[*frame as usize].outer,
                    weight,
                );
            }
        }
    }

    /// Moves the head one cell.
    fn read(
        &mut self,
        column: impl Iterator<Item = (Read, Option<A::Value>)>,
    ) -> Result<(), Failure> {
        let mut earlier = None;
        for (read, scale) in column {
            self.record(read);
            if let Some(scale) = &scale {
                // Paths that have halted go on with every letter.
                let earlier = earlier.get_or_insert_with(|| {
                    std::mem::replace(&mut self.halted, [self.zero.clone(), self.zero.clone()])
                });
                (0..2).for_each(|answer| {
                    self.program.arithmetic.add_product(
                        &mut self.halted[answer],
                        &earlier[answer],
                        scale,
                    )
                });
            }
            let live = take(&mut self.live);
            for ((frame, node), weight) in &live {
                let scaled = scale
                    .as_ref()
                    .map(|scale| self.program.arithmetic.mul(weight, scale));
                self.fire(*frame, *node, read, scaled.as_ref().unwrap_or(weight))?;
            }
            self.live = live;
        }
        self.live.clear();
        self.settle()
    }

    fn fire(
        &mut self,
        frame: FrameId,
        node: NodeId,
        read: Read,
        weight: &A::Value,
    ) -> Result<(), Failure> {
        let mut index = self
            .program
            .body(node)
            .reads
            .partition_point(|(own, ..)| *own < read);
        while let Some((_, target, p)) = self
            .program
            .body(node)
            .reads
            .get(index)
            .filter(|(own, ..)| *own == read)
        {
            index += 1;
            let arithmetic = &self.program.arithmetic;
            match *target {
                Target::Level(to) => credit(
                    &mut self.pending,
                    &mut self.newest,
                    arithmetic,
                    (frame, to),
                    weight,
                    p,
                ),
                Target::Halt(answer) => {
                    let here = arithmetic.mul(weight, p);
                    arithmetic.add_product(
                        &mut self.halted[answer as usize],
                        &self.frames[frame as usize].outer,
                        &here,
                    );
                }
                Target::Call(to, below) => {
                    let weight = arithmetic.mul(weight, p);
                    self.program.prepare(to)?;
                    let exits: Vec<_> = self
                        .program
                        .exits(to)
                        .map(|(state, p)| (state, p.clone()))
                        .collect();
                    for (state, p) in exits {
                        let item = (frame, self.program.node(state, below));
                        credit(
                            &mut self.pending,
                            &mut self.newest,
                            &self.program.arithmetic,
                            item,
                            &weight,
                            &p,
                        );
                    }
                    self.pushes.push((
                        to,
                        Caller {
                            frame,
                            below,
                            weight,
                        },
                    ));
                }
            }
        }
        Ok(())
    }

    /// Makes all the λ-moves of this position.
    fn settle(&mut self) -> Result<(), Failure> {
        while let Some(&(frame, _)) = self.newest.peek() {
            self.settle_group(self.frames[frame as usize].group)?;
        }
        if !self.pushes.is_empty() {
            self.begin_group()?;
        }
        let mut bytes = self.held
            + self.frames.len() * size_of::<Frame<A::Value>>()
            + self.callers.len() * size_of::<Caller<A::Value>>();
        for ((frame, node), weight) in &self.live {
            bytes += 3 * size_of::<A::Value>() + A::heap_bytes(weight);
            for (answer, p) in &self.program.body(*node).halts {
                let here = self.program.arithmetic.mul(weight, p);
                self.program.arithmetic.add_product(
                    &mut self.halted[*answer as usize],
                    &self.frames[*frame as usize].outer,
                    &here,
                );
            }
        }
        Ok(self.program.budget.check_memory(bytes)?)
    }

    fn callers_of(&self, frame: FrameId) -> Range<usize> {
        let callers = &self.frames[frame as usize].callers;
        callers.start as usize..callers.end as usize
    }

    fn settle_group(&mut self, group: FrameId) -> Result<(), Failure> {
        self.program.budget.check()?;
        while let Some(&item) = self.newest.peek().filter(|(frame, _)| *frame >= group) {
            self.newest.pop();
            self.batch.items.push(item);
            self.batch.weights.extend(self.pending.remove(&item));
        }
        let mut index = 0;
        while let Some(&(frame, node)) = self.batch.items.get(index) {
            if let Some(state) = self.program.as_pop(node) {
                // Callers are in order, so those of the same group come last.
                for caller in self.callers[self.callers_of(frame)]
                    .iter()
                    .rev()
                    .take_while(|caller| caller.frame >= group)
                {
                    self.batch.link(
                        index,
                        (caller.frame, self.program.node(state, caller.below)),
                        &caller.weight,
                        &self.zero,
                    );
                }
            } else {
                self.program.prepare(node)?;
                for hop in &self.program.body(node).level {
                    self.batch
                        .link(index, (frame, hop.to), &hop.weight, &self.zero);
                }
            }
            index += 1;
        }
        self.finish_batch(group)
    }

    /// Solves the batch, hands its pops to older groups, and notes its pushes.
    fn finish_batch(&mut self, group: FrameId) -> Result<(), Failure> {
        self.batch.solve(self.program)?;
        for ((frame, node), weight) in self.batch.items.drain(..).zip(self.batch.weights.drain(..))
        {
            if let Some(state) = self.program.as_pop(node) {
                let callers = &self.frames[frame as usize].callers;
                let callers = &self.callers[callers.start as usize..callers.end as usize];
                for caller in callers.iter().take_while(|caller| caller.frame < group) {
                    let item = (caller.frame, self.program.node(state, caller.below));
                    credit(
                        &mut self.pending,
                        &mut self.newest,
                        &self.program.arithmetic,
                        item,
                        &weight,
                        &caller.weight,
                    );
                }
                continue;
            }
            for call in &self.program.body(node).calls {
                let weight = self.program.arithmetic.mul(&weight, &call.weight);
                self.pushes.push((
                    call.to,
                    Caller {
                        frame,
                        below: call.below,
                        weight,
                    },
                ));
            }
            self.live.push(((frame, node), weight));
        }
        Ok(())
    }

    /// Begins a frame for each node pushed here. Their λ-pops are left out: the exits have counted them.
    fn begin_group(&mut self) -> Result<(), Failure> {
        let group = self.frames.len() as FrameId;
        let mut started: FxHashMap<NodeId, FrameId> = FxHashMap::default();
        let mut start = |node: NodeId, batch: &mut Batch<A::Value>| {
            let frame = group + started.len() as FrameId;
            if let Entry::Vacant(entry) = started.entry(node) {
                batch.items.push((*entry.insert(frame), node));
                batch.weights.push(self.one.clone());
            }
        };
        self.pushes
            .iter()
            .for_each(|(node, _)| start(*node, &mut self.batch));
        let mut index = 0;
        while let Some(&(frame, node)) = self.batch.items.get(index) {
            let body = self.program.body(node);
            for hop in body
                .level
                .iter()
                .filter(|hop| self.program.as_pop(hop.to).is_none())
            {
                self.batch
                    .link(index, (frame, hop.to), &hop.weight, &self.zero);
            }
            body.calls
                .iter()
                .for_each(|call| start(call.to, &mut self.batch));
            index += 1;
        }
        self.finish_batch(group)?;
        self.pushes
            .iter_mut()
            .for_each(|(node, _)| *node = started[node]);
        self.pushes
            .sort_unstable_by_key(|(frame, caller)| (*frame, caller.frame, caller.below));
        self.link_group(group)
    }

    /// Files the sorted pushes as callers, and solves for the outer weights.
    fn link_group(&mut self, group: FrameId) -> Result<(), Failure> {
        let (arithmetic, first_caller) = (&self.program.arithmetic, self.callers.len());
        for (frame, caller) in self.pushes.drain(..) {
            let (next, is_new) = (
                self.callers.len() as u32,
                frame as usize == self.frames.len(),
            );
            if is_new {
                self.frames.push(Frame {
                    group,
                    outer: self.zero.clone(),
                    callers: next..next,
                });
            }
            match self.callers.last_mut() {
                Some(last)
                    if !is_new && (last.frame, last.below) == (caller.frame, caller.below) =>
                {
                    arithmetic.add(&mut last.weight, caller.weight);
                }
                _ => {
                    self.callers.push(caller);
                    self.frames[frame as usize].callers.end += 1;
                }
            }
        }
        for frame in group..self.frames.len() as FrameId {
            let mut outer = self.zero.clone();
            for caller in &self.callers[self.callers_of(frame)] {
                match caller.frame.checked_sub(group) {
                    Some(from) => self.batch.edges.push(Edge {
                        from,
                        to: frame - group,
                        weight: caller.weight.clone(),
                    }),
                    None => arithmetic.add_product(
                        &mut outer,
                        &self.frames[caller.frame as usize].outer,
                        &caller.weight,
                    ),
                }
            }
            self.batch.weights.push(outer);
        }
        self.batch.solve(self.program)?;
        for (frame, outer) in self.frames[group as usize..]
            .iter_mut()
            .zip(self.batch.weights.drain(..))
        {
            self.held += A::heap_bytes(&outer);
            frame.outer = outer;
        }
        self.held += self.callers[first_caller..]
            .iter()
            .map(|caller| A::heap_bytes(&caller.weight))
            .sum::<usize>();
        Ok(())
    }
}

/// pending[item] += a·b.
#[inline]
fn credit<A: Arithmetic>(
    pending: &mut FxHashMap<Item, A::Value>,
    newest: &mut BinaryHeap<Item>,
    arithmetic: &A,
    item: Item,
    a: &A::Value,
    b: &A::Value,
) {
    match pending.entry(item) {
        Entry::Occupied(sum) => arithmetic.add_product(sum.into_mut(), a, b),
        Entry::Vacant(entry) => {
            entry.insert(arithmetic.mul(a, b));
            newest.push(item);
        }
    }
}
