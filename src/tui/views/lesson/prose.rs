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

/// Lines of the written text that are wrapped together.
struct Paragraph<'a> {
    /// What begins an item of a list, such as "- " or "2. ". It is empty for any other paragraph.
    marker: &'a str,
    text: String,
}

impl Paragraph<'_> {
    fn is_formula(&self) -> bool {
        self.text.starts_with(' ')
    }

    /// Returns whether `line` goes on with this paragraph. In an item, it may be indented as far as
    /// the item's text.
    fn goes_on_with(&self, line: &str) -> bool {
        let indent = line.len() - line.trim_start().len();
        !self.is_formula() && (indent == 0 || indent == self.marker.len())
    }
}

fn marker_of(line: &str) -> Option<&str> {
    let (first, _) = line.split_once(' ')?;
    let is_number = |text: &str| text.parse::<u8>().is_ok();
    let is_marker = ["-", "*"].contains(&first) || first.strip_suffix('.').is_some_and(is_number);
    is_marker.then(|| &line[..=first.len()])
}

/// Splits lines that are not empty into paragraphs.
fn paragraphs<'a>(block: &[&'a str]) -> Vec<Paragraph<'a>> {
    // A lone marker inside a paragraph is a sentence that ends in a number, or a minus sign.
    let markers = block.iter().filter_map(|line| marker_of(line)).count();
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    for line in block {
        let marker = marker_of(line).filter(|_| markers > 1 || paragraphs.is_empty());
        match paragraphs.last_mut() {
            Some(last) if marker.is_none() && last.goes_on_with(line) => {
                last.text += &format!(" {}", line.trim_start());
            }
            _ => {
                let marker = marker.unwrap_or_default();
                let text = line[marker.len()..].into();
                paragraphs.push(Paragraph { marker, text });
            }
        }
    }
    paragraphs
}

/// Returns the text wrapped to `width`. Consecutive lines are joined into paragraphs, but an item of
/// a list begins a new line, and an indented line stands alone, like a displayed formula.
pub fn lay_out(text: &str, width: usize, style: Style) -> Vec<Line<'static>> {
    let written: Vec<&str> = text.lines().collect();
    let blocks = written.chunk_by(|above, below| !above.is_empty() && !below.is_empty());
    // `in_figure` is kept from line to line, because wrapping may split a figure over two lines.
    let mut in_figure = false;
    let mut lines = Vec::new();
    for paragraph in blocks.flat_map(paragraphs) {
        let style = if paragraph.is_formula() { KEY } else { style };
        let hanging = " ".repeat(paragraph.marker.len());
        let options = Options::new(width.max(2))
            // Do not break at hyphens, so that “λ-move” stays on one line.
            .word_splitter(WordSplitter::NoHyphenation)
            .initial_indent(paragraph.marker)
            .subsequent_indent(&hanging);
        for wrapped in textwrap::wrap(&paragraph.text, &options) {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn laid_out(text: &str) -> String {
        let lines = lay_out(text, 16, Style::new());
        Vec::from_iter(lines.iter().map(Line::to_string)).join("|")
    }

    #[test]
    fn each_item_of_a_list_begins_a_line() {
        assert_eq!(
            laid_out("Two things:\n- one that is\n  rather long\n- and\nanother\n\n1. first"),
            "Two things:|- one that is|  rather long|- and another||1. first"
        );
    }

    #[test]
    fn other_lines_run_together_unless_they_are_indented() {
        assert_eq!(
            laid_out("It is\n1. So:\n  a\n  b\nend"),
            "It is 1. So:|  a|  b|end"
        );
    }
}
