//! Finds symbols such as `#`, `*` or `[` that need quotes in YAML but were written without them.
//!
//! The YAML parser stops at its first error, which is often on a later line than the symbol that
//! caused it. So after a syntax error this module scans each line by itself, and reports all such
//! symbols at once.

use std::ops::Range;

use super::delta;
use super::spelling::in_quotes;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::MOST_PROBLEMS;
use crate::format::source::{Source, Span};

/// Characters that are always a syntax error when one of them is written alone as a value.
const SIGNS: &str = "*&%@`";
/// Characters that are an error as a value only in some positions. They are reported only on the
/// line where the parser stopped.
const DOUBTFUL_SIGNS: &str = "-?:|>";

/// Returns an error for each symbol that needs quotes. Returns none unless the first such symbol is
/// on or before `error_line`, since otherwise the syntax error has another cause.
pub fn find(source: &Source, error_line: usize) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    // Inside a block scalar (`key: |` or `key: >`), this is the indentation of its key. Lines that
    // are indented further are free text, and are skipped.
    let mut text_key = None;
    let mut lines = source.text.split('\n').zip(1..).peekable();
    while let Some((line, number)) = lines.next() {
        if found.len() > MOST_PROBLEMS || (found.is_empty() && number > error_line) {
            break;
        }
        if line.trim().is_empty() || text_key.is_some_and(|key| indentation(line) > key) {
            continue;
        }
        if delta::is_one(&line[indentation(line)..]) {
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

/// Returns the column of a line's first key or value, after any `- `.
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
        Code::Syntax,
        format!("without quotes, {} {meaning}", quoted(symbol)),
    )
    .at(span)
    .replace_with(&in_quotes(symbol), "for a symbol, write {}")
}

/// Scans one line for symbols that need quotes.
struct Scanner<'a> {
    line: &'a str,
    /// Whether the parser stopped on this line.
    has_error: bool,
    /// Whether the next line may continue a list or a mapping that this one leaves open.
    is_continued: bool,
    /// The closing bracket of each list or mapping that is still open, the innermost last.
    open: Vec<char>,
}

impl Scanner<'_> {
    /// Returns the byte ranges, within the line, of the symbols that need quotes.
    fn bare_symbols(mut self) -> Vec<Range<usize>> {
        let mut found: Vec<Range<usize>> = Vec::new();
        let mut open_quote = None;
        // The last character other than a space. A value begins after `:`, `,` or an opening
        // bracket.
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

    /// Returns the length of the value that `rest` begins with, if it needs quotes and has none.
    fn symbol_length(&self, rest: &str, previous: char) -> Option<usize> {
        let first = rest.chars().next()?;
        let after = rest[first.len_utf8()..].trim();
        let value = rest.split([',', '}', ']']).next()?.trim_end();
        let is_bare_bracket = match first {
            '[' | '{' => self.opens_nothing(first, after),
            ']' | '}' => !self.closes(first, previous, after),
            '"' | '\'' => false,
            // In `{read: #, to: q}`, YAML takes everything from `#` on for a comment. If the
            // comment hides a closing bracket, the `#` was meant as a symbol.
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

    /// Returns whether an opening bracket was meant as a symbol, judging by the text `after` it.
    fn opens_nothing(&self, bracket: char, after: &str) -> bool {
        let partner = if bracket == '[' { ']' } else { '}' };
        match after.chars().next() {
            None => !self.is_continued,
            Some(',') => true,
            // In `[a, []`, the last bracket must close the outer list, so the second `[` is a
            // symbol.
            Some(next) if next == partner => {
                after.len() == 1 && self.open.last() == Some(&partner) && !self.is_continued
            }
            Some(next) => next == ']' || next == '}',
        }
    }

    /// Returns whether a closing bracket, found where a value could begin, really ends a list or a
    /// mapping, as in `[]` or `[a, ]`.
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

    /// Returns the word that `rest` begins with, where the word contains brackets, as `()[]` does.
    /// It runs to the next comma, or else to the closing brackets at the end of the line.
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
