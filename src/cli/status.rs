//! The exit status of a command.

use crate::analysis::alphabet::Mismatch;
use crate::api::{Error, ErrorKind};
use crate::export::ExportError;
use crate::format::Rejection;
use crate::limits::Interrupt;
use crate::machine::word::WordError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
    /// A limit was reached, or only bounds are known and they leave the answer unsettled.
    LimitReached = 3,
}

impl Status {
    pub fn of(error: &anyhow::Error) -> Self {
        let is_limit = is_limit::<Error>(error)
            || is_limit::<Rejection>(error)
            || is_limit::<Interrupt>(error)
            || is_limit::<WordError>(error)
            || is_limit::<Mismatch>(error)
            || is_limit::<ExportError>(error);
        if is_limit {
            Self::LimitReached
        } else {
            Self::BadInput
        }
    }
}

/// Returns whether the error has the type `E` and converts to the library's `ErrorKind::Limit`.
fn is_limit<E>(error: &anyhow::Error) -> bool
where
    E: Into<Error> + Clone + std::error::Error + Send + Sync + 'static,
{
    error
        .downcast_ref::<E>()
        .is_some_and(|error| error.clone().into().kind() == ErrorKind::Limit)
}
