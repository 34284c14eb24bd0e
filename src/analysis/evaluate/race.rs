//! Chooses between the two ways to evaluate a word, by trying them.
//!
//! Configurations go alone while they are few. Then summaries start from where they are, and get
//! a small share of the work. If summaries get ahead even so, configurations give way. So the steps
//! are within a constant factor of what summaries alone would need.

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

/// More configurations than this give way, even if they are ahead.
const WIDEST: usize = 1 << 20;

/// How far configurations are favoured. No result depends on it.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// They go alone while there are at most so many,
    pub few: usize,
    /// and their work is at most this, and `work_per_cell` more for each move of the head.
    pub first_work: usize,
    pub work_per_cell: usize,
    /// After that, their work for each unit of the summaries' work, which takes longer.
    pub share: usize,
    /// They give way once they outnumber, by this factor, the items that summaries could have.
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

    /// Each cell begins at most a frame for each node, and a frame has at most an item for each.
    fn widest<A: Arithmetic>(self, program: &Program<A>, head: usize) -> usize {
        let items = program.len().pow(2).saturating_mul(head + 1);
        items.saturating_mul(self.excess).min(WIDEST)
    }
}

/// What a run sums. Each costs more than the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sums {
    /// The probability of accepting. The total for rejecting means nothing.
    Acceptance,
    Answers,
    AnswersAndVisits,
}

pub struct Finish<V> {
    pub totals: Totals<V>,
    /// No path has read this cell of the tape, or any after it.
    pub head: usize,
    pub visits: Option<Visits<V>>,
}

impl<V> Finish<V> {
    /// From summaries whose head is past the tape.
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
                // With nothing left to read, summaries need only one step from here.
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

enum Turn {
    Finished,
    Paused,
    /// They have met a λ-loop that is no circuit.
    Looping,
    /// They are too many, or take too much room.
    Stuck,
}

/// Lets the configurations go on until their work is past `allowed`.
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
            // A limit that the configurations meet need not stop the summaries, and one that
            // compiling meets leaves the program half built.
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

/// Summaries that go on from these configurations.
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
    for Weighted { place, weight } in configurations.unsettled.entries() {
        let item = Item {
            frame: frame_above(place.below, stacks, &mut frames, &mut sweep)?,
            node: place.row,
        };
        let arithmetic = &sweep.program.arithmetic;
        sweep.pending.credit(arithmetic, item, weight, &sweep.one);
    }
    sweep.settle()?;
    // These join afterwards, since their λ-moves are made already.
    for Weighted { place, weight } in &configurations.resting {
        let item = Item {
            frame: frame_above(place.below, stacks, &mut frames, &mut sweep)?,
            node: place.row,
        };
        sweep.live.push((item, weight.clone()));
    }
    Ok(sweep)
}

/// The frame for the level above a stack. It has one caller, and all its weights are 1, so its
/// items carry the whole probability of their configurations.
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
        sweep.frames.add_caller(&sweep.program.arithmetic, caller);
        frames.insert(stack, frame);
    }
    Ok(frame)
}
