//! Runs a few long computations in parallel, one on each thread.

use std::panic::resume_unwind;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::{self, ScopedJoinHandle};
use std::time::Duration;

pub fn cores() -> usize {
    // The result is cached, because `available_parallelism` may read several files.
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// Calls `work` on all items in parallel, and returns the results in the order of the items.
pub fn each<T: Send, R: Send>(items: &mut [T], work: impl Fn(&mut T) -> R + Sync) -> Vec<R> {
    let Some((first, others)) = items.split_first_mut() else {
        return Vec::new();
    };
    thread::scope(|scope| {
        let mut threads = Vec::new();
        for item in others {
            threads.push(scope.spawn(|| work(item)));
        }
        let mut results = vec![work(first)];
        results.extend(threads.into_iter().map(result));
        results
    })
}

/// Calls `work` on each item, on all cores, and returns the results in the order of the items. A
/// core takes the next item as soon as it is free.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_turns = |(): &mut ()| {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        Vec::from_iter(indices.map_while(|index| Some((index, work(items.get(index)?)))))
    };
    let mut results = Vec::from_iter(
        each(&mut vec![(); cores()], take_turns)
            .into_iter()
            .flatten(),
    );
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

pub fn both<R: Send>(first: impl FnOnce() -> R, second: impl FnOnce() -> R + Send) -> (R, R) {
    thread::scope(|scope| {
        let thread = scope.spawn(second);
        (first(), result(thread))
    })
}

fn result<R>(thread: ScopedJoinHandle<R>) -> R {
    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
}

/// Returns whether the running work must stop so that other work can run. That happens only in a
/// browser, which has a single thread, so here the answer is always false.
#[inline]
pub fn is_preempted() -> bool {
    false
}

/// Work that goes on while its owner does other things.
pub struct Background<T>(Receiver<T>);

impl<T: Send + 'static> Background<T> {
    pub fn start(work: impl Fn() -> T + Send + 'static) -> Self {
        let (sender, result) = mpsc::channel();
        thread::spawn(move || sender.send(work()).ok());
        Self(result)
    }

    /// Waits up to `patience`, and returns the result if the work has finished by then.
    pub fn wait(&self, patience: Duration) -> Option<T> {
        match self.0.recv_timeout(patience) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => panic!("a thread ended without a result"),
        }
    }
}
