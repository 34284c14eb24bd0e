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

use std::mem::take;

use super::frames::{Caller, FrameId, Prediction, Push};
use super::items::Item;
use super::sweep::Sweep;
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure};
use crate::analysis::evaluate::compiled::node::{NodeId, Top};
use crate::analysis::evaluate::compiled::starts::Starts;
use crate::machine::State;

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
        while let Some(&Item { node, .. }) = self.batch.items.get(index) {
            if let Some(state) = self.program.as_pop(node) {
                self.link_pop(index, state, group)?;
            } else {
                self.program.prepare(node)?;
                let body = self.program.body(node);
                let has_choice = body.level.len() + body.calls.len() > 1;
                if body.can_only_pop(self.lookahead)
                    || (has_choice && self.sharing.shares(node, body.calls.len()))
                {
                    self.link_exits(index);
                    delegated.push(index);
                } else {
                    self.link_hops(index, true);
                }
            }
            index += 1;
        }
        self.finish_batch(group, &delegated, false)
    }

    /// Adds an edge to each caller in `group` from the batch's item at `index`, which pops into
    /// `state`. A caller that cannot accept after that, as `lookahead` shows, is left out.
    fn link_pop(&mut self, index: usize, state: State, group: FrameId) -> Result<(), Failure> {
        let popped = self.batch.items[index].frame;
        let newest_first = self.frames.callers(popped).iter().rev();
        for caller in newest_first.take_while(|caller| caller.frame >= group) {
            if let Some(node) = self
                .program
                .hopeful_node(state, caller.below, self.lookahead)?
            {
                let uncovered = Item {
                    frame: caller.frame,
                    node,
                };
                self.batch
                    .link(index, uncovered, &caller.weight, &self.zero);
            }
        }
        for Prediction {
            frame,
            node: start,
            call,
        } in self.frames.predictions(popped)
        {
            let below = self.program.body(start).calls[call as usize].below;
            if let Some(node) = self.program.hopeful_node(state, below, self.lookahead)? {
                let weight = &self.program.body(start).calls[call as usize].weight;
                self.batch
                    .link(index, Item { frame, node }, weight, &self.zero);
            }
        }
        Ok(())
    }

    /// Adds an edge for each hop of the batch's item at `index`, except for hops after which the
    /// path cannot accept, as `lookahead` shows. Hops that pop are included only if `with_pops` is
    /// set.
    fn link_hops(&mut self, index: usize, with_pops: bool) {
        let Item { frame, node } = self.batch.items[index];
        for hop in self.program.body(node).hops_before(self.lookahead) {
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
    ///
    /// If the group `is_new`, `begin_group` has already recorded the calls that are predictions.
    fn finish_batch(
        &mut self,
        group: FrameId,
        delegated: &[usize],
        is_new: bool,
    ) -> Result<(), Failure> {
        self.batch.solve(self.program)?;
        let solved = self.batch.items.drain(..).zip(self.batch.weights.drain(..));
        for (index, (Item { frame, node }, weight)) in solved.enumerate() {
            let body = self.program.body(node);
            if let Some(state) = body.pops_into {
                // Pass the pop's weight to the callers in older groups. The callers within this
                // group have already received it, through edges of the batch.
                let oldest_first = self.frames.callers(frame).iter();
                for caller in oldest_first.take_while(|caller| caller.frame < group) {
                    if let Some(node) =
                        self.program
                            .hopeful_node(state, caller.below, self.lookahead)?
                    {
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
                let is_predicted = is_new && self.program.starts.predicts(frame, node, body);
                for call in if is_predicted { &[][..] } else { &body.calls } {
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
        let mut starts = take(&mut self.program.starts);
        starts.clear(self.program.len());
        for index in 0..self.pushes.len() {
            self.frame_for(self.pushes[index].start, group, &mut starts);
        }
        let mut delegated = Vec::new();
        let mut index = 0;
        while let Some(&Item { frame, node }) = self.batch.items.get(index) {
            let calls = self.program.body(node).calls.len();
            // If a hop has led to a node with several calls, call that node's own frame instead of
            // repeating the calls here. In a grammar this is a unit production A → B, where B
            // usually has a frame anyway.
            if calls > 1 && self.frame_for(node, group, &mut starts) != frame {
                delegated.push(index);
            } else {
                let predicts = starts.predicts(frame, node, self.program.body(node));
                for call in 0..calls {
                    let to = self.program.body(node).calls[call].to;
                    if let Some(callee) = self.hopeful_frame_for(to, group, &mut starts)
                        && predicts
                    {
                        let call = call as u32;
                        self.frames
                            .add_prediction(callee, Prediction { frame, node, call });
                    }
                }
                // Leave out the hops that pop. A pop at the same position as its push has already
                // been counted for the caller, through the exits of the pushed node.
                self.link_hops(index, false);
            }
            index += 1;
        }
        self.program.starts = starts;
        self.finish_batch(group, &delegated, true)?;
        self.link_group();
        Ok(())
    }

    /// Returns the frame of the new group that starts at `node`, and begins it if there is none.
    fn frame_for(&mut self, node: NodeId, group: FrameId, starts: &mut Starts) -> FrameId {
        if let Some(Some(frame)) = starts.get(node) {
            return frame;
        }
        let frame = self.frames.begin(group, None);
        starts.set(node, Some(frame));
        self.batch.push(Item { frame, node }, self.one.clone());
        frame
    }

    /// Works like `frame_for`, but begins no frame whose paths cannot accept without popping it.
    #[inline]
    fn hopeful_frame_for(
        &mut self,
        node: NodeId,
        group: FrameId,
        starts: &mut Starts,
    ) -> Option<FrameId> {
        starts.get(node).unwrap_or_else(|| {
            if self.program.body(node).can_only_pop(self.lookahead) {
                starts.set(node, None);
                return None;
            }
            Some(self.frame_for(node, group, starts))
        })
    }

    /// Records each push as a caller of its frame in the new group.
    fn link_group(&mut self) {
        for push in &mut self.pushes {
            let callee = self.program.starts.get(push.start).flatten();
            push.callee = callee.expect("every push has begun a frame");
        }
        self.pushes
            .sort_unstable_by_key(|push| (push.callee, push.caller.frame, push.caller.below));
        for push in self.pushes.drain(..) {
            self.frames
                .add_caller(&self.program.arithmetic, push.callee, push.caller);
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
                let edges = &mut self.batch.edges;
                let known = self
                    .frames
                    .outer_equation(self.program, frame, &self.zero, edges);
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
