//! The tokenizer for right sides. It splits a definition into alternatives at the bars, and each
//! alternative into *pieces* at spaces and quotes. For example, `aSb 'if' | ε` has two
//! alternatives, and the first has the pieces `aSb` and `'if'`. The module `symbols` later decides
//! how many symbols a piece such as `aSb` contains.

use rustc_hash::FxHashSet;

use super::arrow::{Arrow, usual_prefix};
use super::comments::USUAL_MARKS;
use super::excerpt::Excerpt;
use super::lines::{Definition, Outline};
use super::names::{
    BARS, PRIMES, bracketed_length, is_capital, is_in_angle_brackets, is_in_word, spells_empty_word,
};
use super::productions::Size;
use super::quotes::{self, Backslash};
use super::ranges;
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::number;
use crate::format::problems::MOST_PROBLEMS;
use crate::format::source::Span;
use crate::limits::Budget;
use crate::machine::Prob;

/// Right sides are searched for nonterminals with punctuation in their names. Names of more than
/// this many bytes are left out of that search.
const LONGEST_NAME: usize = 1000;

pub struct Alternative<'a> {
    pub left: Excerpt<'a>,
    pub pieces: Vec<Piece<'a>>,
    /// The last comment in this alternative, including the comment mark. It may hold a weight.
    pub comment: Option<Excerpt<'a>>,
    /// The weight, if any. It is `None` until `weight_place::take_weights` has run.
    pub weight: Option<Prob>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub kind: Kind,
    /// The text of the piece, including its quotes or brackets.
    pub excerpt: Excerpt<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// One terminal, such as `'if'`.
    Quoted,
    /// One nonterminal with spaces or punctuation in its name, such as `<noun phrase>` or `NP^<S>`.
    Name,
    /// Any one of several characters, such as `[a-z]`.
    Range,
    /// Text without quotes, which may be one symbol (`id`) or several (`aSb`).
    Bare,
}

impl<'a> Alternative<'a> {
    pub fn bare_pieces(&self) -> impl Iterator<Item = Excerpt<'a>> {
        let bare = self.pieces.iter().filter(|piece| piece.kind == Kind::Bare);
        bare.map(|piece| piece.excerpt)
    }

    /// Removes the text at and after this file offset from the pieces.
    pub fn cut_off_from(&mut self, offset: usize) {
        self.pieces.retain(|piece| piece.excerpt.at < offset);
        if let Some(last) = self.pieces.last_mut()
            && last.excerpt.end() > offset
        {
            last.excerpt = last.excerpt.before(offset - last.excerpt.at);
        }
    }

    /// Removes the text before this file offset from the pieces.
    pub fn cut_off_until(&mut self, offset: usize) {
        self.pieces.retain(|piece| piece.excerpt.end() > offset);
        if let Some(first) = self.pieces.first_mut()
            && first.excerpt.at < offset
        {
            first.excerpt = first.excerpt.after(offset - first.excerpt.at);
        }
    }
}

impl<'a> Piece<'a> {
    /// Returns the text of the piece without its quotes.
    pub fn content(self) -> Excerpt<'a> {
        if self.kind != Kind::Quoted {
            return self.excerpt;
        }
        let mut characters = self.excerpt.text.chars();
        let opening = characters.next().map_or(0, char::len_utf8);
        characters.next_back();
        self.excerpt
            .after(opening)
            .before(characters.as_str().len())
    }
}

/// Returns whether two alternatives belong to the same definition.
pub fn share_definition(first: &Alternative, second: &Alternative) -> bool {
    first.left.at == second.left.at
}

/// Returns whether the file has terminals in quotes, and none without. Weights, closing marks and
/// the operators of EBNF do not count as terminals.
pub fn quotes_all_terminals(alternatives: &[Alternative]) -> bool {
    let lefts = FxHashSet::from_iter(alternatives.iter().map(|one| one.left.text));
    let is_notation =
        |word: &str| lefts.contains(word) || spells_empty_word(word) || number::is_number(word);
    let mut pieces = alternatives.iter().flat_map(|one| &one.pieces);
    let bare_pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
    let mut words = bare_pieces.flat_map(|piece| piece.text.split(|c| "()[]{}*+?;.,".contains(c)));
    pieces.any(|piece| piece.kind == Kind::Quoted) && words.all(is_notation)
}

/// The tokenizer, with the facts about the whole file that determine how each line is split.
pub struct Tokenizer<'a> {
    /// Whether the file has no arrows, as in `3 S a S`. Then only spaces separate pieces, and bars
    /// and quotes do not.
    has_columns: bool,
    /// The arrows that this file's definitions use. Any other arrow, such as `=>`, is a terminal.
    arrows: FxHashSet<&'a str>,
    /// The marks, besides `#` and `//`, that begin a comment inside a right side.
    comment_marks: Vec<&'static str>,
    left_sides: FxHashSet<&'a str>,
    /// The distinct byte lengths, longest first, of the left sides that are not plain words, such
    /// as `NP^<S>`. `name_length` tries each length.
    signed_name_lengths: Vec<usize>,
    /// Whether some nonterminal has a prime, as `E'` does.
    has_primes: bool,
    /// Whether some nonterminal's name is more than a capital with an index, as `Term` is.
    has_long_names: bool,
    pub backslash: Backslash,
}

/// The result of tokenizing all definitions: their alternatives, and the errors found.
#[derive(Default)]
pub struct Cut<'a> {
    pub alternatives: Vec<Alternative<'a>>,
    pub errors: Vec<Diagnostic>,
    size: Size,
}

type Failable<T> = Result<T, Box<Diagnostic>>;

impl<'a> Tokenizer<'a> {
    pub fn new(outline: &Outline<'a>, comment_marks: Vec<&'static str>) -> Self {
        let definitions = &outline.definitions;
        let left_sides: FxHashSet<&str> = definitions.iter().map(|one| one.left.text).collect();
        let signed_names = left_sides.iter().filter(|name| has_signs(name));
        let mut lengths: Vec<usize> = signed_names.map(|name| name.len()).collect();
        lengths.retain(|&length| length <= LONGEST_NAME);
        lengths.sort_by(|first, second| second.cmp(first));
        lengths.dedup();
        let has_prime = |name: &&str| name.starts_with(is_in_word) && name.contains(PRIMES);
        Self {
            has_columns: outline.arrow == Arrow::Absent,
            arrows: definitions.iter().map(|one| one.arrow).collect(),
            comment_marks,
            signed_name_lengths: lengths,
            has_primes: left_sides.iter().any(has_prime),
            has_long_names: !left_sides.iter().all(|name| is_capital(name)),
            left_sides,
            backslash: Backslash::Literal,
        }
    }

    pub fn cut(&self, definitions: &[Definition<'a>], budget: &Budget) -> Cut<'a> {
        let mut cut = Cut::default();
        for definition in definitions {
            if let Err(error) = self.cut_definition(definition, &mut cut, budget) {
                let is_limit = error.is_limit();
                cut.errors.push(*error);
                if is_limit || cut.errors.len() > MOST_PROBLEMS {
                    break;
                }
            }
        }
        cut
    }

    fn cut_definition(
        &self,
        definition: &Definition<'a>,
        cut: &mut Cut<'a>,
        budget: &Budget,
    ) -> Failable<()> {
        let mut rest = definition.right;
        loop {
            let alternative = self.alternative(definition, &mut rest, &mut cut.size, budget)?;
            cut.size.add_rules(1, alternative.span, budget)?;
            cut.alternatives.push(alternative);
            let Some(bar) = rest.text.chars().next() else {
                return Ok(());
            };
            rest = rest.after(bar.len_utf8());
        }
    }

    /// Parses one alternative, and advances `rest` to the next bar or to the end of the definition.
    fn alternative(
        &self,
        definition: &Definition<'a>,
        rest: &mut Excerpt<'a>,
        size: &mut Size,
        budget: &Budget,
    ) -> Failable<Alternative<'a>> {
        let mut pieces: Vec<Piece> = Vec::new();
        let mut comment = None;
        // An empty alternative gets an empty span just after the preceding arrow or bar.
        let mut span = rest.before(0).span();
        loop {
            *rest = rest.after(rest.text.len() - rest.text.trim_start().len());
            let before = definition.right.before(rest.at - definition.right.at).text;
            if rest.text.is_empty() || self.is_bar(before, rest.text) {
                break;
            }
            if let Some(length) = self.comment_length(rest.text, pieces.is_empty()) {
                comment = Some(rest.before(length).trimmed());
                *rest = rest.after(length);
            } else if is_continuation_mark(rest.text) {
                *rest = rest.after("\\".len());
            } else {
                size.add_symbol(rest.before(0).span(), budget)?;
                let (kind, length) = self.piece(*rest)?;
                let excerpt = rest.before(length);
                pieces.push(Piece { kind, excerpt });
                span = Span::new(pieces[0].excerpt.at..excerpt.end());
                *rest = rest.after(length);
            }
        }
        Ok(Alternative {
            left: definition.left,
            pieces,
            comment,
            weight: None,
            span,
        })
    }

    fn is_bar(&self, before: &str, rest: &str) -> bool {
        !self.has_columns && rest.starts_with(BARS) && !self.is_logical_or(before, rest)
    }

    /// Returns whether `rest` begins with the operator `||`, as in `Term || Term`, rather than with
    /// two bars round an empty alternative, as in `a || b`.
    fn is_logical_or(&self, before: &str, rest: &str) -> bool {
        let Some(after) = rest.strip_prefix("||") else {
            return false;
        };
        let is_spaced = before.ends_with(char::is_whitespace)
            && after.chars().next().is_none_or(char::is_whitespace);
        let previous = before.split_whitespace().next_back().unwrap_or("|");
        let next = after.split_whitespace().next().unwrap_or_default();
        let joins_nonterminals =
            self.left_sides.contains(previous) && self.left_sides.contains(next);
        is_spaced && (self.has_long_names || joins_nonterminals || previous == "|")
    }

    /// Returns the kind and the length of the piece at the start of `rest`.
    fn piece(&self, rest: Excerpt) -> Failable<(Kind, usize)> {
        let text = rest.text;
        if self.has_columns {
            return Ok((
                Kind::Bare,
                text.find(char::is_whitespace).unwrap_or(text.len()),
            ));
        }
        if let Some(length) = self.name_length(text) {
            return Ok((Kind::Name, length));
        }
        if let Some(arrow) = self.own_arrow(text) {
            let problem = Diagnostic::error(Code::Syntax, "this line has a second arrow")
                .at(rest.before(arrow.len()).span())
                .help("give each production a line, or put a terminal in quotes");
            return Err(problem.into());
        }
        if let Some(length) = self.range_length(text) {
            return Ok((Kind::Range, length));
        }
        let first = text.chars().next().unwrap_or_default();
        if quotes::is_quote(first) {
            if let Some(at) = quotes::closing_offset(text, self.backslash) {
                let closing = text[at..].chars().next().map_or(0, char::len_utf8);
                return Ok((Kind::Quoted, at + closing));
            }
            if quotes::must_be_closed(first) {
                let problem = Diagnostic::error(Code::Syntax, "this quote is not closed")
                    .at(rest.before(first.len_utf8()).span())
                    .help("close it, or put the quote itself in quotes of the other kind");
                return Err(problem.into());
            }
        }
        let length = if text.starts_with("||") {
            "||".len()
        } else {
            self.bare_length(text)
        };
        Ok((Kind::Bare, length))
    }

    fn own_arrow(&self, text: &str) -> Option<&'static str> {
        usual_prefix(text).filter(|arrow| self.arrows.contains(arrow))
    }

    /// Returns the length of the range that the text begins with. `[A-B]` is not a range if `A` or
    /// `B` is a left side.
    fn range_length(&self, text: &str) -> Option<usize> {
        let length = ranges::length(text)?;
        let is_left_side = |c: char| self.left_sides.contains(c.to_string().as_str());
        (!text[..length].contains(is_left_side)).then_some(length)
    }

    /// Returns the length of the `Kind::Name` piece that the text begins with. That is either a
    /// left side with punctuation in it, which is never split, or a name in angle brackets.
    fn name_length(&self, text: &str) -> Option<usize> {
        let is_left_side = |&length: &usize| {
            let Some((name, rest)) = text.split_at_checked(length) else {
                return false;
            };
            let may_end = !rest.starts_with(is_in_word) || is_in_angle_brackets(name);
            may_end && self.left_sides.contains(name) && has_signs(name)
        };
        let mut lengths = self.signed_name_lengths.iter().copied();
        lengths
            .find(is_left_side)
            .or_else(|| bracketed_length(text))
    }

    /// Returns the length of the bare piece at the start of the text, which is at least one
    /// character.
    fn bare_length(&self, text: &str) -> usize {
        let mut may_take_prime = false;
        let mut follows_letter = false;
        for (at, c) in text.char_indices() {
            let rest = &text[at..];
            let is_prime = may_take_prime && PRIMES.contains(&c);
            let begins_another = || {
                c.is_whitespace()
                    || BARS.contains(&c)
                    || (quotes::must_be_closed(c)
                        && !is_prime
                        && !(follows_letter && is_apostrophe(rest)))
                    || rest.starts_with("\\\n")
                    || self.own_arrow(rest).is_some()
                    || self.range_length(rest).is_some()
                    || (['<', '⟨'].contains(&c) && self.name_length(rest).is_some())
            };
            if at > 0 && begins_another() {
                return at;
            }
            may_take_prime = self.has_primes && (c.is_alphanumeric() || is_prime);
            follows_letter = c.is_lowercase();
        }
        text.len()
    }

    /// Returns the length of the comment that the text begins with, if it begins with one.
    ///
    /// Textbooks use `#` as a terminal, as in `S -> 0S1 | #`. So `#` begins a comment only where
    /// other text follows it. If the `#` is first in its alternative, it must also be followed by a
    /// space, and the text must have a word of several characters.
    fn comment_length(&self, text: &str, starts_alternative: bool) -> Option<usize> {
        let mut marks = USUAL_MARKS.iter().chain(&self.comment_marks);
        let mark = *marks.find(|mark| text.starts_with(*mark))?;
        let remark = &text[mark.len()..];
        let is_set_off = remark.starts_with(char::is_whitespace);
        if is_set_off && self.left_sides.contains(mark) {
            return None;
        }
        let before_bar = remark
            .split(|c| BARS.contains(&c) || "[\n".contains(c))
            .next()?;
        // A comment such as `# 0.4` may be the alternative's weight. It ends after the number, so
        // that more alternatives can follow on the line.
        if number::is_number(before_bar) && !number::is_whole(before_bar) {
            return Some(mark.len() + before_bar.len());
        }
        let is_terminal = before_bar.trim().is_empty()
            || (starts_alternative && (may_be_symbols(before_bar) || !is_set_off));
        // Search for the end of the line only once this is known to be a comment. Searching at
        // every mark would take quadratic time on a long line.
        (mark == "//" || !is_terminal).then(|| text.find('\n').unwrap_or(text.len()))
    }
}

/// Returns whether the text after a `#` may be grammar symbols rather than a comment. That is so if
/// each of its words is a single character.
pub fn may_be_symbols(remark: &str) -> bool {
    remark
        .split_whitespace()
        .all(|word| word.chars().count() == 1)
}

/// Returns whether a name is more than a plain word: it begins with neither a letter nor a digit,
/// or it contains a space or punctuation.
fn has_signs(name: &str) -> bool {
    !name.starts_with(char::is_alphanumeric) || !name.chars().all(is_in_word)
}

/// Returns whether the text begins with a `'` and the last letters of a word, like the `'t` of
/// `don't`.
fn is_apostrophe(text: &str) -> bool {
    let Some(ending) = text.strip_prefix('\'') else {
        return false;
    };
    let rest = ending.trim_start_matches(char::is_lowercase);
    let ends_word = rest
        .chars()
        .next()
        .is_none_or(|c| c.is_whitespace() || BARS.contains(&c));
    rest.len() < ending.len() && ends_word
}

/// Returns whether the text begins with a `\` that ends its line.
fn is_continuation_mark(text: &str) -> bool {
    let rest = text
        .strip_prefix('\\')
        .map(|rest| rest.trim_start_matches([' ', '\t']));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('\n'))
}
