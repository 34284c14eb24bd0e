//! The right side of a line, cut into alternatives, and those into pieces at spaces and quotes.

use super::lines::{BARS, Excerpt, Group, arrow_length, bracketed_length};
use super::productions::Size;
use crate::format::diagnostic::Diagnostic;
use crate::format::number;
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::limits::Budget;
use crate::machine::Prob;

pub const PRIMES: [char; 3] = ['\'', '’', '′'];

pub struct Alternative<'a> {
    pub left: Excerpt<'a>,
    pub pieces: Vec<Piece<'a>>,
    pub weight: Option<Prob>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// What stands between the quotes.
    Quoted(Excerpt<'a>),
    /// `<noun phrase>`
    Bracketed(Excerpt<'a>),
    /// One symbol or several.
    Bare(Excerpt<'a>),
}

pub struct Cutter<'a, 'r> {
    pub alternatives: Vec<Alternative<'a>>,
    /// Whether some nonterminal has a prime, as `E'` does.
    has_primes: bool,
    size: Size,
    budget: &'r Budget,
}

type Failable<T> = Result<T, Box<Diagnostic>>;

impl<'a, 'r> Cutter<'a, 'r> {
    pub fn new(groups: &[Group], budget: &'r Budget) -> Self {
        Self {
            alternatives: Vec::new(),
            has_primes: groups.iter().any(|group| group.left.text.contains(PRIMES)),
            size: Size::default(),
            budget,
        }
    }

    pub fn cut(&mut self, group: &Group<'a>, problems: &mut Problems) -> Failable<()> {
        let mut rest = group.right;
        loop {
            rest = self.alternative(group.left, rest, problems)?;
            let Some(bar) = rest.text.chars().next() else {
                return Ok(());
            };
            rest = rest.after(bar.len_utf8());
        }
    }

    /// Reads up to the next bar, and returns the text from there.
    fn alternative(
        &mut self,
        left: Excerpt<'a>,
        mut rest: Excerpt<'a>,
        problems: &mut Problems,
    ) -> Failable<Excerpt<'a>> {
        let mut pieces = Vec::new();
        let mut weight = None;
        // An alternative with nothing in it lies just after the sign before it.
        let mut span = rest.before(0).span();
        let mut first = None;
        loop {
            rest = without_comment_lines(rest);
            if rest.text.is_empty() || rest.text.starts_with(BARS) {
                break;
            }
            if let Some(length) = skipped_length(rest, pieces.is_empty(), problems) {
                rest = rest.after(length);
                continue;
            }
            if weight.is_some() {
                let problem =
                    Diagnostic::error("syntax", "this alternative goes on after its weight")
                        .at(rest.before(0).span())
                        .help("put the weight last, or a `|` before the next alternative");
                return Err(problem.into());
            }
            let start = *first.get_or_insert(rest.at);
            if let Some(length) = weight_length(rest.text) {
                let number = rest.before(length - 1).after(1);
                weight = Some(number::probability(number.text, number.span())?);
                let touches_symbol = !pieces.is_empty() && span.range().end == rest.at;
                if touches_symbol && number.text.chars().all(|c| c.is_ascii_digit()) {
                    problems.add(index_as_weight(rest.before(length).span()));
                }
                rest = rest.after(length);
            } else {
                self.size.add_symbol(rest.before(0).span(), self.budget)?;
                pieces.push(self.piece(&mut rest)?);
            }
            span = Span::new(start..rest.at);
        }
        self.size.add_rules(1, span, self.budget)?;
        self.alternatives.push(Alternative {
            left,
            pieces,
            weight,
            span,
        });
        Ok(rest)
    }

    /// Takes a piece off the front.
    fn piece(&self, rest: &mut Excerpt<'a>) -> Failable<Piece<'a>> {
        let whole = *rest;
        if let Some(length) = arrow_length(whole.text) {
            let problem = Diagnostic::error("syntax", "this line has a second arrow")
                .at(whole.before(length).span())
                .help("give each production a line, or put a terminal in quotes");
            return Err(problem.into());
        }
        if let Some(length) = bracketed_length(whole.text) {
            *rest = whole.after(length);
            return Ok(Piece::Bracketed(whole.before(length)));
        }
        if let Some(opening) = whole.text.chars().next()
            && let Some(closing) = closing_quote(opening)
        {
            let inside = whole.after(opening.len_utf8());
            let end = inside.text.find([closing, '\n']);
            let Some(end) = end.filter(|&end| inside.text[end..].starts_with(closing)) else {
                let problem = Diagnostic::error("syntax", "this quote is not closed")
                    .at(whole.before(opening.len_utf8()).span())
                    .help("close it, or put the quote itself in quotes of the other kind");
                return Err(problem.into());
            };
            *rest = inside.after(end + closing.len_utf8());
            return Ok(Piece::Quoted(inside.before(end)));
        }
        let length = self.bare_length(whole.text);
        *rest = whole.after(length);
        Ok(Piece::Bare(whole.before(length)))
    }

    /// At least one character.
    fn bare_length(&self, text: &str) -> usize {
        let mut may_take_prime = false;
        for (at, c) in text.char_indices() {
            let rest = &text[at..];
            let is_prime = may_take_prime && PRIMES.contains(&c);
            let begins_another = c.is_whitespace()
                || BARS.contains(&c)
                || (closing_quote(c).is_some() && !is_prime)
                || rest.starts_with("\\\n")
                || arrow_length(rest).is_some()
                || bracketed_length(rest).is_some()
                || weight_length(rest).is_some();
            if at > 0 && begins_another {
                return at;
            }
            may_take_prime = self.has_primes && (c.is_alphanumeric() || is_prime);
        }
        text.len()
    }
}

/// `x[0]` may be meant as four terminals.
fn index_as_weight(span: Span) -> Diagnostic {
    Diagnostic::warning("literal-symbol", "this is read as a weight")
        .at(span)
        .help("for a weight, put a space before it; for terminals, write `'['`")
}

/// Trims the text, and passes over comments that have a line to themselves.
fn without_comment_lines(mut rest: Excerpt) -> Excerpt {
    loop {
        let next = rest.trimmed();
        let begins_line = rest.before(next.at - rest.at).text.contains('\n');
        if !begins_line || !next.text.starts_with('#') {
            return next;
        }
        rest = next.after(next.text.find('\n').unwrap_or(next.text.len()));
    }
}

/// Word processors make curly quotes of straight ones.
fn closing_quote(opening: char) -> Option<char> {
    match opening {
        '\'' | '"' => Some(opening),
        '‘' => Some('’'),
        '“' => Some('”'),
        _ => None,
    }
}

/// Of the weight that the text begins with, brackets included. Brackets are common terminals too,
/// so a whole number in them is a weight only at the end of an alternative.
fn weight_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    let is_in_number = |c: char| c.is_ascii_digit() || " .,/%eE+-".contains(c);
    let rest = inside.trim_start_matches(is_in_number).strip_prefix(']')?;
    let number = &inside[..inside.len() - rest.len()];
    let next = rest.trim_start_matches([' ', '\t']);
    let is_last =
        next.is_empty() || next.starts_with(BARS) || next.starts_with(['\n', '#', '/', '\\']);
    let has_digit = number.contains(|c: char| c.is_ascii_digit());
    let is_weight = has_digit && (is_last || number.contains(['.', '/', '%']));
    is_weight.then_some(text.len() - rest.len())
}

/// Of the comment, or the `\` at the end of a line, that the text begins with.
///
/// Textbooks use # as a terminal, as in `S -> 0S1 | #`. It begins a comment only where other text
/// follows it, and at the beginning of an alternative only where that text is set off and is prose.
fn skipped_length(rest: Excerpt, is_first: bool, problems: &mut Problems) -> Option<usize> {
    // Only what is skipped may be searched to its end, or a long line would take quadratic time.
    let line_length = || rest.text.find('\n').unwrap_or(rest.text.len());
    let ends_line = |text: &str| {
        matches!(
            text.trim_start_matches([' ', '\t']).chars().next(),
            None | Some('\n')
        )
    };
    if rest.text.starts_with("//") || rest.text.strip_prefix('\\').is_some_and(ends_line) {
        return Some(line_length());
    }
    let remark = rest.text.strip_prefix('#')?;
    let before_bar = remark
        .split(|c| BARS.contains(&c) || "[\n".contains(c))
        .next()?;
    let is_short = |word: &str| word.chars().count() == 1;
    let may_be_symbols = before_bar.split_whitespace().all(is_short);
    let is_set_off = remark.starts_with(char::is_whitespace);
    if before_bar.trim().is_empty() || (is_first && (may_be_symbols || !is_set_off)) {
        return None;
    }
    if may_be_symbols {
        let problem = Diagnostic::warning("comment", "this # is read as the start of a comment")
            .at(rest.before("#".len()).span())
            .help("for a terminal, write `'#'`; for a comment, write `//`");
        problems.add(problem);
    }
    Some(line_length())
}
