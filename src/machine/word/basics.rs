//! The type of input words, the errors in reading one, and small helpers for alphabets.

use crate::limits::WORD_LENGTH;
use crate::machine::name::Name;
use crate::machine::rule::Letter;

pub type Word = Vec<Letter>;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum WordError {
    #[error("`{symbol}` at position {position} is not an input symbol; {suggestion}")]
    Foreign {
        symbol: String,
        position: usize,
        suggestion: String,
    },
    #[error("{0}")]
    Syntax(String),
    #[error("{0}")]
    Limit(String),
}

/// Returns whether every input symbol is one character, so that words need no spaces between
/// symbols.
pub fn is_compact(alphabet: &[Name]) -> bool {
    alphabet
        .iter()
        .all(|letter| letter.raw().chars().count() == 1)
}

pub fn has(alphabet: &[Name], text: &str) -> bool {
    alphabet.iter().any(|letter| letter.raw() == text)
}

pub fn check_length(length: usize) -> Result<(), WordError> {
    if length > WORD_LENGTH {
        return Err(WordError::Limit(format!(
            "the input is longer than the limit of {WORD_LENGTH} symbols"
        )));
    }
    Ok(())
}
