//! What a machine makes of one input.

use std::fmt;

use crate::machine::{Kind, Prob};

/// A machine's decision on one input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It accepts with probability above 1/2, or above 0 if it is nondeterministic.
    Accept,
    /// It rejects with probability at least 1/2, or it is nondeterministic and cannot accept.
    Reject,
    /// Neither, because too much probability leaks or never halts.
    Undecided,
    /// Only bounds on the probabilities are known, and they do not settle it.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Undecided => "undecided",
            Self::Unknown => "unknown",
        })
    }
}

/// Where `exact` is false, `accept` and `reject` are lower bounds and `undecided` is an upper bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub accept: Prob,
    pub reject: Prob,
    pub undecided: Prob,
    pub exact: bool,
    pub verdict: Verdict,
}

impl Outcome {
    pub fn new(kind: Kind, accept: Prob, reject: Prob, undecided: Prob, exact: bool) -> Self {
        let verdict = match kind {
            Kind::Nondeterministic if accept.is_zero() => Verdict::Reject,
            Kind::Nondeterministic => Verdict::Accept,
            _ if accept > Prob::HALF => Verdict::Accept,
            _ if reject >= Prob::HALF => Verdict::Reject,
            _ if exact => Verdict::Undecided,
            _ => Verdict::Unknown,
        };
        Self { accept, reject, undecided, exact, verdict }
    }

    /// For a word with a symbol that a JFLAP machine never reads.
    pub fn rejected() -> Self {
        Self::new(Kind::Probabilistic, Prob::ZERO, Prob::ONE, Prob::ZERO, true)
    }

    /// ε: 1 minus the probability of the verdict.
    pub fn error(&self) -> Option<Prob> {
        match self.verdict {
            Verdict::Accept => Some(self.accept.complement()),
            Verdict::Reject => Some(self.reject.complement()),
            Verdict::Undecided | Verdict::Unknown => None,
        }
    }

    /// One of its lower-bounded values in about `width` columns, marked if it is only a bound.
    pub fn figure(&self, value: &Prob, width: usize) -> String {
        if self.exact {
            value.brief(width)
        } else {
            format!("≥{}", value.decimal(width.saturating_sub(4).clamp(2, 15) as u32))
        }
    }

    /// How far below the true values its `accept` and `reject` may lie.
    pub fn slack(&self) -> Prob {
        if self.exact { Prob::ZERO } else { &Prob::new(1, 1_000_000) * &Prob::new(1, 1_000_000) }
    }

    /// Whether the two differ, by more than their slack explains.
    pub fn differs(&self, other: &Self) -> bool {
        let apart = |ours: &Prob, theirs: &Prob| {
            ours != theirs && (theirs - ours > self.slack() || ours - theirs > other.slack())
        };
        apart(&self.accept, &other.accept) || apart(&self.reject, &other.reject)
    }
}
