//! Probabilities for a person to read: whole in a pipe, and short on a terminal.

use std::cell::Cell;
use std::io::{self, IsTerminal};

use super::output;
use crate::analysis::evaluate::{Detail, Outcome};
use crate::format::Loaded;
use crate::machine::Interval;

/// The longest fraction that a terminal gets. Three of them fit in a line.
const LONGEST: usize = 25;
/// Of a decimal in place of a fraction, and of one beside it.
const DIGITS: u32 = 12;
const DIGITS_BESIDE: u32 = 4;

pub struct Figures {
    is_terminal: bool,
    shortened: Cell<bool>,
}

impl Figures {
    pub fn new() -> Self {
        Self {
            is_terminal: io::stdout().is_terminal(),
            shortened: Cell::new(false),
        }
    }

    pub fn text(&self, value: &Interval) -> String {
        let whole = value.to_string();
        if !self.is_terminal || whole.len() <= LONGEST {
            return whole;
        }
        self.shortened.set(true);
        if value.is_point() {
            value.low.decimal(DIGITS)
        } else {
            value.brief(LONGEST)
        }
    }

    fn with_decimal(&self, value: &Interval) -> String {
        let text = self.text(value);
        let is_fraction = text.contains('/');
        if is_fraction {
            format!("{text} ({})", value.low.decimal(DIGITS_BESIDE))
        } else {
            text
        }
    }

    /// What a table shows of a machine unless the user asks. A person is not shown probabilities
    /// that the file does not give, but a pipe always gets the same columns.
    pub fn usual_detail(&self, loaded: &Loaded) -> Detail {
        if self.is_terminal {
            loaded.detail()
        } else {
            Detail::Probabilities
        }
    }

    /// One outcome a row, each fraction with its decimal.
    pub fn table<'a>(
        &self,
        heading: &str,
        detail: Detail,
        rows: impl IntoIterator<Item = (String, &'a Outcome)>,
    ) -> String {
        let mut lines = Vec::new();
        for (name, outcome) in rows {
            let mut cells = vec![name];
            if detail == Detail::Probabilities {
                for value in [outcome.accepted(), outcome.rejected(), outcome.left_over()] {
                    cells.push(self.with_decimal(&value));
                }
            }
            cells.push(outcome.verdict.phrase().into());
            lines.push(cells);
        }
        let headings: &[&str] = match detail {
            Detail::Probabilities => &[heading, "accept", "reject", "undecided", "verdict"],
            Detail::Verdict => &[heading, "verdict"],
        };
        output::table(headings, &lines)
    }

    /// Prints a text that was made with these figures, and says so if any was shortened.
    pub fn print(self, text: &str) -> io::Result<()> {
        output::print(text)?;
        if self.shortened.get() {
            output::remark("long numbers are shortened here; --json or a pipe gives them whole");
        }
        Ok(())
    }
}
