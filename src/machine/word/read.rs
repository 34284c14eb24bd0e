//! Parses input words as users type them, with optional spaces, groups and exponents.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::basics::{Word, WordError, check_length, is_compact};
use super::brackets::{Brackets, ROUND, doubtful_group, free_brackets};
use crate::limits::NESTING;
use crate::machine::expression::{self, Fault, Notation, Scope};
use crate::machine::formatting::listing;
use crate::machine::name::{Name, spells_lambda, visible};
use crate::machine::rule::Letter;

/// The maximum number of characters of an unknown symbol that an error message quotes.
const LONGEST_FOREIGN: usize = 40;
/// The maximum number of characters of a name that stands in an exponent without brackets.
const LONGEST_NAME: usize = 64;
/// The maximum number of input symbols that an error message lists.
const MOST_LISTED: usize = 12;

/// Parses a word such as `aabb`, `if then`, `λ`, `a^100 b^100` or `(ab)^3`.
pub fn parse(alphabet: &[Name], text: &str) -> Result<Word, WordError> {
    parse_in(alphabet, text, &|_| None)
}

/// Parses a word whose exponents may use the names of `scope`, as in `a^2n b^{n+1}`.
pub fn parse_in(alphabet: &[Name], text: &str, scope: Scope) -> Result<Word, WordError> {
    Lexicon::new(alphabet).parse_in(text, scope)
}

/// An alphabet, indexed for parsing. Keep one for a batch of words, since a grammar may have
/// thousands of terminals.
pub struct Lexicon<'a> {
    alphabet: &'a [Name],
    letters: FxHashMap<&'a str, Letter>,
    /// The distinct lengths of the input symbols' names, in bytes, in ascending order.
    lengths: Vec<usize>,
    compact: bool,
    free_brackets: Option<Brackets>,
}

impl<'a> Lexicon<'a> {
    pub fn new(alphabet: &'a [Name]) -> Self {
        let names = alphabet.iter().map(Name::raw);
        Self {
            alphabet,
            letters: names.clone().zip((0..).map(Letter)).collect(),
            lengths: Vec::from_iter(BTreeSet::from_iter(names.map(str::len))),
            compact: is_compact(alphabet),
            free_brackets: free_brackets(alphabet),
        }
    }

    fn has(&self, name: &str) -> bool {
        self.letters.contains_key(name)
    }

    pub fn parse(&self, text: &str) -> Result<Word, WordError> {
        self.parse_in(text, &|_| None)
    }

    fn parse_in(&self, text: &str, scope: Scope) -> Result<Word, WordError> {
        let text: String = if text.is_ascii() {
            text.to_owned()
        } else {
            text.nfc().collect()
        };
        let bare = text.trim();
        if bare == "\"\"" && !self.has(bare) && !self.has("\"") {
            return Ok(Word::new());
        }
        if let Some(readings) = doubtful_group(self.alphabet, &text) {
            return Err(WordError::Syntax(readings));
        }
        match Reader::new(self, &text).word(scope) {
            // A spelling of λ, such as `eps`, means the empty word only if it does not parse as input
            // symbols. Over an alphabet with e, p and s, `eps` is a word of three letters.
            Err(WordError::Foreign { .. }) if spells_lambda(bare) => Ok(Word::new()),
            word => word,
        }
    }
}

/// Makes `word` end in `times` copies of its part from `start` onwards.
fn repeat(word: &mut Word, start: usize, times: usize) -> Result<(), WordError> {
    let length = (word.len() - start)
        .saturating_mul(times)
        .saturating_add(start);
    check_length(length)?;
    // Each pass doubles the repeated part, up to the final length. For `^0` the loop does nothing,
    // and `truncate` removes the part.
    while word.len() < length {
        word.extend_from_within(start..word.len().min(start + length - word.len()));
    }
    word.truncate(length);
    Ok(())
}

fn too_deep() -> WordError {
    WordError::Limit(format!(
        "parentheses nest deeper than the limit of {NESTING}"
    ))
}

struct Reader<'a> {
    lexicon: &'a Lexicon<'a>,
    /// The characters that act as syntax in this text: `^` and the grouping brackets, unless they
    /// are input symbols.
    signs: Vec<char>,
    brackets: Brackets,
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn new(lexicon: &'a Lexicon<'a>, text: &'a str) -> Self {
        let mut signs = Vec::new();
        if !lexicon.has("^") {
            signs.push('^');
        }
        let brackets = lexicon.free_brackets.unwrap_or(ROUND);
        // If `(` or `)` is an input symbol, other brackets are used for groups. They count as
        // syntax only if a closing one is followed by `^` somewhere in the text. Otherwise they are
        // reported as unknown symbols.
        let wanted = brackets == ROUND || text.contains(&format!("{}^", brackets.close));
        if wanted && lexicon.free_brackets.is_some() {
            signs.extend([brackets.open, brackets.close]);
        }
        Self {
            lexicon,
            signs,
            brackets,
            text,
            rest: text,
        }
    }

    fn position(&self) -> usize {
        self.text[..self.text.len() - self.rest.len()]
            .chars()
            .count()
            + 1
    }

    fn syntax(&self, problem: &str) -> WordError {
        WordError::Syntax(format!("at position {}, {problem}", self.position()))
    }

    fn separates(&self, c: char) -> bool {
        c.is_whitespace() || self.signs.contains(&c)
    }

    /// Returns the longest input symbol that the text begins with, and its length in bytes. Unless
    /// all symbols are single characters, the symbol must be followed by a separator or the end of
    /// the text.
    fn letter_at(&self, text: &str) -> Option<(Letter, usize)> {
        let whole = |after: &str| {
            self.lexicon.compact || after.chars().next().is_none_or(|c| self.separates(c))
        };
        self.lexicon.lengths.iter().rev().find_map(|&bytes| {
            let (name, after) = text.split_at_checked(bytes)?;
            let letter = *self.lexicon.letters.get(name)?;
            whole(after).then_some((letter, bytes))
        })
    }

    fn word(mut self, scope: Scope) -> Result<Word, WordError> {
        let mut word = Word::new();
        // For each open group, the index in `word` at which it begins.
        let mut groups = Vec::new();
        let Brackets { open, close } = self.brackets;
        // The index in `word` of the start of the symbol or group that a `^` would repeat.
        let mut last = None;
        while let Some(c) = self.rest.chars().next() {
            if let Some((letter, bytes)) = self.letter_at(self.rest) {
                last = Some(word.len());
                word.push(letter);
                self.rest = &self.rest[bytes..];
                check_length(word.len())?;
                continue;
            }
            if !self.separates(c) {
                return Err(self.foreign(c));
            }
            if c == open {
                if groups.len() == NESTING {
                    return Err(too_deep());
                }
                groups.push(word.len());
                last = None;
            } else if c == close {
                last = groups.pop();
                if last.is_none() {
                    return Err(self.syntax(&format!("`{close}` has no matching opening bracket")));
                }
            } else if c == '^' {
                let Some(start) = last.take() else {
                    return Err(
                        self.syntax(&format!("`^` must follow a symbol or a {open}group{close}"))
                    );
                };
                let times = self.exponent(scope)?;
                repeat(&mut word, start, times)?;
                continue;
            }
            self.rest = &self.rest[c.len_utf8()..];
        }
        if groups.is_empty() {
            Ok(word)
        } else {
            Err(self.syntax(&format!("a `{open}` is still open")))
        }
    }

    /// Parses a `^` with its exponent, and returns the exponent's value.
    fn exponent(&mut self, scope: Scope) -> Result<usize, WordError> {
        // In `a^nb^n`, the name is the longest beginning of `nb` that has a value.
        let name_length = |text: &str| {
            let head = text
                .char_indices()
                .nth(LONGEST_NAME)
                .map_or(text, |(end, _)| &text[..end]);
            let name = expression::name_at(head);
            let mut ends = (1..=name.len()).rev();
            ends.find(|&end| name.get(..end).and_then(scope).is_some())
                .unwrap_or(0)
        };
        let is_symbol = |text: &str| self.letter_at(text).is_some();
        let parsed = expression::exponent(&self.rest[1..], Notation::Plain, name_length, is_symbol);
        let value = parsed
            .map_err(Fault::from)
            .and_then(|(exponent, after)| Ok((exponent.times(scope)?, after)));
        let problem = match value {
            Ok((times, after)) => {
                self.rest = after;
                return Ok(times);
            }
            Err(Fault::TooLarge) => {
                return Err(WordError::Limit(
                    "an exponent is past the limit on numbers".into(),
                ));
            }
            Err(Fault::TooDeep) => return Err(too_deep()),
            Err(Fault::Syntax) => "`^` needs a number after it, as in a^3 or a^(2*50+1)".into(),
            Err(Fault::UnknownName(name)) => {
                format!("`^` needs a number, and `{name}` has no value")
            }
            Err(Fault::DivisionByZero) => "the exponent divides by zero".into(),
            Err(Fault::NotWhole(_) | Fault::Negative(_)) => {
                "the exponent must be one of 0, 1, 2, …".to_owned()
            }
        };
        Err(self.syntax(&problem))
    }

    fn foreign(&self, first: char) -> WordError {
        let symbol: String = if self.lexicon.compact {
            first.into()
        } else {
            let name = self.rest.chars().take_while(|&c| !self.separates(c));
            name.take(LONGEST_FOREIGN).collect()
        };
        let known = listing(self.lexicon.alphabet, MOST_LISTED);
        let suggestion = match (self.lexicon.alphabet.is_empty(), self.lexicon.compact) {
            (true, _) => "the machine has none".to_owned(),
            (_, true) => format!("use {known}"),
            (_, false) => format!("use {known}, with spaces between"),
        };
        WordError::Foreign {
            symbol: visible(&symbol).into(),
            position: self.position(),
            suggestion,
        }
    }
}
