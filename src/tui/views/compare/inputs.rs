//! The inputs page of Compare. It shows a table of outcomes on many inputs, each machine's *check*
//! (a comparison with the given machine on all short inputs), and the error probability ε.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::error_probability;
use super::evidence;
use crate::analysis::equivalence::Comparison;
use crate::machine::Kind;
use crate::machine::word::Word;
use crate::tui::canvas::{Canvas, Cut, inset, wrap};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{MARK, PLAIN};
use crate::tui::widgets::comparison::column::{self, Column};
use crate::tui::widgets::comparison::figures;
use crate::tui::widgets::comparison::table::{self, OutcomeTable};

const NOTE_ROWS: usize = 4;

pub struct Inputs<'a> {
    pub scene: &'a Scene,
    pub columns: &'a [Column],
    pub current: usize,
    /// The length up to which all inputs are checked, if the user has set one.
    pub length: Option<usize>,
}

impl Inputs<'_> {
    /// Returns the check of each column but the first, which is the given machine.
    fn checks(&self, jobs: &Jobs) -> Vec<Job<Comparison>> {
        let first = Vec::from_iter(self.current.checked_sub(1));
        column::in_turn(&self.columns[1..], &first, |column| {
            column.check(jobs, self.length)
        })
    }

    /// Returns the words of the table, including the first word on which a check has found a
    /// machine to differ from the given one.
    pub fn words(&self, jobs: &Jobs) -> Job<Vec<Word>> {
        let letters = self.columns[0].machine.input.len();
        let mut witnesses = Vec::new();
        for check in self.checks(jobs).into_iter().flatten() {
            witnesses.extend(check.difference.as_ref().map(|found| found.word.clone()));
        }
        // Drop words with letters outside the current alphabet. They can come from the check
        // against the previous version of the file.
        witnesses.retain(|word| word.iter().all(|letter| letter.index() < letters));
        table::words(jobs, self.scene, letters, witnesses.into_iter().next())
    }

    pub fn draw(&self, canvas: &mut Canvas, mut area: Rect, selection: &mut Selection) {
        let words = match self.words(canvas.jobs) {
            Ok(words) => words,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let checks = self.checks(canvas.jobs);
        let width = inset(area).cols();
        let mut notes = Vec::new();
        if self.current > 0 {
            let column = &self.columns[self.current];
            let check = &checks[self.current - 1];
            notes = evidence::check_lines(&column.label, column, check, width);
            if let Some(caveat) = column.caveat() {
                notes.extend(wrap(&format!("Its steps keep {caveat}."), width, MARK));
            }
        }
        let given = &self.columns[0];
        if given.machine.kind == Kind::Probabilistic
            && let Some(text) = error_probability::of_table(canvas.jobs, self.scene, given, &words)
        {
            notes.extend(wrap(&text, width, PLAIN));
        }
        canvas.lines(inset(area.cut_bottom(notes.len().min(NOTE_ROWS))), notes);
        let signs: Vec<Span> = checks.iter().map(figures::sign_of_check).collect();
        let table = OutcomeTable {
            columns: self.columns,
            current: self.current,
            words: &words,
            checks: &signs,
        };
        table.draw(canvas, area, selection, true);
    }
}
