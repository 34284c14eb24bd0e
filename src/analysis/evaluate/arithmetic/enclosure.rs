//! Interval arithmetic. It is used when no exact fraction was found for the probability of a
//! λ-loop. A value stays an exact fraction for as long as possible.

use super::dyadic::{Dyadic, Rounded};
use super::semiring::{Arithmetic, Failure, System};
use crate::analysis::evaluate::equations::newton;
use crate::analysis::evaluate::equations::rational;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Interval, Prob};

/// A result stays an exact fraction up to this many bits. This matters for a critical λ-loop (see
/// `equations`): rounded arithmetic finds no close upper bound for it, but it can still be solved
/// exactly if its coefficients are exact.
const EXACT_BITS: u64 = 4096;

#[derive(Clone, Debug)]
pub enum Enclosure {
    Exact(Prob),
    /// If `high` is `None`, no upper bound is known. An expected number of visits may be infinite.
    Between {
        low: Dyadic,
        high: Option<Dyadic>,
    },
}

impl Enclosure {
    pub const INFINITE: Self = Self::Between {
        low: Dyadic::ZERO,
        high: None,
    };

    pub fn is_finite(&self) -> bool {
        !matches!(self, Self::Between { high: None, .. })
    }

    /// Converts a value that is known to be at most 1 to an interval. The upper bound is capped at
    /// 1.
    pub fn to_interval(&self) -> Result<Interval, Interrupt> {
        match self {
            Self::Exact(p) => Ok(Interval::point(p.clone())),
            Self::Between { low, high } => {
                let high = high.as_ref().map_or(Ok(Prob::ONE), Dyadic::to_prob)?;
                Ok(Interval {
                    low: low.to_prob()?,
                    high: high.min(Prob::ONE),
                })
            }
        }
    }

    fn as_exact(&self) -> Option<&Prob> {
        match self {
            Self::Exact(p) => Some(p),
            Self::Between { .. } => None,
        }
    }

    fn is_zero(&self) -> bool {
        self.as_exact().is_some_and(Prob::is_zero)
    }
}

pub struct Enclosing {
    down: Rounded,
    up: Rounded,
}

impl Enclosing {
    pub fn new(precision: i64) -> Self {
        Self {
            down: Rounded::down(precision),
            up: Rounded::up(precision),
        }
    }

    fn low(&self, value: &Enclosure) -> Dyadic {
        match value {
            Enclosure::Exact(p) => self.down.fraction(p),
            Enclosure::Between { low, .. } => low.clone(),
        }
    }

    fn high(&self, value: &Enclosure) -> Option<Dyadic> {
        match value {
            Enclosure::Exact(p) => Some(self.up.fraction(p)),
            Enclosure::Between { high, .. } => high.clone(),
        }
    }

    fn exact_if_short(&self, p: Prob) -> Enclosure {
        if p.bits() <= EXACT_BITS {
            return Enclosure::Exact(p);
        }
        Enclosure::Between {
            low: self.down.fraction(&p),
            high: Some(self.up.fraction(&p)),
        }
    }
}

impl Arithmetic for Enclosing {
    type Value = Enclosure;

    fn constant(&mut self, p: &Prob) -> Enclosure {
        Enclosure::Exact(p.clone())
    }

    fn add(&self, sum: &mut Enclosure, term: Enclosure) {
        if let (Some(a), Some(b)) = (sum.as_exact(), term.as_exact()) {
            *sum = self.exact_if_short(a + b);
            return;
        }
        let mut low = self.low(sum);
        self.down.add(&mut low, self.low(&term));
        let high = self
            .high(sum)
            .zip(self.high(&term))
            .map(|(mut high, term)| {
                self.up.add(&mut high, term);
                high
            });
        *sum = Enclosure::Between { low, high };
    }

    fn mul(&self, a: &Enclosure, b: &Enclosure) -> Enclosure {
        if let (Some(a), Some(b)) = (a.as_exact(), b.as_exact()) {
            return self.exact_if_short(a * b);
        }
        // An exact 0 times anything is exactly 0, even if the other factor has no upper bound.
        if a.is_zero() || b.is_zero() {
            return Enclosure::Exact(Prob::ZERO);
        }
        let low = self.down.mul(&self.low(a), &self.low(b));
        let high = self
            .high(a)
            .zip(self.high(b))
            .map(|(a, b)| self.up.mul(&a, &b));
        Enclosure::Between { low, high }
    }

    fn star(&mut self, a: &Enclosure) -> Enclosure {
        match a {
            Enclosure::Exact(p) => p
                .geometric_sum()
                .map_or(Enclosure::INFINITE, |sum| self.exact_if_short(sum)),
            Enclosure::Between { low, high } => Enclosure::Between {
                low: self.down.geometric_sum(low).unwrap_or_default(),
                high: high.as_ref().and_then(|high| self.up.geometric_sum(high)),
            },
        }
    }

    fn solve_quadratic(
        &mut self,
        system: &System<Enclosure>,
        budget: &Budget,
    ) -> Result<Vec<Enclosure>, Failure> {
        if let Some(exact) = system.try_map(|value| value.as_exact().cloned())
            && let Some(solution) = rational::least_solution(&exact, budget)?
        {
            return Ok(solution.into_iter().map(Enclosure::Exact).collect());
        }
        // The least solution is monotone in the coefficients, so their lower bounds give a lower
        // bound, and their upper bounds give an upper bound.
        let precision = self.down.precision;
        let lower = newton::lower_bound(&system.map(|value| self.low(value)), precision, budget)?;
        let upper = match system.try_map(|value| self.high(value)) {
            Some(system) => newton::upper_bound(&system, &lower, precision, budget)?,
            None => None,
        };
        // The unknowns are probabilities, so 1 is always an upper bound.
        let upper = upper.unwrap_or_else(|| vec![Dyadic::power_of_two(0); system.unknowns]);
        let enclose = |(low, high)| Enclosure::Between {
            low,
            high: Some(high),
        };
        Ok(lower.into_iter().zip(upper).map(enclose).collect())
    }

    fn bits(&self, value: &Enclosure) -> u64 {
        match value {
            Enclosure::Exact(p) => p.bits(),
            Enclosure::Between { low, .. } => self.down.bits(low),
        }
    }

    fn heap_bytes(value: &Enclosure) -> usize {
        match value {
            Enclosure::Exact(p) => p.bits() as usize / 8,
            Enclosure::Between { low, .. } => 2 * Rounded::heap_bytes(low),
        }
    }
}
