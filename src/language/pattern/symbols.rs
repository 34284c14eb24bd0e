//! Finds the symbols of a pattern that comes without an alphabet, as `--language` does. A bare letter
//! from u to z is a word, and every other letter is a symbol.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::read::WHERE;
use crate::machine::expression::{self, Notation};
use crate::machine::name::spells_lambda;

/// Signs of other notations, as in `a*b*` or `{a^n | n > 0}`. Such a sign is a symbol only where it
/// is repeated, counted or listed. Otherwise the parser refuses it, and says what to write.
const FOREIGN_SIGNS: &str = "^*+|,∪=<>≥≤≠:∈ⁿᵐⁱʲᵏ²³⁺λεϵ";

/// Returns the symbols that the pattern names.
pub fn own_symbols(text: &str) -> BTreeSet<String> {
    let text: String = text.nfc().collect();
    let (body, condition) = text.split_once(WHERE).unwrap_or((&text, ""));
    let mut symbols = named_in_condition(condition);
    if spells_lambda(body.trim()) {
        return symbols;
    }
    let has_long_symbols = symbols.iter().any(|symbol| symbol.chars().count() > 1);
    let tokens = tokens(body, has_long_symbols);
    // Other brackets group only if the round ones are symbols, and braces are otherwise set notation.
    let has_round_symbols =
        !are_groups(&tokens, "(", ")") || symbols.contains("(") || symbols.contains(")");
    let is_bare = |name: &str| {
        tokens
            .iter()
            .any(|token| token.name == name && !token.is_repeated)
    };
    for token in &tokens {
        let is_symbol = match token.name {
            "(" | ")" => has_round_symbols,
            "{" | "}" => token.is_repeated && !are_groups(&tokens, "{", "}"),
            "u" | "v" | "w" | "x" | "y" | "z" => !is_bare(token.name),
            name if FOREIGN_SIGNS.contains(name) => token.is_repeated,
            _ => true,
        };
        symbols.extend(is_symbol.then(|| token.name.to_owned()));
    }
    symbols
}

struct Token<'t> {
    name: &'t str,
    /// Whether it has an exponent other than the R of a reversal.
    is_repeated: bool,
}

/// Splits the text into characters or, with `has_long_symbols`, into words and signs.
fn tokens(text: &str, has_long_symbols: bool) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let word = rest.len() - rest.trim_start_matches(char::is_alphanumeric).len();
        let name;
        (name, rest) = rest.split_at(
            first
                .len_utf8()
                .max(if has_long_symbols { word } else { 0 }),
        );
        rest = rest
            .strip_prefix("^R")
            .or(rest.strip_prefix('ᴿ'))
            .unwrap_or(rest)
            .trim_start();
        let exponent = rest.strip_prefix('^');
        if let Some(exponent) = exponent {
            rest = after_exponent(exponent).trim_start();
        }
        tokens.push(Token {
            name,
            is_repeated: exponent.is_some(),
        });
    }
    tokens
}

fn after_exponent(text: &str) -> &str {
    let name_length = |text: &str| usize::from(text.starts_with(|c: char| c.is_ascii_lowercase()));
    // After a number, a letter with an exponent of its own is a symbol, as in `a^2b^2`. So is a letter
    // from the start of the alphabet, as in `a^2b`.
    let is_symbol = |text: &str| {
        text.starts_with(|c| ('a'..='h').contains(&c)) || text.chars().nth(1) == Some('^')
    };
    expression::exponent(text, Notation::Pattern(&[]), name_length, is_symbol)
        .map_or(text, |(_, rest)| rest)
}

/// Returns whether these brackets match, and each pair holds something and is repeated as a whole.
fn are_groups(tokens: &[Token], open: &str, close: &str) -> bool {
    let mut starts = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if token.name == open && !token.is_repeated {
            starts.push(at);
        } else if token.name == open
            || (token.name == close
                && !(starts.pop().is_some_and(|start| start + 1 < at) && token.is_repeated))
        {
            return false;
        }
    }
    starts.is_empty()
}

/// Returns the symbols of each `count(a)` and each `in {a,b}*`.
fn named_in_condition(condition: &str) -> BTreeSet<String> {
    let mut symbols = BTreeSet::new();
    // The first character of a symbol may be any, also a comma or a bracket.
    let mut add_first = |text: &'_ str, close: char| -> Option<usize> {
        let name = text.trim_start();
        let end = name
            .char_indices()
            .skip(1)
            .find(|&(_, c)| c == ',' || c == close)?
            .0;
        symbols.insert(name[..end].trim_end().to_owned());
        Some(text.len() - name.len() + end)
    };
    for rest in condition.split("count(").skip(1) {
        add_first(rest, ')');
    }
    for (at, _) in condition.match_indices('{') {
        if !["in", "∈"]
            .iter()
            .any(|sign| condition[..at].trim_end().ends_with(sign))
        {
            continue;
        }
        let mut rest = Some(&condition[at + 1..]);
        while let Some(items) = rest {
            rest = add_first(items, '}').and_then(|end| items[end..].strip_prefix(','));
        }
    }
    symbols
}
