//! Runs work on background threads, and caches the results.
//!
//! While it draws a frame (one redraw of the screen), a view asks for each result that it needs.
//! The cache key holds the whole input of the work, so a cached result cannot be stale. Unfinished
//! work is cancelled as soon as a whole frame passes in which no view asks for it.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;
use std::time::Duration;

use crate::limits::{Budget, Interrupt};
use crate::platform::clock::Instant;
use crate::platform::threads::Background;

/// The size to which the cache is trimmed, dropping the least recently used results first. Entries
/// that the last frame asked for are always kept.
const KEPT: usize = 200;
/// How long frames must have been waiting for results before progress is shown to the user.
const SLOW: Duration = Duration::from_millis(150);

/// An `Arc` that is compared by pointer, so that comparing job keys takes constant time.
#[derive(Debug)]
pub struct Same<T>(pub Arc<T>);

impl<T> Same<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Same<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0
    }
}

/// Why there is no result to show.
#[derive(Clone, Debug)]
pub enum Missing {
    Working,
    Stopped(Interrupt),
}

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Working => f.write_str("working…"),
            Self::Stopped(Interrupt::Cancelled) => f.write_str("cancelled; R tries again"),
            Self::Stopped(limit) => write!(f, "{limit}"),
        }
    }
}

/// The result of background work, or the reason why there is none.
pub type Job<T> = Result<Same<T>, Missing>;

// These aliases erase the result's type, so that the code for the thread and its channel is
// compiled once instead of once for each type.
type AnyWork = Box<dyn Fn(&Budget) -> AnyResult + Send>;
type AnyResult = Box<dyn Any + Send>;

/// One piece of work on its own thread. Dropping it cancels the work.
struct Worker {
    label: &'static str,
    budget: Budget,
    result: Background<AnyResult>,
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

/// A worker whose result is a `T`.
pub struct Task<T> {
    worker: Worker,
    result: PhantomData<T>,
}

struct Work<K, T> {
    key: K,
    task: Option<Task<Result<T, Interrupt>>>,
    result: Job<T>,
}

struct Slot {
    label: &'static str,
    /// The number of the last frame that asked for this result.
    frame: u64,
    has_value: bool,
    /// A `Work<K, T>`, with its types erased.
    cached: Box<dyn Any>,
}

/// Work whose result was not ready by the current frame's deadline.
struct Awaited {
    label: &'static str,
    budget: Budget,
}

pub struct Jobs {
    pub budget: Budget,
    frame: Cell<u64>,
    /// The time until which the current frame waits for results. Waiting briefly keeps quick work
    /// from making the screen flicker.
    deadline: Cell<Instant>,
    /// The last time that a frame began with no result outstanding. `is_slow` measures the wait
    /// from this time.
    settled: Cell<Instant>,
    /// The frame that follows `cancel`. A view asks for its next piece of work as soon as one ends,
    /// so all the work that this frame asks for is cancelled too.
    cancelled_frame: Cell<Option<u64>>,
    slots: RefCell<Vec<Slot>>,
    awaited: RefCell<Vec<Awaited>>,
}

impl Jobs {
    pub fn new(budget: &Budget) -> Self {
        let deadline = Cell::new(Instant::now());
        Self {
            budget: budget.clone(),
            frame: Cell::new(0),
            settled: deadline.clone(),
            deadline,
            cancelled_frame: Cell::new(None),
            slots: RefCell::default(),
            awaited: RefCell::default(),
        }
    }

    /// Starts a frame that may wait up to `patience` for results. Drops, and so cancels, all
    /// unfinished work that the previous frame did not ask for.
    pub fn begin_frame(&self, patience: Duration) {
        let last = self.frame.replace(self.frame.get() + 1);
        self.deadline.set(Instant::now() + patience);
        if self.awaited.take().is_empty() {
            self.settled.set(Instant::now());
        }
        let mut slots = self.slots.borrow_mut();
        slots.sort_by_key(|slot| std::cmp::Reverse(slot.frame));
        let wanted = slots.partition_point(|slot| slot.frame == last);
        slots.truncate(wanted.max(KEPT));
        slots.retain(|slot| slot.frame == last || slot.has_value);
    }

    /// Starts `work` in the background. In a browser it may be interrupted and run again from the
    /// start (see `platform::threads`).
    pub fn spawn<T: Send + 'static>(
        &self,
        label: &'static str,
        work: impl Fn(&Budget) -> T + Send + 'static,
    ) -> Task<T> {
        Task {
            worker: self.start(label, Box::new(move |budget| Box::new(work(budget)))),
            result: PhantomData,
        }
    }

    fn start(&self, label: &'static str, work: AnyWork) -> Worker {
        let budget = self.budget.fresh();
        let theirs = budget.clone();
        let result = Background::start(move || work(&theirs));
        Worker {
            label,
            budget,
            result,
        }
    }

    /// Returns the task's result if it arrives by the frame's deadline, and then sets `task` to
    /// `None`.
    pub fn finish<T: 'static>(&self, task: &mut Option<Task<T>>) -> Option<T> {
        let result = self.wait_for(&task.as_ref()?.worker)?;
        *task = None;
        Some(*result.downcast().expect("`spawn` gave the task this type"))
    }

    /// Waits for the worker's result until the frame's deadline. If the result is late, records the
    /// work in `awaited` and returns `None`.
    fn wait_for(&self, worker: &Worker) -> Option<AnyResult> {
        let label = worker.label;
        let patience = self
            .deadline
            .get()
            .saturating_duration_since(Instant::now());
        let result = worker.result.wait(patience);
        if result.is_none() {
            let budget = worker.budget.clone();
            self.awaited.borrow_mut().push(Awaited { label, budget });
        }
        result
    }

    /// Returns the result of `work` on `key`, starting the work unless it is cached or running. The
    /// label names the work in progress messages, and is also part of the cache key.
    pub fn get<K, T>(
        &self,
        label: &'static str,
        key: K,
        work: fn(K, &Budget) -> Result<T, Interrupt>,
    ) -> Job<T>
    where
        K: Clone + PartialEq + Send + 'static,
        T: Send + 'static,
    {
        let mut slots = self.slots.borrow_mut();
        let matches = |slot: &Slot| {
            slot.label == label
                && slot
                    .cached
                    .downcast_ref::<Work<K, T>>()
                    .is_some_and(|cached| cached.key == key)
        };
        let index = slots.iter().position(matches).unwrap_or(slots.len());
        let is_cancelled = self.cancelled_frame.get() == Some(self.frame.get());
        if index == slots.len() {
            let theirs = key.clone();
            let start = || self.spawn(label, move |budget| work(theirs.clone(), budget));
            let task = (!is_cancelled).then(start);
            slots.push(Slot {
                label,
                frame: 0,
                has_value: false,
                cached: Box::new(Work {
                    key,
                    task,
                    result: Err(Missing::Working),
                }),
            });
        }
        let slot = &mut slots[index];
        let cached = slot
            .cached
            .downcast_mut::<Work<K, T>>()
            .ok_or(Missing::Working)?;
        if is_cancelled && matches!(cached.result, Err(Missing::Working)) {
            cached.task = None;
            cached.result = Err(Missing::Stopped(Interrupt::Cancelled));
        }
        if let Some(result) = self.finish(&mut cached.task) {
            cached.result = result.map(Same::new).map_err(Missing::Stopped);
        }
        slot.frame = self.frame.get();
        slot.has_value = cached.result.is_ok();
        cached.result.clone()
    }

    /// Returns a message such as "building: 40%" for the first work that this frame is waiting for.
    pub fn progress(&self) -> Option<String> {
        let awaited = self.awaited.borrow();
        let Awaited { label, budget } = awaited.first()?;
        Some(match budget.progress() {
            (0, _) => format!("{label}…"),
            (done, 0) => format!("{label}: {done}"),
            (done, total) => format!("{label}: {}%", done * 100 / total),
        })
    }

    /// Returns whether frames have been waiting for results long enough to show progress.
    pub fn is_slow(&self) -> bool {
        // In a browser, progress is shown at once, because no frame can be drawn after long work
        // has begun.
        cfg!(target_arch = "wasm32") || self.settled.get().elapsed() > SLOW
    }

    /// Cancels the work that the current frame is waiting for, and the work that would follow it.
    /// Returns whether there was any.
    pub fn cancel(&self) -> bool {
        let awaited = self.awaited.take();
        for work in &awaited {
            work.budget.cancel();
            self.cancelled_frame.set(Some(self.frame.get() + 1));
        }
        !awaited.is_empty()
    }

    /// Empties the cache, which also releases the machines that its keys hold.
    pub fn forget(&self) {
        self.slots.borrow_mut().clear();
        self.cancelled_frame.set(None);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A wait so long that a frame always gets its result.
    const ENDLESS: Duration = Duration::from_secs(600);

    /// Asks for work that runs until it is cancelled.
    fn ask(jobs: &Jobs) -> Job<()> {
        jobs.get("spinning", (), |(), budget| {
            loop {
                budget.check()?;
                std::thread::yield_now();
            }
        })
    }

    /// Runs a frame that asks for the work, and returns the work's own budget.
    fn frame_that_asks(jobs: &Jobs) -> Budget {
        jobs.begin_frame(Duration::ZERO);
        assert!(matches!(ask(jobs), Err(Missing::Working)));
        jobs.awaited.borrow()[0].budget.clone()
    }

    fn is_cancelled(budget: &Budget) -> bool {
        matches!(budget.check(), Err(Interrupt::Cancelled))
    }

    #[test]
    fn work_is_cancelled_once_a_whole_frame_has_not_asked_for_it() {
        let jobs = Jobs::new(&Budget::default());
        let budget = frame_that_asks(&jobs);
        frame_that_asks(&jobs);
        jobs.begin_frame(Duration::ZERO);
        assert!(!is_cancelled(&budget));
        jobs.begin_frame(Duration::ZERO);
        assert!(is_cancelled(&budget));
    }

    #[test]
    fn cancelled_work_stays_cancelled_until_it_is_forgotten() {
        let jobs = Jobs::new(&Budget::default());
        frame_that_asks(&jobs);
        assert!(jobs.cancel());
        for _ in 0..2 {
            jobs.begin_frame(ENDLESS);
            assert!(matches!(
                ask(&jobs),
                Err(Missing::Stopped(Interrupt::Cancelled))
            ));
        }
        assert!(!jobs.cancel());
        jobs.forget();
        assert!(!is_cancelled(&frame_that_asks(&jobs)));
    }

    #[test]
    fn cancelling_also_stops_the_work_that_waits_for_its_turn() {
        let jobs = Jobs::new(&Budget::default());
        frame_that_asks(&jobs);
        assert!(jobs.cancel());
        for _ in 0..3 {
            jobs.begin_frame(ENDLESS);
            for row in [ask(&jobs), jobs.get("next row", (), |(), _| Ok(()))] {
                assert!(matches!(row, Err(Missing::Stopped(Interrupt::Cancelled))));
            }
        }
        assert!(jobs.get("asked for later", (), |(), _| Ok(())).is_ok());
    }

    #[test]
    fn dropping_a_task_cancels_it_and_no_other() {
        let jobs = Jobs::new(&Budget::default());
        let other = frame_that_asks(&jobs);
        let task = jobs.spawn("idling", |_| ());
        let budget = task.worker.budget.clone();
        assert!(!is_cancelled(&budget));
        drop(task);
        assert!(is_cancelled(&budget));
        assert!(!is_cancelled(&other));
    }
}
