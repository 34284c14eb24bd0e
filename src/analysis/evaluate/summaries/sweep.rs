//! The main loop of the summary method: one pass over the tape, generic in the number type and in
//! the kind of tape. The parent module `evaluate` has a worked example.
//!
//! A *frame* stands for a symbol pushed at some position, and is shared by all paths that push that
//! symbol there in the same state. The frames that pushed it are its *callers*. An *item*, as in an
//! Earley parser, is a frame with the *node* (a state and a top) that has been reached on the
//! frame's level of the stack. Its weight is the probability of getting there from the frame's
//! start. When a frame's symbol is popped, that weight is a pop summary, and is passed to each
//! caller. A frame's *outer weight* is the expected number of times that a run begins the frame.
//!
//! The number of steps is cubic in the length of the word at worst, and linear when there is one
//! path. Only the items of the current position are kept.
//!
//! The frames begun at one position form a *group*. A pop leads only to the same or an older group,
//! so `settle` handles the groups newest first, each by one linear system.

use std::iter::once;
use std::mem::{replace, take};

use rustc_hash::FxHashMap;

use super::columns::Columns;
use super::frames::{Caller, Frames, LOWEST, Push};
use super::items::{Batch, Item, Pending};
use super::sharing::Sharing;
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure};
use crate::analysis::evaluate::compiled::node::{NodeId, Target};
use crate::analysis::evaluate::compiled::program::Program;
use crate::machine::{Answer, Configuration, Endmarkers, Prob, Read, State, Symbol};

/// A value for accept and one for reject, indexed by `Answer`.
pub type Totals<V> = [V; 2];

/// The expected number of visits to each row, for each symbol under the head. If the true number is
/// infinite, the stored value is meaningless. No path halts from such a row, so p_acc and p_rej are
/// not affected.
pub type Visits<V> = FxHashMap<(State, Symbol, Read), V>;

pub struct Sweep<'p, 'a, A: Arithmetic> {
    pub program: &'p mut Program<'a, A>,
    pub zero: A::Value,
    pub one: A::Value,
    pub frames: Frames<A::Value>,
    pub pending: Pending<A::Value>,
    pub pushes: Vec<Push<A::Value>>,
    /// The items of this position whose λ-moves have been made, with their weights.
    pub live: Vec<(Item, A::Value)>,
    /// The probabilities of the paths that have accepted and rejected so far.
    pub halted: Totals<A::Value>,
    pub batch: Batch<A::Value>,
    pub sharing: Sharing,
    /// The symbol under the head, which is used to drop paths that cannot accept. It is `None` if
    /// the probability of rejecting is wanted too, and then no path is dropped.
    pub lookahead: Option<Read>,
    pub visits: Option<Visits<A::Value>>,
}

impl<'p, 'a, A: Arithmetic> Sweep<'p, 'a, A> {
    pub fn new(program: &'p mut Program<'a, A>) -> Self {
        let zero = program.arithmetic.constant(&Prob::ZERO);
        Self {
            one: program.arithmetic.constant(&Prob::ONE),
            frames: Frames::new(),
            pending: Pending::new(),
            pushes: Vec::new(),
            live: Vec::new(),
            halted: [zero.clone(), zero.clone()],
            batch: Batch::new(),
            sharing: Sharing::default(),
            lookahead: None,
            visits: None,
            zero,
            program,
        }
    }

    /// Runs the tape from a configuration, and returns the totals for each length at which the tape
    /// may end.
    pub fn run<T: Columns<A::Value> + ?Sized>(
        &mut self,
        from: &Configuration,
        tape: &T,
    ) -> Result<Vec<Totals<A::Value>>, Failure> {
        self.begin(from)?;
        let is_past_the_end = from.head > tape.len() + 1;
        if is_past_the_end {
            return Ok(vec![self.totals_on_stopping()]);
        }
        if from.head == 0 {
            self.read(once((Read::Begin, None)))?;
        }
        let mut results = Vec::new();
        for position in from.head.saturating_sub(1)..=tape.len() {
            self.program.budget.report(position, tape.len());
            if tape.may_end(position) {
                results.push(match self.program.machine.endmarkers {
                    Endmarkers::None => self.totals_on_stopping(),
                    _ => self.totals_after_endmarker()?,
                });
            }
            if position < tape.len() {
                let letters = tape.letters(position);
                self.read(letters.map(|(letter, weight)| (Read::Letter(letter), weight)))?;
            }
        }
        Ok(results)
    }

    /// Returns the number of steps so far. A step is one or two operations on numbers.
    pub fn work(&self) -> usize {
        self.pending.credits + self.batch.solved
    }

    /// Sets up the starting configuration. Each cell of its stack becomes a frame in a group of its
    /// own, whose caller is the cell below.
    fn begin(&mut self, from: &Configuration) -> Result<(), Failure> {
        if let Some(answer) = self.program.machine.halts(from.state) {
            self.halted[answer as usize] = self.one.clone();
            return Ok(());
        }
        let covered: Vec<Symbol> = from.stack.iter().skip(1).collect();
        let mut frame = self.frames.begin(0, Some(self.one.clone()));
        for &below in covered.iter().rev() {
            let caller = Caller {
                frame,
                below: below.into(),
                weight: self.one.clone(),
            };
            frame = self.frames.begin(frame + 1, Some(self.one.clone()));
            self.frames
                .add_caller(&self.program.arithmetic, frame, caller);
        }
        let node = self.program.row(from.state, from.top());
        self.pending.credit(
            &self.program.arithmetic,
            Item { frame, node },
            &self.one,
            &self.one,
        );
        self.settle()
    }

    /// Returns whether the probability of this answer is being summed.
    pub fn sums(&self, answer: Answer) -> bool {
        answer == Answer::Accept || self.lookahead.is_none()
    }

    /// Returns the totals for a tape that ends at the current position.
    pub fn totals_on_stopping(&mut self) -> Totals<A::Value> {
        self.record(Read::Lambda);
        let arithmetic = &self.program.arithmetic;
        let mut totals = self.halted.clone();
        for (item, weight) in &self.live {
            if let Some((answer, p)) = &self.program.body(item.node).stop
                && self.sums(*answer)
            {
                let outer = self.frames.outer(item.frame);
                arithmetic.add_product(
                    &mut totals[*answer as usize],
                    outer,
                    &arithmetic.mul(weight, p),
                );
            }
        }
        totals
    }

    /// Returns the totals for a tape that has $ next. The sweep is restored afterwards, since
    /// longer words may follow.
    fn totals_after_endmarker(&mut self) -> Result<Totals<A::Value>, Failure> {
        let halted = self.halted.clone();
        let live = self.live.clone();
        let mark = self.frames.mark();
        self.read(once((Read::End, None)))?;
        let totals = self.totals_on_stopping();
        self.halted = halted;
        self.live = live;
        self.frames.go_back(mark);
        Ok(totals)
    }

    /// Counts a visit to the row of each item in `live`, by the item's weight, if visits are
    /// wanted.
    fn record(&mut self, next: Read) {
        let Some(visits) = &mut self.visits else {
            return;
        };
        for (item, weight) in &self.live {
            if let Some((state, top)) = self.program.as_row(item.node) {
                let sum = visits
                    .entry((state, top, next))
                    .or_insert_with(|| self.zero.clone());
                self.program
                    .arithmetic
                    .add_product(sum, self.frames.outer(item.frame), weight);
            }
        }
    }

    /// Moves the head past one position of the tape, and then makes the λ-moves. `column` lists the
    /// symbols at that position, of which there may be several (see `Columns`). Each has a weight,
    /// where `None` stands for 1.
    pub fn read(
        &mut self,
        column: impl Iterator<Item = (Read, Option<A::Value>)>,
    ) -> Result<(), Failure> {
        let mut halted_before = None;
        for (read, scale) in column {
            self.record(read);
            if let Some(scale) = &scale {
                // A path that has already halted gives its answer whichever letter comes next. So
                // the totals in `halted` are multiplied by the sum of the weights of this
                // position's letters.
                let before = halted_before.get_or_insert_with(|| {
                    replace(&mut self.halted, [self.zero.clone(), self.zero.clone()])
                });
                for (total, before) in self.halted.iter_mut().zip(before) {
                    self.program.arithmetic.add_product(total, before, scale);
                }
            }
            let live = take(&mut self.live);
            for (item, weight) in &live {
                match &scale {
                    Some(scale) => {
                        self.fire(*item, read, &self.program.arithmetic.mul(weight, scale))?
                    }
                    None => self.fire(*item, read, weight)?,
                }
            }
            self.live = live;
        }
        self.live.clear();
        self.settle()
    }

    /// Makes the moves of one item that read this symbol. This is an Earley parser's scanning step.
    fn fire(&mut self, item: Item, read: Read, weight: &A::Value) -> Result<(), Failure> {
        let frame = item.frame;
        let moves = self.program.body(item.node).reading(read);
        if moves.is_empty()
            && self.sums(Answer::Reject)
            && let Some(p) = &self.program.body(item.node).otherwise
        {
            let arithmetic = &self.program.arithmetic;
            let rejected = &mut self.halted[Answer::Reject as usize];
            arithmetic.add_product(
                rejected,
                self.frames.outer(frame),
                &arithmetic.mul(weight, p),
            );
        }
        // Loop by index, because a push may compile more of the program.
        for index in moves {
            let reading = &self.program.body(item.node).reads[index];
            let arithmetic = &self.program.arithmetic;
            match reading.target {
                // A sink is a row that paths leave only by halting. They never pop, so they can all
                // move to the lowest frame and merge. Otherwise every frame so far might keep an
                // item until the end of the word.
                Target::Level(node) if self.program.body(item.node).is_sink => {
                    let merged = Item {
                        frame: LOWEST,
                        node,
                    };
                    let here = arithmetic.mul(weight, &reading.weight);
                    self.pending
                        .credit(arithmetic, merged, self.frames.outer(frame), &here);
                }
                Target::Level(node) => {
                    self.pending
                        .credit(arithmetic, Item { frame, node }, weight, &reading.weight);
                }
                Target::Halt(answer) if !self.sums(answer) => {}
                Target::Halt(answer) => {
                    let here = arithmetic.mul(weight, &reading.weight);
                    arithmetic.add_product(
                        &mut self.halted[answer as usize],
                        self.frames.outer(frame),
                        &here,
                    );
                }
                Target::Call(start, below) => {
                    let weight = arithmetic.mul(weight, &reading.weight);
                    self.push_on_reading(
                        start,
                        Caller {
                            frame,
                            below,
                            weight,
                        },
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Records a push by a reading move. Some paths pop the new symbol again by λ-moves, before the
    /// next read. Those paths continue at once in the frame that pushed (`caller`), with the
    /// probabilities of popping that `Program::exits` gives. `begin_group` leaves them out, so that
    /// none is counted twice.
    fn push_on_reading(&mut self, start: NodeId, caller: Caller<A::Value>) -> Result<(), Failure> {
        self.program.prepare(start)?;
        for (state, p) in self.program.copied_exits(start) {
            let uncovered = Item {
                frame: caller.frame,
                node: self.program.node(state, caller.below),
            };
            self.pending
                .credit(&self.program.arithmetic, uncovered, &caller.weight, &p);
        }
        if !self.program.body(start).can_only_pop(self.lookahead) {
            self.pushes.push(Push::new(start, caller));
        }
        Ok(())
    }
}
