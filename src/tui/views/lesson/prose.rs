//! Lays out the text of a lesson's screen, replacing placeholders such as `{accept}` by figures
//! computed from the screen's example.

use std::sync::Arc;

use ratatui::style::Style;
use ratatui::text::Line;
use textwrap::{Options, WordSplitter};

use crate::lesson::{Figure, Lesson, Piece, Prose, Value};
use crate::tui::canvas::span;
use crate::tui::jobs::{Jobs, Same};
use crate::tui::theme::{KEY, MARK};

/// Marks both ends of a computed figure, so that the figure can be coloured after wrapping. This
/// character has no width, and cannot occur in a lesson's own text.
const FIGURE: char = '\u{1}';
const MOST_FIGURE_COLUMNS: usize = 20;

/// Returns the text of a figure of the lesson's screen `index`, once it has been computed.
fn figure_text(jobs: &Jobs, lesson: &Arc<Lesson>, index: usize, figure: Figure) -> Option<String> {
    let key = (Same(lesson.clone()), index, figure);
    let value = jobs.get(
        "evaluating",
        key,
        |(lesson, index, figure), budget| match &lesson.screens[index].example {
            Some(example) => figure.value(example, budget),
            None => Ok(None),
        },
    );
    Some(match value.ok()?.as_ref()? {
        Value::Probability(p) => p.brief(MOST_FIGURE_COLUMNS),
        Value::Verdict(verdict) => verdict.phrase().into(),
        Value::Text(text) => text.clone(),
    })
}

/// Returns `prose`, which belongs to screen `index`, with each placeholder replaced by its value
/// between two `FIGURE` characters.
pub fn with_figures(prose: &Prose, jobs: &Jobs, lesson: &Arc<Lesson>, index: usize) -> String {
    let mut text = String::new();
    for piece in prose.iter() {
        match piece {
            Piece::Words(words) => text += words,
            Piece::Figure(figure) => {
                let value = figure_text(jobs, lesson, index, *figure);
                text += &format!("{FIGURE}{}{FIGURE}", value.as_deref().unwrap_or("…"));
            }
        }
    }
    text
}

/// Returns the text wrapped to `width`. Consecutive lines are joined into paragraphs, but an
/// indented line stands alone, like a displayed formula.
pub fn lay_out(text: &str, width: usize, style: Style) -> Vec<Line<'static>> {
    let written: Vec<&str> = text.lines().collect();
    let flows = |line: &str| !line.is_empty() && !line.starts_with(' ');
    // Do not break at hyphens, so that “λ-move” stays on one line.
    let options = Options::new(width.max(2)).word_splitter(WordSplitter::NoHyphenation);
    // `in_figure` is kept from line to line, because wrapping may split a figure over two lines.
    let mut in_figure = false;
    let mut lines = Vec::new();
    for paragraph in written.chunk_by(|above, below| flows(above) && flows(below)) {
        let style = if flows(paragraph[0]) { style } else { KEY };
        for wrapped in textwrap::wrap(&paragraph.join(" "), &options) {
            let mut line = Line::default();
            for (index, part) in wrapped.split(FIGURE).enumerate() {
                if index > 0 {
                    in_figure = !in_figure;
                }
                line.push_span(span(part, if in_figure { MARK } else { style }));
            }
            lines.push(line);
        }
    }
    lines
}
