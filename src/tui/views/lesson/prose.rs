//! Lays out the text of a lesson's screen, replacing placeholders such as `{accept}` by figures
//! computed from the screen's example.

use ratatui::style::Style;
use ratatui::text::Line;
use textwrap::{Options, WordSplitter};

use crate::construct::Scale;
use crate::lesson::{Measure, Piece, Prose, Subject};
use crate::tui::canvas::span;
use crate::tui::jobs::Jobs;
use crate::tui::scene::Scene;
use crate::tui::theme::{KEY, MARK};

/// Marks both ends of a computed figure, so that the figure can be coloured after wrapping. This
/// character has no width, and cannot occur in a lesson's own text.
const FIGURE: char = '\u{1}';
const MOST_FIGURE_COLUMNS: usize = 20;

fn figure(example: &Scene, subject: Subject, measure: Measure, jobs: &Jobs) -> Option<String> {
    let scene = match subject {
        Subject::Stage | Subject::Bound | Subject::Overall => example.whole(),
        Subject::Before => example.before(),
        Subject::Given => example.at(0),
    };
    let sizes = match subject {
        Subject::Bound => example.stage().bound?,
        Subject::Overall => example.chain.bound_of_all_steps()?,
        _ => scene.chain.sizes(scene.index).into(),
    };
    let outcome = || scene.outcome(jobs).ok();
    let scale = scene.stage().exhibit::<Scale>();
    Some(match measure {
        Measure::Accept => outcome()?.accepted().brief(MOST_FIGURE_COLUMNS),
        Measure::Reject => outcome()?.rejected().brief(MOST_FIGURE_COLUMNS),
        Measure::Verdict => outcome()?.verdict.phrase().to_owned(),
        Measure::States => sizes.states.to_string(),
        Measure::Stack => sizes.stack.to_string(),
        Measure::Push => sizes.push.to_string(),
        Measure::Rules => scene.machine().rules.len().to_string(),
        Measure::Input => scene.input_text(),
        Measure::C => scale?.c.brief(MOST_FIGURE_COLUMNS),
        Measure::D => scale?.d.brief(MOST_FIGURE_COLUMNS),
    })
}

fn with_figures(prose: &Prose, example: Option<&Scene>, jobs: &Jobs) -> String {
    let mut text = String::new();
    for piece in prose.iter() {
        match piece {
            Piece::Words(words) => text += words,
            Piece::Figure(subject, measure) => {
                let value = example.and_then(|scene| figure(scene, *subject, *measure, jobs));
                text += &format!("{FIGURE}{}{FIGURE}", value.as_deref().unwrap_or("…"));
            }
        }
    }
    text
}

/// Returns the text wrapped to `width`. Consecutive lines are joined into paragraphs, but an
/// indented line stands alone, like a displayed formula.
pub fn lay_out(
    prose: &Prose,
    example: Option<&Scene>,
    width: usize,
    style: Style,
    jobs: &Jobs,
) -> Vec<Line<'static>> {
    let text = with_figures(prose, example, jobs);
    let written: Vec<&str> = text.lines().collect();
    let flows = |line: &str| !line.is_empty() && !line.starts_with(' ');
    // Do not break at hyphens, so that “λ-move” stays on one line.
    let options = Options::new(width.max(2)).word_splitter(WordSplitter::NoHyphenation);
    // This flag outlives a line, because wrapping may split a figure over two lines.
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
