//! Explains YAML syntax errors by their likely cause, which the parser's own message seldom names.

use super::{unfinished, unquoted_symbols};
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::source::{Source, Span};
use crate::limits::NESTING;
use crate::machine::name::visible;

/// This many lines before a syntax error are searched for debris from pasted text, such as a
/// Markdown fence. The parser may not fail until a few lines after the cause.
const LINES_LOOKED_BACK: usize = 3;

pub fn too_deep() -> Diagnostic {
    Diagnostic::limit(format!(
        "the file nests deeper than the limit of {NESTING} levels"
    ))
}

/// Returns the diagnostics for a syntax error at the offset `at`.
pub fn errors(source: &Source, parser_says: &str, at: usize) -> Vec<Diagnostic> {
    let span = Span::new(at..at);
    if parser_says.contains("recursion limit") {
        return vec![too_deep().at(span)];
    }
    let line = source.line_of(span);
    if let Some(problem) = odd_indentation(source, line).or_else(|| pasted_text(source, line)) {
        return vec![problem];
    }
    let bare_signs = unquoted_symbols::find(source, line);
    // A symbol without quotes can leave its own line unfinished, and is then the better explanation.
    let first_sign = bare_signs.first().and_then(Diagnostic::span);
    let last_line = first_sign.map_or(line, |span| source.line_of(span) - 1);
    if let Some(problem) = unfinished::find(source, last_line) {
        return vec![problem];
    }
    if !bare_signs.is_empty() {
        return bare_signs;
    }
    let message = format!("this is not valid YAML: {}", visible(parser_says));
    let problem = Diagnostic::error(Code::Syntax, message).at(span).help(
        "check the brackets and the indentation; \
         a symbol such as # - [ ] { } , : * & ! | > % @ needs quotes: \"#\"",
    );
    vec![problem]
}

/// Looks for indentation other than ordinary spaces, on the line of the error and its neighbours.
fn odd_indentation(source: &Source, error_line: usize) -> Option<Diagnostic> {
    for number in [error_line, error_line + 1, error_line.saturating_sub(1)] {
        let line = source.line(number);
        let indent = &line[..line.len() - line.trim_start().len()];
        if indent.chars().all(|c| c == ' ') {
            continue;
        }
        let what = if indent.contains('\t') {
            "a tab"
        } else {
            "a special space character, such as a no-break space"
        };
        let start = source.line_start(number);
        let problem = Diagnostic::error(
            Code::Indentation,
            format!("this line is indented with {what}"),
        )
        .at(Span::new(start..start + indent.len()))
        .help("indent with ordinary spaces");
        return Some(problem);
    }
    None
}

/// Looks for what copying from a web page or a chat leaves behind: a Markdown fence, or a non-ASCII
/// space after a colon. Searches the line of the error, a few lines before it, and the first line.
fn pasted_text(source: &Source, error_line: usize) -> Option<Diagnostic> {
    let earliest = error_line.saturating_sub(LINES_LOOKED_BACK).max(1);
    for number in (earliest..=error_line).chain([1]) {
        let line = source.line(number);
        let start = source.line_start(number);
        if line.starts_with("```") {
            let message = "this is a Markdown fence, and no part of YAML";
            let problem = Diagnostic::error(Code::Syntax, message)
                .at(Span::new(start..start + 1))
                .help("remove the lines with ```");
            return Some(problem);
        }
        if let Some(colon) = colon_before_odd_space(line) {
            let message = "this colon is followed by a special space character";
            let problem = Diagnostic::error(Code::Syntax, message)
                .at(Span::new(start + colon..start + colon + 1))
                .help("type an ordinary space there");
            return Some(problem);
        }
    }
    None
}

fn colon_before_odd_space(line: &str) -> Option<usize> {
    let is_odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
    let mut colons = line.match_indices(':').map(|(at, _)| at);
    colons.find(|&at| line[at + 1..].starts_with(is_odd_space))
}
