//! Draws the tape and the head.
//!
//! For a machine without endmarkers the input may end after any cell, so two more lines stand under
//! each cell: the answer of the followed path there, and the exact probability of accepting (or the
//! verdict) for the prefix that ends there.

use std::cmp::Ordering;
use std::ops::Range;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::walk::{MachineOnWord, Walk};
use super::wording::has_coins;
use crate::analysis::evaluate::{Detail, Evaluator, Outcome, Verdict};
use crate::machine::formatting::clip;
use crate::machine::{Answer, Configuration, Endmarkers, Read};
use crate::simulate::Status;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::theme::{self, BAD, BOLD, FAINT, GOOD, MARK, SELECTED};

const LABEL_COLUMNS: u16 = 8;
/// At most this many letters of the alphabet are measured to choose the width of a cell.
const MEASURED_LETTERS: usize = 500;
/// A letter with a longer name than this does not make the cells any wider.
const WIDEST_LETTER: usize = 10;

/// The width inside a box of `draw_whole`, and the height of all that it draws.
const BOX_COLUMNS: usize = 5;
pub const WHOLE_ROWS: usize = 5;

const HEAD_ROW: usize = 0;
const LETTER_ROW: usize = 1;
const SAYS_ROW: usize = 2;
const EXACT_ROW: usize = 3;

fn has_answers(scene: &Scene) -> bool {
    scene.machine().endmarkers == Endmarkers::None
}

pub fn height(scene: &Scene) -> usize {
    1 + if has_answers(scene) {
        EXACT_ROW
    } else {
        LETTER_ROW
    }
}

/// Draws the tape, scrolled `scroll` cells to the right of the head (to the left if negative).
pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, walk: &Walk, scroll: isize) {
    let [labels, room] = label_and_room(area);
    let all = all_cells(&walk.course);
    let head = walk.point(scene).at.head;
    let strip = Strip {
        course: &walk.course,
        width: cell_width(scene, room.cols() / all.len()),
        all,
        head,
    };
    let cells = strip.page(head.saturating_add_signed(scroll), room);
    let columns = strip.draw(canvas, area, &cells);
    for (cell, &column) in cells.clone().zip(&columns) {
        canvas.on_click(column, Action::Cell(cell));
    }
    if !has_answers(scene) {
        return;
    }
    let exact_label = if has_coins(scene) {
        "P(yes)"
    } else {
        "verdict"
    };
    canvas.put(labels, 0, SAYS_ROW, span("says", FAINT));
    canvas.put(labels, 0, EXACT_ROW, span(exact_label, FAINT));
    let exact = prefix_outcomes(canvas.jobs, &walk.course, cells.clone());
    let in_word = cells.take_while(|&cell| cell <= walk.course.word.len());
    for (index, cell) in in_word.enumerate() {
        centre(canvas, columns[index], SAYS_ROW, says(scene, walk, cell));
        let figure = match &exact {
            Ok(outcomes) => exact_answer(scene, &outcomes[index], strip.width - 1),
            Err(_) => span("…", FAINT),
        };
        centre(canvas, columns[index], EXACT_ROW, figure);
    }
}

/// Draws only the head and the letters, in two lines and with narrow cells.
pub fn draw_bare(canvas: &mut Canvas, area: Rect, scene: &Scene, head: usize) {
    let [_, room] = label_and_room(area);
    let course = MachineOnWord::of(scene);
    let first = Configuration::initial(scene.machine()).head;
    let strip = Strip {
        course: &course,
        all: first..all_cells(&course).end,
        width: widest_letter(scene) + 1,
        head,
    };
    strip.draw(canvas, area, &strip.page(head, room));
}

/// Draws the tape in boxes, with no head. If it is too long, a box with "…" replaces the middle, so
/// that both ends stay in sight.
pub fn draw_whole(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let course = MachineOnWord::of(scene);
    let all = Configuration::initial(scene.machine()).head..all_cells(&course).end - 1;
    if all.is_empty() {
        canvas.put(area, 0, LETTER_ROW, span("an empty tape", FAINT));
        return;
    }
    let room = (area.cols().saturating_sub(1) / (BOX_COLUMNS + 1)).max(3);
    let parts = match (room - 1) / 2 {
        last if all.len() > room => vec![
            all.start..all.start + room - 1 - last,
            all.end - last..all.end,
        ],
        _ => Vec::from([all.clone()]),
    };
    let boxes = room.min(all.len());
    let edges = vec!["─".repeat(BOX_COLUMNS); boxes];
    let frame = [
        format!("┌{}┐", edges.join("┬")),
        format!("│{}", format!("{:BOX_COLUMNS$}│", "").repeat(boxes)),
        format!("└{}┘", edges.join("┴")),
    ];
    canvas.lines(area, frame.map(|row| span(row, FAINT).into()).into());
    let has_figures = has_answers(scene) && scene.shows_probabilities();
    let mut rest = area;
    let mut next_box = || {
        rest.cut_left(1);
        rest.cut_left(BOX_COLUMNS)
    };
    for cells in parts {
        if cells.start > all.start {
            centre(canvas, next_box(), LETTER_ROW, span("…", MARK));
        }
        let outcomes = has_figures.then(|| prefix_outcomes(canvas.jobs, &course, cells.clone()));
        for (index, cell) in cells.enumerate() {
            let (column, read) = (next_box(), course.tape().next(cell));
            let style = if matches!(read, Read::Begin | Read::End) {
                MARK
            } else {
                BOLD
            };
            let text = clip(&course.machine.read_text(read), BOX_COLUMNS);
            centre(canvas, column, LETTER_ROW, span(text, style));
            if let Some(Ok(outcomes)) = &outcomes {
                let figure = outcomes[index].accepted().brief(BOX_COLUMNS);
                centre(canvas, column, EXACT_ROW, span(figure, GOOD));
            }
        }
    }
    if has_figures {
        canvas.put(
            area,
            0,
            EXACT_ROW + 1,
            span("P(accept) if the word ended there", FAINT),
        );
    }
}

fn label_and_room(area: Rect) -> [Rect; 2] {
    Layout::horizontal([Length(LABEL_COLUMNS), Fill(1)]).areas(inset(area))
}

/// The two lines of the tape that show the head and the letters.
struct Strip<'a> {
    course: &'a MachineOnWord,
    all: Range<usize>,
    /// The width of one cell on the screen.
    width: usize,
    head: usize,
}

impl Strip<'_> {
    /// Returns the visible cells, which lie around the cell `eye`. The tape scrolls by half a page
    /// at a time, so that it stays still for most steps.
    fn page(&self, eye: usize, area: Rect) -> Range<usize> {
        let all = &self.all;
        let room = (area.cols() / self.width).max(1);
        let turn = (room / 2).max(1);
        let first = eye.saturating_sub(room / 4) / turn * turn;
        let first = first.min(all.end.saturating_sub(room)).max(all.start);
        first..all.end.min(first + room)
    }

    /// Draws `cells`, and returns the screen area of each.
    fn draw(&self, canvas: &mut Canvas, area: Rect, cells: &Range<usize>) -> Vec<Rect> {
        let [labels, mut room] = label_and_room(area);
        canvas.put(labels, 0, LETTER_ROW, span("tape", FAINT));
        if *cells != self.all {
            let last = self.course.word.len();
            let place = format!("{}/{last}", self.head.min(last));
            canvas.put(labels, 0, HEAD_ROW, span(place, FAINT));
        }
        if cells.start > self.all.start {
            canvas.put_right(labels, LETTER_ROW, span("‹", BOLD));
        }
        if cells.end < self.all.end {
            canvas.put_right(area, LETTER_ROW, span("›", BOLD));
        }
        let mut columns = Vec::new();
        for cell in cells.clone() {
            let column = room.cut_left(self.width);
            if cell == self.head {
                centre(canvas, column, HEAD_ROW, span("▼", MARK));
            }
            let text = letter(self.course, cell, self.head, self.width);
            centre(canvas, column, LETTER_ROW, text);
            columns.push(column);
        }
        columns
    }
}

/// Returns the positions of all cells, including the blank cell on which the head ends. Without
/// endmarkers, cell 0 stands for the empty prefix.
fn all_cells(course: &MachineOnWord) -> Range<usize> {
    let letters = course.word.len();
    match course.machine.endmarkers {
        Endmarkers::None => 0..letters + 2,
        Endmarkers::Right => 1..letters + 3,
        Endmarkers::Both => 0..letters + 3,
    }
}

fn widest_letter(scene: &Scene) -> usize {
    let letters = scene.machine().input.iter().take(MEASURED_LETTERS);
    let widest = letters.map(|name| name.to_string().width()).max();
    widest.unwrap_or(1).clamp(1, WIDEST_LETTER)
}

/// Returns the width of a cell, as near to `spare` as the cell's contents allow.
fn cell_width(scene: &Scene, spare: usize) -> usize {
    let letter = widest_letter(scene);
    if !has_answers(scene) {
        spare.clamp(letter + 1, letter + 3)
    } else if has_coins(scene) {
        spare
            .clamp("0.4375… ".width(), "255/1024 ".len())
            .max(letter + 1)
    } else {
        "[yes] ".len().max(letter + 1)
    }
}

fn centre(canvas: &mut Canvas, column: Rect, row: usize, text: Span<'static>) {
    let margin = column.cols().saturating_sub(text.width()) / 2;
    canvas.put(column, margin, row, text);
}

fn letter(course: &MachineOnWord, cell: usize, head: usize, width: usize) -> Span<'static> {
    let machine = &course.machine;
    let text = match course.tape().next(cell) {
        Read::Begin if machine.endmarkers == Endmarkers::None => "λ".into(),
        Read::Lambda => " ".into(),
        read => clip(&machine.read_text(read), width - 1),
    };
    let text = if text.width() + 2 < width {
        format!(" {text} ")
    } else {
        text
    };
    let style = match cell.cmp(&head) {
        Ordering::Less => FAINT,
        Ordering::Equal => SELECTED.bold(),
        Ordering::Greater => BOLD,
    };
    span(text, style)
}

/// Returns the followed path's answer for the prefix that ends at `cell`: the answer of the last
/// state before the next letter was read. The answer for the latest cell is in brackets, and a cell
/// not yet read gets a dot.
fn says(scene: &Scene, walk: &Walk, cell: usize) -> Span<'static> {
    let machine = scene.machine();
    let now = walk.point(scene);
    if cell >= now.at.head {
        return span("·", FAINT);
    }
    let is_current = cell + 1 == now.at.head;
    let moments = walk.path.steps();
    let after = moments.partition_point(|moment| moment.point.at.head <= cell + 1);
    let point = &moments[after - 1].point;
    let must_move = machine
        .lambda_total(point.at.state, point.at.top())
        .is_one();
    if is_current && point.status == Status::Running && must_move {
        // A λ-move is certain to follow, so the run cannot stop in this state and give its answer.
        return span("[?]", BOLD);
    }
    let (text, style) = match machine.answer(point.at.state) {
        Answer::Accept => ("yes", GOOD),
        Answer::Reject => ("no", BAD),
    };
    if is_current {
        span(format!("[{text}]"), style.bold())
    } else {
        span(text, style)
    }
}

fn exact_answer(scene: &Scene, outcome: &Outcome, width: usize) -> Span<'static> {
    if has_coins(scene) {
        return span(outcome.accepted().brief(width), BOLD);
    }
    let sign = match outcome.verdict {
        Verdict::Accept => "✓",
        Verdict::Reject => "✗",
        Verdict::Undecided | Verdict::Unknown => "⚠",
    };
    span(sign, theme::of_verdict(outcome.verdict))
}

/// Returns, for each of `cells` that lies within the word, the outcome if the input ended after
/// that cell.
fn prefix_outcomes(jobs: &Jobs, course: &MachineOnWord, cells: Range<usize>) -> Job<Vec<Outcome>> {
    let key = (course.clone(), cells);
    jobs.get(
        "evaluating",
        key,
        |(course, cells): (MachineOnWord, _), budget| {
            let mut evaluator = Evaluator::with_detail(&course.machine, Detail::Verdict, budget);
            let prefixes = cells.filter_map(|cell: usize| course.word.get(..cell));
            prefixes.map(|prefix| evaluator.outcome(prefix)).collect()
        },
    )
}
