//! Options for reading a file, which supply facts that the file itself does not record.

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

/// Each option is `None` unless the user gave it, so that a reader can warn of one that it ignores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub accept_by: Option<AcceptBy>,
}
