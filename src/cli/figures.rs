//! Probabilities for a person to read: whole in a pipe, and short on a terminal.

use std::cell::Cell;
use std::io::{self, IsTerminal};

use super::output;
use crate::analysis::evaluate::Outcome;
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

    /// One outcome a row, each fraction with its decimal.
    pub fn table<'a>(
        &self,
        heading: &str,
        rows: impl IntoIterator<Item = (String, &'a Outcome)>,
    ) -> String {
        let mut lines = Vec::new();
        for (name, outcome) in rows {
            let mut cells = vec![name];
            for value in [outcome.accepted(), outcome.rejected(), outcome.left_over()] {
                cells.push(self.with_decimal(&value));
            }
            cells.push(outcome.verdict.phrase().into());
            lines.push(cells);
        }
        let headings = [heading, "accept", "reject", "undecided", "verdict"];
        output::table(&headings, &lines)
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
