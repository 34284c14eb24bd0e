//! Upper bounds on the size of a construction's result, and arithmetic for numbers that large.
//!
//! The bounds are for display and do not affect the machines that are built. So a value that does
//! not fit in a `u64` is approximated by a floating-point logarithm.

use std::fmt;
use std::ops::{Add, Mul};

use crate::machine::Sizes;

/// A positive whole number of any size. The bound of Proposition 1.4 is so large that even its
/// logarithm overflows an `f64`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Magnitude {
    Exact(u64),
    /// log₁₀ of the number.
    Log(f64),
    /// log₁₀ of log₁₀ of the number.
    LogLog(f64),
}

impl From<usize> for Magnitude {
    fn from(n: usize) -> Self {
        Self::Exact(n as u64)
    }
}

impl Magnitude {
    fn log(self) -> f64 {
        match self {
            Self::Exact(n) => (n as f64).log10(),
            Self::Log(log) => log,
            Self::LogLog(_) => f64::INFINITY,
        }
    }

    /// Returns log₁₀(1 + log₁₀ n), where n is this number. The result fits in an `f64` even for n
    /// as large as 10^10^381.
    pub fn scale(self) -> f64 {
        if let Self::LogLog(loglog) = self {
            loglog
        } else {
            (1.0 + self.log()).log10()
        }
    }

    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        if let (Self::Exact(base), Self::Exact(exponent)) = (self, exponent)
            && let Some(power) = u32::try_from(exponent)
                .ok()
                .and_then(|exponent| base.checked_pow(exponent))
        {
            return Self::Exact(power);
        }
        let loglog = exponent.log()
            + if let Self::LogLog(loglog) = self {
                loglog
            } else {
                self.log().log10()
            };
        if loglog < 300.0 {
            Self::Log(10f64.powf(loglog))
        } else {
            Self::LogLog(loglog)
        }
    }

    fn larger(self, other: Self) -> Self {
        if self.scale() > other.scale() {
            self
        } else {
            other
        }
    }
}

impl<T: Into<Magnitude>> Mul<T> for Magnitude {
    type Output = Self;
    fn mul(self, other: T) -> Self {
        match (self, other.into()) {
            (Self::Exact(a), Self::Exact(b)) if a.checked_mul(b).is_some() => Self::Exact(a * b),
            (a, b) if (a.log() + b.log()).is_finite() => Self::Log(a.log() + b.log()),
            (Self::LogLog(a), Self::LogLog(b)) => Self::LogLog(log_of_sum(a, b)),
            (a, b) => a.larger(b),
        }
    }
}

impl<T: Into<Magnitude>> Add<T> for Magnitude {
    type Output = Self;
    fn add(self, other: T) -> Self {
        match (self, other.into()) {
            (Self::Exact(a), Self::Exact(b)) if a.checked_add(b).is_some() => Self::Exact(a + b),
            (a, b) if a.larger(b).log().is_finite() => Self::Log(log_of_sum(a.log(), b.log())),
            (a, b) => a.larger(b),
        }
    }
}

/// Returns log₁₀(10^a + 10^b) without overflow.
fn log_of_sum(a: f64, b: f64) -> f64 {
    a.max(b) + (1.0 + 10f64.powf(-(a - b).abs())).log10()
}

/// Shows the exact number below a billion, and otherwise an approximate power of ten.
impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match *self {
            Self::Exact(n @ ..1_000_000_000) => n.to_string(),
            Self::LogLog(loglog) => format!("≈10^10^{loglog:.0}"),
            _ if self.log() >= 1e7 => format!("≈10^10^{:.0}", self.log().log10()),
            _ => format!("≈10^{:.0}", self.log()),
        })
    }
}

/// Upper bounds on the number of states, the number of stack symbols and the push size (the length
/// of the longest word that a rule writes).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    pub states: Magnitude,
    pub stack: Magnitude,
    pub push: usize,
}

impl From<Sizes> for Bound {
    fn from(sizes: Sizes) -> Self {
        Self {
            states: sizes.states.into(),
            stack: sizes.stack.into(),
            push: sizes.push,
        }
    }
}

impl Bound {
    /// Returns the stack-state complexity |Q|·|Γ^≤e|: the number of states times the number of
    /// stack words no longer than the push size e.
    pub fn complexity(&self) -> Magnitude {
        self.states * (0..self.push).fold(Magnitude::Exact(1), |words, _| words * self.stack + 1)
    }
}
