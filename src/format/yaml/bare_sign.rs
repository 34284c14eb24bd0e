//! A symbol such as `#`, `-` or `*` that lacks its quotes. The YAML parser stumbles later, often
//! on another line.

use std::ops::Range;

use super::spelling::in_quotes;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::source::{Source, Span};

/// Each has a meaning of its own in YAML where a value begins.
const SIGNS: &str = "#-*&|>%@`?:";

/// The first such symbol up to the line of a syntax error.
pub fn find(source: &Source, error_line: usize) -> Option<Diagnostic> {
    for number in 1..=error_line {
        let line = source.line(number);
        for range in values_that_begin_with_a_sign(line) {
            let symbol = &line[range.clone()];
            let is_at_fault = if symbol.starts_with('#') {
                hides_a_closing_bracket(line, &range)
            } else {
                symbol.len() == 1 && number == error_line
            };
            if is_at_fault {
                let start = source.line_start(number);
                return Some(problem(
                    symbol,
                    Span::new(start + range.start..start + range.end),
                ));
            }
        }
    }
    None
}

/// Whether what YAML takes for a comment is a symbol, and the rest of a `{…}` or `[…]`.
fn hides_a_closing_bracket(line: &str, symbol: &Range<usize>) -> bool {
    let before = &line[..symbol.start];
    let is_inside = before.matches(['{', '[']).count() > before.matches(['}', ']']).count();
    is_inside && !line[symbol.clone()].contains(' ') && line[symbol.end..].contains(['}', ']'])
}

fn problem(symbol: &str, span: Span) -> Diagnostic {
    let meaning = if symbol.starts_with('#') {
        "begins a comment"
    } else {
        "is part of YAML's syntax"
    };
    let problem = Diagnostic::error(
        "syntax",
        format!("without quotes, {} {meaning}", quoted(symbol)),
    );
    problem
        .at(span)
        .replace_with(&in_quotes(symbol), "for a symbol, write {}")
}

fn values_that_begin_with_a_sign(line: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut open_quote = None;
    let mut value_is_due = false;
    for (at, c) in line.char_indices() {
        if found.last().is_some_and(|value| value.contains(&at)) || c == ' ' {
            continue;
        }
        if open_quote.is_some() {
            open_quote = open_quote.filter(|&quote| quote != c);
        } else if value_is_due && SIGNS.contains(c) {
            let value = line[at..].split([',', '}', ']']).next().unwrap_or_default();
            found.push(at..at + value.trim_end().len());
            if c == '#' {
                break;
            }
        } else if value_is_due && matches!(c, '"' | '\'') {
            open_quote = Some(c);
        } else if c == '#' {
            break;
        }
        value_is_due = open_quote.is_none() && matches!(c, ':' | ',' | '[');
    }
    found
}
