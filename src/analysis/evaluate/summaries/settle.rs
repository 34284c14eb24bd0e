//! Makes all the λ-moves at one position of a sweep. In an Earley parser these are the completion
//! and prediction steps. `sweep` defines *frame*, *caller*, *item* and *group*. A *node* is a state
//! with a top. Its λ-moves are *calls*, which push, and *hops*, which do not. Its *exits* are the
//! states into which λ-moves alone can pop the top. To *settle* a group is to make the λ-moves of
//! its items.
//!
//! First the groups of earlier positions are settled, newest first, because a pop passes weight
//! only to the same or an older group. Then the pushes at this position begin a new group. λ-moves
//! can form cycles within a group, so the weights of its items are found by solving a linear
//! system.

use rustc_hash::FxHashMap;

use super::frames::{Caller, FrameId, Push};
use super::items::{Batch, Item};
use super::sweep::Sweep;
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure};
use crate::analysis::evaluate::compiled::node::{NodeId, Top};

/// The memory estimate allows for this many copies of each live item's weight.
const COPIES_PER_ITEM: usize = 3;

impl<A: Arithmetic> Sweep<'_, '_, A> {
    /// Makes the λ-moves of the pending items and the pushes, and puts the resulting items in
    /// `live`. The probability of the λ-moves that halt is added to `halted`.
    pub fn settle(&mut self) -> Result<(), Failure> {
        self.sharing.next_position();
        // A group receives weight only from itself and from newer groups, so going from newest to
        // oldest settles each group once.
        while let Some(frame) = self.pending.newest_frame() {
            self.settle_group(self.frames.group(frame))?;
        }
        if !self.pushes.is_empty() {
            self.begin_group()?;
        }
        debug_assert!(self.pending.newest_frame().is_none() && self.pushes.is_empty());

        self.solve_outer_weights()?;
        let arithmetic = &self.program.arithmetic;
        let mut bytes = self.frames.bytes();
        for (item, weight) in &self.live {
            bytes += COPIES_PER_ITEM * size_of::<A::Value>() + A::heap_bytes(weight);
            // A halt ends the path whatever is lower on the stack, so it counts for all callers at
            // once. Its weight is therefore multiplied by the frame's outer weight, the expected
            // number of times that the frame is begun.
            for (answer, p) in &self.program.body(item.node).halts {
                if !self.sums(*answer) {
                    continue;
                }
                let outer = self.frames.outer(item.frame);
                arithmetic.add_product(
                    &mut self.halted[*answer as usize],
                    outer,
                    &arithmetic.mul(weight, p),
                );
            }
        }
        Ok(self.program.budget.check_memory(bytes)?)
    }

    /// Makes the λ-moves of the pending items in a group from an earlier position. The weights of
    /// the group's callers are known by now, so the equations are linear.
    fn settle_group(&mut self, group: FrameId) -> Result<(), Failure> {
        self.program.budget.check()?;
        while let Some((item, weight)) = self.pending.pop(group) {
            debug_assert_eq!(self.frames.group(item.frame), group);
            self.batch.push(item, weight);
        }
        let mut delegated = Vec::new();
        // The batch grows as moves lead to new items.
        let mut index = 0;
        while let Some(&Item { frame, node }) = self.batch.items.get(index) {
            if let Some(state) = self.program.as_pop(node) {
                let newest_first = self.frames.callers(frame).iter().rev();
                for caller in newest_first.take_while(|caller| caller.frame >= group) {
                    let uncovered = Item {
                        frame: caller.frame,
                        node: self.program.node(state, caller.below),
                    };
                    self.batch
                        .link(index, uncovered, &caller.weight, &self.zero);
                }
            } else {
                self.program.prepare(node)?;
                let body = self.program.body(node);
                let has_choice = body.level.len() + body.calls.len() > 1;
                if body.can_only_pop(self.lookahead) || (has_choice && self.sharing.shares(node)) {
                    self.link_exits(index);
                    delegated.push(index);
                } else {
                    self.link_hops(index, true);
                }
            }
            index += 1;
        }
        self.finish_batch(group, &delegated)
    }

    /// Adds an edge for each hop of the batch's item at `index`, except for hops after which the
    /// path cannot accept, as `lookahead` shows. Hops that pop are included only if `with_pops` is
    /// set.
    fn link_hops(&mut self, index: usize, with_pops: bool) {
        let Item { frame, node } = self.batch.items[index];
        for hop in &self.program.body(node).level {
            let target = self.program.body(hop.to);
            let is_left_out = if with_pops {
                target.is_hopeless(self.lookahead)
            } else {
                target.pops_into.is_some() || target.can_only_pop(self.lookahead)
            };
            if !is_left_out {
                let item = Item {
                    frame,
                    node: hop.to,
                };
                self.batch.link(index, item, &hop.weight, &self.zero);
            }
        }
    }

    /// Adds an edge from the batch's item at `index` for each exit of its node. The edge stands for
    /// all the sequences of λ-moves that pop the top into that state.
    fn link_exits(&mut self, index: usize) {
        let Item { frame, node } = self.batch.items[index];
        for (state, p) in self.program.copied_exits(node) {
            let node = self.program.node(state, Top::GONE);
            self.batch.link(index, Item { frame, node }, &p, &self.zero);
        }
    }

    /// Solves the batch, passes the weight of its pops to older groups, and records its pushes and
    /// live items.
    ///
    /// `delegated` lists, in increasing order, the indices of the items that do not make their own
    /// moves. Such an item calls a shared frame that makes the moves for it (see `sharing`). If the
    /// item cannot accept without first popping its top, it needs no such frame.
    fn finish_batch(&mut self, group: FrameId, delegated: &[usize]) -> Result<(), Failure> {
        self.batch.solve(self.program)?;
        let solved = self.batch.items.drain(..).zip(self.batch.weights.drain(..));
        for (index, (Item { frame, node }, weight)) in solved.enumerate() {
            let body = self.program.body(node);
            if let Some(state) = body.pops_into {
                // Pass the pop's weight to the callers in older groups. The callers within this
                // group have already received it, through edges of the batch.
                let oldest_first = self.frames.callers(frame).iter();
                for caller in oldest_first.take_while(|caller| caller.frame < group) {
                    let node = self.program.node(state, caller.below);
                    self.program.prepare(node)?;
                    if !self.program.body(node).is_hopeless(self.lookahead) {
                        let uncovered = Item {
                            frame: caller.frame,
                            node,
                        };
                        let arithmetic = &self.program.arithmetic;
                        self.pending
                            .credit(arithmetic, uncovered, &weight, &caller.weight);
                    }
                }
            } else if delegated.binary_search(&index).is_err() {
                for call in &body.calls {
                    if !self.program.body(call.to).can_only_pop(self.lookahead) {
                        let caller = Caller {
                            frame,
                            below: call.below,
                            weight: self.program.arithmetic.mul(&weight, &call.weight),
                        };
                        self.pushes.push(Push::new(call.to, caller));
                    }
                }
                self.live.push((Item { frame, node }, weight));
            } else if !body.can_only_pop(self.lookahead) {
                // Call the shared frame for this node. The call leaves nothing beneath it, so
                // popping the shared frame pops this frame too.
                let below = Top::GONE;
                self.pushes.push(Push::new(
                    node,
                    Caller {
                        frame,
                        below,
                        weight,
                    },
                ));
            }
        }
        Ok(())
    }

    /// Begins a frame for each node that is pushed at this position. What happens above a symbol
    /// does not depend on what is below it, so one frame, started with weight 1, serves all its
    /// callers.
    fn begin_group(&mut self) -> Result<(), Failure> {
        let group = self.frames.next_id();
        let mut started: FxHashMap<NodeId, FrameId> = FxHashMap::default();
        let one = self.one.clone();
        let mut start = |node: NodeId, batch: &mut Batch<A::Value>| {
            let frame = group + started.len() as FrameId;
            *started.entry(node).or_insert_with(|| {
                batch.push(Item { frame, node }, one.clone());
                frame
            })
        };
        for push in &self.pushes {
            start(push.start, &mut self.batch);
        }
        let mut delegated = Vec::new();
        let mut index = 0;
        while let Some(&Item { frame, node }) = self.batch.items.get(index) {
            let body = self.program.body(node);
            // If a hop has led to a node with several calls, call that node's own frame instead of
            // repeating the calls here. In a grammar this is a unit production A → B, where B
            // usually has a frame anyway.
            if body.calls.len() > 1 && start(node, &mut self.batch) != frame {
                delegated.push(index);
            } else {
                for call in &body.calls {
                    if !self.program.body(call.to).can_only_pop(self.lookahead) {
                        start(call.to, &mut self.batch);
                    }
                }
                // Leave out the hops that pop. A pop at the same position as its push has already
                // been counted for the caller, through the exits of the pushed node.
                self.link_hops(index, false);
            }
            index += 1;
        }
        self.finish_batch(group, &delegated)?;
        for push in &mut self.pushes {
            push.callee = started[&push.start];
        }
        self.link_group(group);
        Ok(())
    }

    /// Creates the frames of the new group, and records each push as a caller of its frame.
    fn link_group(&mut self, group: FrameId) {
        let arithmetic = &self.program.arithmetic;
        self.pushes
            .sort_unstable_by_key(|push| (push.callee, push.caller.frame, push.caller.below));
        for push in self.pushes.drain(..) {
            if push.callee == self.frames.next_id() {
                self.frames.begin(group, None);
            }
            debug_assert_eq!(
                push.callee + 1,
                self.frames.next_id(),
                "every frame has a caller"
            );
            self.frames.add_caller(arithmetic, push.caller);
        }
    }

    /// Computes the outer weights up to the newest frame in which a live item needs one.
    ///
    /// If only the probability of accepting is wanted, an item needs its frame's outer weight only
    /// if it can accept or is in a sink (see `Body::is_sink`). A machine made from a grammar
    /// accepts only in the lowest frame, so this saves solving the equations that left recursion
    /// gives for the other frames.
    fn solve_outer_weights(&mut self) -> Result<(), Failure> {
        let items = self.live.iter().map(|(item, _)| item);
        let needy = items.filter(|item| {
            let body = self.program.body(item.node);
            self.lookahead.is_none() || body.accepts || (body.is_sink && !body.reads.is_empty())
        });
        let Some(newest) = needy.map(|item| item.frame).max() else {
            return Ok(());
        };
        while let Some(group) = self.frames.unsolved_group(newest) {
            for frame in group.clone() {
                let arithmetic = &self.program.arithmetic;
                let edges = &mut self.batch.edges;
                let known = self
                    .frames
                    .outer_equation(arithmetic, frame, &self.zero, edges);
                self.batch.weights.push(known);
            }
            self.batch.solve(self.program)?;
            for (frame, outer) in group.zip(self.batch.weights.drain(..)) {
                self.frames.set_outer::<A>(frame, outer);
            }
        }
        Ok(())
    }
}
