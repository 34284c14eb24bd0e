//! `ppda run --csv`. Rows are written as they are found, so a long list takes little memory.

use std::io::{self, ErrorKind, IsTerminal, Write};

use anyhow::Result;

use super::only::Only;
use super::output;
use super::progress::with_progress;
use super::words::{Input, WordList, outcomes_of};
use crate::analysis::evaluate::{self, Outcome, Pool};
use crate::limits::Budget;
use crate::machine::Machine;
use crate::machine::name::visible;

const COLUMNS: [&str; 7] = [
    "input",
    "accept",
    "reject",
    "undecided",
    "exact",
    "verdict",
    "accept_decimal",
];
const DIGITS: u32 = 12;

/// The words that are evaluated and written together.
const WORDS_AT_ONCE: usize = 8192;

pub fn print(machine: &Machine, list: WordList, only: &mut Only, budget: &Budget) -> Result<()> {
    let write_to = |out: &mut dyn Write| {
        with_progress("evaluating", budget, || {
            write(machine, list, only, budget, out)
        })
    };
    if io::stdout().is_terminal() {
        // Rows would run into the progress bar, so they wait until it is gone.
        let mut text = Vec::new();
        write_to(&mut text)?;
        return Ok(output::print(&String::from_utf8(text)?)?);
    }
    match write_to(&mut io::stdout().lock()) {
        // A reader that has closed the pipe wants no more.
        Err(error) if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) => {
            Ok(())
        }
        result => result,
    }
}

fn write(
    machine: &Machine,
    list: WordList,
    only: &mut Only,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<()> {
    let total = list.len();
    let mut inputs = list.into_inputs();
    let quiet = budget.quiet();
    let mut pool = Pool::new(machine, &quiet);
    let mut done = 0;
    loop {
        let batch: Vec<Input> = inputs.by_ref().take(WORDS_AT_ONCE).collect();
        let outcomes = outcomes_of(&batch, |words| match total {
            // A word on its own reports its own progress.
            1 => evaluate::outcomes(machine, words, budget),
            _ => pool.outcomes(words, |begun| budget.report(done + begun, total)),
        })?;
        let mut rows = csv::Writer::from_writer(Vec::new());
        if done == 0 {
            rows.write_record(COLUMNS)?;
        }
        let mut rest = &batch[..];
        // Neighbours often have the same outcome, and its decimal takes long to find.
        for equal in outcomes.chunk_by(|a, b| a == b) {
            let (words, later) = rest.split_at(equal.len());
            rest = later;
            if !only.keeps(equal[0].verdict, equal.len()) {
                continue;
            }
            let figures = figures(&equal[0]);
            for input in words {
                rows.write_field(input_cell(machine, input))?;
                rows.write_record(&figures)?;
            }
        }
        out.write_all(&rows.into_inner()?)?;
        done += batch.len();
        if done == total {
            return Ok(out.flush()?);
        }
    }
}

fn input_cell(machine: &Machine, input: &Input) -> String {
    let text = input.spelled(machine);
    let mut cell = visible(&text).into_owned();
    // A spreadsheet would run such a cell as a formula.
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        cell.insert(0, '\'');
    }
    cell
}

/// The cells after the input.
fn figures(outcome: &Outcome) -> [String; COLUMNS.len() - 1] {
    [
        outcome.accept.to_string(),
        outcome.reject.to_string(),
        outcome.undecided.to_string(),
        outcome.exact.to_string(),
        outcome.verdict.to_string(),
        outcome.accept.rounded_down(DIGITS).decimal(DIGITS),
    ]
}
