//! Shows a progress bar during long work, if standard error is a terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, Scope};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::limits::Budget;

/// The delay before the bar appears, so that quick work shows no bar.
const FIRST_WAIT: Duration = Duration::from_millis(300);
const REFRESH: Duration = Duration::from_millis(100);

pub fn with_progress<T>(what: &'static str, budget: &Budget, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let _running = start_showing(scope, what, budget);
        work()
    })
}

/// Starts the thread that draws the bar. Dropping the returned sender ends that thread.
fn start_showing<'s>(
    scope: &'s Scope<'s, '_>,
    what: &'static str,
    budget: &'s Budget,
) -> Sender<()> {
    budget.report(0, 0);
    let (running, finished) = mpsc::channel();
    scope.spawn(move || show(what, budget, &finished));
    running
}

fn show(what: &'static str, budget: &Budget, finished: &Receiver<()>) {
    let ends_within = |wait| finished.recv_timeout(wait) != Err(RecvTimeoutError::Timeout);
    if ends_within(FIRST_WAIT) {
        return;
    }
    let bar = ProgressBar::new(0).with_message(what);
    loop {
        let (done, total) = budget.progress();
        bar.set_style(style(done, total));
        bar.set_length(total);
        bar.set_position(done);
        if ends_within(REFRESH) {
            return bar.finish_and_clear();
        }
    }
}

fn style(done: u64, total: u64) -> ProgressStyle {
    let template = if total > 0 {
        "{msg} {bar:30} {percent}% {elapsed}"
    } else if done > 0 {
        "{spinner} {msg}: {human_pos}"
    } else {
        "{spinner} {msg}"
    };
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}
