//! Saves files. Writing works like a shell's `>`, with these added guarantees:
//!
//! - An input file is never overwritten.
//! - A file is not written under a name that would make it load as the wrong machine format.
//! - A failed write leaves the old file intact, wherever the file can be replaced by a rename.

mod content;
mod destination;

pub use content::Content;
pub use destination::Destination;
