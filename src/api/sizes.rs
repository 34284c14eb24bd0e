//! How large a machine is.

use crate::machine;

/// The paper's three measures of a machine, and its number of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sizes {
    /// n, with the halting states.
    pub states: usize,
    /// m, with the bottom marker.
    pub stack_symbols: usize,
    /// e: the longest word that a rule puts in place of the top.
    pub push_size: usize,
    /// The entries of δ that are not 0.
    pub rules: usize,
}

impl Sizes {
    pub(super) fn of(sizes: machine::Sizes) -> Self {
        Self {
            states: sizes.states,
            stack_symbols: sizes.stack,
            push_size: sizes.push,
            rules: sizes.rules,
        }
    }
}
