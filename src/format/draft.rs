//! What a reader returns.

use super::authored::Authored;
use super::claim::Claim;
use super::source::Span;
use crate::analysis::evaluate::Verdict;
use crate::machine::word::Word;
use crate::machine::{Parts, Prob};

/// A machine as a reader found it, before its rows are looked at.
pub struct Draft {
    pub parts: Parts,
    /// Its rules are numbered by their place in `parts`.
    pub authored: Authored,
    /// Where each rule was written. One that the reader adds to a state has that state's place.
    pub rule_spans: Vec<Span>,
    /// Where each state is first named; `None` for one that the reader adds.
    pub state_spans: Vec<Option<Span>>,
    /// Whether what a row leaves over is rejected, and not a leak.
    /// Whether it is nondeterministic and gives no probabilities of its own.
    pub uniform_weights: bool,
    pub tests: Vec<Expectation>,
    pub claim: Claim,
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
