//! The tally pane, a Monte Carlo estimate of the probability of accepting. It shows the share of
//! accepting runs in ever larger batches of seeded runs, above the exact value.

use num_traits::ToPrimitive;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::machine::{Answer, Interval, Prob, Tape};
use crate::simulate::{Sample, Status};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::scene::Scene;
use crate::tui::theme::{ACCENT, BAD, BOLD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::bars::bar;
use crate::tui::widgets::stepper::Stepper;

/// The height of the pane: the title, a line of ✓ and ✗ marks, a line for each batch, and the exact
/// value.
pub const HEIGHT: usize = 3 + BATCHES.len();
/// The number of runs in each batch, as a multiple of the number in the first batch.
const BATCHES: [usize; 4] = [1, 10, 100, 1000];
/// The animation first shows this many runs one by one, and then a batch at a time.
const SINGLE_RUNS: usize = 3;
pub const LAST_STEP: usize = SINGLE_RUNS + BATCHES.len();
/// The least number of runs in the first batch. That number is rounded up to a multiple of the
/// exact value's denominator, if the denominator is at most `LARGEST_DENOMINATOR`.
const FEWEST_RUNS: usize = 10;
const LARGEST_DENOMINATOR: usize = 32;
const WORDS_COLUMNS: u16 = 30;
const DECIMAL_COLUMNS: u16 = 9;
const DECIMALS: u32 = 4;
const ACCEPTED: Status = Status::Answered(Answer::Accept);

/// Draws the pane. Each run has its own random seed. The first showing uses the seeds from 1 on,
/// and each replay (`stepper.round`) uses the next unused seeds.
pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, stepper: Stepper, focused: bool) {
    let Stepper { round, step, .. } = stepper;
    let title = "Tally of many runs";
    let found = scene.outcome(canvas.jobs).and_then(|outcome| {
        let exact = outcome.accepted();
        let runs = (first_batch(&exact) * BATCHES[BATCHES.len() - 1]) as u64;
        let seeds = 1 + round * runs..1 + (round + 1) * runs;
        let key = (scene.clone(), seeds);
        let sample = canvas.jobs.get("tallying", key, |(scene, seeds), budget| {
            let word = scene.stage().input(&scene.word);
            Sample::take(
                scene.machine(),
                Tape::new(scene.machine(), &word),
                seeds,
                budget,
            )
        })?;
        Ok((exact, sample))
    });
    let (exact, sample) = match found {
        Ok(found) => found,
        Err(missing) => {
            let area = canvas.pane(area, title, "", focused);
            return canvas.missing(area, &missing);
        }
    };
    let made = sample.ends.len();
    let note = match sample.count(made, Status::Running) {
        0 => String::new(),
        cut => format!("{cut} were cut off after {} moves", sample.most_moves),
    };
    let mut area = inset(canvas.pane(area, title, span(note, MARK), focused));
    let first = first_batch(&exact);
    let shown = match step.checked_sub(SINGLE_RUNS + 1) {
        Some(batch) => first * BATCHES[batch],
        None => step,
    };
    let marks = sample.ends.iter().take(first.min(shown));
    canvas.put(
        area.cut_top(1),
        0,
        0,
        Line::from_iter(marks.map(|&end| mark(end))),
    );
    let mut batches = BATCHES
        .map(|times| (first * times).min(made).min(shown))
        .to_vec();
    batches.dedup();
    // Reserve a row for every batch, shown or not, so that the exact value below them stays in
    // place while the batches appear.
    let mut rows = area.cut_top(BATCHES.len());
    for runs in batches.into_iter().filter(|&runs| runs > 0) {
        let accepted = sample.count(runs, ACCEPTED);
        let words = span(format!("{accepted:>5} of {runs:>5} runs accept"), PLAIN);
        let share = Prob::new(accepted as u32, runs as u32);
        draw_row(canvas, rows.cut_top(1), words, &share, ACCENT);
    }
    let known = if exact.is_point() {
        "exactly"
    } else {
        "within"
    };
    let words = span(format!("{known} {}", exact.brief(20)), BOLD);
    draw_row(canvas, area.cut_top(1), words, &exact.low, GOOD);
}

/// Returns the number of runs in the first batch: a multiple of the exact value's denominator if
/// that is small, so that 13/16 can be read as "13 times in 16".
fn first_batch(exact: &Interval) -> usize {
    let (_, denominator) = exact.low.parts();
    match denominator.to_usize() {
        Some(small) if exact.is_point() && small <= LARGEST_DENOMINATOR => {
            FEWEST_RUNS.next_multiple_of(small)
        }
        _ => FEWEST_RUNS,
    }
}

fn mark(end: Status) -> Span<'static> {
    match end {
        ACCEPTED => span("✓ ", GOOD),
        Status::Answered(Answer::Reject) => span("✗ ", BAD),
        Status::Leaked => span("⚠ ", MARK),
        Status::Running => span("… ", FAINT),
    }
}

fn draw_row(canvas: &mut Canvas, row: Rect, words: Span<'static>, share: &Prob, colour: Style) {
    let columns = [Length(WORDS_COLUMNS), Length(DECIMAL_COLUMNS), Fill(1)];
    let [left, decimal, right] = Layout::horizontal(columns).areas(row);
    canvas.put(left, 0, 0, words);
    canvas.put(decimal, 0, 0, span(share.decimal(DECIMALS), BOLD));
    canvas.put(right, 0, 0, span(bar(share, right.cols()), colour));
}
