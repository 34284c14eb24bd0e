//! `ppda run --csv`. Rows are written as they are found, so a long list takes little memory.

use std::io::{self, ErrorKind, IsTerminal, Write};

use anyhow::Result;

use super::only::Only;
use super::output;
use super::progress::with_progress;
use super::words::{Input, WordList};
use crate::analysis::evaluate::{self, Detail, Outcome, Pool};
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

pub fn print(
    machine: &Machine,
    list: WordList,
    detail: Detail,
    only: &mut Only,
    budget: &Budget,
) -> Result<()> {
    let write_to = |out: &mut dyn Write| {
        with_progress("evaluating", budget, || {
            write(machine, list, detail, only, budget, out)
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
    detail: Detail,
    only: &mut Only,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<()> {
    let total = list.len();
    let mut inputs = list.into_inputs();
    let quiet = budget.quiet();
    let details = [Detail::Verdict, Detail::Probabilities];
    let [mut for_verdicts, mut for_probabilities] =
        details.map(|detail| Pool::new(machine, detail, &quiet));
    let mut done = 0;
    loop {
        let batch: Vec<Input> = inputs.by_ref().take(WORDS_AT_ONCE).collect();
        let size = batch.len();
        let report = |begun| budget.report(done + begun, total);
        let listed = only.evaluate(machine, batch, detail, |words, detail| match detail {
            // A word on its own reports its own progress.
            _ if total == 1 => evaluate::outcomes(machine, words, detail, budget),
            Detail::Verdict => for_verdicts.outcomes(words, report),
            Detail::Probabilities => for_probabilities.outcomes(words, report),
        })?;
        let mut rows = csv::Writer::from_writer(Vec::new());
        if done == 0 {
            rows.write_record(columns(detail))?;
        }
        // Neighbours often have the same outcome, and its decimal takes long to find.
        for equal in listed.chunk_by(|(_, a), (_, b)| a == b) {
            let figures = figures(&equal[0].1, detail);
            for (input, _) in equal {
                rows.write_field(input_cell(machine, input))?;
                rows.write_record(&figures)?;
            }
        }
        out.write_all(&rows.into_inner()?)?;
        done += size;
        if done == total {
            return Ok(out.flush()?);
        }
    }
}

fn columns(detail: Detail) -> &'static [&'static str] {
    match detail {
        Detail::Probabilities => &COLUMNS,
        Detail::Verdict => &["input", "verdict"],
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
fn figures(outcome: &Outcome, detail: Detail) -> Vec<String> {
    if detail == Detail::Verdict {
        return vec![outcome.verdict.to_string()];
    }
    vec![
        outcome.accept.to_string(),
        outcome.reject.to_string(),
        outcome.undecided.to_string(),
        outcome.exact.to_string(),
        outcome.verdict.to_string(),
        outcome.accept.rounded_down(DIGITS).decimal(DIGITS),
    ]
}
