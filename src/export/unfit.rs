//! The error type for exports.

use crate::limits::Interrupt;

#[derive(Clone, Debug, thiserror::Error)]
pub enum ExportError {
    /// The format cannot express the machine.
    #[error("{0}")]
    Unsupported(String),
    #[error(transparent)]
    Interrupt(#[from] Interrupt),
}
