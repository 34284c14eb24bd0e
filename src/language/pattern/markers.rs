//! Finds the markers of a pattern. When a textbook writes `w c w^R`, the c marks the middle, and w is a
//! word over the other symbols.

use super::condition::{Condition, Sum};
use super::shape::{Pattern, Piece};
use crate::machine::word::has;
use crate::machine::{Letter, Name};

/// A symbol is a marker only if the word has this many other letters to be made of.
const FEWEST_OTHERS: usize = 2;

impl Pattern {
    /// Returns the pattern's text with a condition that keeps each marker out of its word, or `None`
    /// if it has no marker.
    pub(super) fn spell_with_markers(&self, alphabet: &[Name]) -> Option<String> {
        let mut conditions = Vec::new();
        for (variable, letters) in self.word_letters.iter().enumerate() {
            let markers = self.markers(variable);
            let others = letters.iter().filter(|letter| !markers.contains(letter));
            let others = Vec::from_iter(others.map(|letter| alphabet[letter.index()].raw()));
            // A set cannot name the space.
            if !markers.is_empty() && others.len() >= FEWEST_OTHERS && !has(alphabet, " ") {
                let name = self.variables[variable].name;
                conditions.push(format!("{name} in {{{}}}*", others.join(",")));
            }
        }
        if conditions.is_empty() {
            return None;
        }
        conditions.extend(
            self.condition
                .iter()
                .map(|(_, text)| match text.contains("or") {
                    true => format!("({text})"),
                    false => text.clone(),
                }),
        );
        let pieces = self.spell_pieces(&self.pieces, alphabet);
        Some(format!("{pieces} where {}", conditions.join(" and ")))
    }

    /// Returns each symbol that stands alone between the word and its copy or its reverse, unless the
    /// condition already speaks of that symbol in the word, as `w in {a,b,c}*` does.
    fn markers(&self, word: usize) -> Vec<Letter> {
        let is_word =
            |piece: &Piece| matches!(piece, Piece::Word { variable, .. } if *variable == word);
        let between = self.pieces.windows(3).filter_map(|three| match three {
            [before, Piece::Letter(letter), after] if is_word(before) && is_word(after) => {
                Some(*letter)
            }
            _ => None,
        });
        let is_free = |letter: &Letter| {
            let count = Sum::Count(*letter, Some(word));
            self.word_letters[word].contains(letter)
                && !self
                    .condition
                    .iter()
                    .any(|(condition, _)| condition.mentions(&count))
        };
        between.filter(is_free).collect()
    }
}

impl Condition {
    fn mentions(&self, part: &Sum) -> bool {
        match self {
            Self::Compare(left, _, right) => left.mentions(part) || right.mentions(part),
            Self::Not(inner) => inner.mentions(part),
            Self::All(parts) | Self::Any(parts) => parts.iter().any(|own| own.mentions(part)),
        }
    }
}

impl Sum {
    fn mentions(&self, part: &Self) -> bool {
        match self {
            Self::Times(_, inner) | Self::Modulo(inner, _) => inner.mentions(part),
            Self::Plus(terms) => terms.iter().any(|term| term.mentions(part)),
            _ => self == part,
        }
    }
}
