//! The lines of a grammar in text: `S -> …`, `| …` to go on, `%start S` and comments.

use unicode_normalization::UnicodeNormalization;

use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;

/// Where one ends in another, the longer comes first.
const ARROWS: [&str; 10] = ["-->", "->", "−→", "−>", "→", "⟶", "::=", "=>", "⇒", "–>"];
/// The second is the bar of typeset mathematics.
pub const BARS: [char; 2] = ['|', '∣'];
const START_DIRECTIVE: &str = "%start";

/// A part of the file, and where it begins.
#[derive(Clone, Copy, Debug)]
pub struct Excerpt<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl Excerpt<'_> {
    pub fn span(self) -> Span {
        Span::new(self.at..self.at + self.text.len())
    }

    pub fn before(self, end: usize) -> Self {
        Self {
            text: &self.text[..end],
            at: self.at,
        }
    }

    pub fn after(self, start: usize) -> Self {
        Self {
            text: &self.text[start..],
            at: self.at + start,
        }
    }

    /// With each accent and its letter as one character.
    pub fn composed(self) -> String {
        self.text.nfc().collect()
    }

    pub fn trimmed(self) -> Self {
        let rest = self.after(self.text.len() - self.text.trim_start().len());
        rest.before(rest.text.trim_end().len())
    }
}

/// A left side with its alternatives.
pub struct Group<'a> {
    pub left: Excerpt<'a>,
    /// It may run over several lines of the file.
    pub right: Excerpt<'a>,
}

#[derive(Default)]
pub struct Lines<'a> {
    pub start: Option<Excerpt<'a>>,
    pub groups: Vec<Group<'a>>,
}

/// Whether the first line that says anything is a production. No YAML or XML begins like that.
pub fn recognises(text: &str) -> bool {
    let Some(first) = meaningful(text).next() else {
        return false;
    };
    if first.text.starts_with(START_DIRECTIVE) {
        return true;
    }
    let Some(line) = split_at_arrow(first) else {
        return false;
    };
    let left = line.left.text;
    let is_word = left.starts_with(char::is_alphabetic) && !left.contains([':', '#']);
    is_word || bracketed_length(left) == Some(left.len())
}

/// Stops after `most` lines, since each holds at least one production.
pub fn read<'a>(text: &'a str, most: usize, problems: &mut Problems) -> Lines<'a> {
    let mut found = Lines::default();
    let mut is_in_group = false;
    let mut goes_on = false;
    for line in meaningful(text) {
        if let Some(last) = found.groups.last_mut()
            && is_in_group
            && (goes_on || line.text.starts_with(BARS))
        {
            last.right.text = &text[last.right.at..line.span().range().end];
        } else if line.text.starts_with(START_DIRECTIVE) {
            let rest = line.after(START_DIRECTIVE.len());
            let comments = ["#", "//"]
                .into_iter()
                .filter_map(|sign| rest.text.find(sign));
            let name = rest.before(comments.min().unwrap_or(rest.text.len()));
            is_in_group = false;
            found.start = Some(name.trimmed());
            if name.text.trim().is_empty() {
                let problem = Diagnostic::error("syntax", "`%start` names no symbol")
                    .at(line.span())
                    .help("name one, as in `%start S`, or remove the line");
                problems.add(problem);
            }
        } else if let Some(production) = split_at_arrow(line) {
            is_in_group = true;
            match number_before(production.left) {
                Some(problem) => problems.add(problem),
                None => found.groups.push(production),
            }
        } else {
            let message = format!("{} is not a production: it has no arrow", quoted(line.text));
            let problem = Diagnostic::error("syntax", message)
                .at(line.span())
                .help("write it as in `S -> aSb | ε`, or begin a comment with #");
            problems.add(problem);
        }
        goes_on = line.text.ends_with('\\');
        if problems.is_full() || found.groups.len() > most {
            break;
        }
    }
    found
}

/// `1. S` or `0.4 S` is no left side, and no sign that the grammar is not context-free.
fn number_before(left: Excerpt) -> Option<Diagnostic> {
    let (first, _) = left.text.split_once(char::is_whitespace)?;
    let is_sign = |c: char| ".:/()[]".contains(c);
    let is_digit = |c: char| c.is_ascii_digit();
    let is_number = first.chars().all(|c| is_digit(c) || is_sign(c));
    if !is_number || !first.contains(is_digit) || !first.contains(is_sign) {
        return None;
    }
    let problem = Diagnostic::error("syntax", "a number stands before this production")
        .at(left.before(first.len()).span())
        .help("remove the number; a weight comes last, as in `S -> aSb [0.4]`");
    Some(problem)
}

/// The lines that are neither empty nor comments, trimmed.
fn meaningful(text: &str) -> impl Iterator<Item = Excerpt<'_>> {
    let mut at = 0;
    text.split_inclusive('\n').filter_map(move |text| {
        let line = Excerpt { text, at }.trimmed();
        at += text.len();
        let is_comment = line.text.starts_with('#') || line.text.starts_with("//");
        (!line.text.is_empty() && !is_comment).then_some(line)
    })
}

fn split_at_arrow(line: Excerpt<'_>) -> Option<Group<'_>> {
    line.text.char_indices().find_map(|(at, _)| {
        let length = arrow_length(&line.text[at..])?;
        Some(Group {
            left: line.before(at).trimmed(),
            right: line.after(at + length),
        })
    })
}

/// Of the arrow that the text begins with.
pub fn arrow_length(text: &str) -> Option<usize> {
    let arrow = ARROWS.iter().find(|arrow| text.starts_with(*arrow))?;
    Some(arrow.len())
}

/// Of the name in angle brackets, such as `<noun phrase>`, that the text begins with.
pub fn bracketed_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let is_inside = |c: char| c.is_alphanumeric() || " -_".contains(c);
    let rest = inside.trim_start_matches(is_inside).strip_prefix('>')?;
    let is_name = inside.starts_with(char::is_alphabetic);
    is_name.then_some(text.len() - rest.len())
}
