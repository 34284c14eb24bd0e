//! Draws one line that compares the outcome on the current input before and after a stage, so that
//! the user can check that the stage preserves what it claims to.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::analysis::equivalence::Subject;
use crate::analysis::evaluate::{Agreement, Outcome};
use crate::machine::Interval;
use crate::machine::formatting::clip;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, MARK, PLAIN};

const INPUT_WIDTH: usize = 12;
/// The widths allowed for a number, tried in this order until the line fits.
const FIGURE_WIDTHS: [usize; 4] = [24, 14, 9, 6];
/// The text is drawn over a horizontal line. This many columns are kept free, so that the line
/// shows at both ends.
const MARGINS: usize = 3;

struct Sides<'a> {
    before: &'a Outcome,
    after: &'a Outcome,
    kept: Subject,
    shows_probabilities: bool,
}

impl Sides<'_> {
    /// Returns a comparison such as "13/16 = 13/16". If the stage does not claim to preserve the
    /// value, the sign is a neutral arrow.
    fn pair(
        &self,
        value: fn(&Outcome) -> Interval,
        is_kept: bool,
        width: usize,
    ) -> [Span<'static>; 3] {
        let before = value(self.before);
        let after = value(self.after);
        let sign = if is_kept {
            sign(Agreement::of(&before, &after))
        } else {
            span(" → ", FAINT)
        };
        [
            span(before.brief(width), BOLD),
            sign,
            span(after.brief(width), BOLD),
        ]
    }

    fn verdicts(&self) -> Vec<Span<'static>> {
        let agreement = self.before.verdict.against(self.after.verdict);
        vec![
            span("verdict ", FAINT),
            span(self.before.verdict.phrase(), BOLD),
            sign(agreement),
            span(self.after.verdict.phrase(), BOLD),
        ]
    }

    fn spans(&self, width: usize) -> Vec<Span<'static>> {
        if !self.shows_probabilities {
            return self.verdicts();
        }
        let keeps_reject = self.kept == Subject::Probabilities;
        let keeps_accept = keeps_reject || self.kept == Subject::Acceptance;
        let mut spans = vec![span("accept ", GOOD)];
        spans.extend(self.pair(Outcome::accepted, keeps_accept, width));
        spans.push(span("  reject ", BAD));
        spans.extend(self.pair(Outcome::rejected, keeps_reject, width));
        let agreement = self.kept.agreement(self.before, self.after);
        let told = match (self.kept, agreement) {
            (_, Agreement::Unsettled) => span("  unsettled", MARK),
            (Subject::Probabilities, _) => return spans,
            (Subject::Acceptance, _) => span("  keeps only p_acc", MARK),
            (Subject::Verdicts, Agreement::Equal) => span("  same verdict", GOOD),
            (Subject::Language, Agreement::Equal) => span("  same membership", GOOD),
            (_, Agreement::Different) => span("  the answers differ", MARK),
        };
        spans.push(told);
        spans
    }
}

fn sign(agreement: Agreement) -> Span<'static> {
    match agreement {
        Agreement::Equal => span(" = ", GOOD.bold()),
        Agreement::Different => span(" ≠ ", MARK),
        Agreement::Unsettled => span(" ? ", MARK),
    }
}

/// Draws the comparison in the last row of `area`, and removes that row from `area`.
pub fn draw(canvas: &mut Canvas, area: &mut Rect, scene: &Scene) {
    let row = area.cut_bottom(1);
    let input = clip(&scene.before().input_text(), INPUT_WIDTH);
    let line = |lead: &str, spans: Vec<Span<'static>>| {
        let mut line = Line::from(span(format!(" on {input}{lead}  "), FAINT));
        line.extend(spans);
        line.push_span(span(" ", PLAIN));
        line
    };
    let mut lines = Vec::new();
    match (
        scene.before().outcome(canvas.jobs),
        scene.outcome(canvas.jobs),
    ) {
        (Ok(before), Ok(after)) => {
            let sides = Sides {
                before: &before,
                after: &after,
                kept: scene.stage().built.keeps.subject,
                shows_probabilities: scene.before().shows_probabilities(),
            };
            for width in FIGURE_WIDTHS {
                lines.push(line(", before and after:", sides.spans(width)));
                lines.push(line("", sides.spans(width)));
            }
        }
        (Err(missing), _) | (_, Err(missing)) => {
            lines.push(line("", vec![span(missing.to_string(), FAINT)]))
        }
    }
    let fitting = lines
        .iter()
        .position(|line| line.width() + MARGINS <= row.cols());
    let chosen = lines.swap_remove(fitting.unwrap_or(lines.len() - 1));
    canvas.put(row, 0, 0, span("─".repeat(row.cols()), FAINT));
    canvas.put(row, 1, 0, chosen);
}
