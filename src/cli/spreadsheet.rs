//! `ppda run --csv` prints outcomes as CSV. Unless the output is a terminal, rows are written in
//! batches as they are computed, so that a long list takes little memory.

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

/// The number of words in one batch.
const WORDS_AT_ONCE: usize = 8192;

/// Which columns are printed.
#[derive(Clone, Copy)]
pub struct Columns {
    pub detail: Detail,
    pub has_moves: bool,
}

impl Columns {
    fn headings(self) -> Vec<&'static str> {
        let mut headings = match self.detail {
            Detail::Probabilities => COLUMNS.to_vec(),
            Detail::Verdict => vec!["input", "verdict"],
        };
        headings.extend(self.has_moves.then_some("moves"));
        headings
    }
}

pub fn print(
    machine: &Machine,
    list: WordList,
    columns: Columns,
    only: &mut Only,
    budget: &Budget,
) -> Result<()> {
    let write_to = |out: &mut dyn Write| {
        with_progress("evaluating", budget, || {
            write(machine, list, columns, only, budget, out)
        })
    };
    if io::stdout().is_terminal() {
        // On a terminal, rows would be mixed up with the progress bar, so they are printed
        // afterwards.
        let mut text = Vec::new();
        write_to(&mut text)?;
        return Ok(output::print(&String::from_utf8(text)?)?);
    }
    match write_to(&mut io::stdout().lock()) {
        // A closed pipe is not an error: its reader just wants no more output.
        Err(error) if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) => {
            Ok(())
        }
        result => result,
    }
}

fn write(
    machine: &Machine,
    list: WordList,
    columns: Columns,
    only: &mut Only,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<()> {
    let detail = columns.detail;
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
            // With a single word, let the evaluator report its progress within that word.
            _ if total == 1 => evaluate::outcomes(machine, words, detail, budget),
            Detail::Verdict => for_verdicts.outcomes(words, report),
            Detail::Probabilities => for_probabilities.outcomes(words, report),
        })?;
        let mut rows = csv::Writer::from_writer(Vec::new());
        if done == 0 {
            rows.write_record(columns.headings())?;
        }
        // Consecutive words often have the same outcome. Format it only once, since converting a
        // fraction to a decimal is slow.
        for equal in listed.chunk_by(|(_, a), (_, b)| a == b) {
            let figures = figures(&equal[0].1, detail);
            for (input, _) in equal {
                rows.write_field(input_cell(machine, input))?;
                let moves = columns
                    .has_moves
                    .then(|| input.moves(machine, &quiet))
                    .transpose()?;
                let moves = moves.map(|moves| moves.to_string());
                rows.write_record(figures.iter().chain(&moves))?;
            }
        }
        out.write_all(&rows.into_inner()?)?;
        done += size;
        if done == total {
            return Ok(out.flush()?);
        }
    }
}

fn input_cell(machine: &Machine, input: &Input) -> String {
    text_cell(&input.spelled(machine))
}

fn text_cell(text: &str) -> String {
    let mut cell = visible(text).into_owned();
    // The apostrophe keeps a spreadsheet from running such a cell as a formula.
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        cell.insert(0, '\'');
    }
    cell
}

/// Puts an apostrophe before a word that a spreadsheet would turn into something that reads otherwise,
/// as it turns `011` into 11, `1/1` into a date, `(1)` into -1 and `true` into TRUE.
pub fn keep_as_text(word: &mut String) {
    /// A longer number is shown with an exponent.
    const MOST_DIGITS: usize = 11;
    let is_plain_number = word.len() <= MOST_DIGITS
        && word
            .parse::<u64>()
            .is_ok_and(|number| number.to_string() == *word);
    let is_numeric = word.contains(|c: char| c.is_ascii_digit())
        && word
            .chars()
            .all(|c| c.is_ascii_digit() || " .,:/%$€£()+-eE".contains(c));
    let is_boolean = ["true", "false"]
        .iter()
        .any(|name| word.eq_ignore_ascii_case(name));
    if (is_numeric && !is_plain_number) || is_boolean {
        word.insert(0, '\'');
    }
}

/// Prints a table of text as CSV.
pub fn print_text(headings: &[&str], rows: &[Vec<String>]) -> Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(headings.iter().map(|heading| heading.replace(' ', "_")))?;
    for row in rows {
        writer.write_record(row.iter().map(|cell| text_cell(cell)))?;
    }
    Ok(output::print(&String::from_utf8(writer.into_inner()?)?)?)
}

/// Returns the cells of a row that follow the input word.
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
