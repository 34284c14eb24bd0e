//! The table of lemmas: the outcome of each machine on one word, one machine to a table row.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use unicode_width::UnicodeWidthStr;

use super::column::{self, Column, Role};
use super::extras;
use super::figures;
use crate::analysis::evaluate::{Agreement, Outcome};
use crate::machine::Kind;
use crate::machine::word::Word;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, KEY, MARK, PLAIN, SELECTED};
use crate::tui::widgets::bars::Gauge;

const WIDEST_LABEL: usize = 24;
const VERDICT_COLUMNS: u16 = 10;
const SIZE_COLUMNS: u16 = 7;
/// The greatest width of a probability with its bar.
const WIDEST_GAUGE: u16 = 44;
/// Replaces `WIDEST_GAUGE` in a table without probabilities, where that space holds only a phrase
/// such as "only the verdict".
const CAVEAT_COLUMNS: u16 = 12;

/// Returns the machines of the table: the given machine, the result of each lemma, and the result
/// of the direct construction if it is shown for contrast.
pub fn rows(jobs: &Jobs, scene: &Scene) -> Vec<Column> {
    let mut rows = Column::of_lemmas(&scene.chain);
    if let Some(contrast) = extras::contrast(jobs, &scene.chain) {
        rows.push(contrast.column.clone());
    }
    rows
}

pub struct LemmaTable<'a> {
    /// The machines. Each is compared with the first.
    pub rows: &'a [Column],
    pub word: &'a Same<Word>,
}

/// The screen areas for the parts of one table row.
struct Cells {
    marker: Rect,
    label: Rect,
    gist: Rect,
    sign: Rect,
    verdict: Rect,
    accept: Rect,
    reject: Rect,
    states: Rect,
    rules: Rect,
}

impl LemmaTable<'_> {
    /// Returns the height needed to show the heading and every machine.
    pub fn height(&self) -> usize {
        1 + self.rows.len()
    }

    /// Draws the table. Returns how each visible machine whose outcome is known agrees with the
    /// first machine.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        mut area: Rect,
        selection: &mut Selection,
    ) -> Vec<Agreement> {
        let jobs = canvas.jobs;
        let outcomes = column::in_turn(self.rows, &[], |row| row.outcome(jobs, self.word));
        let head = self.cells(area.cut_top(1));
        let gauge = self.gauge(&outcomes, head.accept);
        self.draw_head(canvas, &head);

        // If there is room, leave an empty line between rows, so that their bars do not touch.
        let pitch = (area.lines() / self.rows.len()).clamp(1, 2);
        let in_sight = selection.window(self.rows.len(), area.lines() / pitch);
        if in_sight.len() < self.rows.len() {
            let place = span(selection.place(self.rows.len()), KEY);
            canvas.put(head.label.union(head.gist), 0, 0, place);
        }
        let mut agreements = Vec::new();
        for index in in_sight {
            let row = &self.rows[index];
            let line = area.cut_top(pitch);
            let cells = self.cells(line);
            canvas.on_click(line, Action::Row(index));
            draw_name(canvas, &cells, row, index == selection.selected);
            let outcome = match &outcomes[index] {
                Ok(outcome) => outcome,
                Err(missing) => {
                    let rest = cells.verdict.union(cells.reject);
                    canvas.put(rest, 0, 0, span(missing.to_string(), FAINT));
                    continue;
                }
            };
            draw_outcome(canvas, &cells, row, outcome, gauge);
            if let (1.., Ok(given)) = (index, &outcomes[0]) {
                let agreement = row.agreement(given, outcome);
                canvas.put(cells.sign, 0, 0, figures::sign(agreement));
                agreements.push(agreement);
            }
        }
        agreements
    }

    fn shows_probabilities(&self) -> bool {
        self.rows.iter().any(|row| row.shows_probabilities)
    }

    fn has_verdicts(&self) -> bool {
        let is_probabilistic = self.rows[0].machine.kind == Kind::Probabilistic;
        !is_probabilistic || self.rows.iter().any(|row| !row.shows_probabilities)
    }

    fn cells(&self, line: Rect) -> Cells {
        let labels = self.rows.iter().map(|row| row.label.width());
        let gists = self.rows.iter().map(|row| row.gist.width());
        let [marker, label, gist, sign, verdict, rest] = Layout::horizontal([
            Length(1),
            Length(labels.max().unwrap_or(0).min(WIDEST_LABEL) as u16 + 1),
            Length(gists.max().unwrap_or(0) as u16 + 1),
            Length(2),
            Length(VERDICT_COLUMNS * u16::from(self.has_verdicts())),
            Fill(1),
        ])
        .areas(line);
        let half = rest.width.saturating_sub(2 * SIZE_COLUMNS + 1) / 2;
        let widest = if self.shows_probabilities() {
            WIDEST_GAUGE
        } else {
            CAVEAT_COLUMNS
        };
        let half = half.min(widest);
        let widths = [half, half, SIZE_COLUMNS, SIZE_COLUMNS];
        let [accept, reject, states, rules] = Layout::horizontal(widths.map(Length)).areas(rest);
        Cells {
            marker,
            label,
            gist,
            sign,
            verdict,
            accept,
            reject,
            states,
            rules,
        }
    }

    /// Returns one gauge that fits every probability in the table, so that all bars have one scale.
    fn gauge(&self, outcomes: &[Job<Outcome>], cell: Rect) -> Gauge {
        let mut values = Vec::new();
        for (row, outcome) in self.rows.iter().zip(outcomes) {
            if let Ok(outcome) = outcome {
                values.extend(figures::accept(row, outcome));
                values.extend(figures::reject(row, outcome));
            }
        }
        Gauge::fitting(&values, cell.cols().saturating_sub(1))
    }

    fn draw_head(&self, canvas: &mut Canvas, head: &Cells) {
        canvas.put(head.verdict, 0, 0, span("verdict", FAINT));
        if self.shows_probabilities() {
            canvas.put(head.accept, 0, 0, span("accept", GOOD));
            canvas.put(head.reject, 0, 0, span("reject", BAD));
        }
        canvas.put_right(head.states, 0, span("states", FAINT));
        canvas.put_right(head.rules, 0, span("rules", FAINT));
    }
}

fn draw_name(canvas: &mut Canvas, cells: &Cells, row: &Column, is_selected: bool) {
    let mut style = if row.role == Role::Earlier {
        PLAIN
    } else {
        BOLD
    };
    if is_selected {
        canvas.put(cells.marker, 0, 0, span("▸", KEY));
        style = style.patch(SELECTED);
    }
    let mut label = cells.label;
    label.cut_right(1);
    canvas.put(label, 0, 0, span(&row.label, style));
    canvas.put(cells.gist, 0, 0, span(row.gist, PLAIN));
    let states = row.machine.states.len();
    let rules = row.machine.rules.len();
    canvas.put_right(cells.states, 0, span(states.to_string(), PLAIN));
    canvas.put_right(cells.rules, 0, span(rules.to_string(), PLAIN));
}

/// Draws the verdict and the probabilities. Where a probability is not kept, a phrase that says
/// what is kept takes its place.
fn draw_outcome(canvas: &mut Canvas, cells: &Cells, row: &Column, outcome: &Outcome, gauge: Gauge) {
    canvas.put(cells.verdict, 0, 0, figures::verdict(outcome));
    let mut free = cells.accept.union(cells.reject);
    if let Some(accept) = figures::accept(row, outcome) {
        canvas.put(cells.accept, 0, 0, gauge.line(&accept, GOOD));
        free = cells.reject;
    }
    if let Some(reject) = figures::reject(row, outcome) {
        canvas.put(cells.reject, 0, 0, gauge.line(&reject, BAD));
    } else if let Some(caveat) = row.caveat() {
        let in_full = format!("keeps {caveat}");
        let fits = in_full.width() <= free.cols();
        canvas.put(free, 0, 0, span(if fits { &in_full } else { caveat }, MARK));
    }
}
