//! Symbols such as `#`, `*` or `[` that lack their quotes.
//!
//! The YAML parser stops at the first, and often only on a later line. So after a syntax error each
//! line is scanned by itself, and all such symbols are reported at once.

use std::ops::Range;

use super::spelling::in_quotes;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::MOST_PROBLEMS;
use crate::format::source::{Source, Span};

/// Alone, each of these is an error wherever a value should begin.
const SIGNS: &str = "*&%@`";
/// Alone, each of these is an error in some places only.
const DOUBTFUL_SIGNS: &str = "-?:|>";

/// All of them, provided that one can be the cause of a syntax error on `error_line`.
pub fn find(source: &Source, error_line: usize) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    // The indentation of the key whose text of several lines is being passed over.
    let mut text_key = None;
    let mut lines = source.text.split('\n').zip(1..).peekable();
    while let Some((line, number)) = lines.next() {
        if found.len() > MOST_PROBLEMS || (found.is_empty() && number > error_line) {
            break;
        }
        if line.trim().is_empty() || text_key.is_some_and(|key| indentation(line) > key) {
            continue;
        }
        let opens_text = line.trim_end_matches([' ', '-', '+']).ends_with(['|', '>']);
        text_key = opens_text.then(|| indentation(line));
        let next = lines.peek().map_or("", |(next, _)| next);
        let scanner = Scanner {
            line,
            has_error: number == error_line,
            is_continued: next.trim_start().starts_with([']', '}'])
                || next.len() - next.trim_start().len() > indentation(line),
            open: Vec::new(),
        };
        let start = source.line_start(number);
        for range in scanner.bare_symbols() {
            found.push(problem(
                &line[range.clone()],
                Span::new(start + range.start..start + range.end),
            ));
        }
    }
    found
}

/// The column of a line's first key or value, after any `- `.
fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '-']).len()
}

fn problem(symbol: &str, span: Span) -> Diagnostic {
    let meaning = if symbol.starts_with('#') {
        "begins a comment"
    } else {
        "is part of YAML's syntax"
    };
    Diagnostic::error(
        "syntax",
        format!("without quotes, {} {meaning}", quoted(symbol)),
    )
    .at(span)
    .replace_with(&in_quotes(symbol), "for a symbol, write {}")
}

struct Scanner<'a> {
    line: &'a str,
    /// Whether the parser stopped on this line.
    has_error: bool,
    /// Whether the next line may continue a list or a mapping that this one leaves open.
    is_continued: bool,
    /// The closing brackets that are still due, the innermost last.
    open: Vec<char>,
}

impl Scanner<'_> {
    fn bare_symbols(mut self) -> Vec<Range<usize>> {
        let mut found: Vec<Range<usize>> = Vec::new();
        let mut open_quote = None;
        // The last character that is no space. After `:`, `,` or an opening bracket, a value begins.
        let mut previous = ' ';
        for (at, c) in self.line.char_indices() {
            if found.last().is_some_and(|symbol| symbol.contains(&at)) || c == ' ' {
                continue;
            }
            let begins_value =
                previous == ':' || (",[{".contains(previous) && !self.open.is_empty());
            let rest = &self.line[at..];
            if open_quote.is_some() {
                open_quote = open_quote.filter(|&quote| quote != c);
                previous = '"';
                continue;
            }
            if begins_value && let Some(length) = self.symbol_length(rest, previous) {
                found.push(at..at + length);
                previous = '"';
                continue;
            }
            match c {
                '"' | '\'' if begins_value => open_quote = Some(c),
                '#' => break,
                '[' => self.open.push(']'),
                '{' => self.open.push('}'),
                ']' | '}' => _ = self.open.pop(),
                // Outside brackets, a plain value runs to the end of its line.
                _ if begins_value && self.open.is_empty() => break,
                _ => {}
            }
            previous = c;
        }
        found
    }

    /// The length of the value that `rest` begins with, if it needs quotes and has none.
    fn symbol_length(&self, rest: &str, previous: char) -> Option<usize> {
        let first = rest.chars().next()?;
        let after = rest[first.len_utf8()..].trim();
        let value = rest.split([',', '}', ']']).next()?.trim_end();
        let is_bare_bracket = match first {
            '[' | '{' => self.opens_nothing(first, after),
            ']' | '}' => !self.closes(first, previous, after),
            '"' | '\'' => false,
            // What YAML takes for a comment is a symbol, and the rest of a list or a mapping.
            '#' => {
                let hides_bracket = !self.open.is_empty() && rest.contains(['}', ']']);
                return (hides_bracket && !value.contains(' ')).then_some(value.len());
            }
            _ if !self.open.is_empty() && value.contains(['[', '{']) && !value.contains(':') => {
                return Some(self.word_with_brackets(rest).len());
            }
            _ => {
                value.len() == 1
                    && (SIGNS.contains(first) || (self.has_error && DOUBTFUL_SIGNS.contains(first)))
            }
        };
        is_bare_bracket.then_some(1)
    }

    fn opens_nothing(&self, bracket: char, after: &str) -> bool {
        let partner = if bracket == '[' { ']' } else { '}' };
        match after.chars().next() {
            None => !self.is_continued,
            Some(',') => true,
            // In `[a, []` the last bracket is needed for the outer list.
            Some(next) if next == partner => {
                after.len() == 1 && self.open.last() == Some(&partner) && !self.is_continued
            }
            Some(next) => next == ']' || next == '}',
        }
    }

    /// Whether a bracket in the place of a value ends a list or a mapping, as in `[]` or `[a, ]`.
    fn closes(&self, bracket: char, previous: char, after: &str) -> bool {
        let Some((&due, outer)) = self.open.split_last() else {
            return false;
        };
        let may_follow = match (after.chars().next(), outer.last()) {
            (None | Some('#'), _) => true,
            (Some(next), Some(&outer)) => next == ',' || next == outer,
            (Some(next), None) => next == ',' && after.len() == 1,
        };
        due == bracket && (may_follow || previous == '[' || previous == '{')
    }

    /// A word such as `()[]` runs to the next comma, or else to the brackets that end the line.
    fn word_with_brackets<'t>(&self, rest: &'t str) -> &'t str {
        if let Some((word, _)) = rest.split_once(',') {
            return word.trim_end();
        }
        let ends = self.open.iter();
        ends.fold(rest.trim_end(), |word, &end| {
            word.strip_suffix(end).unwrap_or(word).trim_end()
        })
    }
}
