//! Options for reading a file, which supply facts that the file itself does not record.

use super::assignment::Assignment;
use crate::machine::Name;

/// How a JFLAP machine accepts, which its file does not say. Either way the whole input must be
/// read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AcceptBy {
    /// By being in a final state.
    #[default]
    FinalState,
    /// By having popped everything, the initial `Z` included.
    EmptyStack,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// How a JFLAP machine accepts. It is `None` unless the user chose a value, so that formats
    /// that ignore the option can warn only when it was given.
    pub accept_by: Option<AcceptBy>,
    /// Values that replace those in the file's `parameters`. A name that the file lacks is ignored.
    pub parameters: Assignment,
    /// A pattern, or the name of a reference, for a file that has no `language` of its own.
    pub language: Option<String>,
    /// The symbols of the exercise that a grammar answers. Such a symbol is a terminal even where it
    /// might stand for ε, as the `#` of `S -> aSa | #` might.
    pub terminals: Vec<Name>,
}

impl ReadOptions {
    pub fn with_terminals(&self, terminals: &[Name]) -> Self {
        Self {
            terminals: terminals.to_vec(),
            ..self.clone()
        }
    }
}
