//! Refuses a mark that may be part of the notation as well as a terminal, such as `||`, `...` or a
//! `#` in the middle of a line. These doubts arise before the pieces of a right side (the runs of
//! text between spaces and quotes) are split into symbols.

use rustc_hash::FxHashSet;

use super::lines::Outline;
use super::names::{BARS, CLOSING_MARKS};
use super::pieces::{Alternative, Kind, may_be_symbols, quotes_all_terminals, share_definition};
use super::ranges;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;

/// Characters that look like a bar, as copying from a slide or typing on another keyboard gives them.
const FALSE_BARS: [char; 6] = ['¦', '│', '｜', 'ǀ', '∥', '‖'];

/// Refuses an indented line that has no bar, unless its definition breaks other lines at a bar.
pub fn refuse_indented_lines(outline: &Outline, problems: &mut Problems) {
    for definition in &outline.definitions {
        let mut lines = definition.right.text.lines().map(str::trim);
        if let Some(line) = definition.indented_line
            && !lines.any(|line| line.starts_with(BARS) || line.ends_with(BARS))
        {
            let problem = Diagnostic::two_readings(
                "this line",
                "a new alternative",
                "more of the one above",
            )
            .help("for a new alternative, begin it with `|`; otherwise end the line above in `\\`");
            problems.add(problem.at(line.span()));
        }
    }
}

/// Refuses the doubtful marks of a file with arrows. `other_marks` are the marks, besides `#` and
/// `//`, that begin comment lines in this file.
pub fn refuse(
    alternatives: &[Alternative],
    text: &str,
    other_marks: &[&str],
    problems: &mut Problems,
) {
    for alternative in alternatives {
        refuse_shorthand(alternative, problems);
        let but_last = alternative.pieces.iter().rev().skip(1);
        for piece in but_last.filter(|piece| other_marks.contains(&piece.excerpt.text)) {
            problems.add(comment_or_terminal(piece.excerpt.text).at(piece.excerpt.span()));
        }
        for piece in alternative.bare_pieces() {
            if let Some((at, bar)) = piece.text.match_indices(FALSE_BARS).next() {
                problems.add(bar_or_terminal(bar).at(piece.after(at).before(bar.len()).span()));
            }
        }
    }
    if !quotes_all_terminals(alternatives) {
        refuse_comments_like_symbols(alternatives, problems);
    }
    refuse_double_bars(alternatives, text, problems);
}

pub fn bar_or_terminal(sign: &str) -> Diagnostic {
    Diagnostic::two_readings(&quoted(sign), "a bar", "a terminal")
        .help("between alternatives, write `|`; put a terminal in quotes")
}

/// Refuses an ellipsis, or a range without brackets such as `a-z`.
fn refuse_shorthand(alternative: &Alternative, problems: &mut Problems) {
    let is_ellipsis = |text: &str| matches!(text, "..." | "…");
    let piece = match alternative.pieces[..] {
        [only] if is_ellipsis(only.excerpt.text) || is_bare_range(only.excerpt.text) => only,
        [first, dots, _]
            if first.kind == Kind::Bare
                && (dots.excerpt.text == ".." || is_ellipsis(dots.excerpt.text)) =>
        {
            dots
        }
        _ => return,
    };
    let problem = Diagnostic::two_readings(
        &quoted(piece.excerpt.text),
        "short for more alternatives",
        "terminals",
    )
    .help("write out every alternative; put a terminal in quotes");
    problems.add(problem.at(piece.excerpt.span()));
}

/// Returns whether the text is a range without brackets, such as `a-z` or `0..9`. A short range
/// with a hyphen, such as `a-b`, does not count, since it is more likely a subtraction.
fn is_bare_range(text: &str) -> bool {
    match text.as_bytes() {
        [first, b'-', last] => ranges::is_span(*first, *last) && last - first > 2,
        [first, b'.', b'.', last] | [first, b'.', b'.', b'.', last] => {
            ranges::is_span(*first, *last)
        }
        _ => false,
    }
}

/// Refuses a comment that looks like more symbols, as in `S -> a # b` or `E -> E // T | T`.
fn refuse_comments_like_symbols(alternatives: &[Alternative], problems: &mut Problems) {
    let lefts = FxHashSet::from_iter(alternatives.iter().map(|one| one.left.text));
    let pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
    let characters = FxHashSet::from_iter(pieces.flat_map(|piece| piece.text.chars()));
    let is_phrase = |word: &str| {
        let mut letters = word.matches(char::is_uppercase);
        lefts.contains(word)
            || (word.chars().all(|c| characters.contains(&c))
                && letters.any(|letter| lefts.contains(letter)))
    };
    for comment in alternatives.iter().filter_map(|one| one.comment) {
        let remark = comment
            .text
            .trim_start_matches(['#', '/', ';', '%', '-', '!']);
        let mark = comment.before(comment.text.len() - remark.len());
        let symbols = remark.split(['|', '[']).next().unwrap_or_default();
        let mut words = symbols.split_whitespace().peekable();
        if words.peek().is_some()
            && (words.all(is_phrase) || (mark.text == "#" && may_be_symbols(symbols)))
        {
            problems.add(comment_or_terminal(mark.text).at(mark.span()));
        }
    }
}

fn comment_or_terminal(mark: &str) -> Diagnostic {
    Diagnostic::two_readings(&quoted(mark), "the start of a comment", "a terminal")
        .help("give a comment a line of its own; put a terminal in quotes")
}

/// Refuses two bars with nothing between them, unless they are plainly the operator `||`: in a file
/// that also has `&&`, or in `E -> E || T`, where an alternative `E` would be useless.
fn refuse_double_bars(alternatives: &[Alternative], text: &str, problems: &mut Problems) {
    let mut pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
    let has_and = pieces.any(|piece| piece.text == "&&");
    let mut refuse = |span: Span, other: &str| {
        let problem = Diagnostic::two_readings("two bars", "one too many", other).help(
            "for the empty word, write ε; for a terminal, write `'||'`; otherwise remove a bar",
        );
        problems.add(problem.at(span));
    };
    for definition in alternatives.chunk_by(share_definition) {
        for (index, alternative) in definition.iter().enumerate() {
            let is_recursive = matches!(alternative.pieces[..], [first, _, last]
                if [first, last].iter().any(|one| one.excerpt.text == alternative.left.text));
            for piece in alternative.bare_pieces().filter(|piece| piece.text == "||") {
                if !has_and && !is_recursive {
                    refuse(piece.span(), "a terminal");
                }
            }
            let at = alternative.span.start as usize;
            let is_inner = index > 0 && index + 1 < definition.len();
            // Spaces between the bars, as in `a | | b`, are the usual way to leave room for ε.
            let rest = text[at..].trim_start_matches([' ', '\t']);
            if is_inner
                && alternative.span.range().is_empty()
                && (text[at..].starts_with('|') || rest.starts_with("\n"))
                && alternative.comment.is_none()
            {
                refuse(alternative.span, "an empty alternative");
            }
        }
    }
}

/// Refuses what may be an arrow, a bar or a separator in a file whose lines have only a weight, a
/// left side and symbols, as in `[S] ||| [N] ||| 0.9` or `S, a, 0.5`.
pub fn refuse_between_columns(alternatives: &[Alternative], problems: &mut Problems) {
    let Some(first) = alternatives.first() else {
        return;
    };
    let lefts = FxHashSet::from_iter(alternatives.iter().map(|one| one.left.text));
    let is_bars = |text: &str| text.chars().all(|c| BARS.contains(&c)) && !lefts.contains(text);
    let mut pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
    let bar = pieces.find(|piece| is_bars(piece.text));
    let arrow = first.bare_pieces().next().filter(|sign| {
        let begins = |one: &Alternative| {
            one.bare_pieces()
                .next()
                .is_some_and(|own| own.text == sign.text)
        };
        !sign.text.contains(char::is_alphanumeric)
            && !sign.text.starts_with(['\'', '"'])
            && alternatives.iter().all(begins)
    });
    let ends_in_mark =
        |left: &&str| left.ends_with(':') || CLOSING_MARKS.iter().any(|mark| left.ends_with(mark));
    let separator = lefts
        .iter()
        .all(ends_in_mark)
        .then(|| first.left.after(first.left.text.len() - 1));
    if let Some(mark) = bar.or(arrow).or(separator) {
        let problem =
            Diagnostic::two_readings(&quoted(mark.text), "part of the notation", "a symbol")
                .help("write each production as in `S -> A B [0.9]`; put a terminal in quotes");
        problems.add(problem.at(mark.span()));
    }
}
