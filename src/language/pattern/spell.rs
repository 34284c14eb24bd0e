//! Writes a pattern as text.

use super::shape::{Exponent, Pattern, Piece};
use crate::machine::Name;
use crate::machine::formatting::listing;
use crate::machine::word::{free_brackets, has};

impl Pattern {
    /// Returns text that `parse` reads back as this pattern. The pattern of the empty word gives
    /// the empty string.
    pub fn spell(&self, alphabet: &[Name]) -> String {
        let pieces = self.spell_pieces(&self.pieces, alphabet);
        match &self.condition {
            Some((_, condition)) if has(alphabet, " ") => format!("{pieces}where {condition}"),
            Some((_, condition)) => format!("{pieces} where {condition}"),
            None => pieces,
        }
    }

    /// Returns the text for a report, which also names the variables that stand for any word.
    pub fn phrase(&self, alphabet: &[Name]) -> String {
        let text = self.spell(alphabet);
        let words = self.word_variables().into_iter();
        let free = words.filter(|(_, letters)| letters.len() == alphabet.len());
        match &Vec::from_iter(free.map(|(name, _)| name))[..] {
            _ if text.is_empty() => "λ".into(),
            [] => text,
            [name] => format!("{text} ({name} is any word)"),
            names => format!("{text} ({} are any words)", listing(names, names.len())),
        }
    }

    pub(super) fn spell_pieces(&self, pieces: &[Piece], alphabet: &[Name]) -> String {
        let has_spaces = !has(alphabet, " ");
        let mut texts = Vec::new();
        for piece in pieces {
            let (body, times) = match piece {
                Piece::Letter(letter) => {
                    texts.push(alphabet[letter.index()].raw().to_owned());
                    continue;
                }
                Piece::Word {
                    variable,
                    is_reversed,
                } => {
                    let name = self.variables[*variable].name;
                    texts.push(if *is_reversed {
                        format!("{name}^R")
                    } else {
                        name.into()
                    });
                    continue;
                }
                Piece::Repeat(body, times) => (body, times),
            };
            let mut base = self.spell_pieces(body, alphabet);
            // Put brackets round anything but a single letter. Some kind of bracket is free to use,
            // since otherwise the parser could not have read a group.
            if !matches!(body[..], [Piece::Letter(_)])
                && let Some(pair) = free_brackets(alphabet)
            {
                base = format!("{}{base}{}", pair.open, pair.close);
            }
            let sum = self.spell_sum(times);
            let is_variable = sum.chars().all(|c| c.is_ascii_lowercase());
            // A number needs no brackets if a space separates it from the next symbol.
            let is_number = has_spaces && times.multiples.is_empty();
            texts.push(if is_variable || is_number {
                format!("{base}^{sum}")
            } else {
                format!("{base}^({sum})")
            });
        }
        texts.join(if has_spaces { " " } else { "" })
    }

    fn spell_sum(&self, sum: &Exponent) -> String {
        let mut terms = Vec::new();
        for multiple in &sum.multiples {
            let name = self.variables[multiple.variable].name;
            terms.push(match multiple.factor {
                1 => name.to_string(),
                factor => format!("{factor}{name}"),
            });
        }
        if sum.constant > 0 || terms.is_empty() {
            terms.push(sum.constant.to_string());
        }
        terms.join("+")
    }
}
