//! Chooses between the configuration method and the summary method by running both.
//!
//! The configuration method (see `configurations`) is quicker while there are few configurations,
//! but their number can grow exponentially. The summary method is slower for each step, but always
//! polynomial. `summaries::sweep` describes it, and defines *frame*, *item* and *caller*.
//!
//! A run starts with the configuration method alone. When that method has many configurations, has
//! done too much work or meets a λ-loop whose paths it cannot sum, the summary method starts from
//! the current configurations. The two then take turns, and the summary method gets a small share
//! of the work. If it still gets further along the tape, the configuration method is abandoned. So
//! the number of steps is within a constant factor of what the summary method alone would need.

use std::iter::once;

use rustc_hash::FxHashMap;

use super::arithmetic::semiring::{Arithmetic, Failure};
use super::compiled::program::Program;
use super::configurations::configuration_set::Weighted;
use super::configurations::sweep::Configurations;
use super::summaries::frames::{Caller, FrameId};
use super::summaries::items::Item;
use super::summaries::sweep::{Sweep, Totals, Visits};
use crate::analysis::stacks::{StackId, Stacks};
use crate::limits::Interrupt;
use crate::machine::{Configuration, Read, Tape};

/// The configuration method is abandoned above this many configurations, even if it is ahead.
const WIDEST: usize = 1 << 20;

/// The thresholds that decide how much the configuration method is favoured. They affect only the
/// running time, and never the result.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// Use only the configuration method while there are at most this many configurations.
    pub few: usize,
    /// Start the summary method once the work of the configuration method exceeds this amount plus
    /// `work_per_cell` for each move of the head.
    pub first_work: usize,
    pub work_per_cell: usize,
    /// While both methods run, the configuration method may do this many units of work for each
    /// unit that the summary method does. A unit of the summary method takes longer.
    pub share: usize,
    /// Abandon the configuration method once the number of configurations exceeds this factor times
    /// the largest number of items that the summary method could have.
    pub excess: usize,
}

impl Pace {
    pub const USUAL: Self = Self {
        few: 16,
        first_work: 256,
        work_per_cell: 32,
        share: 12,
        excess: 1,
    };

    /// Returns how many configurations are allowed with the head at this position. The limit
    /// follows the largest possible number of items: the summary method begins at most one frame
    /// for each position and node (a state with a top), and a frame has at most one item for each
    /// node.
    fn widest<A: Arithmetic>(self, program: &Program<A>, head: usize) -> usize {
        let items = program.len().pow(2).saturating_mul(head + 1);
        items.saturating_mul(self.excess).min(WIDEST)
    }
}

/// The quantities that a run computes. Each variant costs more than the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sums {
    /// Only the probability of accepting. The total for rejecting is then meaningless.
    Acceptance,
    Answers,
    AnswersAndVisits,
}

/// The result of a run.
pub struct Finish<V> {
    pub totals: Totals<V>,
    /// A position on the tape such that no path has read the symbol there, or any after it.
    pub head: usize,
    pub visits: Option<Visits<V>>,
}

impl<V> Finish<V> {
    /// Returns the result of a summary sweep whose head has passed the end of the tape.
    fn by_summaries<A: Arithmetic<Value = V>>(mut summaries: Sweep<A>, head: usize) -> Self {
        Self {
            totals: summaries.totals_on_stopping(),
            head,
            visits: summaries.visits,
        }
    }
}

impl<A: Arithmetic> From<Configurations<'_, A>> for Finish<A::Value> {
    fn from(configurations: Configurations<A>) -> Self {
        Self {
            totals: configurations.halted,
            head: configurations.head,
            visits: configurations.visits,
        }
    }
}

/// Evaluates the tape from the configuration `from`, by whichever method finishes first.
pub fn run<A: Arithmetic>(
    program: &mut Program<A>,
    from: &Configuration,
    tape: Tape,
    pace: Pace,
    sums: Sums,
) -> Result<Finish<A::Value>, Failure> {
    let mut configurations = Configurations::new(program, from, tape);
    configurations.sums_rejection = sums != Sums::Acceptance;
    configurations.visits = (sums == Sums::AnswersAndVisits).then(Visits::default);
    while !program.has_loop
        && configurations.width() <= pace.few
        && configurations.work
            <= pace.first_work + pace.work_per_cell * (configurations.head - from.head)
    {
        if !configurations.step(program)? {
            return Ok(configurations.into());
        }
    }

    let mut summaries = take_over(program, &configurations)?;
    let mut head = configurations.head;
    let work_alone = configurations.work;
    // This becomes `None` once the configuration method is abandoned.
    let mut rival = Some(configurations);
    loop {
        let read = tape.next(head);
        if read == Read::Lambda {
            return Ok(Finish::by_summaries(summaries, head));
        }
        if let Some(mut configurations) = rival.take() {
            let allowed = work_alone + pace.share * summaries.work();
            match take_turn(&mut configurations, &mut summaries, allowed, pace)? {
                Turn::Finished => return Ok(configurations.into()),
                Turn::Paused if configurations.head >= head => rival = Some(configurations),
                // The configuration method met a λ-loop only after reading the whole tape. Restart
                // the summary method from its configurations, so that only the final λ-moves are
                // left to sum.
                Turn::Looping if tape.next(configurations.head) == Read::Lambda => {
                    let summaries = take_over(summaries.program, &configurations)?;
                    return Ok(Finish::by_summaries(summaries, configurations.head));
                }
                Turn::Paused | Turn::Looping | Turn::Stuck => {}
            }
        } else {
            summaries.program.budget.report(head, tape.word.len() + 1);
        }
        head += 1;
        summaries.lookahead = (sums == Sums::Acceptance).then(|| tape.next(head));
        summaries.read(once((read, None)))?;
    }
}

/// Why a turn of the configuration method ended.
enum Turn {
    Finished,
    Paused,
    /// The method has met a λ-loop whose paths it cannot sum. It can sum only the small loops that
    /// push nothing (see `configurations::circuits`).
    Looping,
    /// The configurations are too many, or have hit a limit such as the one on memory.
    Stuck,
}

/// Runs the configuration method until its total work exceeds `allowed`.
fn take_turn<A: Arithmetic>(
    configurations: &mut Configurations<A>,
    summaries: &mut Sweep<A>,
    allowed: usize,
    pace: Pace,
) -> Result<Turn, Failure> {
    while configurations.work <= allowed {
        match configurations.step(summaries.program) {
            Ok(true) => {}
            Ok(false) => return Ok(Turn::Finished),
            // The summary method may still succeed after the configurations hit a limit. But a
            // limit hit while compiling leaves the shared program half built, which is fatal.
            Err(Failure::Interrupt(Interrupt::Limit(_))) if !summaries.program.is_broken => {
                return Ok(Turn::Stuck);
            }
            Err(failure) => return Err(failure),
        }
        let bytes = configurations.bytes + summaries.frames.bytes();
        let both_fit = summaries.program.budget.check_memory(bytes).is_ok();
        let widest = pace.widest(summaries.program, configurations.head);
        if configurations.width() > widest || !both_fit {
            return Ok(Turn::Stuck);
        }
        if summaries.program.has_loop {
            return Ok(Turn::Looping);
        }
    }
    Ok(Turn::Paused)
}

/// Returns a summary sweep that continues from these configurations.
fn take_over<'p, 'a, A: Arithmetic>(
    program: &'p mut Program<'a, A>,
    configurations: &Configurations<A>,
) -> Result<Sweep<'p, 'a, A>, Failure> {
    let stacks = &configurations.stacks;
    let mut sweep = Sweep::new(program);
    sweep.halted = configurations.halted.clone();
    sweep.visits = configurations.visits.clone();
    if !configurations.sums_rejection {
        sweep.lookahead = Some(configurations.tape.next(configurations.head));
    }
    let mut frames = FxHashMap::default();
    frames.insert(
        StackId::EMPTY,
        sweep.frames.begin(0, Some(sweep.one.clone())),
    );
    for Weighted { place, weight } in configurations.pending.entries() {
        let item = Item {
            frame: frame_above(place.below, stacks, &mut frames, &mut sweep)?,
            node: place.row,
        };
        let arithmetic = &sweep.program.arithmetic;
        sweep.pending.credit(arithmetic, item, weight, &sweep.one);
    }
    sweep.settle()?;
    // The resting configurations have made their λ-moves already, so they are added after `settle`.
    for Weighted { place, weight } in &configurations.resting {
        let item = Item {
            frame: frame_above(place.below, stacks, &mut frames, &mut sweep)?,
            node: place.row,
        };
        sweep.live.push((item, weight.clone()));
    }
    Ok(sweep)
}

/// Returns the frame for the stack cell directly above `stack`, and creates any missing frames
/// beneath it. Each new frame has one caller, the frame beneath it, and both the caller's weight
/// and the frame's outer weight are 1. So the weight of an item in the frame is the whole
/// probability of its configuration.
fn frame_above<A: Arithmetic>(
    mut stack: StackId,
    stacks: &Stacks,
    frames: &mut FxHashMap<StackId, FrameId>,
    sweep: &mut Sweep<A>,
) -> Result<FrameId, Failure> {
    let mut missing = Vec::new();
    while !frames.contains_key(&stack)
        && let Some(cell) = stacks.pop(stack)
    {
        missing.push((stack, cell.top));
        stack = cell.below;
    }
    let mut frame = frames[&stack];
    for (stack, top) in missing.into_iter().rev() {
        sweep.program.budget.check_memory(sweep.frames.bytes())?;
        let caller = Caller {
            frame,
            below: top.into(),
            weight: sweep.one.clone(),
        };
        let own_group = sweep.frames.next_id();
        frame = sweep.frames.begin(own_group, Some(sweep.one.clone()));
        sweep
            .frames
            .add_caller(&sweep.program.arithmetic, frame, caller);
        frames.insert(stack, frame);
    }
    Ok(frame)
}
