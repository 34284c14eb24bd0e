//! The stacks of all paths at once, as a graph-structured stack: each frame points to the frames
//! that pushed it. A *frame* stands for a symbol pushed at some position, its *callers* are the
//! frames that pushed it, and a *group* is the frames of one position. `sweep` says more.

use std::iter::successors;
use std::ops::Range;

use crate::analysis::evaluate::arithmetic::semiring::Arithmetic;
use crate::analysis::evaluate::arithmetic::star_elimination::Edge;
use crate::analysis::evaluate::compiled::node::{NodeId, Top};
use crate::analysis::evaluate::compiled::program::Program;

/// Frames are numbered in the order of creation. A group is identified by the id of its first
/// frame.
pub type FrameId = u32;

/// The frame of the bottom cell of the stack. It is begun once, and has no caller.
pub const LOWEST: FrameId = 0;

struct Frame<V> {
    group: FrameId,
    /// The *outer weight*: the expected number of times that a run begins this frame. A weight
    /// measured from the start of the frame, multiplied by this, is the weight from the start of
    /// the run. It is computed only on demand.
    outer: Option<V>,
    /// The range of `Frames::callers` that holds this frame's callers, oldest first.
    callers: Range<u32>,
    /// The first of the frame's predictions, as an index into `Frames::predictions`.
    first_prediction: u32,
}

/// Marks the end of a list of predictions.
const NO_PREDICTION: u32 = u32::MAX;

/// A caller from the same group that pushed by its very first move, as in an Earley parser's
/// prediction step. Its weight is that of the move. In a grammar nearly all callers are of this
/// kind, and few are ever used, so they refer to the move and hold no number.
#[derive(Clone, Copy)]
pub struct Prediction {
    pub frame: FrameId,
    /// The node at which `frame` starts, and the index of the move among the node's calls.
    pub node: NodeId,
    pub call: u32,
}

/// A frame that pushed another frame. It continues with `below` on top once the pushed symbol has
/// been popped.
pub struct Caller<V> {
    pub frame: FrameId,
    pub below: Top,
    /// The weight of the paths from the start of `frame` up to and including the push.
    pub weight: V,
}

/// A push at the current position, whose frame has not been created yet.
pub struct Push<V> {
    pub start: NodeId,
    /// The frame for `start`, once `begin_group` has numbered it.
    pub callee: FrameId,
    pub caller: Caller<V>,
}

impl<V> Push<V> {
    pub fn new(start: NodeId, caller: Caller<V>) -> Self {
        Self {
            start,
            callee: FrameId::MAX,
            caller,
        }
    }
}

pub struct Frames<V> {
    frames: Vec<Frame<V>>,
    callers: Vec<Caller<V>>,
    /// Each prediction, with the index of the next one of the same frame.
    predictions: Vec<(Prediction, u32)>,
    /// The outer weights have been computed for all frames whose id is below this.
    solved: FrameId,
    /// The heap memory of the numbers in `frames` and `callers`.
    heap_bytes: usize,
}

/// A checkpoint for `Frames::go_back`. Frames and callers are only appended, so the lengths
/// suffice.
#[derive(Clone, Copy)]
pub struct Mark {
    frames: usize,
    callers: usize,
    predictions: usize,
    heap_bytes: usize,
}

impl<V: Clone> Frames<V> {
    pub fn new() -> Self {
        Self {
            frames: Vec::new(),
            callers: Vec::new(),
            predictions: Vec::new(),
            solved: 0,
            heap_bytes: 0,
        }
    }

    pub fn next_id(&self) -> FrameId {
        self.frames.len() as FrameId
    }

    pub fn group(&self, frame: FrameId) -> FrameId {
        self.frames[frame as usize].group
    }

    pub fn outer(&self, frame: FrameId) -> &V {
        let outer = self.frames[frame as usize].outer.as_ref();
        outer.expect("outer weights are solved for before they are used")
    }

    /// Returns the frames of the oldest group whose outer weights are still to be computed, or
    /// `None` if they are known for every frame up to `frame`.
    pub fn unsolved_group(&mut self, frame: FrameId) -> Option<Range<FrameId>> {
        while self.solved <= frame && self.frames[self.solved as usize].outer.is_some() {
            self.solved += 1;
        }
        let group = self.solved;
        if group > frame {
            return None;
        }
        let members = (group..self.next_id()).take_while(|&member| self.group(member) == group);
        Some(group..group + members.count() as FrameId)
    }

    /// Returns the frame's callers other than its `predictions`, oldest first. So the callers
    /// from its own group come last.
    pub fn callers(&self, frame: FrameId) -> &[Caller<V>] {
        let range = &self.frames[frame as usize].callers;
        &self.callers[range.start as usize..range.end as usize]
    }

    pub fn predictions(&self, frame: FrameId) -> impl Iterator<Item = Prediction> {
        let entry = |index: u32| self.predictions.get(index as usize);
        let first = entry(self.frames[frame as usize].first_prediction);
        successors(first, move |&&(_, next)| entry(next)).map(|&(prediction, _)| prediction)
    }

    #[inline]
    pub fn add_prediction(&mut self, callee: FrameId, prediction: Prediction) {
        let first = &mut self.frames[callee as usize].first_prediction;
        let next = std::mem::replace(first, self.predictions.len() as u32);
        self.predictions.push((prediction, next));
    }

    pub fn begin(&mut self, group: FrameId, outer: Option<V>) -> FrameId {
        let next = self.callers.len() as u32;
        self.frames.push(Frame {
            group,
            outer,
            callers: next..next,
            first_prediction: NO_PREDICTION,
        });
        self.next_id() - 1
    }

    /// Adds a caller to a frame. Callers must be added frame by frame and in sorted order, so that
    /// equal callers are adjacent and their weights can be summed.
    pub fn add_caller<A: Arithmetic<Value = V>>(
        &mut self,
        arithmetic: &A,
        callee: FrameId,
        caller: Caller<V>,
    ) {
        let next = self.callers.len() as u32;
        let range = &mut self.frames[callee as usize].callers;
        if Range::is_empty(range) {
            *range = next..next;
        }
        debug_assert_eq!(range.end, next);
        if let Some(last) = self.callers[range.start as usize..].last_mut() {
            debug_assert!((last.frame, last.below) <= (caller.frame, caller.below));
            if last.frame == caller.frame && last.below == caller.below {
                arithmetic.add(&mut last.weight, caller.weight);
                return;
            }
        }
        self.heap_bytes += A::heap_bytes(&caller.weight);
        self.callers.push(caller);
        range.end += 1;
    }

    /// Builds the equation outer(frame) = Σ outer(caller) · weight, and returns its constant term,
    /// which comes from the callers in older groups. The outer weights of callers in the frame's
    /// own group are still unknown, so their terms are appended to `edges`, with the group's first
    /// frame as unknown 0.
    pub fn outer_equation<A: Arithmetic<Value = V>>(
        &self,
        program: &Program<A>,
        frame: FrameId,
        zero: &V,
        edges: &mut Vec<Edge<V>>,
    ) -> V {
        let group = self.group(frame);
        let mut known = zero.clone();
        for caller in self.callers(frame) {
            if caller.frame < group {
                program.arithmetic.add_product(
                    &mut known,
                    self.outer(caller.frame),
                    &caller.weight,
                );
            } else {
                edges.push(Edge {
                    from: caller.frame - group,
                    to: frame - group,
                    weight: caller.weight.clone(),
                });
            }
        }
        edges.extend(self.predictions(frame).map(|caller| {
            Edge {
                from: caller.frame - group,
                to: frame - group,
                weight: program.body(caller.node).calls[caller.call as usize]
                    .weight
                    .clone(),
            }
        }));
        known
    }

    pub fn set_outer<A: Arithmetic<Value = V>>(&mut self, frame: FrameId, outer: V) {
        self.heap_bytes += A::heap_bytes(&outer);
        self.frames[frame as usize].outer = Some(outer);
    }

    pub fn bytes(&self) -> usize {
        self.heap_bytes
            + size_of_val(&self.frames[..])
            + size_of_val(&self.callers[..])
            + size_of_val(&self.predictions[..])
    }

    pub fn mark(&self) -> Mark {
        Mark {
            frames: self.frames.len(),
            callers: self.callers.len(),
            predictions: self.predictions.len(),
            heap_bytes: self.heap_bytes,
        }
    }

    pub fn go_back(&mut self, mark: Mark) {
        self.frames.truncate(mark.frames);
        self.solved = self.solved.min(self.next_id());
        self.callers.truncate(mark.callers);
        self.predictions.truncate(mark.predictions);
        self.heap_bytes = mark.heap_bytes;
    }
}
