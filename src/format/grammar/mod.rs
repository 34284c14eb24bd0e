//! Context-free grammars, as their top-down machines. `text` reads `.cfg` and `.pcfg` files, and
//! JFLAP's reader brings its own productions.

mod joined;
mod lines;
mod machine;
mod notation;
mod pieces;
mod productions;
mod slips;
mod text;
mod usefulness;
mod weights;

pub use lines::recognises;
pub use machine::draft;
pub use productions::{Grammar, Item, Production, not_context_free};
pub use text::read;
