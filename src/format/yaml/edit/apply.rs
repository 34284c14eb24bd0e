//! Applies edits to a text, or to a file as it is saved. A `Source` has no byte order mark and
//! only `\n` for line ends, and an edit must not impose that on the rest of the file.

use crate::format::diagnostic::TextEdit;
use crate::format::source::{Source, Span};

/// Returns the text with the edits made. They must not overlap.
pub fn apply(text: &str, edits: &[TextEdit]) -> String {
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|edit| edit.span);
    let mut text = text.to_owned();
    for edit in edits.into_iter().rev() {
        text.replace_range(edit.span.range(), &edit.replacement);
    }
    text
}

/// Returns `saved` with the edits made, whose spans refer to `source`. A new line ends as the line
/// before it does. Returns `None` unless `source` was read from `saved`.
pub fn apply_to_saved(saved: &str, source: &Source, edits: &[TextEdit]) -> Option<String> {
    if Source::new("", saved).text != source.text {
        return None;
    }
    let body = saved.trim_start_matches('\u{feff}');
    let mark = saved.len() - body.len();
    let line_ends = line_ends(body);
    let line_at = |offset: u32| source.line_of(Span::new(offset as usize..offset as usize)) - 1;
    let saved_offset = |offset: u32| {
        let earlier = line_ends[..line_at(offset)].iter();
        mark + offset as usize + earlier.filter(|&&end| end == "\r\n").count()
    };
    let translate = |edit: &TextEdit| {
        let line_end = line_ends.get(line_at(edit.span.start)).or(line_ends.last());
        TextEdit {
            span: Span::new(saved_offset(edit.span.start)..saved_offset(edit.span.end)),
            replacement: edit.replacement.replace('\n', line_end.unwrap_or(&"\n")),
        }
    };
    Some(apply(saved, &Vec::from_iter(edits.iter().map(translate))))
}

fn line_ends(text: &str) -> Vec<&str> {
    let mut ends = Vec::new();
    let mut rest = text;
    while let Some(at) = rest.find(['\r', '\n']) {
        let length = if rest[at..].starts_with("\r\n") { 2 } else { 1 };
        ends.push(&rest[at..at + length]);
        rest = &rest[at + length..];
    }
    ends
}
