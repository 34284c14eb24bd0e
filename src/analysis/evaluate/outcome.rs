//! What a machine makes of one input.

use std::fmt;

use crate::machine::{Answer, Interval, Kind, Prob};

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

impl Verdict {
    /// For a person. `Display` is for programs.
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

/// What two results show about each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    Equal,
    Different,
    Unsettled,
}

/// How much is wanted of an evaluation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Probabilities,
    /// A nondeterministic machine then needs no arithmetic. Any other gives its probabilities too.
    Verdict,
}

/// Where `exact` is false, `accept` and `reject` are lower bounds and `undecided` is an upper
/// bound.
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

    /// Of a path that has given this answer, or has leaked.
    pub fn certain(kind: Kind, answer: Option<Answer>) -> Self {
        let probability = |own| if own == answer { Prob::ONE } else { Prob::ZERO };
        Self::exact(
            kind,
            probability(Some(Answer::Accept)),
            probability(Some(Answer::Reject)),
            probability(None),
        )
    }

    /// The verdict of a nondeterministic machine, with the bounds that follow from it alone.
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

    /// Whether some path accepts. The upper bound is 0 whenever the probability is.
    pub fn can_accept(&self) -> bool {
        !self.accept_max.is_zero()
    }

    /// For a word with a symbol that a JFLAP machine never reads.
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

    /// What leaks or never halts.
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

    /// ε: 1 minus the probability of the verdict.
    pub fn error(&self) -> Option<Interval> {
        match self.verdict {
            Verdict::Accept => Some(self.accepted().complement()),
            Verdict::Reject => Some(self.rejected().complement()),
            Verdict::Undecided | Verdict::Unknown => None,
        }
    }

    pub fn against(&self, other: &Self) -> Agreement {
        let accept = Agreement::of(&self.accepted(), &other.accepted());
        match Agreement::of(&self.rejected(), &other.rejected()) {
            Agreement::Equal => accept,
            Agreement::Unsettled if accept == Agreement::Different => accept,
            reject => reject,
        }
    }

    /// Whether the word is in the language, as accept or reject.
    pub fn membership(&self) -> Verdict {
        match self.verdict {
            Verdict::Undecided => Verdict::Reject,
            Verdict::Unknown if self.accept_max <= Prob::HALF => Verdict::Reject,
            verdict => verdict,
        }
    }
}

impl Agreement {
    /// Intervals that overlap never show equality, however narrow they are.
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
        // A lower bound is positive whenever the value is.
        Kind::Nondeterministic if accept.low.is_zero() => Verdict::Reject,
        Kind::Nondeterministic => Verdict::Accept,
        _ if accept.low > Prob::HALF => Verdict::Accept,
        _ if reject.low >= Prob::HALF => Verdict::Reject,
        _ if accept.high <= Prob::HALF && reject.high < Prob::HALF => Verdict::Undecided,
        _ => Verdict::Unknown,
    }
}
