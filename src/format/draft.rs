//! The result of reading a file, which is the same for every format.

use super::assignment::Assignment;
use super::authored::Authored;
use super::claim::Claim;
use super::source::Span;
use crate::analysis::evaluate::Verdict;
use crate::machine::word::Word;
use crate::machine::{Parts, Prob};

/// A machine as it was parsed from its file, before equal rules are merged and rows are checked.
pub struct Draft {
    pub parts: Parts,
    /// The author's view of the machine. Its rule ids are indices into `parts.rules`.
    pub authored: Authored,
    /// Where each rule was written. A rule that the parser added has the span of a related part of
    /// the file, such as the state that the rule leaves.
    pub rule_spans: Vec<Span>,
    /// Where each state is first named, or `None` for a helper state.
    pub state_spans: Vec<Option<Span>>,
    /// Whether the machine is nondeterministic and gives no probabilities, so that its rules must
    /// be given uniform weights.
    pub has_uniform_weights: bool,
    pub tests: Vec<Expectation>,
    pub claim: Claim,
    pub parameters: Assignment,
}

/// One entry of a file's `tests`.
#[derive(Clone, Debug)]
pub struct Expectation {
    pub word: Word,
    pub accept: Option<Prob>,
    pub reject: Option<Prob>,
    pub verdict: Option<Verdict>,
    pub span: Span,
}
