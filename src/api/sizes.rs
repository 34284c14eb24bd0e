//! How large a machine is.

use crate::machine;

/// The paper's three measures of a machine, and its number of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sizes {
    /// The number of states, including the halting ones. The paper calls it n.
    pub states: usize,
    /// The number of stack symbols, including the bottom marker. The paper calls it m.
    pub stack_symbols: usize,
    /// The length of the longest word that a rule puts in place of the top. The paper calls it e.
    pub push_size: usize,
    /// The number of rules, that is, of entries of the transition function δ that are not 0.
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
