//! The library's only error type, and the conversions to it from the internal error types.

use crate::analysis::alphabet::Mismatch;
use crate::construct::{Chain, Obstacle};
use crate::export::ExportError;
use crate::format::Rejection;
use crate::limits::Interrupt;
use crate::machine::word::WordError;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or a word is not valid.
    Invalid,
    /// A step does not apply, because the machine does not meet its hypothesis.
    NotApplicable,
    /// A limit on size or memory was reached.
    Limit,
}

/// A failure, displayed with its place, its cause and a suggestion where one is known.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(super) fn invalid(message: impl ToString) -> Self {
        Self {
            kind: ErrorKind::Invalid,
            message: message.to_string(),
        }
    }

    pub(super) fn limit(message: impl ToString) -> Self {
        Self {
            kind: ErrorKind::Limit,
            message: message.to_string(),
        }
    }

    /// Says which word of a batch is at fault.
    pub(super) fn in_word(self, index: usize) -> Self {
        let message = format!("in the word at index {index}: {}", self.message);
        Self { message, ..self }
    }

    pub(crate) fn unless_finished(chain: &Chain) -> Result<(), Self> {
        let Some(message) = chain.obstacle_text() else {
            return Ok(());
        };
        let kind = match chain.obstacle {
            Some(Obstacle::Refused(_)) => ErrorKind::NotApplicable,
            _ => ErrorKind::Limit,
        };
        Err(Self { kind, message })
    }
}

#[doc(hidden)]
impl From<Rejection> for Error {
    fn from(error: Rejection) -> Self {
        if error.is_limit() {
            Self::limit(error)
        } else {
            Self::invalid(error)
        }
    }
}

#[doc(hidden)]
impl From<Interrupt> for Error {
    fn from(error: Interrupt) -> Self {
        Self::limit(error)
    }
}

#[doc(hidden)]
impl From<WordError> for Error {
    fn from(error: WordError) -> Self {
        match error {
            WordError::Limit(_) => Self::limit(error),
            _ => Self::invalid(error),
        }
    }
}

#[doc(hidden)]
impl From<Mismatch> for Error {
    fn from(error: Mismatch) -> Self {
        match error {
            Mismatch::Interrupt(_) => Self::limit(error),
            _ => Self::invalid(error),
        }
    }
}

#[doc(hidden)]
impl From<ExportError> for Error {
    fn from(error: ExportError) -> Self {
        match error {
            ExportError::Interrupt(_) => Self::limit(error),
            _ => Self::invalid(error),
        }
    }
}
