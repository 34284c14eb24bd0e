//! The pane under the table of lemmas. It shows the result of the *check*, which compares one
//! machine with the given machine on all inputs up to a length, and why the construction is correct
//! at every length.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::analysis::equivalence::{Comparison, Subject};
use crate::analysis::evaluate::{Agreement, Outcome};
use crate::narrate::comparison_text;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::jobs::Job;
use crate::tui::theme::{FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::comparison::column::{Column, Role};
use crate::tui::widgets::comparison::figures;

/// The greatest width of the text, since longer lines are hard to read.
const WIDEST_TEXT: usize = 100;
const SET_LENGTH: &str = "? sets the length";
const FIGURE_COLUMNS: usize = 12;

const BY_INDUCTION: &str = "each new configuration stands for old ones, and every move keeps that \
    so, with the same probability, whatever it reads. Induction on the moves does the rest.";
const BY_ACCEPTING_PATHS: &str = "the accepting paths keep their total probability, whatever they \
    read. Only what never halts is changed: it is rejected.";
const BY_SOME_PATH: &str = "an accepting path of either machine can be rewritten as one of the \
    other, whatever it reads.";
const BY_REVERSAL: &str = "the new machine retraces the old paths backwards, whatever they read. \
    Their probabilities change, but not which answer outweighs the other.";

pub fn draw(canvas: &mut Canvas, area: Rect, column: &Column, length: Option<usize>) {
    let title = format!("{} on all other inputs", column.label);
    let area = inset(canvas.pane(area, &title, span(SET_LENGTH, FAINT), false));
    let width = area.cols().min(WIDEST_TEXT);
    let check = column.check(canvas.jobs, length);
    let mut lines = check_lines("Checked", column, &check, width);
    if let Ok(comparison) = &check
        && let Some(found) = &comparison.difference
    {
        let text = format!(
            "On that input the first machine has {}, and {} has {}.",
            value(column, &found.a),
            column.label,
            value(column, &found.b)
        );
        lines.extend(wrap(&text, width, PLAIN));
        if column.role == Role::File {
            lines.extend(wrap("Enter runs both on it, side by side.", width, FAINT));
        }
    } else if column.is_built() {
        let why = format!("Why at every length: {}", reason(column));
        lines.extend(wrap(&why, width, PLAIN));
    }
    canvas.lines(area, lines);
}

/// Returns the result of a check as wrapped text, such as "Checked: equal on every input up to
/// length 16".
pub fn check_lines(
    lead: &str,
    column: &Column,
    check: &Job<Comparison>,
    width: usize,
) -> Vec<Line<'static>> {
    let comparison = match check {
        Ok(comparison) => comparison,
        Err(missing) => return wrap(&missing.to_string(), width, FAINT),
    };
    let style = match comparison.agreement() {
        Agreement::Equal => GOOD,
        Agreement::Different | Agreement::Unsettled => MARK,
    };
    let how = if column.keeps.reversed {
        ", each word reversed"
    } else {
        ""
    };
    let found = comparison_text(&column.machine, comparison);
    wrap(&format!("{lead}{how}: {found}"), width, style)
}

/// Returns, as text, the parts of an outcome that are compared for this column.
fn value(column: &Column, outcome: &Outcome) -> String {
    let Some(accept) = figures::accept(column, outcome) else {
        return format!("the verdict {}", outcome.verdict.phrase());
    };
    let mut text = format!("accept {}", accept.brief(FIGURE_COLUMNS));
    if let Some(reject) = figures::reject(column, outcome) {
        text += &format!(", reject {}", reject.brief(FIGURE_COLUMNS));
    }
    text
}

fn reason(column: &Column) -> &'static str {
    match column.subject {
        _ if column.keeps.reversed => BY_REVERSAL,
        Subject::Probabilities => BY_INDUCTION,
        Subject::Acceptance => BY_ACCEPTING_PATHS,
        Subject::Verdicts | Subject::Language => BY_SOME_PATH,
    }
}
