//! The result of running a machine on one input: its probabilities and its verdict.

use std::fmt;

use crate::machine::{Answer, Interval, Kind, Prob};

/// A machine's decision on one input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The machine accepts with probability above 1/2, or above 0 if it is nondeterministic.
    Accept,
    /// The machine rejects with probability at least 1/2, or is nondeterministic and cannot accept.
    Reject,
    /// The machine neither accepts nor rejects, because too much probability leaks or never halts.
    Undecided,
    /// Only bounds on the probabilities are known, and the bounds do not determine the verdict.
    Unknown,
}

impl Verdict {
    /// Returns the verdict's name as it is shown to people. `Display` gives the name for programs
    /// to read, which has "unknown" for "unsettled".
    pub(crate) fn phrase(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Undecided => "undecided",
            Self::Unknown => "unsettled",
        }
    }

    pub(crate) fn against(self, other: Self) -> Agreement {
        if self == Self::Unknown || other == Self::Unknown {
            Agreement::Unsettled
        } else if self == other {
            Agreement::Equal
        } else {
            Agreement::Different
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Unknown {
            "unknown"
        } else {
            self.phrase()
        })
    }
}

/// Whether two results are equal. `Unsettled` means that the known bounds do not tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    Equal,
    Different,
    Unsettled,
}

/// How much an evaluation has to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Probabilities,
    /// Only the verdict is needed. A nondeterministic machine is then evaluated without numbers.
    /// Any other machine still gets its probabilities computed.
    Verdict,
}

/// The probabilities and the verdict of a machine on one word.
///
/// If `exact` is false, `accept` and `reject` are lower bounds, and `accept_max`, `reject_max` and
/// `undecided` are upper bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub accept: Prob,
    pub reject: Prob,
    pub undecided: Prob,
    pub accept_max: Prob,
    pub reject_max: Prob,
    pub exact: bool,
    pub verdict: Verdict,
    pub detail: Detail,
}

impl Outcome {
    pub fn exact(kind: Kind, accept: Prob, reject: Prob, undecided: Prob) -> Self {
        Self::new(
            kind,
            Interval::point(accept),
            Interval::point(reject),
            undecided,
        )
    }

    pub fn between(kind: Kind, accept: Interval, reject: Interval) -> Self {
        let undecided = (&accept.low + &reject.low).complement();
        Self::new(kind, accept, reject, undecided)
    }

    /// Returns the outcome of a path that has already given this answer. `None` stands for a leak.
    pub fn certain(kind: Kind, answer: Option<Answer>) -> Self {
        let probability = |own| if own == answer { Prob::ONE } else { Prob::ZERO };
        Self::exact(
            kind,
            probability(Some(Answer::Accept)),
            probability(Some(Answer::Reject)),
            probability(None),
        )
    }

    /// Returns the outcome of a nondeterministic machine of which only the verdict was computed.
    /// Its bounds are the trivial ones that follow from the verdict.
    pub fn of_verdict(accepts: bool) -> Self {
        Self {
            accept: Prob::ZERO,
            reject: Prob::ZERO,
            undecided: Prob::ONE,
            accept_max: if accepts { Prob::ONE } else { Prob::ZERO },
            reject_max: Prob::ONE,
            exact: false,
            verdict: if accepts {
                Verdict::Accept
            } else {
                Verdict::Reject
            },
            detail: Detail::Verdict,
        }
    }

    /// Returns whether some path accepts. This is right even for an inexact outcome, because the
    /// upper bound is 0 whenever the probability is 0.
    pub fn can_accept(&self) -> bool {
        !self.accept_max.is_zero()
    }

    /// Returns rejection with probability 1. A JFLAP machine gives this outcome to a word that has
    /// a symbol outside its alphabet.
    pub fn refused() -> Self {
        Self::certain(Kind::Probabilistic, Some(Answer::Reject))
    }

    fn new(kind: Kind, accept: Interval, reject: Interval, undecided: Prob) -> Self {
        Self {
            verdict: verdict(kind, &accept, &reject),
            exact: accept.is_point() && reject.is_point(),
            accept: accept.low,
            accept_max: accept.high,
            reject: reject.low,
            reject_max: reject.high,
            undecided,
            detail: Detail::Probabilities,
        }
    }

    pub fn accepted(&self) -> Interval {
        Interval {
            low: self.accept.clone(),
            high: self.accept_max.clone(),
        }
    }

    pub fn rejected(&self) -> Interval {
        Interval {
            low: self.reject.clone(),
            high: self.reject_max.clone(),
        }
    }

    /// Returns the probability that a path leaks or never halts.
    pub fn left_over(&self) -> Interval {
        if self.exact {
            return Interval::point(self.undecided.clone());
        }
        let least = (&self.accept_max + &self.reject_max).complement();
        Interval {
            low: least.max(Prob::ZERO),
            high: self.undecided.clone(),
        }
    }

    /// Returns the error probability ε, which is 1 minus the probability of the verdict. Returns
    /// `None` unless the verdict is accept or reject.
    pub fn error(&self) -> Option<Interval> {
        match self.verdict {
            Verdict::Accept => Some(self.accepted().complement()),
            Verdict::Reject => Some(self.rejected().complement()),
            Verdict::Undecided | Verdict::Unknown => None,
        }
    }

    /// Compares both the accept and the reject probabilities of two outcomes.
    pub fn against(&self, other: &Self) -> Agreement {
        let accept = Agreement::of(&self.accepted(), &other.accepted());
        match Agreement::of(&self.rejected(), &other.rejected()) {
            Agreement::Equal => accept,
            Agreement::Unsettled if accept == Agreement::Different => accept,
            reject => reject,
        }
    }

    /// Returns `Accept` if the word is in the language, `Reject` if it is not, and `Unknown` if the
    /// bounds do not tell.
    pub fn membership(&self) -> Verdict {
        match self.verdict {
            Verdict::Undecided => Verdict::Reject,
            Verdict::Unknown if self.accept_max <= Prob::HALF => Verdict::Reject,
            verdict => verdict,
        }
    }
}

impl Agreement {
    /// Compares two values that are known to lie in these intervals. Only two single points can be
    /// shown equal, however narrow the intervals are.
    pub fn of(a: &Interval, b: &Interval) -> Self {
        if !a.overlaps(b) {
            Self::Different
        } else if a.is_point() && b.is_point() {
            Self::Equal
        } else {
            Self::Unsettled
        }
    }
}

fn verdict(kind: Kind, accept: &Interval, reject: &Interval) -> Verdict {
    match kind {
        // Rounding never turns a positive value into 0, so the lower bound is 0 only if no path
        // accepts.
        Kind::Nondeterministic if accept.low.is_zero() => Verdict::Reject,
        Kind::Nondeterministic => Verdict::Accept,
        _ if accept.low > Prob::HALF => Verdict::Accept,
        _ if reject.low >= Prob::HALF => Verdict::Reject,
        _ if accept.high <= Prob::HALF && reject.high < Prob::HALF => Verdict::Undecided,
        _ => Verdict::Unknown,
    }
}
