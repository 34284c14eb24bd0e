//! Results go to standard output, and everything else to standard error.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::analysis::evaluate::Outcome;
use crate::limits::Budget;
use crate::machine::name::{is_hidden, pad, visible};

/// A reader that has closed the pipe wants no more, which is no error.
pub fn print(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub fn remark(text: &str) {
    text.lines()
        .for_each(|line| _ = writeln!(io::stderr(), "{}", visible(line)));
}

/// JSON escapes only the ASCII control characters by itself.
pub fn print_json(value: &Value) -> io::Result<()> {
    let mut text = String::new();
    for c in format!("{value:#}\n").chars() {
        if is_hidden(c) && c != '\n' {
            text += &format!("\\u{:04x}", u32::from(c))
        } else {
            text.push(c)
        }
    }
    print(&text)
}

pub fn outcome_json(input: &str, outcome: &Outcome) -> Value {
    let mut value = json!({
        "input": input,
        "accept": outcome.accept.to_string(),
        "reject": outcome.reject.to_string(),
        "undecided": outcome.undecided.to_string(),
        "exact": outcome.exact,
        "verdict": outcome.verdict.to_string(),
    });
    if !outcome.exact {
        value["accept_max"] = outcome.accept_max.to_string().into();
        value["reject_max"] = outcome.reject_max.to_string().into();
    }
    value
}

/// A very long cell overflows its column instead of widening it.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.width())
            .filter(|&width| width <= 60)
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(|(cell, &width)| pad(cell, width) + "  ")
            .collect::<String>()
            .trim_end()
            .to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}

/// Shows the budget's progress on a terminal, once the work has taken a moment.
pub fn with_progress<T>(what: &'static str, budget: &Budget, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    budget.report(0, 0);
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (mut wait, mut bar) = (Duration::from_millis(300), None);
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let (bar, (done, total)) = (
                    bar.get_or_insert_with(|| ProgressBar::new(0).with_message(what)),
                    budget.progress(),
                );
                let template = if total > 0 {
                    "{msg} {bar:30} {percent}% {elapsed}"
                } else if done > 0 {
                    "{spinner} {msg}: {human_pos}"
                } else {
                    "{spinner} {msg}"
                };
                bar.set_style(
                    ProgressStyle::with_template(template)
                        .unwrap_or_else(|_| ProgressStyle::default_bar()),
                );
                bar.set_length(total);
                bar.set_position(done);
                wait = Duration::from_millis(100);
            }
            bar.inspect(|bar| bar.finish_and_clear());
        });
        let _running = running;
        work()
    })
}
