//! Fills the values of parameters into text. An expression stands between `<` and `>`, or after
//! `^`.

use std::ops::RangeInclusive;

use crate::format::Assignment;
use crate::format::expression::{self, Fault};
use crate::format::yaml::tree::values_in;
use crate::format::yaml::vocabulary::reserved;

/// The keys, of a machine or of a rule, whose values are names of states or symbols.
pub const NAME_KEYS: &[&str] = &[
    "input", "stack", "states", "bottom", "start", "accept", "reject", "from", "read", "top", "to",
    "push", "replace",
];
/// The keys of a rule that say where it applies.
pub const ROW_KEYS: &[&str] = &["from", "read", "top"];
/// The keys under which `X^k` means k copies of the symbol `X`.
pub const WORD_KEYS: &[&str] = &["push", "replace"];

/// A name whose expressions have been evaluated. It may stand for several names: `a<k>` is one
/// name, `q<1..n>` is n different names, and `X^k` is k copies of `X`.
pub struct Template {
    pieces: Vec<Piece>,
    times: usize,
}

enum Piece {
    Text(String),
    Range(RangeInclusive<i64>),
}

impl Template {
    /// Reads a name that stands under `key`.
    pub fn read(key: &str, text: &str, scope: &Assignment) -> Result<Self, Fault> {
        let (mut rest, times) = match split_exponent(text).filter(|_| WORD_KEYS.contains(&key)) {
            Some((name, exponent)) => (name, expression::times(&without_angles(exponent), scope)?),
            None => (text, 1),
        };
        let mut pieces = Vec::new();
        while let Some((before, inside, after)) =
            split_angles(rest).filter(|_| reserved(text).is_none())
        {
            pieces.push(Piece::Text(before.into()));
            pieces.push(match inside.contains("..") {
                true => Piece::Range(range(inside, scope)?),
                false => Piece::Text(expression::evaluate(inside, scope)?.to_string()),
            });
            rest = after;
        }
        pieces.push(Piece::Text(rest.into()));
        Ok(Self { pieces, times })
    }

    /// Returns the number of names, without making them.
    pub fn count(&self) -> usize {
        let choices = self.pieces.iter().map(|piece| match piece {
            Piece::Text(_) => 1,
            Piece::Range(range) => length(range),
        });
        choices.fold(self.times, usize::saturating_mul)
    }

    /// Estimates the total size of the names, in the units of `values_in`, for the limit on a
    /// document's size.
    pub fn size(&self) -> usize {
        let longest = self.pieces.iter().map(|piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Range(range) => range.end().to_string(),
        });
        self.count()
            .saturating_mul(values_in(&String::from_iter(longest)))
    }

    pub fn names(&self) -> Vec<String> {
        if self.count() == 0 {
            return Vec::new();
        }
        let mut names = vec![String::new()];
        for piece in &self.pieces {
            match piece {
                Piece::Text(text) => names.iter_mut().for_each(|name| *name += text),
                Piece::Range(range) => {
                    let numbered =
                        |name: String| range.clone().map(move |number| format!("{name}{number}"));
                    names = names.into_iter().flat_map(numbered).collect();
                }
            }
        }
        std::iter::repeat_n(names, self.times).flatten().collect()
    }
}

/// Evaluates a range such as `1..n`.
pub fn range(text: &str, scope: &Assignment) -> Result<RangeInclusive<i64>, Fault> {
    let (first, last) = text.split_once("..").ok_or(Fault::Syntax)?;
    Ok(expression::whole(first, scope)?..=expression::whole(last, scope)?)
}

pub fn length(range: &RangeInclusive<i64>) -> usize {
    range.size_hint().0
}

/// Replaces each `<…>` in free text or in a language pattern by its value. In such text `<` may
/// also mean "less than", so anything that cannot be evaluated is left as it is.
pub fn fill_text(text: &str, scope: &Assignment) -> String {
    let mut chunks = text.split('<');
    let mut filled = chunks.next().unwrap_or_default().to_owned();
    for chunk in chunks {
        let (inside, after) = chunk.split_once('>').unwrap_or_default();
        filled += &match expression::evaluate(inside, scope) {
            // A space keeps the exponent of `0^<n>1` apart from the symbol after it.
            Ok(value) if filled.ends_with('^') && after.starts_with(char::is_numeric) => {
                format!("{value} {after}")
            }
            Ok(value) if inside == inside.trim() => format!("{value}{after}"),
            _ => format!("<{chunk}"),
        };
    }
    filled
}

/// Where a number is expected, an expression may be written with or without `<…>`. This turns those
/// into round brackets.
pub fn without_angles(text: &str) -> String {
    text.replace('<', "(").replace('>', ")")
}

/// Returns the text before, inside and after the first `<…>`.
fn split_angles(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once('<')?;
    let (inside, after) = rest.split_once('>')?;
    (!inside.is_empty()).then_some((before, inside, after))
}

/// Splits a text such as `X^k` into its base and its exponent, at the first `^` outside `<…>`.
/// Neither part may be empty.
fn split_exponent(text: &str) -> Option<(&str, &str)> {
    let mut is_inside = false;
    let (at, _) = text.char_indices().find(|&(at, c)| {
        is_inside = c == '<' || (is_inside && c != '>');
        c == '^' && !is_inside && at > 0
    })?;
    Some((&text[..at], &text[at + 1..])).filter(|(_, exponent)| !exponent.is_empty())
}
