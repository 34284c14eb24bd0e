//! Background work in a browser, where a page that is opened from a file has only one thread.
//!
//! Work is first run at once, for a short time during which the screen is not redrawn. If it takes
//! longer, it is *preempted*: `Budget::check` fails, and the unfinished result is thrown away.
//! `run_waiting` later restarts the work between two redraws, and then interrupts it only for the
//! user's next input (see `web/inbox.ts`).

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};
use std::time::Duration;

use super::clock::Instant;

/// The clock is read once in this many steps of work.
const STEPS_PER_GLANCE: u32 = 128;
/// How often work that runs between two redraws checks for input from the user.
const POLLING: Duration = Duration::from_millis(40);

/// One attempt at running a piece of work. At the time `next_poll`, `must_yield` is called to
/// decide whether to preempt it.
#[derive(Clone, Copy)]
struct Turn {
    next_poll: Instant,
    must_yield: fn() -> bool,
}

thread_local! {
    static TURN: Cell<Option<Turn>> = const { Cell::new(None) };
    static STEPS: Cell<u32> = const { Cell::new(0) };
    static IS_PREEMPTED: Cell<bool> = const { Cell::new(false) };
    static WAITING: RefCell<VecDeque<Weak<dyn Attempt>>> = RefCell::default();
}

pub fn cores() -> usize {
    1
}

pub fn each<T, R>(items: &mut [T], work: impl Fn(&mut T) -> R) -> Vec<R> {
    items.iter_mut().map(work).collect()
}

pub fn both<R>(first: impl FnOnce() -> R, second: impl FnOnce() -> R) -> (R, R) {
    (first(), second())
}

pub fn is_preempted() -> bool {
    STEPS.set(STEPS.get().wrapping_add(1));
    if STEPS.get().is_multiple_of(STEPS_PER_GLANCE)
        && let Some(turn) = TURN
            .get()
            .filter(|turn| !IS_PREEMPTED.get() && Instant::now() >= turn.next_poll)
    {
        IS_PREEMPTED.set((turn.must_yield)());
        TURN.set(Some(Turn {
            next_poll: Instant::now() + POLLING,
            ..turn
        }));
    }
    IS_PREEMPTED.get()
}

trait Attempt {
    /// Runs the work from its beginning. Returns whether it has ended.
    fn attempt(&self, turn: Turn) -> bool;
}

struct Work<T> {
    run: Box<dyn Fn() -> T>,
    result: Cell<Option<T>>,
}

impl<T> Attempt for Work<T> {
    fn attempt(&self, turn: Turn) -> bool {
        TURN.set(Some(turn));
        let result = (self.run)();
        TURN.set(None);
        let has_ended = !IS_PREEMPTED.take();
        self.result.set(has_ended.then_some(result));
        has_ended
    }
}

pub struct Background<T> {
    work: Rc<Work<T>>,
    was_tried: Cell<bool>,
}

impl<T: 'static> Background<T> {
    pub fn start(work: impl Fn() -> T + 'static) -> Self {
        let work = Rc::new(Work {
            run: Box::new(work),
            result: Cell::new(None),
        });
        Self {
            work,
            was_tried: Cell::new(false),
        }
    }

    pub fn wait(&self, patience: Duration) -> Option<T> {
        let turn = Turn {
            next_poll: Instant::now() + patience,
            must_yield: || true,
        };
        if !self.was_tried.replace(true) && !self.work.attempt(turn) {
            let work: Rc<dyn Attempt> = self.work.clone();
            WAITING.with_borrow_mut(|waiting| waiting.push_back(Rc::downgrade(&work)));
        }
        self.work.result.take()
    }
}

pub fn has_waiting() -> bool {
    WAITING.with_borrow(|waiting| waiting.iter().any(|work| work.strong_count() > 0))
}

/// Runs the work that has waited longest, until it ends or `must_yield` returns true.
pub fn run_waiting(must_yield: fn() -> bool) {
    while let Some(waiting) = WAITING.with_borrow_mut(VecDeque::pop_front) {
        let Some(work) = waiting.upgrade() else {
            continue;
        };
        if !work.attempt(Turn {
            next_poll: Instant::now() + POLLING,
            must_yield,
        }) {
            // The work was preempted. It goes to the back of the queue, since the other work may be
            // much shorter.
            WAITING.with_borrow_mut(|others| others.push_back(waiting));
        }
        return;
    }
}
