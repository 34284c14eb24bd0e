//! The lesson panel that shows the given machine beside the machine built from it, each with its
//! tape and its probabilities of accepting and rejecting.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::analysis::evaluate::{self, Outcome};
use crate::machine::Endmarkers;
use crate::machine::name::{clip, count};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::theme::{self, BAD, BOLD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::bars::Gauge;

/// The width of a tape cell, not counting its borders.
const CELL_WIDTH: usize = 5;
const TAPE_ROWS: u16 = 3;
const LABEL_WIDTH: usize = "accepts ".len();
const WIDEST: u16 = 110;

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let area = area.centered_horizontally(Length(WIDEST));
    let [left, right] = Layout::horizontal([Fill(1); 2]).spacing(1).areas(area);
    let given = scene.at(0);
    // Both machines' bars use the same scale, so that equal probabilities have equal bars.
    let mut probabilities = Vec::new();
    for side in [&given, scene] {
        if let Ok(outcome) = side.outcome(canvas.jobs) {
            probabilities.extend([outcome.accepted(), outcome.rejected()]);
        }
    }
    let gauge = Gauge::fitting(
        &probabilities,
        inset(right).cols().saturating_sub(LABEL_WIDTH),
    );
    draw_side(canvas, left, &given, gauge);
    draw_side(canvas, right, scene, gauge);
}

fn draw_side(canvas: &mut Canvas, area: Rect, scene: &Scene, gauge: Gauge) {
    let machine = scene.machine();
    let title = match machine.endmarkers {
        Endmarkers::Both => "With ¢ and $",
        Endmarkers::Right => "With $ alone",
        Endmarkers::None => "Without endmarkers",
    };
    let area = inset(canvas.pane(area, title, span(maker(scene), FAINT), false));
    let [tape, answers, probabilities, size] =
        Layout::vertical([Length(TAPE_ROWS), Length(3), Length(3), Length(2)]).areas(area);

    let cells = cells(scene, tape);
    canvas.lines(tape, tape_lines(&cells));
    if machine.endmarkers == Endmarkers::None && scene.shows_probabilities() {
        draw_answers(canvas, answers, scene, &cells);
    }
    match scene.outcome(canvas.jobs) {
        Ok(outcome) => canvas.lines(probabilities, outcome_lines(scene, &outcome, gauge)),
        Err(missing) => canvas.missing(probabilities, &missing),
    }
    let states = count(machine.states.len(), "state");
    let rules = count(machine.rules.len(), "rule");
    let mut lines = vec![span(format!("{states}, {rules}"), FAINT).into()];
    if let Some(kept) = scene.stage().built.keeps.caveat() {
        lines.push(span(format!("keeps {kept}"), MARK).into());
    }
    canvas.lines(size, lines);
}

fn maker(scene: &Scene) -> String {
    let stage = scene.stage();
    if scene.index == 0 {
        "given".into()
    } else if stage.lemma.is_extension() {
        "not in the paper".into()
    } else {
        stage.lemma.title.into()
    }
}

struct TapeCell {
    text: String,
    /// For a letter, the length of the prefix that ends with it. `None` for an endmarker or "…".
    prefix: Option<usize>,
}

/// Returns the cells of the tape. If the tape is too long for the area, one cell with "…" replaces
/// the middle.
fn cells(scene: &Scene, area: Rect) -> Vec<TapeCell> {
    let machine = scene.machine();
    let word = scene.stage().input(&scene.word);
    let left_markers = usize::from(machine.endmarkers == Endmarkers::Both);
    let length = left_markers + word.len() + usize::from(machine.endmarkers != Endmarkers::None);
    let sign = |text: &str| TapeCell {
        text: text.into(),
        prefix: None,
    };
    let cell = |index: usize| match index.checked_sub(left_markers) {
        None => sign("¢"),
        Some(at) if at == word.len() => sign("$"),
        Some(at) => TapeCell {
            text: clip(&machine.input[word[at].index()].to_string(), CELL_WIDTH),
            prefix: Some(at + 1),
        },
    };
    let room = (area.cols().saturating_sub(1) / (CELL_WIDTH + 1)).max(3);
    if length <= room {
        return (0..length).map(cell).collect();
    }
    let at_end = (room - 1) / 2;
    let mut cells: Vec<TapeCell> = (0..room - 1 - at_end).map(cell).collect();
    cells.push(sign("…"));
    cells.extend((length - at_end..length).map(cell));
    cells
}

fn centred(text: &str) -> String {
    let spare = CELL_WIDTH.saturating_sub(text.width());
    let before = " ".repeat(spare / 2);
    let after = " ".repeat(spare - spare / 2);
    format!("{before}{text}{after}")
}

fn tape_lines(cells: &[TapeCell]) -> Vec<Line<'static>> {
    if cells.is_empty() {
        return vec![Line::default(), span("an empty tape", FAINT).into()];
    }
    let edges = vec!["─".repeat(CELL_WIDTH); cells.len()];
    let mut middle = Line::from(span("│", FAINT));
    for cell in cells {
        let is_marker = cell.prefix.is_none();
        middle.push_span(span(
            centred(&cell.text),
            if is_marker { MARK } else { BOLD },
        ));
        middle.push_span(span("│", FAINT));
    }
    vec![
        span(format!("┌{}┐", edges.join("┬")), FAINT).into(),
        middle,
        span(format!("└{}┘", edges.join("┴")), FAINT).into(),
    ]
}

/// Returns, for each of `lengths`, the machine's outcome on the input's prefix of that length.
fn prefixes(jobs: &Jobs, scene: &Scene, lengths: Vec<usize>) -> Job<Vec<Outcome>> {
    jobs.get(
        "evaluating",
        (scene.clone(), lengths),
        |(scene, lengths), budget| {
            let word = scene.stage().input(&scene.word);
            let outcome = |length| evaluate::outcome(scene.machine(), &word[..length], budget);
            lengths.into_iter().map(outcome).collect()
        },
    )
}

/// Draws under each letter the probability of accepting if the input ended there.
fn draw_answers(canvas: &mut Canvas, area: Rect, scene: &Scene, cells: &[TapeCell]) {
    let lengths = cells.iter().filter_map(|cell| cell.prefix).collect();
    let Ok(outcomes) = prefixes(canvas.jobs, scene, lengths) else {
        return;
    };
    if outcomes.is_empty() {
        return;
    }
    let mut outcomes = outcomes.iter();
    let mut figures = Line::default();
    for cell in cells {
        let outcome = cell.prefix.and_then(|_| outcomes.next());
        let figure = outcome.map_or(String::new(), |outcome| {
            outcome.accepted().brief(CELL_WIDTH)
        });
        figures.push_span(span(format!(" {}", centred(&figure)), GOOD));
    }
    let legend = span("P(accept) if the word ended there", FAINT);
    canvas.lines(area, vec![figures, legend.into()]);
}

fn outcome_lines(scene: &Scene, outcome: &Outcome, gauge: Gauge) -> Vec<Line<'static>> {
    if !scene.shows_probabilities() {
        let style = theme::of_verdict(outcome.verdict);
        return vec![span(outcome.verdict.phrase(), style).into()];
    }
    let mut accepts = Line::from(span("accepts ", PLAIN));
    accepts.extend(gauge.line(&outcome.accepted(), GOOD));
    let mut rejects = Line::from(span("rejects ", PLAIN));
    rejects.extend(gauge.line(&outcome.rejected(), BAD));
    vec![accepts, rejects]
}
