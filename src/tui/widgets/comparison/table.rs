//! The table of outcomes, with a row for each input and a column for each machine.

use std::ops::Range;

use indexmap::IndexSet;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use super::column::{self, Column, Role};
use super::figures;
use crate::analysis::evaluate::{Agreement, Outcome};
use crate::machine::formatting::clip;
use crate::machine::word::{self, Word};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, KEY, SELECTED};
use crate::tui::widgets::bars::Gauge;

/// At most this many words from the file's tests are listed. The next three constants limit the
/// length of those words, and the number and length of the short words that are listed after them.
const TESTS: usize = 2;
const LONGEST_TEST: usize = 40;
const SHORT_WORDS: usize = 40;
const LONGEST_SHORT_WORD: usize = 12;
const WORD_COLUMNS: u16 = 12;
/// The width of the labels "acc" and "rej".
const SIDE_COLUMNS: u16 = 4;
/// The least width of a machine's column, including one character for a sign before the figures and
/// one for a gap after them.
const NARROWEST: usize = 12;
const WIDEST: usize = 34;

/// Returns the words of the table, without repeats: the user's input, a `witness` word on which the
/// machines differ, a few of the file's tests, and the shortest words over `letters` letters.
pub fn words(jobs: &Jobs, scene: &Scene, letters: usize, witness: Option<Word>) -> Job<Vec<Word>> {
    let loaded = Same(scene.chain.loaded.clone());
    let key = (loaded, scene.word.clone(), letters, witness);
    jobs.get("listing inputs", key, |key, _| {
        let (loaded, chosen, letters, witness) = key;
        let mut words = IndexSet::from([Word::clone(&chosen)]);
        words.extend(witness);
        let tests = loaded.tests.iter().map(|test| test.word.clone());
        words.extend(tests.filter(|word| word.len() <= LONGEST_TEST).take(TESTS));
        let short = word::all(letters).take_while(|word| word.len() <= LONGEST_SHORT_WORD);
        words.extend(short.take(SHORT_WORDS));
        Ok(words.into_iter().collect())
    })
}

pub struct OutcomeTable<'a> {
    pub columns: &'a [Column],
    pub current: usize,
    pub words: &'a Same<Vec<Word>>,
    /// For each column but the first, a sign (such as = or ≠) that says whether its machine agrees
    /// with the first on all short inputs.
    pub checks: &'a [Span<'static>],
}

/// One vertical strip of the table, split into its heading, body and footer.
struct Strip {
    head: Rect,
    body: Rect,
    foot: Rect,
}

impl OutcomeTable<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, selection: &mut Selection, focused: bool) {
        let jobs = canvas.jobs;
        let results = column::in_turn(self.columns, &[0, self.current], |column| {
            column.outcomes(jobs, self.words)
        });
        let margin = WORD_COLUMNS + SIDE_COLUMNS * u16::from(self.pitch() > 1);
        let [names, mut rest] = Layout::horizontal([Length(margin), Fill(1)]).areas(area);
        let names = self.strip(names);
        let rows = selection.window(self.words.len(), names.body.lines() / self.pitch());
        self.draw_words(canvas, &names, selection, focused);

        let others = self.others_in_sight(rest.cols() / NARROWEST);
        let width = (rest.cols() / (1 + others.len())).min(WIDEST);
        let gauge = self.gauge(&results, &rows, width.saturating_sub(2));
        for index in std::iter::once(0).chain(others.clone()) {
            let strip = self.strip(rest.cut_left(width));
            self.draw_heading(canvas, &strip, index);
            match (&results[0], &results[index]) {
                (Ok(given), Ok(own)) => {
                    let mut body = strip.body;
                    for row in rows.clone() {
                        let cell = body.cut_top(self.pitch());
                        let column = &self.columns[index];
                        let agreement =
                            (index > 0).then(|| column.agreement(&given[row], &own[row]));
                        draw_cell(canvas, cell, column, &own[row], agreement, gauge);
                    }
                }
                (_, Err(missing)) | (Err(missing), _) => canvas.missing(strip.body, missing),
            }
        }
        let hidden = self.columns.len() - 1 - others.len();
        if hidden > 0 {
            let before = others.start - 1;
            let mut note = Vec::new();
            if before > 0 {
                note.push(format!("← {before} more"));
            }
            if hidden > before {
                note.push(format!("{} more →", hidden - before));
            }
            canvas.put_right(self.strip(area).head, 1, span(note.join("  ") + " ", KEY));
        }
    }

    /// Returns the number of lines for each word: two for accept and reject, or one for a verdict.
    fn pitch(&self) -> usize {
        1 + usize::from(self.columns.iter().any(|column| column.shows_probabilities))
    }

    fn strip(&self, area: Rect) -> Strip {
        let foot_rows = u16::from(!self.checks.is_empty());
        let [head, body, foot] =
            Layout::vertical([Length(2), Fill(1), Length(foot_rows)]).areas(area);
        Strip { head, body, foot }
    }

    /// Returns the visible columns other than the first, when `room` columns fit in all. The first
    /// column is always visible, and the others are centred on the current one.
    fn others_in_sight(&self, room: usize) -> Range<usize> {
        let count = room.saturating_sub(1).min(self.columns.len() - 1);
        let centred = self.current.saturating_sub(count / 2);
        let first = centred.clamp(1, self.columns.len() - count);
        first..first + count
    }

    /// Returns one gauge that fits every probability in `rows`, so that all bars have one scale.
    fn gauge(&self, results: &[Job<Vec<Outcome>>], rows: &Range<usize>, width: usize) -> Gauge {
        let mut values = Vec::new();
        for (column, result) in self.columns.iter().zip(results) {
            let Ok(outcomes) = result else { continue };
            for outcome in &outcomes[rows.clone()] {
                values.extend(figures::accept(column, outcome));
                values.extend(figures::reject(column, outcome));
            }
        }
        Gauge::fitting(&values, width)
    }

    fn draw_words(&self, canvas: &mut Canvas, strip: &Strip, selection: &Selection, focused: bool) {
        canvas.put(strip.head, 1, 0, span("input", FAINT));
        let place = selection.place(self.words.len());
        canvas.put(strip.head, 1, 1, span(place, FAINT));
        canvas.put(strip.foot, 1, 0, span("all short", FAINT));
        let mut body = strip.body;
        for row in selection.in_sight() {
            let mut cell = body.cut_top(self.pitch());
            let across = Rect {
                width: canvas.buffer.area.width - cell.x,
                ..cell
            };
            canvas.on_click(across, Action::Row(row));
            let name = cell.cut_left(WORD_COLUMNS.into());
            let text = word::show(&self.columns[0].machine.input, &self.words[row]);
            let is_chosen = focused && row == selection.selected;
            let style = if is_chosen { SELECTED.bold() } else { BOLD };
            let marker = span(if is_chosen { "▸" } else { " " }, KEY);
            let text = clip(&text, name.cols().saturating_sub(2));
            canvas.put(name, 0, 0, vec![marker, span(text, style)]);
            canvas.put(cell, 0, 0, span("acc", GOOD));
            canvas.put(cell, 0, 1, span("rej", BAD));
        }
    }

    fn draw_heading(&self, canvas: &mut Canvas, strip: &Strip, index: usize) {
        let column = &self.columns[index];
        let style = if index == self.current {
            SELECTED.bold()
        } else {
            BOLD
        };
        let label = clip(&column.label, strip.head.cols().saturating_sub(2));
        canvas.put(strip.head, 1, 0, span(label, style));
        if let Role::Stage(stage) = column.role {
            canvas.on_click(strip.head, Action::Stage(stage));
        }
        if index > 0
            && let Some(sign) = self.checks.get(index - 1)
        {
            canvas.put(strip.foot, 1, 0, sign.clone());
        }
    }
}

/// Draws one machine's outcome on one word. It is marked ≠ if it differs from the given machine's
/// outcome, and ? if that comparison is unsettled.
fn draw_cell(
    canvas: &mut Canvas,
    mut cell: Rect,
    column: &Column,
    outcome: &Outcome,
    agreement: Option<Agreement>,
    gauge: Gauge,
) {
    let margin = cell.cut_left(1);
    if let Some(agreement @ (Agreement::Different | Agreement::Unsettled)) = agreement {
        canvas.put(margin, 0, 0, figures::sign(agreement));
    }
    match figures::accept(column, outcome) {
        Some(accept) => canvas.put(cell, 0, 0, gauge.line(&accept, GOOD)),
        None => canvas.put(cell, 0, 0, figures::verdict(outcome)),
    };
    if let Some(reject) = figures::reject(column, outcome) {
        canvas.put(cell, 0, 1, gauge.line(&reject, BAD));
    } else if column.shows_probabilities {
        canvas.put(cell, 0, 1, span("not kept", FAINT));
    }
}
