//! Rounds probabilities and formats them as decimals. A decimal that is not exact is marked with
//! `…`.

use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::probability::Prob;

/// The maximum width of a number in a message.
pub const NUMBER_WIDTH: usize = 40;
/// A decimal with at least this many zeros right after the point is written with an exponent.
const ZEROS_FOR_EXPONENT: usize = 3;
/// The minimum width at which a value near 1/2 is shown as a difference, such as `1/2+1.2…e-30`.
const WIDTH_FOR_DISTANCE: usize = 14;
/// A value counts as near 1/2 if it differs from 1/2 by less than `1 / NEAR_HALF`.
const NEAR_HALF: u32 = 10_000;
/// An upper bound on the bits in one decimal digit.
const BITS_PER_DIGIT: u64 = 4;

/// The decimal `value / 10^places`, with no trailing zeros after the point.
struct Truncated {
    value: BigInt,
    places: u32,
    /// Whether nothing was cut off.
    exact: bool,
}

fn ten_to(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

impl Prob {
    /// Returns the first `digits` significant digits, rounded towards zero.
    fn truncated(&self, digits: u32) -> Truncated {
        let (numerator, denominator) = self.parts();
        // Start with enough places for the leading zeros and the digits. The loop removes any
        // excess.
        let gap = denominator.bits().saturating_sub(numerator.bits());
        let mut places = (gap as f64 * LOG10_2) as u32 + digits + 2;
        let (mut value, rest) = (numerator * ten_to(places)).div_rem(&denominator);
        let mut exact = rest.is_zero();
        let limit = ten_to(digits);
        while places > 0 && (value.abs() >= limit || (&value % 10u32).is_zero()) {
            exact &= (&value % 10u32).is_zero();
            value /= 10;
            places -= 1;
        }
        Truncated {
            value,
            places,
            exact,
        }
    }

    /// Returns the greatest decimal of `digits` significant digits that is not above this value.
    /// The value must not be negative.
    pub fn rounded_down(&self, digits: u32) -> Self {
        let Truncated { value, places, .. } = self.truncated(digits);
        Self::from_parts(value, ten_to(places))
    }

    /// Returns the least decimal of `digits` significant digits that is not below this value. The
    /// value must not be negative.
    pub fn rounded_up(&self, digits: u32) -> Self {
        let Truncated {
            value,
            places,
            exact,
        } = self.truncated(digits);
        if exact {
            return self.clone();
        }
        // `truncated` removes trailing zeros. Restore them, so that the 1 is added to the last of
        // the `digits` significant digits.
        let zeros = digits.saturating_sub(value.to_string().len() as u32);
        Self::from_parts(value * ten_to(zeros) + 1, ten_to(places + zeros))
    }

    /// Formats the value as a decimal of up to `digits` significant digits. If digits were cut off,
    /// `…` follows, so that the result cannot be mistaken for an exact value.
    pub fn decimal(&self, digits: u32) -> String {
        let Truncated {
            value,
            places,
            exact,
        } = self.truncated(digits);
        let sign = if value.is_negative() { "-" } else { "" };
        let more = if exact { "" } else { "…" };
        let mut text = value.abs().to_string();
        let mut places = places as usize;
        if !exact {
            let padding = (digits as usize).saturating_sub(text.len());
            text.push_str(&"0".repeat(padding));
            places += padding;
        }
        if places == 0 {
            format!("{sign}{text}{more}")
        } else if places >= text.len() + ZEROS_FOR_EXPONENT {
            let (first, others) = text.split_at(1);
            let point = if others.is_empty() { "" } else { "." };
            let exponent = places - others.len();
            format!("{sign}{first}{point}{others}{more}e-{exponent}")
        } else {
            let padded = format!("{text:0>width$}", width = places + 1);
            let (integer, fraction) = padded.split_at(padded.len() - places);
            format!("{sign}{integer}.{fraction}{more}")
        }
    }

    /// Formats the value as a fraction if that fits in `width` columns, and otherwise as a decimal.
    /// If there is room, a value near 1/2 is shown as its difference from 1/2.
    pub fn brief(&self, width: usize) -> String {
        // Converting a huge fraction to text is slow, so check its size in bits first.
        if self.bits() <= BITS_PER_DIGIT * width as u64 {
            let fraction = self.to_string();
            if fraction.len() <= width {
                return fraction;
            }
        }
        if width >= WIDTH_FOR_DISTANCE {
            let lead = self - &Self::HALF;
            let distance = lead.clone().max(lead.negated());
            if distance < Self::new(1, NEAR_HALF) {
                let plus = if lead > Self::ZERO { "+" } else { "" };
                return format!("1/2{plus}{}", lead.decimal(2));
            }
        }
        let room = width.saturating_sub("0.…".chars().count());
        self.decimal(room.clamp(2, 4) as u32)
    }
}

#[test]
fn a_decimal_says_when_it_is_cut() {
    let shown = |n, d| Prob::new(n, d).decimal(4);
    assert_eq!(
        [shown(0, 1), shown(1, 1), shown(13, 16), shown(2, 3)],
        ["0", "1", "0.8125", "0.6666…"]
    );
    assert_eq!(shown(999_999, 1_000_000), "0.9999…");
    assert_eq!(shown(500_001, 1_000_000), "0.5000…");
    assert_eq!(
        [shown(1, 3_000_000), shown(1, 1_000_000), shown(1, 200)],
        ["3.333…e-7", "1e-6", "0.005"]
    );
    assert_eq!(Prob::new(2, 3).rounded_down(3), Prob::new(666, 1000));
    assert_eq!(Prob::new(2, 3).rounded_up(3), Prob::new(667, 1000));
    assert_eq!(
        Prob::new(500_001, 1_000_000).rounded_up(3),
        Prob::new(501, 1000)
    );
}
