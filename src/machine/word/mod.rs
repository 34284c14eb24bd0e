//! Input words: parsing, displaying and enumerating them.

mod basics;
mod batch;
mod brackets;
mod read;
mod show;
#[cfg(test)]
mod tests;

pub use basics::{Word, WordError, check_length, has, is_compact};
#[cfg(test)]
pub use batch::up_to;
pub use batch::{all, count_up_to, longest_batch};
pub use brackets::{Brackets, doubtful_group, free_brackets, group_example};
pub use read::{Lexicon, parse, parse_in};
pub use show::{show, spell, typed};
