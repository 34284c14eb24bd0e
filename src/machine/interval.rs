//! A probability that is known to lie between two fractions.

use std::fmt;

use super::probability::Prob;

/// Both ends belong to it. An exact value is an interval of one point.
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

    /// What two intervals around the same value have in common.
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

    /// 1 − self.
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

    /// With its ends moved outwards to decimals of this many significant digits. A point stays as
    /// it is.
    pub fn widened(&self, digits: u32) -> Self {
        if self.is_point() {
            return self.clone();
        }
        Self {
            low: self.low.rounded_down(digits),
            high: self.high.rounded_up(digits),
        }
    }

    /// In about `width` columns, or as few as its two ends need.
    pub fn brief(&self, width: usize) -> String {
        if self.is_point() {
            return self.low.brief(width);
        }
        let digits = width.saturating_sub("0...0.".len()) / 2;
        self.ends(digits.clamp(1, 16) as u32)
    }

    /// "0.61..0.62".
    fn ends(&self, digits: u32) -> String {
        let Self { low, high } = self.widened(digits);
        format!("{}..{}", low.decimal(digits), high.decimal(digits))
    }
}

/// A point as a whole fraction, and otherwise both ends to 16 digits.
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
