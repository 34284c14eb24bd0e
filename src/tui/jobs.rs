//! Work in the background.
//!
//! A view asks for what it needs while it draws, by a key that holds the whole input of the work.
//! So a result can never be stale, and work that no view asks for any more is cancelled.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::limits::{Budget, Interrupt};
use crate::sorting;

/// Finished results that are kept although no view asks for them.
const KEPT: usize = 200;
/// After frames have lacked a result for this long, the user is told of the work.
const SLOW: Duration = Duration::from_millis(150);

/// A shared value that equals only itself, so that comparing keys is instant.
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

pub type Job<T> = Result<Same<T>, Missing>;

// With these, the thread and its channel are compiled once, and not for each type of result.
type AnyWork = Box<dyn FnOnce(&Budget) -> AnyResult + Send>;
type AnyResult = Box<dyn Any + Send>;

/// One piece of work on its own thread. Dropping it cancels the work.
struct Worker {
    label: &'static str,
    budget: Budget,
    result: Receiver<AnyResult>,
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
    /// The last one that asked for it.
    frame: u64,
    has_value: bool,
    /// A `Work` of any types.
    cached: Box<dyn Any>,
}

/// Work that a frame had to go without.
struct Awaited {
    label: &'static str,
    budget: Budget,
}

pub struct Jobs {
    pub budget: Budget,
    frame: Cell<u64>,
    /// Until then a frame waits for results, so that quick work never flickers.
    deadline: Cell<Instant>,
    /// When a frame last began after one that lacked nothing.
    settled: Cell<Instant>,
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
            slots: RefCell::default(),
            awaited: RefCell::default(),
        }
    }

    /// Drops, and so cancels, all unfinished work that the last frame did not ask for.
    pub fn begin_frame(&self, patience: Duration) {
        let last = self.frame.replace(self.frame.get() + 1);
        self.deadline.set(Instant::now() + patience);
        if self.awaited.take().is_empty() {
            self.settled.set(Instant::now());
        }
        let mut slots = self.slots.borrow_mut();
        sorting::by_key(&mut slots, |slot| std::cmp::Reverse(slot.frame));
        let wanted = slots.partition_point(|slot| slot.frame == last);
        slots.truncate(wanted.max(KEPT));
        slots.retain(|slot| slot.frame == last || slot.has_value);
    }

    pub fn spawn<T: Send + 'static>(
        &self,
        label: &'static str,
        work: impl FnOnce(&Budget) -> T + Send + 'static,
    ) -> Task<T> {
        Task {
            worker: self.start(label, Box::new(|budget| Box::new(work(budget)))),
            result: PhantomData,
        }
    }

    fn start(&self, label: &'static str, work: AnyWork) -> Worker {
        let budget = self.budget.fresh();
        let theirs = budget.clone();
        let (sender, result) = mpsc::channel();
        // Sending fails once the worker is dropped, and then nobody wants the result.
        std::thread::spawn(move || sender.send(work(&theirs)).ok());
        Worker {
            label,
            budget,
            result,
        }
    }

    /// Takes the task away once it has a result.
    pub fn finish<T: 'static>(&self, task: &mut Option<Task<T>>) -> Option<T> {
        let result = self.wait_for(&task.as_ref()?.worker)?;
        *task = None;
        Some(*result.downcast().expect("`spawn` gave the task this type"))
    }

    /// Waits until the frame's deadline at most.
    fn wait_for(&self, worker: &Worker) -> Option<AnyResult> {
        let label = worker.label;
        let patience = self
            .deadline
            .get()
            .saturating_duration_since(Instant::now());
        match worker.result.recv_timeout(patience) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => {
                let budget = worker.budget.clone();
                self.awaited.borrow_mut().push(Awaited { label, budget });
                None
            }
            Err(RecvTimeoutError::Disconnected) => {
                panic!("the thread for {label} ended without a result")
            }
        }
    }

    /// The result of `work` on `key`. The label tells the user, and this cache, which work it is.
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
        if index == slots.len() {
            let theirs = key.clone();
            let task = Some(self.spawn(label, move |budget| work(theirs, budget)));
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
        if let Some(result) = self.finish(&mut cached.task) {
            cached.result = result.map(Same::new).map_err(Missing::Stopped);
        }
        slot.frame = self.frame.get();
        slot.has_value = cached.result.is_ok();
        cached.result.clone()
    }

    /// "building 40%", for the first work that this frame lacks.
    pub fn progress(&self) -> Option<String> {
        let awaited = self.awaited.borrow();
        let Awaited { label, budget } = awaited.first()?;
        Some(match budget.progress() {
            (0, _) => format!("{label}…"),
            (done, 0) => format!("{label}: {done}"),
            (done, total) => format!("{label}: {}%", done * 100 / total),
        })
    }

    /// Whether frames have gone without a result for long enough to say so.
    pub fn is_slow(&self) -> bool {
        self.settled.get().elapsed() > SLOW
    }

    /// Whether there was anything to cancel.
    pub fn cancel(&self) -> bool {
        let awaited = self.awaited.take();
        for work in &awaited {
            work.budget.cancel();
        }
        !awaited.is_empty()
    }

    /// Lets go of every result, and of the machines that their keys hold.
    pub fn forget(&self) {
        self.slots.borrow_mut().clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A patience with which a frame waits for the result.
    const ENDLESS: Duration = Duration::from_secs(600);

    /// Asks for work that only cancelling ends.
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
