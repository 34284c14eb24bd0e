//! Finds the line that is unfinished: one that leaves a bracket or a quote open, or has a key
//! without its colon. The YAML parser notices such a mistake only on a later line.

use super::delta;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::source::{Source, Span};

/// Returns the error for the first unfinished line, if that is not after `last_line`.
pub fn find(source: &Source, last_line: usize) -> Option<Diagnostic> {
    let mut lines = filled_lines(source).peekable();
    let mut open = Open::default();
    // The column of the latest key or item that began outside all brackets.
    let mut column = 0;
    // Whether that key has a plain or block scalar, so that lines further in are free text.
    let mut has_text = false;
    while let Some(line) = lines.next().filter(|line| line.number <= last_line) {
        let next = lines.peek();
        if open.marks.is_empty() {
            if has_text && line.column > column && !line.is_item {
                continue;
            }
            let value = line.value();
            let is_beside_key = (!line.is_item && line.column <= column)
                || next.is_some_and(|next| next.column == line.column && next.is_key());
            if delta::is_one(line.text) {
                continue;
            }
            if value.is_none() && is_beside_key && line.text.starts_with(char::is_alphabetic) {
                return Some(missing_colon(&line));
            }
            let value = value.unwrap_or(line.text);
            column = line.column;
            has_text = !value.is_empty() && !value.starts_with(['[', '{', '"', '\'', '&', '#']);
            if !has_text {
                open.scan(value, line.end() - value.len());
            }
        } else {
            open.scan(line.text, line.at);
        }
        let is_whole_document = open.marks.first().is_some_and(|&(_, at)| {
            filled_lines(source)
                .next()
                .is_some_and(|first| first.at == at && !first.is_item)
        });
        let goes_on = next.is_some_and(|next| {
            let is_inside = next.column > column || next.text.starts_with([']', '}']);
            !next.is_item
                && (is_inside || is_whole_document || next.column == column && !next.is_key())
        });
        if let Some(&(mark, at)) = open.marks.last().filter(|_| !goes_on) {
            return Some(not_closed(mark, at));
        }
    }
    None
}

/// A line that is neither blank nor a comment.
struct Line<'a> {
    number: usize,
    /// The text after the indentation and any `- `.
    text: &'a str,
    /// The offset of `text` in the file, and in the line.
    at: usize,
    column: usize,
    is_item: bool,
}

fn filled_lines(source: &Source) -> impl Iterator<Item = Line<'_>> {
    let lines = source.text.split('\n').zip(1..).map(|(whole, number)| {
        let item = whole.trim_start().strip_prefix("- ");
        let text = item.unwrap_or(whole).trim_start();
        let column = whole.len() - text.len();
        Line {
            number,
            text: text.trim_end(),
            at: source.line_start(number) + column,
            column,
            is_item: item.is_some(),
        }
    });
    lines.filter(|line| !line.text.is_empty() && !line.text.starts_with('#'))
}

impl<'a> Line<'a> {
    fn end(&self) -> usize {
        self.at + self.text.len()
    }

    /// Returns what follows the line's key and colon, if it begins with them.
    fn value(&self) -> Option<&'a str> {
        let (key, value) = self.text.split_once(':')?;
        let is_key = !key.contains(['[', '{', '#']);
        (is_key && (value.is_empty() || value.starts_with([' ', '\t']))).then(|| value.trim_start())
    }

    fn is_key(&self) -> bool {
        !self.is_item && self.value().is_some()
    }
}

/// The brackets and the quote that are open, each with its offset, the innermost last.
#[derive(Default)]
struct Open {
    marks: Vec<(char, usize)>,
}

impl Open {
    /// Opens and closes the marks in `text`, which stands at the offset `start`.
    fn scan(&mut self, text: &str, start: usize) {
        let mut previous = ' ';
        let mut characters = text.char_indices();
        while let Some((at, c)) = characters.next() {
            let quote = self
                .marks
                .last()
                .map(|&(mark, _)| mark)
                .filter(|mark| "\"'".contains(*mark));
            match (quote, c) {
                (Some('"'), '\\') => _ = characters.next(),
                (Some(quote), _) if c == quote => _ = self.marks.pop(),
                (Some(_), _) => {}
                (None, '#') if previous == ' ' => return,
                (None, '"' | '\'') if " [{,:'".contains(previous) => {
                    self.marks.push((c, start + at))
                }
                (None, '[' | '{') => self.marks.push((c, start + at)),
                // A bracket of the wrong kind closes nothing, so the inner one is reported.
                (None, ']' | '}') => _ = self.marks.pop_if(|(mark, _)| closing(*mark) == c),
                (None, _) => {}
            }
            previous = c;
        }
    }
}

fn closing(mark: char) -> char {
    match mark {
        '[' => ']',
        '{' => '}',
        quote => quote,
    }
}

fn not_closed(mark: char, at: usize) -> Diagnostic {
    Diagnostic::error(Code::Syntax, format!("this `{mark}` is never closed"))
        .at(Span::new(at..at + 1))
        .help(format!("add the missing `{}`", closing(mark)))
}

fn missing_colon(line: &Line) -> Diagnostic {
    let is_in_key = |c: char| c.is_alphanumeric() || c == '_';
    let rest = line.text.trim_start_matches(is_in_key);
    let key = &line.text[..line.text.len() - rest.len()];
    let value = rest.trim_start_matches([' ', '\t', ':', '=', ';']);
    let space = if value.is_empty() { "" } else { " " };
    let message = format!("{} needs a colon and a space after it", quoted(key));
    Diagnostic::error(Code::Syntax, message)
        .at(Span::new(line.at..line.end() - value.len()))
        .replace_with(
            &format!("{key}:{space}"),
            "if it is a key, write {}; a comment begins with #",
        )
}
