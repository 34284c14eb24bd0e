//! The error for a text that is not a pattern.

use std::fmt;

pub const CONDITION_SUGGESTION: &str = "put a condition after `where`, as in a^n b^m where n <= m";
pub const UNION_SUGGESTION: &str = "several patterns go in a list, as in [a^n, b^n]";
pub const REFERENCE_SUGGESTION: &str = "write {like: FILE}";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternError {
    Syntax {
        /// The position of the error in characters, counted from 1.
        position: usize,
        problem: String,
        suggestion: String,
    },
    Limit(String),
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax {
                position,
                problem,
                suggestion,
            } => write!(f, "at position {position}, {problem}; {suggestion}"),
            Self::Limit(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for PatternError {}

impl PatternError {
    /// Returns the error at the place in `text` where its suffix `rest` begins.
    pub fn at(text: &str, rest: &str, problem: &str, suggestion: &str) -> Self {
        Self::Syntax {
            position: text[..text.len() - rest.len()].chars().count() + 1,
            problem: problem.to_owned(),
            suggestion: suggestion.to_owned(),
        }
    }
}
