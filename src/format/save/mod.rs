//! The one way to write a file: as a shell's `>` would, with two more promises.
//!
//! A file that was read is never replaced by another format, and a machine file that is written
//! opens again. Where the folder allows it, a failure leaves the old file whole.

mod content;
mod destination;
mod disk;

pub use content::Content;
pub use destination::{Destination, Input};
