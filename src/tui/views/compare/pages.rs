//! Draws each page of the Compare view.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::error_probability;
use super::evidence;
use super::moves;
use super::page::Page;
use super::state::CompareView;
use crate::analysis::evaluate::Agreement;
use crate::machine::Kind;
use crate::machine::formatting::clip;
use crate::tui::canvas::span;
use crate::tui::canvas::{Canvas, Cut, inset};
use crate::tui::jobs::Jobs;
use crate::tui::scene::Scene;
use crate::tui::session::Session;
use crate::tui::theme::MARK;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::comparison::column::{Column, Role};
use crate::tui::widgets::comparison::lemmas::LemmaTable;
use crate::tui::widgets::comparison::plot;
use crate::tui::widgets::sizes::{self, Entry, Measure};

const FIGURE_COLUMNS: usize = 12;

/// The number of rows kept free below the table of lemmas, for the pane that `evidence` draws.
const EVIDENCE_ROWS: usize = 6;
/// From this height on, an empty line follows each row of the table of lemmas.
const TALL: usize = 32;
const WORD_COLUMNS: usize = 24;

impl CompareView {
    pub fn draw_word(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        rows: &[Column],
        session: &Session,
    ) {
        let scene = session.scene();
        let word = clip(&scene.at(0).input_text(), WORD_COLUMNS);
        let how = if self.other.is_some() {
            "file by file"
        } else {
            "lemma by lemma"
        };
        let mut area = Page::Word.head(canvas, area, &format!("On {word}, {how}"));
        let table = LemmaTable {
            rows,
            word: &scene.word,
        };
        let mut height = table.height();
        if area.lines() >= TALL {
            height += rows.len();
        }
        height = height.min(area.lines().saturating_sub(EVIDENCE_ROWS + 1));
        let agreements = table.draw(canvas, area.cut_top(height), &mut self.rows);

        let remarks = remarks(canvas.jobs, scene, rows, &agreements);
        let spare = area.lines().saturating_sub(EVIDENCE_ROWS);
        let mut room = inset(area.cut_top(spare.min(remarks.len() + 2)));
        if room.lines() > remarks.len() && !remarks.is_empty() {
            room.cut_top(1);
        }
        for remark in remarks {
            canvas.put(room.cut_top(1), 0, 0, remark);
        }
        if let Some(row) = checked_row(rows, self.rows.selected) {
            evidence::draw(canvas, area, row, self.length);
        } else if !session.is_building() {
            let text = "There is nothing to compare. t chooses steps, and v opens a second file.";
            canvas.text(inset(area), text, FAINT);
        }
    }

    pub fn draw_inputs(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        columns: &[Column],
        session: &Session,
    ) {
        let title = if self.other.is_some() {
            "Two files, input by input"
        } else {
            "Every stage, input by input"
        };
        let area = Page::Inputs.head(canvas, area, title);
        let inputs = self.inputs_page(columns, session.scene());
        inputs.draw(canvas, area, &mut self.inputs);
    }

    pub fn draw_sizes(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        columns: &[Column],
        session: &Session,
    ) {
        // This page has a chart for each measure of size, and then one for the expected number of
        // moves.
        let count = Measure::ALL.len() + 1;
        self.measures.window(count, 1);
        let Some(&measure) = Measure::ALL.get(self.measures.selected) else {
            let scene = session.scene();
            let word = clip(&scene.at(0).input_text(), WORD_COLUMNS);
            let title = format!("Moves on {word} (↑↓ {})", self.measures.place(count));
            let area = Page::Sizes.head(canvas, area, &title);
            return moves::draw(canvas, area, columns, &scene.word);
        };
        let title = format!("{} (↑↓ {})", measure.name(), self.measures.place(count));
        let area = Page::Sizes.head(canvas, area, &title);
        let entries = if self.other.is_some() {
            let file = |column: &Column| Entry::unbounded(&column.label, column.machine.sizes());
            columns.iter().map(file).collect()
        } else {
            sizes::of_chain(&session.scene().chain)
        };
        sizes::draw(canvas, area, &entries, measure);
    }

    pub fn draw_plot(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        columns: &[Column],
        session: &Session,
    ) {
        let given = &columns[0];
        let current = &columns[Self::current(columns, session.scene())];
        let mut plotted = vec![given];
        if columns.len() > 1 && current.shows_probabilities == given.shows_probabilities {
            plotted.push(current);
        }
        let family = self.family(&given.machine);
        let mut area = Page::Plot.head(canvas, area, &plot::title(given, &family));
        let words = match plot::members(canvas.jobs, &given.machine, &family) {
            Ok(words) => words,
            Err(missing) => return canvas.missing(area, &missing),
        };
        if given.machine.kind == Kind::Probabilistic {
            let note = inset(area.cut_bottom(1));
            if let Some(text) =
                error_probability::of_family(canvas.jobs, session.scene(), given, &words)
            {
                canvas.text(note, &text, PLAIN);
            }
        }
        plot::draw(canvas, area, &plotted, &words, &mut self.members);
    }
}

/// Returns the row whose comparison with the given machine is shown under the table, normally the
/// selected row. If the given machine itself (row 0) is selected, returns the previous version of
/// the file, or else the last stage, or else the last row.
fn checked_row(rows: &[Column], selected: usize) -> Option<&Column> {
    if selected > 0 {
        return rows.get(selected);
    }
    let others = &rows[1..];
    let earlier = others.iter().find(|row| row.role == Role::Earlier);
    let last = others.iter().rfind(|row| row.role != Role::Contrast);
    earlier.or(last).or(others.last())
}

/// Returns the notes to show under the table of lemmas, one line each, the most important first.
fn remarks(
    jobs: &Jobs,
    scene: &Scene,
    rows: &[Column],
    agreements: &[Agreement],
) -> Vec<Span<'static>> {
    let mut remarks = Vec::new();
    let given = &rows[0];
    if agreements.contains(&Agreement::Unsettled) {
        remarks.push(span("? is unsettled: only bounds are known.", MARK));
    }
    if given.role != Role::File && scene.chain.obstacle.is_some() {
        remarks.push(span("The steps stop before their end. ! shows why.", MARK));
    }
    if given.shows_probabilities
        && let Ok(outcome) = given.outcome(jobs, &scene.word)
        && !outcome.left_over().low.is_zero()
    {
        let rest = outcome.left_over().brief(FIGURE_COLUMNS);
        let text = format!("In the first row, the other {rest} never halts, or leaks.");
        remarks.push(span(text, FAINT));
    }
    if rows.iter().any(|row| row.role == Role::Contrast) {
        let text = "direct* is not in the paper. It starts again from the given machine.";
        remarks.push(span(text, FAINT));
    }
    if !scene.chain.loaded.authored.transitions.is_empty() {
        let text = "The sizes include the helper states and rules for a JFLAP file or a grammar.";
        remarks.push(span(text, FAINT));
    }
    remarks
}
