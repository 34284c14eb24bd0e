//! Whether `ab` is one symbol or two, and which bare names are nonterminals. It is decided once for
//! a whole file.

use rustc_hash::FxHashSet;

use super::lines::bracketed_length;
use super::pieces::{Alternative, PRIMES, Piece};
use crate::machine::name::spells_lambda;

/// In characters. It bounds the search for a name inside a longer piece.
const LONGEST_GLUED_NAME: usize = 64;

/// What ε and λ become when a grammar is copied from slides or from their source.
const COPIED_LAMBDAS: [&str; 7] = ["𝜀", "𝜖", "𝜆", "ɛ", "\\epsilon", "\\varepsilon", "\\lambda"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// `S -> aSb`: a symbol is one character, or a nonterminal such as `S1` or `E'`.
    Letters,
    /// `Stmt -> if Expr then Stmt`: a symbol is a word or a sign.
    Words,
    /// `NP -> 'the' N`, as in NLTK: as `Words`, but every bare word is a nonterminal.
    QuotedWords,
}

/// What a piece without quotes begins with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Nonterminal,
    Terminal,
    Lambda,
}

pub struct Notation {
    style: Style,
    /// The left sides.
    defined: FxHashSet<String>,
    /// The most characters in one of them.
    longest: usize,
}

impl Notation {
    pub fn of(alternatives: &[Alternative]) -> Self {
        let defined: FxHashSet<String> =
            alternatives.iter().map(|one| one.left.composed()).collect();
        let lefts: FxHashSet<&str> = defined.iter().map(String::as_str).collect();
        let style = style(alternatives, &lefts);
        let longest = defined.iter().map(|name| name.chars().count()).max();
        Self {
            style,
            defined,
            longest: longest.unwrap_or(0).min(LONGEST_GLUED_NAME),
        }
    }

    pub fn needs_quotes(&self) -> bool {
        self.style == Style::QuotedWords
    }

    pub fn is_one_nonterminal(&self, left: &str) -> bool {
        if is_bracketed(left) || is_capital(left) {
            return true;
        }
        // NLTK has names such as `NP-SBJ` and `S/NP`.
        let is_in_name = |c: char| is_in_word(c) || "/^<>-".contains(c);
        self.style != Style::Letters && left.starts_with(is_in_word) && left.chars().all(is_in_name)
    }

    /// The first symbol of a bare piece, which is not empty.
    pub fn first_symbol<'t>(&self, text: &'t str, begins_piece: bool) -> (Role, &'t str) {
        if begins_piece && self.defined.contains(text) {
            return (Role::Nonterminal, text);
        }
        if begins_piece && spells_nothing(text) {
            return (Role::Lambda, text);
        }
        if let Some(name) = self.defined_prefix(text) {
            return (Role::Nonterminal, name);
        }
        let first = text.chars().next().unwrap_or_default();
        let is_word = self.style != Style::Letters && is_in_word(first);
        let mut name = &text[..first.len_utf8()];
        if is_word {
            name = &text[..text.len() - text.trim_start_matches(is_in_word).len()];
        }
        let role = if spells_nothing(name) {
            Role::Lambda
        } else if first.is_uppercase() || (is_word && self.style == Style::QuotedWords) {
            Role::Nonterminal
        } else {
            Role::Terminal
        };
        (role, name)
    }

    /// The longest left side that the text begins with, unless that would cut a word in two.
    fn defined_prefix<'t>(&self, text: &'t str) -> Option<&'t str> {
        let mut longest = None;
        for (at, c) in text.char_indices().take(self.longest) {
            let (name, rest) = text.split_at(at + c.len_utf8());
            let may_end = self.style == Style::Letters || !rest.starts_with(is_in_word);
            if may_end && self.defined.contains(name) {
                longest = Some(name);
            }
        }
        longest
    }
}

fn style(alternatives: &[Alternative], lefts: &FxHashSet<&str>) -> Style {
    let mut quotes_words = false;
    let mut has_spaces = false;
    let mut has_glue = lefts.iter().any(|left| is_glued(left, lefts));
    for alternative in alternatives {
        let mut last_end = None;
        for piece in &alternative.pieces {
            let (Piece::Quoted(part) | Piece::Bracketed(part) | Piece::Bare(part)) = piece;
            match piece {
                Piece::Quoted(_) => quotes_words |= part.text.contains(char::is_alphanumeric),
                Piece::Bracketed(_) => {}
                Piece::Bare(_) => has_glue |= is_glued(&part.composed(), lefts),
            }
            // A quote beside a piece sets it off as a space does.
            has_spaces |= last_end.is_some_and(|end| end < part.span().start);
            last_end = Some(part.span().end);
        }
    }
    let is_long = |left: &&str| {
        !is_capital(left) && !is_bracketed(left) && !left.contains(char::is_whitespace)
    };
    let has_long_names = lefts.iter().any(is_long);
    // `NP` looks glued where `N` is a nonterminal too, so spaces or quotes count for more.
    let is_plainly_words = has_long_names && (has_spaces || quotes_words);
    let may_be_words = !has_glue && (has_long_names || has_spaces);
    if !is_plainly_words && !may_be_words {
        Style::Letters
    } else if quotes_words {
        Style::QuotedWords
    } else {
        Style::Words
    }
}

/// Whether some word in the text looks like several symbols, as `aB` does, or `SS` where `S` is a
/// left side.
fn is_glued(text: &str, lefts: &FxHashSet<&str>) -> bool {
    for word in text.split(|c| !is_in_word(c)) {
        if is_capital(word) && (lefts.contains(word) || word.chars().count() == 1) {
            continue;
        }
        let mut follows_small = false;
        for (at, c) in word.char_indices() {
            let letter = &word[at..at + c.len_utf8()];
            if c.is_uppercase() && (follows_small || lefts.contains(letter)) {
                return true;
            }
            follows_small = !c.is_uppercase();
        }
    }
    false
}

pub fn spells_nothing(text: &str) -> bool {
    spells_lambda(text) || COPIED_LAMBDAS.contains(&text)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || PRIMES.contains(&c)
}

fn is_bracketed(name: &str) -> bool {
    bracketed_length(name) == Some(name.len())
}

/// One capital, perhaps with an index or primes: `S`, `S1`, `S₀`, `X_a`, `E'`.
fn is_capital(name: &str) -> bool {
    let Some(rest) = name.strip_prefix(char::is_uppercase) else {
        return false;
    };
    let index = rest.trim_end_matches(PRIMES);
    match index.strip_prefix('_') {
        Some(subscript) => subscript.chars().all(char::is_alphanumeric),
        None => index.chars().all(char::is_numeric),
    }
}
