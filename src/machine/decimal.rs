//! Probabilities as decimals that never pass for more exact than they are.

use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::probability::Prob;

/// The most characters of a number in a message.
pub const NUMBER_WIDTH: usize = 40;
/// With so many zeros after the point, a decimal gets an exponent.
const ZEROS_FOR_EXPONENT: usize = 3;
/// The columns that a value needs to be shown as `1/2+1.2…e-30`.
const WIDTH_FOR_DISTANCE: usize = 14;
/// A value is near 1/2 if it is less than 1 over this away.
const NEAR_HALF: u32 = 10_000;
/// A decimal digit holds less than this many bits.
const BITS_PER_DIGIT: u64 = 4;

/// value / 10^places, with no zeros at the end of its fraction.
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
    /// The first `digits` significant digits, cut off and never rounded up.
    fn truncated(&self, digits: u32) -> Truncated {
        let (numerator, denominator) = self.parts();
        // Enough places for the leading zeros and the digits. The loop takes off any too many.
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

    /// The greatest decimal of `digits` significant digits that is not above this value.
    pub fn rounded_down(&self, digits: u32) -> Self {
        let Truncated { value, places, .. } = self.truncated(digits);
        Self::from_parts(value, ten_to(places))
    }

    /// The least decimal of `digits` significant digits that is not below this value, which is not
    /// negative.
    pub fn rounded_up(&self, digits: u32) -> Self {
        let Truncated {
            value,
            places,
            exact,
        } = self.truncated(digits);
        if exact {
            return self.clone();
        }
        // `truncated` leaves out the zeros at the end, but the last digit is the one to raise.
        let zeros = digits.saturating_sub(value.to_string().len() as u32);
        Self::from_parts(value * ten_to(zeros) + 1, ten_to(places + zeros))
    }

    /// As a decimal. `…` marks digits that were cut off, so that it never passes for exact.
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

    /// The fraction if it fits in `width` columns, and otherwise a decimal: with room, as its
    /// distance from a near 1/2.
    pub fn brief(&self, width: usize) -> String {
        // A long fraction takes long to write out, so its bits are asked first.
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
