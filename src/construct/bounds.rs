//! The sizes that the paper allows. They are shown, never computed with, so floats will do once they are vast.

use std::fmt;
use std::ops::{Add, Mul};

use super::Lemma;
use crate::machine::Sizes;

/// A positive whole number of any size. Proposition 1.4 overflows a float even as a logarithm.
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

    /// log₁₀(1 + log₁₀ n): a scale on which 1 and 10^10^381 both fit.
    pub fn scale(self) -> f64 {
        if let Self::LogLog(loglog) = self {
            loglog
        } else {
            (1.0 + self.log()).log10()
        }
    }

    fn pow(self, exponent: Self) -> Self {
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

fn log_of_sum(a: f64, b: f64) -> f64 {
    a.max(b) + (1.0 + 10f64.powf(-(a - b).abs())).log10()
}

/// Exact below a billion, and then as the nearest power of ten.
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

/// States, stack symbols and push size.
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
    /// The stack-state complexity |Q|·|Γ^≤e|.
    pub fn complexity(&self) -> Magnitude {
        self.states * (0..self.push).fold(Magnitude::Exact(1), |words, _| words * self.stack + 1)
    }

    /// What a lemma states for a machine of these sizes over this many letters.
    pub fn stated(lemma: Lemma, given: Sizes, letters: usize) -> Option<Self> {
        let Self {
            states: n,
            stack: m,
            push: e,
        } = given.into();
        let two = Magnitude::Exact(2);
        let (states, stack, push) = match lemma {
            Lemma::AddEndmarkers => (n * 2 + 1, m + 2, e),
            Lemma::PostponeHalting => (n * 2 + 2, m, e),
            Lemma::IdealShape => {
                let blocks = (m * 2).pow(n * m * e * 2);
                (n * n * m * m * e * 48 * blocks, n * m * e * 4 * blocks, 2)
            }
            Lemma::RemoveLeft => (n * 2 + 1, m * (letters + 1), e),
            Lemma::RemoveFinalMoves => {
                let n_bar = n * (m + 1);
                (
                    n_bar * 2 * (n_bar * two.pow(n_bar) + 1),
                    m * m * two.pow(n_bar),
                    3,
                )
            }
            Lemma::RemoveRight => (n * 2 + 1, (n + 1) * m, 3),
            Lemma::Given | Lemma::Reverse | Lemma::Minimize => return None,
        };
        Some(Self {
            states,
            stack,
            push,
        })
    }

    /// Proposition 1.4.
    pub fn without_endmarkers(given: Sizes, letters: usize) -> Self {
        let Self {
            states: n,
            stack: m,
            push: e,
        } = given.into();
        let d = (n * m).pow(3.into()) * e * e * 97536 * (m * 2).pow(n * m * e * 16);
        let core = d * letters.max(1) * Magnitude::Exact(2).pow(d);
        Self {
            states: core.pow(2.into()) * 64,
            stack: core.pow(4.into()) * 32,
            push: 3,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_follow_the_statements() {
        let tiny = Sizes {
            states: 1,
            stack: 2,
            push: 2,
            rules: 0,
        };
        let ideal = Bound::stated(Lemma::IdealShape, tiny, 1).unwrap();
        assert_eq!(
            (ideal.states, ideal.stack),
            (
                Magnitude::Exact(48 * 2 * 4 * 65536),
                Magnitude::Exact(16 * 65536)
            )
        );
        assert_eq!(
            Bound::stated(Lemma::RemoveFinalMoves, tiny, 1)
                .unwrap()
                .states,
            Magnitude::Exact(2 * 3 * (3 * 8 + 1))
        );
        assert_eq!(Bound::from(tiny).complexity(), Magnitude::Exact(1 + 2 + 4));
        // For binary-fraction, log d = log(97536·4·15³) + 480·log 6 = 382.63, and log(2d·log 2) = 382.41.
        let whole = Bound::without_endmarkers(
            Sizes {
                states: 5,
                stack: 3,
                push: 2,
                rules: 0,
            },
            2,
        );
        assert!((whole.states.scale() - 382.41).abs() < 0.01, "{whole:?}");
        assert_eq!(whole.states.to_string(), "≈10^10^382");
    }
}
