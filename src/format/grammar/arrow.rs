//! Finds the arrow that separates a production's left side from its right side. The kind of arrow
//! is decided once for a file.

use super::excerpt::Excerpt;
use super::names::{BARS, is_in_angle_brackets, is_in_word};
use crate::format::number;

/// The usual arrows, which one file may mix. An arrow that ends in another, as `-->` ends in `->`,
/// is listed first.
const ARROWS: [&str; 12] = [
    "-->",
    "->",
    "−→",
    "−>",
    "→",
    "⟶",
    "::=",
    "=>",
    "⇒",
    "–>",
    "—>",
    "\\rightarrow",
];
/// Signs that some notations use as the arrow. They are also common terminals, so a sign is taken
/// as the arrow only in a file that has no production with a usual one.
const DEFINITION_SIGNS: [&str; 3] = [":=", "=", ":"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    /// `S -> a S`, with any of `ARROWS`.
    Usual,
    /// `s = "a" s` or `s : 'a' s`.
    Sign(&'static str),
    /// A line has a weight and symbols, and no arrow: `3 S a S` and `S a S 0.75` both mean
    /// `S -> a S`.
    Absent,
}

/// The first line of a production, split at its arrow.
#[derive(Clone, Copy)]
pub struct Sides<'a> {
    /// The nonterminal, together with any number that stands beside it.
    pub left: Excerpt<'a>,
    pub arrow: &'a str,
    pub right: Excerpt<'a>,
}

impl Arrow {
    /// Returns the kind of arrow that a file with these lines uses.
    ///
    /// The result is `Usual` if the first line has one of `ARROWS`, or any line has one after a single
    /// name. The other lines may then be continuations, or a heading such as `Start = S`. Otherwise
    /// the kind of arrow that occurs in the most lines is chosen.
    pub fn of<'a>(lines: impl Iterator<Item = Excerpt<'a>> + Clone) -> Self {
        let is_production = |sides: Sides| is_name(sides.left.text);
        let first = lines.clone().next();
        if first.is_none_or(|first| Self::Usual.split(first).is_some())
            || lines
                .clone()
                .filter_map(|line| Self::Usual.split(line))
                .any(is_production)
        {
            return Self::Usual;
        }
        let mut best = (Self::Usual, 0);
        let signs = DEFINITION_SIGNS.map(Self::Sign);
        for arrow in [&[Self::Usual], &signs[..], &[Self::Absent]].concat() {
            let votes = lines.clone().filter_map(|line| arrow.split(line)).count();
            if votes > best.1 {
                best = (arrow, votes);
            }
        }
        best.0
    }

    /// Splits the line at its arrow. Returns `None` if the line does not begin a production.
    pub fn split(self, line: Excerpt<'_>) -> Option<Sides<'_>> {
        let line = line.trimmed();
        let (at, length) = match self {
            Self::Usual => find_usual(line.text)?,
            Self::Sign(sign) => (find_sign(line.text, sign)?, sign.len()),
            Self::Absent => (end_of_left_column(line)?, 0),
        };
        Some(Sides {
            left: line.before(at).trimmed(),
            arrow: &line.text[at..at + length],
            right: line.after(at + length),
        })
    }

    pub fn begins(self, text: &str) -> bool {
        match self {
            Self::Usual => usual_prefix(text).is_some(),
            Self::Sign(sign) => text.starts_with(sign),
            Self::Absent => false,
        }
    }
}

/// Returns the arrow from `ARROWS` that the text begins with.
pub fn usual_prefix(text: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| text.starts_with(arrow))
}

/// Returns the offset and the length of the line's first usual arrow, unless that is in quotes.
fn find_usual(line: &str) -> Option<(usize, usize)> {
    // Python's Natural Language Toolkit (NLTK) generates names such as `NP|<NN--RRB->`, which
    // themselves contain an arrow. After such a name, take the arrow that has spaces round it.
    if let Some((name, rest)) = line.split_once(" -> ")
        && name.contains("|<")
        && !name.contains(char::is_whitespace)
    {
        return Some((line.len() - rest.len() - "-> ".len(), "->".len()));
    }
    let mut offsets = line.char_indices().map(|(at, _)| at);
    let (at, arrow) = offsets.find_map(|at| Some((at, usual_prefix(&line[at..])?)))?;
    (!ends_inside_quotes(&line[..at])).then_some((at, arrow.len()))
}

/// Returns whether the last word of the text opens a quote and does not close it. A `'` after a
/// letter is a prime, and opens no quote.
fn ends_inside_quotes(text: &str) -> bool {
    let last_word = text.rsplit(char::is_whitespace).next().unwrap_or_default();
    let is_open = |quote| last_word.starts_with(quote) && last_word.matches(quote).count() == 1;
    is_open('"') || is_open('\'')
}

/// Returns the offset of `sign`, one of `DEFINITION_SIGNS`, if exactly one name stands before it.
fn find_sign(line: &str, sign: &str) -> Option<usize> {
    let at = line.find(sign)?;
    let is_longer_arrow = usual_prefix(&line[at..]).is_some();
    (is_name(line[..at].trim_end()) && !is_longer_arrow).then_some(at)
}

fn is_name(text: &str) -> bool {
    let is_word =
        text.starts_with(char::is_alphabetic) && text.chars().all(|c| is_in_word(c) || c == '-');
    is_word || is_in_angle_brackets(text)
}

/// Returns the offset at which the left side ends, in a line that has no arrow but begins or ends
/// with a weight.
fn end_of_left_column(line: Excerpt) -> Option<usize> {
    let (first, rest) = line.split_first_word();
    if number::is_number(first.text) {
        let (name, _) = rest.split_first_word();
        let is_name = !name.text.is_empty() && !number::is_number(name.text);
        return is_name.then(|| name.end() - line.at);
    }
    let (_, last) = rest.split_last_word();
    let is_name = !first.text.starts_with(BARS) && Arrow::Usual.split(line).is_none();
    (is_name && number::is_number(last.text)).then_some(first.text.len())
}
