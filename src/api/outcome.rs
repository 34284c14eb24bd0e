//! Exact probabilities, and the results of running a machine on one word.

use std::fmt;

use num_rational::BigRational;

use crate::analysis::evaluate::Moves;
use crate::analysis::evaluate::{self, Verdict};
use crate::machine::Prob;

/// The probabilities and the verdict of a machine on one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The probability of accepting.
    pub accept: Probability,
    /// The probability of rejecting.
    pub reject: Probability,
    /// The remaining probability, of the paths that leak or never halt.
    pub undecided: Probability,
    /// An upper bound on the probability of accepting. It is `accept` where that is exact.
    pub accept_max: Probability,
    /// An upper bound on the probability of rejecting. It is `reject` where that is exact.
    pub reject_max: Probability,
    /// If false, `accept` and `reject` are lower bounds and `undecided` is an upper bound.
    pub exact: bool,
    /// The machine's decision.
    pub verdict: Verdict,
}

impl Outcome {
    pub(super) fn new(outcome: evaluate::Outcome) -> Self {
        Self {
            accept: Probability(outcome.accept),
            reject: Probability(outcome.reject),
            undecided: Probability(outcome.undecided),
            accept_max: Probability(outcome.accept_max),
            reject_max: Probability(outcome.reject_max),
            exact: outcome.exact,
            verdict: outcome.verdict,
        }
    }
}

/// An exact fraction. It is displayed in lowest terms, as `13/16`, `0` or `1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Probability(pub(super) Prob);

impl Probability {
    /// As a fraction of `num-rational` 0.4.
    pub fn to_ratio(&self) -> BigRational {
        self.0.to_ratio()
    }

    /// An approximation, for plotting.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The expected number of moves on one word. It is displayed as a fraction, as `infinite`, or, if a
/// λ-loop has no exact value, as an interval or as `unsettled`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExpectedMoves(pub(super) Moves);

impl ExpectedMoves {
    /// The number, if it is finite and known exactly.
    pub fn exact(&self) -> Option<BigRational> {
        match &self.0 {
            Moves::Finite(moves) if moves.is_point() => Some(moves.low.to_ratio()),
            _ => None,
        }
    }

    /// Whether the number has been shown to be infinite.
    pub fn is_infinite(&self) -> bool {
        self.0 == Moves::Infinite
    }
}

impl fmt::Display for ExpectedMoves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
