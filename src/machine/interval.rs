//! A probability that is known to lie between two fractions.

use std::fmt;

use super::probability::Prob;

/// A closed interval. An exact value is an interval whose ends are equal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    pub low: Prob,
    pub high: Prob,
}

impl Interval {
    pub fn point(p: Prob) -> Self {
        Self {
            low: p.clone(),
            high: p,
        }
    }

    pub fn is_point(&self) -> bool {
        self.low == self.high
    }

    pub fn contains(&self, p: &Prob) -> bool {
        self.low <= *p && *p <= self.high
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self == other || (self.low <= other.high && other.low <= self.high)
    }

    /// Returns the intersection of two intervals that are known to contain the same value.
    pub fn within(&self, other: &Self) -> Self {
        debug_assert!(
            self.overlaps(other),
            "{self:?} and {other:?} cannot both hold the value"
        );
        Self {
            low: (&self.low).max(&other.low).clone(),
            high: (&self.high).min(&other.high).clone(),
        }
    }

    /// Returns 1 − self.
    pub fn complement(&self) -> Self {
        Self {
            low: self.high.complement(),
            high: self.low.complement(),
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self {
            low: &self.low + &other.low,
            high: &self.high + &other.high,
        }
    }

    /// Returns the interval with its ends rounded outwards to `digits` significant decimal digits.
    /// An exact value is returned unchanged.
    pub fn widened(&self, digits: u32) -> Self {
        if self.is_point() {
            return self.clone();
        }
        Self {
            low: self.low.rounded_down(digits),
            high: self.high.rounded_up(digits),
        }
    }

    /// Formats the interval in about `width` columns. Each end keeps at least one significant
    /// digit, even if that takes more room.
    pub fn brief(&self, width: usize) -> String {
        if self.is_point() {
            return self.low.brief(width);
        }
        let digits = width.saturating_sub("0...0.".len()) / 2;
        self.ends(digits.clamp(1, 16) as u32)
    }

    /// Formats both ends, rounded outwards, as in "0.61..0.62".
    fn ends(&self, digits: u32) -> String {
        let Self { low, high } = self.widened(digits);
        format!("{}..{}", low.decimal(digits), high.decimal(digits))
    }
}

/// Shows an exact value as a fraction in full, and any other interval as its two ends, to 16
/// digits.
impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_point() {
            self.low.fmt(f)
        } else {
            f.write_str(&self.ends(16))
        }
    }
}

#[test]
fn a_shortened_interval_still_holds_the_long_one() {
    let thirds = Interval {
        low: Prob::new(1, 3),
        high: Prob::new(2, 3),
    };
    assert_eq!(thirds.brief(10), "0.33..0.67");
    assert_eq!(
        Interval {
            low: Prob::new(999, 1000),
            high: Prob::ONE
        }
        .brief(10),
        "0.99..1"
    );
    assert_eq!(Interval::point(Prob::new(1, 3)).brief(10), "1/3");
}
