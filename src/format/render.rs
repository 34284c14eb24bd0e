//! Renders a diagnostic with an excerpt of its file, as a compiler prints it.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::diagnostic::{Annotation, Diagnostic, Severity};
use super::source::Source;
use crate::machine::name::visible;

/// The least width to which a report is rendered, in terminal columns.
const NARROWEST_REPORT: usize = 40;
/// If a line to be shown has more bytes than this, the report gives only the position, and no
/// excerpt.
const LONGEST_LINE: usize = 20_000;

impl Diagnostic {
    /// The width of a report that a command prints. A pane of the interface uses its own width.
    pub const PRINTED_WIDTH: usize = 120;

    pub fn render(&self, source: &Source, width: usize) -> String {
        let level = match self.severity {
            Severity::Warning => Level::WARNING,
            Severity::Error | Severity::Leak => Level::ERROR,
        };
        let title = level.with_name(self.label()).primary_title(&self.message);
        let mut group = Group::with_title(title);
        let excerpt = Excerpt::new(source, &self.places);
        if let Some(excerpt) = &excerpt {
            let mut snippet = Snippet::source(&excerpt.text)
                .line_start(excerpt.first_line)
                .path(&source.name);
            for mark in &excerpt.marks {
                let label = (!mark.remark.is_empty()).then_some(mark.remark);
                snippet = snippet.annotation(mark.kind.span(mark.range.clone()).label(label));
            }
            group = group.element(snippet);
        } else if let Some(span) = self.span() {
            let line = source.line_of(span);
            let column = source.column_of(span);
            let place = format!("at {}:{line}:{column}", source.name);
            group = group.element(Level::NOTE.message(place));
        }
        for note in &self.notes {
            group = group.element(Level::NOTE.message(note));
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        Renderer::plain()
            .term_width(width.max(NARROWEST_REPORT))
            .render(&[group])
    }
}

/// The lines of a file from the first mark to the last, escaped for display. Lines that are neither
/// marked nor next to a marked line are left empty.
struct Excerpt<'a> {
    text: String,
    first_line: usize,
    marks: Vec<Mark<'a>>,
}

struct Mark<'a> {
    kind: AnnotationKind,
    /// The marked bytes, as offsets into the excerpt's text.
    range: Range<usize>,
    remark: &'a str,
}

impl<'a> Excerpt<'a> {
    fn new(source: &Source, places: &'a [Annotation]) -> Option<Self> {
        let marked: Vec<usize> = places
            .iter()
            .map(|place| source.line_of(place.span))
            .collect();
        let first_line = *marked.iter().min()?;
        let last_line = *marked.iter().max()?;
        let mut text = String::new();
        let mut marks = Vec::new();
        for number in first_line..=last_line {
            let is_near = marked.iter().any(|line| line.abs_diff(number) <= 1);
            let line = if is_near { source.line(number) } else { "" };
            if line.len() > LONGEST_LINE {
                return None;
            }
            // Escaping can change a character's length in bytes, so each offset is recomputed.
            let offset = |in_source: u32| {
                let in_line = (in_source as usize - source.line_start(number)).min(line.len());
                text.len() + harmless(&line[..in_line]).len()
            };
            for (index, place) in places.iter().enumerate() {
                if marked[index] == number {
                    let kind = if index == 0 {
                        AnnotationKind::Primary
                    } else {
                        AnnotationKind::Context
                    };
                    let range = offset(place.span.start)..offset(place.span.end);
                    marks.push(Mark {
                        kind,
                        range,
                        remark: &place.remark,
                    });
                }
            }
            text += &harmless(line);
            text.push('\n');
        }
        Some(Self {
            text,
            first_line,
            marks,
        })
    }
}

fn harmless(text: &str) -> String {
    visible(&text.replace('\t', "⇥")).into_owned()
}
