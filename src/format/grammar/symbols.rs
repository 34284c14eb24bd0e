//! Splits pieces into symbols, and classifies each symbol as a terminal or a nonterminal. A *piece*
//! is a part of a right side between spaces or quotes, such as `aSb`. It is *bare* if it has no
//! quotes. A *sign* is an operator or a punctuation mark.
//!
//! Whether `ab` is one symbol or two, and which names without quotes are nonterminals, depends on
//! the `Style`. The style is decided once for a file.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::excerpt::Excerpt;
use super::names::{is_capital, is_in_angle_brackets, is_in_word, spells_empty_word};
use super::pieces::{Alternative, Kind, Piece};
use super::quotes::{self, Backslash};
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::number;
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::machine::Prob;

/// Nonterminals are searched for inside a longer piece, as `S` is in `aSb`, only if their names
/// have at most this many characters.
const LONGEST_GLUED_NAME: usize = 64;

/// Operators that count as one terminal when symbols are words. The first match is taken, so `===`
/// must come before `==`.
pub const OPERATORS: [&str; 24] = [
    "===", "!==", "...", "==", "!=", "<=", ">=", ":=", "&&", "||", "++", "--", "**", "<<", ">>",
    "+=", "-=", "*=", "/=", "=>", "->", "<-", "::", "..",
];
/// Characters that are never part of a longer terminal without quotes, so `(id);` is four symbols.
const DELIMITERS: [&str; 8] = ["(", ")", "[", "]", "{", "}", ",", ";"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// `S -> aSb`: a symbol is one character, or a nonterminal such as `S1` or `E'`.
    Letters,
    /// `Stmt -> if Expr then Stmt`: a symbol is a word or a sign.
    Words,
    /// `NP -> 'the' N`, as in NLTK: as `Words`, but every bare word is a nonterminal.
    QuotedWords,
    /// `1 NP the N`, which is `NP -> the N` with weight 1: only spaces separate symbols, and only
    /// left sides are nonterminals.
    Columns,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Nonterminal,
    BareTerminal,
    QuotedTerminal,
    /// Any one of the characters of a range such as `[a-z]`.
    Range,
    EmptyWord,
}

#[derive(Clone, Debug)]
pub struct Symbol<'a> {
    pub role: Role,
    pub name: Cow<'a, str>,
    /// The span of the symbol, including any quotes.
    pub span: Span,
}

impl Symbol<'_> {
    pub fn is_bare(&self, terminal: &str) -> bool {
        self.role == Role::BareTerminal && self.name == terminal
    }

    pub fn one_or_several(&self) -> Diagnostic {
        one_or_several(&self.name).at(self.span)
    }
}

fn one_or_several(text: &str) -> Diagnostic {
    Diagnostic::two_readings(&quoted(text), "one terminal", "several symbols")
        .help("put spaces between its symbols, or quotes round it if it is one")
}

/// A production that has been split into symbols, which are still names and not yet indices.
pub struct Spelled<'a> {
    pub left: Symbol<'a>,
    pub symbols: Vec<Symbol<'a>>,
    pub weight: Option<Prob>,
    pub span: Span,
}

/// The facts about the whole file that determine how a piece is split into symbols.
pub struct Spelling<'a> {
    pub style: Style,
    backslash: Backslash,
    left_sides: FxHashSet<Cow<'a, str>>,
    /// The length in characters of the longest left side, capped at `LONGEST_GLUED_NAME`.
    longest_name: usize,
    /// Whether some left side begins with a capital. Otherwise capitals may be terminals, as they
    /// are in `<letter> ::= A | B` and in `sum : sum PLUS term`.
    pub has_capital_names: bool,
    has_only_capital_names: bool,
    /// The text of every bare piece in the file. It shows which words and signs also occur alone.
    bare_pieces: FxHashSet<&'a str>,
    /// The left sides that do more than list words: each has some alternative that is not a single
    /// piece, or that is a defined nonterminal. `Name` in `Name -> Ann | Bo` is not among them.
    phrases: FxHashSet<&'a str>,
}

impl<'a> Spelling<'a> {
    pub fn of(alternatives: &[Alternative<'a>], has_columns: bool, backslash: Backslash) -> Self {
        let left_sides: FxHashSet<_> = alternatives.iter().map(|one| one.left.composed()).collect();
        let longest = left_sides.iter().map(|name| name.chars().count()).max();
        let bare_pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
        let is_one_word = |alternative: &&Alternative| matches!(alternative.pieces[..], [only] if !left_sides.contains(&only.excerpt.composed()));
        let phrases = alternatives.iter().filter(|one| !is_one_word(one));
        let mut spelling = Self {
            style: Style::Columns,
            backslash,
            longest_name: longest.unwrap_or(0).min(LONGEST_GLUED_NAME),
            has_capital_names: left_sides
                .iter()
                .any(|name| name.starts_with(char::is_uppercase)),
            has_only_capital_names: left_sides
                .iter()
                .all(|name| name.starts_with(char::is_uppercase)),
            bare_pieces: bare_pieces.map(|piece| piece.text).collect(),
            phrases: phrases.map(|one| one.left.text).collect(),
            left_sides,
        };
        if !has_columns {
            spelling.style = spelling.style_of(alternatives);
        }
        spelling
    }

    fn style_of(&self, alternatives: &[Alternative]) -> Style {
        let mut quoted_words = FxHashSet::default();
        let mut has_spaces = false;
        for alternative in alternatives {
            let contents = || alternative.pieces.iter().map(|piece| piece.content());
            // Two pieces count as separated if a space or a quote lies between their contents.
            has_spaces |= contents()
                .zip(contents().skip(1))
                .any(|(one, next)| one.end() < next.at);
            let quoted = alternative
                .pieces
                .iter()
                .filter(|piece| piece.kind == Kind::Quoted);
            let texts = quoted.map(|piece| piece.content().text);
            quoted_words.extend(texts.filter(|text| text.contains(char::is_alphanumeric)));
        }
        let is_long = |name: &Cow<str>| {
            !is_capital(name) && !is_in_angle_brackets(name) && !name.contains(char::is_whitespace)
        };
        let has_long_names = self.left_sides.iter().any(is_long);
        let composed = |&text: &&'a str| Excerpt { text, at: 0 }.composed();
        let mut texts = self
            .bare_pieces
            .iter()
            .map(composed)
            .chain(self.left_sides.iter().cloned());
        let has_glue = self.has_capital_names && texts.any(|text| self.is_glued(&text));
        // `has_glue` says that some word looks like symbols run together, which suggests
        // `Style::Letters`. It can mislead: if `N` is a nonterminal, `NP` looks like `N` followed
        // by `P`. So it is ignored if the file has long names and also spaces or quoted words.
        let is_plainly_words = has_long_names && (has_spaces || !quoted_words.is_empty());
        let may_be_words = !has_glue && (has_long_names || has_spaces);
        if !is_plainly_words && !may_be_words {
            return Style::Letters;
        }
        let is_bare_terminal = |text: &Cow<str>| {
            text.starts_with(|c: char| c.is_alphanumeric() && !c.is_uppercase())
                && text.chars().all(is_in_word)
                && !self.left_sides.contains(text)
                && !spells_empty_word(text)
        };
        let bare_terminals = self
            .bare_pieces
            .iter()
            .map(composed)
            .filter(is_bare_terminal);
        if quoted_words.len() >= bare_terminals.count().max(1) {
            Style::QuotedWords
        } else {
            Style::Words
        }
    }

    /// Returns whether some word in the text looks like several symbols run together: `aB`, or `SS`
    /// where `S` is a left side.
    fn is_glued(&self, text: &str) -> bool {
        for word in text.split(|c| !is_in_word(c)) {
            if is_capital(word) && (self.left_sides.contains(word) || word.chars().count() == 1) {
                continue;
            }
            let mut follows_small = false;
            for (at, c) in word.char_indices() {
                let letter = &word[at..at + c.len_utf8()];
                if c.is_uppercase() && (follows_small || self.left_sides.contains(letter)) {
                    return true;
                }
                follows_small = !c.is_uppercase();
            }
        }
        false
    }

    pub fn is_one_nonterminal(&self, left: &str) -> bool {
        let is_one_word = !left.is_empty() && !left.contains(char::is_whitespace);
        is_in_angle_brackets(left)
            || is_capital(left)
            || (self.style != Style::Letters && is_one_word)
    }

    pub fn spell(&self, alternative: Alternative<'a>, problems: &mut Problems) -> Spelled<'a> {
        let mut symbols = Vec::new();
        for &piece in &alternative.pieces {
            self.add_symbols(piece, &mut symbols, problems);
        }
        let left = alternative.left;
        if let [only] = &mut symbols[..]
            && self.is_proper_noun(left.text, only)
        {
            only.role = Role::BareTerminal;
        }
        Spelled {
            left: Symbol {
                role: Role::Nonterminal,
                name: left.composed(),
                span: left.span(),
            },
            symbols,
            weight: alternative.weight,
            span: alternative.span,
        }
    }

    /// Returns whether `only`, the sole symbol of an alternative, is a terminal despite its
    /// capital. `Ann` in `Name -> Ann | Bo` is a terminal, but `B` in `A -> B` is not.
    fn is_proper_noun(&self, left: &str, only: &Symbol) -> bool {
        self.style == Style::Words
            && only.role == Role::Nonterminal
            && only.name.starts_with(char::is_uppercase)
            && !self.left_sides.contains(&only.name)
            && !self.phrases.contains(left)
            && !(is_capital(left) && is_capital(&only.name))
    }

    fn add_symbols(
        &self,
        piece: Piece<'a>,
        symbols: &mut Vec<Symbol<'a>>,
        problems: &mut Problems,
    ) {
        let mut name = piece.content().composed();
        let span = piece.excerpt.span();
        let role = match piece.kind {
            Kind::Quoted if name.is_empty() => return,
            Kind::Quoted => {
                if self.backslash == Backslash::Escapes {
                    name = quotes::unescaped(name);
                }
                Role::QuotedTerminal
            }
            Kind::Range => Role::Range,
            Kind::Name => Role::Nonterminal,
            Kind::Bare if self.left_sides.contains(&name) => Role::Nonterminal,
            Kind::Bare if spells_empty_word(&name) => Role::EmptyWord,
            Kind::Bare if self.style == Style::Columns => {
                name = without_quotes(piece.excerpt).composed();
                Role::QuotedTerminal
            }
            Kind::Bare => {
                let parts = self.parts(&name);
                if self.style == Style::Letters || !self.is_whole(&name, &parts, span, problems) {
                    return self.add_parts(piece.excerpt, &parts, symbols);
                }
                self.role_of(&name)
            }
        };
        symbols.push(Symbol { role, name, span });
    }

    fn add_parts(&self, piece: Excerpt<'a>, parts: &[&str], symbols: &mut Vec<Symbol<'a>>) {
        // Unicode normalisation can shift the offsets within the piece. If it changes the text,
        // each symbol gets the span of the whole piece.
        let keeps_offsets = piece.composed() == piece.text;
        let mut offset = 0;
        for &part in parts {
            let (name, span) = if keeps_offsets {
                let own = piece.after(offset).before(part.len());
                (own.text.into(), own.span())
            } else {
                (part.to_owned().into(), piece.span())
            };
            offset += part.len();
            let role = self.role_of(part);
            symbols.push(Symbol { role, name, span });
        }
    }

    fn role_of(&self, name: &str) -> Role {
        // Quoting one terminal, as in `S -> a S | 'e'`, must not make nonterminals of the others.
        let is_letter = self.has_only_capital_names && name.chars().count() == 1;
        if self.left_sides.contains(name) {
            Role::Nonterminal
        } else if spells_empty_word(name) {
            Role::EmptyWord
        } else if (self.has_capital_names && name.starts_with(char::is_uppercase))
            || (self.style == Style::QuotedWords && name.starts_with(is_in_word) && !is_letter)
        {
            Role::Nonterminal
        } else {
            Role::BareTerminal
        }
    }

    /// Splits a bare piece into its possible symbols: left sides, signs, and words or letters.
    fn parts<'t>(&self, mut text: &'t str) -> Vec<&'t str> {
        let mut parts = Vec::new();
        while let Some(first) = text.chars().next() {
            let length = if let Some(length) = self.left_side_length(text) {
                length
            } else if self.style == Style::Letters {
                first.len_utf8()
            } else if is_in_word(first) {
                text.len() - text.trim_start_matches(is_in_word).len()
            } else {
                let operator = OPERATORS
                    .iter()
                    .find(|operator| text.starts_with(*operator));
                operator.map_or(first.len_utf8(), |operator| operator.len())
            };
            parts.push(&text[..length]);
            text = &text[length..];
        }
        parts
    }

    /// Returns the length of the longest left side that the text begins with. When symbols are
    /// words, the left side must not end inside a word.
    fn left_side_length(&self, text: &str) -> Option<usize> {
        let mut longest = None;
        for (at, c) in text.char_indices().take(self.longest_name) {
            let (name, rest) = text.split_at(at + c.len_utf8());
            let may_end = self.style == Style::Letters || !rest.starts_with(is_in_word);
            if may_end && self.left_sides.contains(name) {
                longest = Some(name.len());
            }
        }
        longest
    }

    /// Returns whether a bare piece is a single symbol, and refuses it if that is in doubt.
    ///
    /// A piece such as `the-dog` is one symbol unless its parts show that it is several, as in
    /// `Sum+Term`, `(id)`, `a+b`, or `-id` in a file where `id` also stands alone.
    fn is_whole(&self, text: &str, parts: &[&str], span: Span, problems: &mut Problems) -> bool {
        if parts.len() == 1 {
            return true;
        }
        let is_word = |part: &&str| part.starts_with(is_in_word);
        // A part that is a nonterminal splits the piece only if that part is a word. In a grammar
        // of English, `.` may be a nonterminal, and yet `Mr.` is one symbol.
        let is_own_symbol = |part: &&str| {
            (self.left_sides.contains(*part) && is_word(part))
                || spells_empty_word(part)
                || DELIMITERS.contains(part)
                || (OPERATORS.contains(part) && parts.iter().any(is_word))
        };
        let is_decimal = text.contains('.') && number::is_number(text);
        let (words, signs): (Vec<&str>, Vec<&str>) = parts.iter().copied().partition(is_word);
        let has_only_letters =
            !words.is_empty() && words.iter().all(|word| word.chars().count() == 1);
        if is_decimal || has_only_letters || parts.iter().any(is_own_symbol) {
            return is_decimal;
        }
        let stand_alone = |parts: &[&str]| {
            !parts.is_empty() && parts.iter().all(|part| self.bare_pieces.contains(part))
        };
        let is_hyphenated = signs.iter().all(|&sign| sign == "-") && words.len() == signs.len() + 1;
        if is_hyphenated && !stand_alone(&signs) {
            return true;
        }
        if words.is_empty() && !stand_alone(&signs) {
            return true;
        }
        if !stand_alone(&words) {
            problems.add(one_or_several(text).at(span));
        }
        false
    }
}

/// Strips the quotes from a word of a `Style::Columns` file: `'a'` is the terminal `a`. A lone `'`
/// is left as it is.
fn without_quotes(word: Excerpt<'_>) -> Excerpt<'_> {
    let inside = |quote: &str| word.strip_prefix(quote)?.strip_suffix(quote);
    let inside = inside("'").or_else(|| inside("\""));
    inside
        .filter(|inside| !inside.text.is_empty())
        .unwrap_or(word)
}
