//! Results go to standard output, and everything else to standard error.

use std::io::{self, Write};

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::analysis::evaluate::Outcome;
use crate::machine::Sizes;
use crate::machine::formatting::pad;
use crate::machine::name::{is_hidden, visible};

/// The greatest width of a table column. A wider cell overflows its column instead of widening it.
const WIDEST_COLUMN: usize = 60;
/// The one control character of ASCII that JSON does not escape.
const DELETE: char = '\u{7f}';

/// Writes to standard output. A closed pipe is not an error: its reader just wants no more output.
pub fn print(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Writes a message to standard error, with control characters made visible.
pub fn remark(text: &str) {
    for line in text.lines() {
        _ = writeln!(io::stderr(), "{}", visible(line));
    }
}

/// Prints JSON with all control characters escaped. `serde_json` itself escapes only the control
/// characters below U+0020.
pub fn print_json(value: &Value) -> io::Result<()> {
    let json = format!("{value:#}\n");
    if json.is_ascii() && !json.contains(DELETE) {
        return print(&json);
    }
    let mut text = String::new();
    for c in json.chars() {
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

pub fn table(headings: &[&str], rows: &[Vec<String>]) -> String {
    let headings: Vec<String> = headings.iter().map(|&heading| heading.into()).collect();
    let all_rows = || std::iter::once(&headings).chain(rows);
    let mut widths = vec![0; headings.len()];
    for row in all_rows() {
        for (cell, width) in row.iter().zip(&mut widths) {
            if cell.width() <= WIDEST_COLUMN {
                *width = cell.width().max(*width);
            }
        }
    }
    let mut out = String::new();
    for row in all_rows() {
        let cells: Vec<String> = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| pad(cell, width))
            .collect();
        out += cells.join("  ").trim_end();
        out.push('\n');
    }
    out
}

pub fn sizes_json(sizes: Sizes) -> Value {
    json!({
        "states": sizes.states,
        "stack_symbols": sizes.stack,
        "push_size": sizes.push,
        "rules": sizes.rules,
    })
}
