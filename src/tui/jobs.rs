//! Work in the background.
//!
//! A view asks for what it needs while it draws, by a key that holds the whole input of the work.
//! So a result can never be stale, and work that no view asks for any more is cancelled.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::limits::{Budget, Interrupt};

/// Finished results that are kept although no view asks for them.
const KEPT: usize = 200;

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

/// One piece of work on its own thread. Dropping it cancels the work.
pub struct Task<T> {
    label: &'static str,
    budget: Budget,
    result: Receiver<T>,
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

struct Entry<K, T> {
    key: K,
    task: Option<Task<Result<T, Interrupt>>>,
    result: Job<T>,
}

struct Slot {
    label: &'static str,
    frame: u64,
    has_value: bool,
    entry: Box<dyn Any>,
}

pub struct Jobs {
    pub budget: Budget,
    frame: Cell<u64>,
    /// Until then a frame waits for results, so that quick work never flickers.
    deadline: Cell<Instant>,
    /// When a frame last began after one that lacked nothing.
    settled: Cell<Instant>,
    slots: RefCell<Vec<Slot>>,
    /// What this frame had to go without.
    awaited: RefCell<Vec<(&'static str, Budget)>>,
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

    pub fn begin_frame(&self, patience: Duration) {
        let last = self.frame.replace(self.frame.get() + 1);
        self.deadline.set(Instant::now() + patience);
        if self.awaited.take().is_empty() {
            self.settled.set(Instant::now());
        }
        let mut slots = self.slots.borrow_mut();
        slots.sort_by_key(|slot| std::cmp::Reverse(slot.frame));
        let mut rank = 0;
        slots.retain(|slot| {
            rank += 1;
            slot.frame == last || (slot.has_value && rank <= KEPT)
        });
    }

    pub fn spawn<T: Send + 'static>(
        &self,
        label: &'static str,
        work: impl FnOnce(&Budget) -> T + Send + 'static,
    ) -> Task<T> {
        let (budget, (sender, result)) = (self.budget.fresh(), mpsc::channel());
        let theirs = budget.clone();
        std::thread::spawn(move || _ = sender.send(work(&theirs)));
        Task {
            label,
            budget,
            result,
        }
    }

    /// Takes the task away once it has a result.
    pub fn finish<T>(&self, task: &mut Option<Task<T>>) -> Option<T> {
        let Task {
            label,
            budget,
            result,
        } = task.as_ref()?;
        match result.recv_timeout(
            self.deadline
                .get()
                .saturating_duration_since(Instant::now()),
        ) {
            Ok(value) => task.take().map(|_| value),
            Err(RecvTimeoutError::Timeout) => {
                self.awaited.borrow_mut().push((label, budget.clone()));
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
                    .entry
                    .downcast_ref::<Entry<K, T>>()
                    .is_some_and(|entry| entry.key == key)
        };
        let index = slots.iter().position(matches).unwrap_or(slots.len());
        if index == slots.len() {
            let theirs = key.clone();
            let task = Some(self.spawn(label, move |budget| work(theirs, budget)));
            slots.push(Slot {
                label,
                frame: 0,
                has_value: false,
                entry: Box::new(Entry {
                    key,
                    task,
                    result: Err(Missing::Working),
                }),
            });
        }
        let slot = &mut slots[index];
        let entry = slot
            .entry
            .downcast_mut::<Entry<K, T>>()
            .ok_or(Missing::Working)?;
        if let Some(result) = self.finish(&mut entry.task) {
            entry.result = result.map(Same::new).map_err(Missing::Stopped);
        }
        (slot.frame, slot.has_value) = (self.frame.get(), entry.result.is_ok());
        entry.result.clone()
    }

    /// "building 40%", for the first work that this frame lacks.
    pub fn progress(&self) -> Option<String> {
        self.awaited
            .borrow()
            .first()
            .map(|(label, budget)| match budget.progress() {
                (0, _) => format!("{label}…"),
                (done, 0) => format!("{label}: {done}"),
                (done, total) => format!("{label}: {}%", done * 100 / total),
            })
    }

    /// Whether frames have gone without a result for long enough to say so.
    pub fn is_slow(&self) -> bool {
        self.settled.get().elapsed() > Duration::from_millis(150)
    }

    /// Whether there was anything to cancel.
    pub fn cancel(&self) -> bool {
        self.awaited
            .take()
            .iter()
            .inspect(|(_, budget)| budget.cancel())
            .count()
            > 0
    }

    /// Lets go of every result, and of the machines that their keys hold.
    pub fn forget(&self) {
        self.slots.borrow_mut().clear();
    }
}
