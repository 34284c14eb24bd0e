//! Formats probabilities for text output. Long fractions are shortened on a terminal, and printed
//! in full when the output is piped.

use std::cell::Cell;
use std::io::{self, IsTerminal};

use super::output;
use crate::analysis::evaluate::{Detail, Outcome};
use crate::format::Loaded;
use crate::machine::Interval;

/// The length of the longest fraction that is printed in full on a terminal. Three such fractions
/// fit in a line.
const LONGEST: usize = 25;
/// The precision of a decimal that replaces a long fraction. `DIGITS_BESIDE` is the precision of a
/// decimal printed next to a fraction.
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

    pub fn with_decimal(&self, value: &Interval) -> String {
        let text = self.text(value);
        let is_fraction = text.contains('/');
        if is_fraction {
            format!("{text} ({})", value.low.decimal(DIGITS_BESIDE))
        } else {
            text
        }
    }

    /// Returns whether a table shows probabilities or only verdicts by default. On a terminal,
    /// probabilities appear only if the machine normally shows them. Piped output always has them,
    /// so that scripts see the same columns.
    pub fn usual_detail(&self, loaded: &Loaded) -> Detail {
        if self.is_terminal {
            loaded.detail()
        } else {
            Detail::Probabilities
        }
    }

    /// Returns the headings and the rows of a table with one outcome in each row. Each fraction is
    /// followed by its decimal.
    pub fn table<'a>(
        &self,
        heading: &'static str,
        detail: Detail,
        rows: impl IntoIterator<Item = (String, &'a Outcome)>,
    ) -> (Vec<&'static str>, Vec<Vec<String>>) {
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
        let headings = match detail {
            Detail::Probabilities => vec![heading, "accept", "reject", "undecided", "verdict"],
            Detail::Verdict => vec![heading, "verdict"],
        };
        (headings, lines)
    }

    /// Prints `text`, and adds a remark if this formatter has shortened any number.
    pub fn print(self, text: &str) -> io::Result<()> {
        output::print(text)?;
        if self.shortened.get() {
            output::remark("long numbers are shortened here; --json or a pipe gives them whole");
        }
        Ok(())
    }
}
