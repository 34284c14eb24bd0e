//! The λ-moves of one position of a sweep.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::frames::{Caller, FrameId, Push};
use super::items::{Batch, Item};
use super::node::NodeId;
use super::number::{Arithmetic, Failure};
use super::sweep::Sweep;

/// The copies of a live item's weight that the estimate of memory allows for.
const COPIES_PER_ITEM: usize = 3;

impl<A: Arithmetic> Sweep<'_, '_, A> {
    /// Turns the pending items and the pushes into the live items of this position.
    pub(super) fn settle(&mut self) -> Result<(), Failure> {
        // A group gets weight only from itself and newer ones, so each is settled once.
        while let Some(frame) = self.pending.newest_frame() {
            self.settle_group(self.frames.group(frame))?;
        }
        if !self.pushes.is_empty() {
            self.begin_group()?;
        }
        debug_assert!(self.pending.newest_frame().is_none() && self.pushes.is_empty());

        let arithmetic = &self.program.arithmetic;
        let mut bytes = self.frames.bytes();
        for (item, weight) in &self.live {
            bytes += COPIES_PER_ITEM * size_of::<A::Value>() + A::heap_bytes(weight);
            // A halt ends the path whatever is below, so it counts for every way into the frame.
            for (answer, p) in &self.program.body(item.node).halts {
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

    /// Settles a group of an earlier position. Its callers' weights are known by now, so the
    /// equations are linear.
    fn settle_group(&mut self, group: FrameId) -> Result<(), Failure> {
        self.program.budget.check()?;
        while let Some((item, weight)) = self.pending.pop(group) {
            debug_assert_eq!(self.frames.group(item.frame), group);
            self.batch.push(item, weight);
        }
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
                for hop in &self.program.body(node).level {
                    self.batch.link(
                        index,
                        Item {
                            frame,
                            node: hop.to,
                        },
                        &hop.weight,
                        &self.zero,
                    );
                }
            }
            index += 1;
        }
        self.finish_batch(group)
    }

    /// Solves the batch, hands its pops to older groups, and notes its pushes.
    fn finish_batch(&mut self, group: FrameId) -> Result<(), Failure> {
        self.batch.solve(self.program)?;
        let solved = self.batch.items.drain(..).zip(self.batch.weights.drain(..));
        for (item, weight) in solved {
            if let Some(state) = self.program.as_pop(item.node) {
                // The callers within the group were edges of the batch.
                let oldest_first = self.frames.callers(item.frame).iter();
                for caller in oldest_first.take_while(|caller| caller.frame < group) {
                    let uncovered = Item {
                        frame: caller.frame,
                        node: self.program.node(state, caller.below),
                    };
                    self.pending.credit(
                        &self.program.arithmetic,
                        uncovered,
                        &weight,
                        &caller.weight,
                    );
                }
                continue;
            }
            for call in &self.program.body(item.node).calls {
                let caller = Caller {
                    frame: item.frame,
                    below: call.below,
                    weight: self.program.arithmetic.mul(&weight, &call.weight),
                };
                self.pushes.push(Push::new(call.to, caller));
            }
            self.live.push((item, weight));
        }
        Ok(())
    }

    /// Begins a frame for each node pushed here. What happens above a symbol does not depend on
    /// what is below it, so one frame, started with weight 1, serves all its callers.
    fn begin_group(&mut self) -> Result<(), Failure> {
        let group = self.frames.next_id();
        let mut started: FxHashMap<NodeId, FrameId> = FxHashMap::default();
        let mut start = |node: NodeId, batch: &mut Batch<A::Value>| {
            let frame = group + started.len() as FrameId;
            if let Entry::Vacant(entry) = started.entry(node) {
                entry.insert(frame);
                batch.push(Item { frame, node }, self.one.clone());
            }
        };
        for push in &self.pushes {
            start(push.start, &mut self.batch);
        }
        let mut index = 0;
        while let Some(&Item { frame, node }) = self.batch.items.get(index) {
            let body = self.program.body(node);
            for hop in &body.level {
                // A pop at the position of its push is left out: the exits have counted it.
                if self.program.as_pop(hop.to).is_none() {
                    self.batch.link(
                        index,
                        Item {
                            frame,
                            node: hop.to,
                        },
                        &hop.weight,
                        &self.zero,
                    );
                }
            }
            for call in &body.calls {
                start(call.to, &mut self.batch);
            }
            index += 1;
        }
        self.finish_batch(group)?;
        for push in &mut self.pushes {
            push.callee = started[&push.start];
        }
        self.link_group(group)
    }

    /// Files the pushes as callers, and solves for the outer weights of the new frames.
    fn link_group(&mut self, group: FrameId) -> Result<(), Failure> {
        let arithmetic = &self.program.arithmetic;
        self.pushes
            .sort_unstable_by_key(|push| (push.callee, push.caller.frame, push.caller.below));
        for push in self.pushes.drain(..) {
            if push.callee == self.frames.next_id() {
                self.frames.begin(group, self.zero.clone());
            }
            debug_assert_eq!(
                push.callee + 1,
                self.frames.next_id(),
                "every frame has a caller"
            );
            self.frames.add_caller(arithmetic, push.caller);
        }
        for frame in group..self.frames.next_id() {
            let known = self
                .frames
                .outer_equation(arithmetic, frame, &mut self.batch.edges);
            self.batch.weights.push(known);
        }
        self.batch.solve(self.program)?;
        for (frame, outer) in (group..).zip(self.batch.weights.drain(..)) {
            self.frames.set_outer::<A>(frame, outer);
        }
        Ok(())
    }
}
