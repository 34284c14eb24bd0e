//! Exact fractions in lowest terms. Most fit in two `i64`s, and are then stored without allocating.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::{BigRational, Ratio};
use num_traits::{CheckedAdd, CheckedMul, Signed, ToPrimitive, Zero};

/// The number of leading bits from which `gcd` finds quotients. Sums of two such numbers fit in an
/// `i64`.
const LEADING_BITS: u64 = 62;

/// A probability, or a sum or difference of them.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Prob(Repr);

/// Invariant: `Big` holds only values that do not fit in `Small`. Each value therefore has one
/// representation.
#[derive(Clone)]
enum Repr {
    Small(Ratio<i64>),
    Big(Arc<BigRational>),
}

// `Ratio` compares and hashes by its continued fraction, with one recursive call for each term. That
// overflows the stack on long numbers, so these go by the numerator and the denominator.
impl PartialEq for Repr {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => (a.numer(), a.denom()) == (b.numer(), b.denom()),
            (Self::Big(a), Self::Big(b)) => (a.numer(), a.denom()) == (b.numer(), b.denom()),
            _ => false,
        }
    }
}

impl Eq for Repr {}

impl Hash for Repr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Small(r) => (r.numer(), r.denom()).hash(state),
            Self::Big(r) => (r.numer(), r.denom()).hash(state),
        }
    }
}

impl Prob {
    pub const ZERO: Self = Self(Repr::Small(Ratio::new_raw(0, 1)));
    pub const HALF: Self = Self(Repr::Small(Ratio::new_raw(1, 2)));
    pub const ONE: Self = Self(Repr::Small(Ratio::new_raw(1, 1)));

    pub fn new(numerator: u32, denominator: u32) -> Self {
        Self(Repr::Small(Ratio::new(
            numerator.into(),
            denominator.into(),
        )))
    }

    /// Returns the fraction in lowest terms. The denominator must be positive.
    pub fn from_parts(numerator: BigInt, denominator: BigInt) -> Self {
        let common = gcd(&numerator, &denominator);
        Self::from_reduced(numerator / &common, denominator / &common)
    }

    /// Like `from_parts`, but the fraction must already be in lowest terms.
    pub fn from_reduced(numerator: BigInt, denominator: BigInt) -> Self {
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(n), Some(d)) => Self(Repr::Small(Ratio::new_raw(n, d))),
            _ => Self(Repr::Big(Arc::new(Ratio::new_raw(numerator, denominator)))),
        }
    }

    pub fn parts(&self) -> (BigInt, BigInt) {
        match &self.0 {
            Repr::Small(r) => ((*r.numer()).into(), (*r.denom()).into()),
            Repr::Big(r) => (r.numer().clone(), r.denom().clone()),
        }
    }

    pub fn to_ratio(&self) -> BigRational {
        let (numerator, denominator) = self.parts();
        Ratio::new_raw(numerator, denominator)
    }

    /// Returns an approximation, for display and for users of the library. Exact computations must
    /// not use it.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(r) => *r.numer() as f64 / *r.denom() as f64,
            Repr::Big(r) => r.to_f64().unwrap_or(0.0),
        }
    }

    /// Returns the number of bits in the numerator and the denominator together.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(r) => u64::from(
                2 * i64::BITS - r.numer().abs().leading_zeros() - r.denom().leading_zeros(),
            ),
            Repr::Big(r) => r.numer().bits() + r.denom().bits(),
        }
    }

    /// Returns an estimate of the heap memory that the value uses, which is 0 for a small fraction.
    pub fn heap_bytes(&self) -> usize {
        match &self.0 {
            Repr::Small(_) => 0,
            Repr::Big(_) => size_of::<BigRational>() + self.bits() as usize / 8,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(&self.0, Repr::Small(r) if *r.numer() == 0)
    }

    pub fn is_one(&self) -> bool {
        matches!(&self.0, Repr::Small(r) if *r.numer() == 1 && *r.denom() == 1)
    }

    /// Returns 1 − self.
    pub fn complement(&self) -> Self {
        &Self::ONE - self
    }

    /// Returns 1 / self. The value must be positive.
    pub fn inverse(&self) -> Self {
        match &self.0 {
            Repr::Small(r) => Self(Repr::Small(r.recip())),
            Repr::Big(r) => Self::from_reduced(r.denom().clone(), r.numer().clone()),
        }
    }

    /// Returns 1 + self + self² + …, or `None` if self is 1 or more.
    pub fn geometric_sum(&self) -> Option<Self> {
        (*self < Self::ONE).then(|| self.complement().inverse())
    }

    pub(super) fn negated(&self) -> Self {
        match &self.0 {
            Repr::Small(r) if *r.numer() > i64::MIN => Self(Repr::Small(-r)),
            _ => {
                let (numerator, denominator) = self.parts();
                Self::from_reduced(-numerator, denominator)
            }
        }
    }
}

/// Returns the greatest common divisor, by Lehmer's algorithm (Knuth, The Art of Computer
/// Programming, 4.5.2, Algorithm L). That of `num-bigint` makes a pass over the numbers for each
/// bit, and this makes a few for every 30 bits.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (long, short) = if a.bits() >= b.bits() { (a, b) } else { (b, a) };
    if short.is_zero() {
        return long.abs();
    }
    if short.bits() == 1 {
        return 1.into();
    }
    let (mut a, mut b) = (short.abs(), (long % short).abs());
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u128(), b.to_u128()) {
            return a.gcd(&b).into();
        }
        let shift = a.bits() - LEADING_BITS;
        let leading = |n: &BigInt| (n >> shift).to_i64().expect("`a` is the larger number");
        (a, b) = match euclid_steps(leading(&a), leading(&b)) {
            [_, 0, _, _] => {
                let rest = &a % &b;
                (b, rest)
            }
            [p, q, r, s] => (&a * p + &b * q, a * r + b * s),
        };
    }
    a
}

/// Runs Euclid's algorithm on the leading bits of two numbers, for as long as its quotients are
/// sure to be those of the whole numbers. Returns the matrix that makes these steps, row by row.
fn euclid_steps(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r != 0 && y + s != 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
        (x, y) = (y, x - quotient * y);
    }
    [p, q, r, s]
}

impl Add for &Prob {
    type Output = Prob;
    fn add(self, other: &Prob) -> Prob {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
            && let Some(sum) = a.checked_add(b)
        {
            return Prob(Repr::Small(sum));
        }
        let (a, b) = self.parts();
        let (c, d) = other.parts();
        // Both fractions are in lowest terms, so only a common factor of the denominators can
        // cancel.
        let shared = gcd(&b, &d);
        let numerator = a * (&d / &shared) + c * (&b / &shared);
        if numerator.is_zero() {
            return Prob::ZERO;
        }
        let common = gcd(&numerator, &shared);
        Prob::from_reduced(numerator / &common, (b / &shared) * (d / &common))
    }
}

impl Mul for &Prob {
    type Output = Prob;
    fn mul(self, other: &Prob) -> Prob {
        if self.is_one() || other.is_zero() {
            return other.clone();
        }
        if other.is_one() || self.is_zero() {
            return self.clone();
        }
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
            && let Some(product) = a.checked_mul(b)
        {
            return Prob(Repr::Small(product));
        }
        let (a, b) = self.parts();
        let (c, d) = other.parts();
        // Both fractions are in lowest terms, so a numerator can share a factor only with the other
        // fraction's denominator.
        let ad = gcd(&a, &d);
        let cb = gcd(&c, &b);
        Prob::from_reduced((a / &ad) * (c / &cb), (b / &cb) * (d / &ad))
    }
}

impl Sub for &Prob {
    type Output = Prob;
    fn sub(self, other: &Prob) -> Prob {
        self.add(&other.negated())
    }
}

impl Div for &Prob {
    type Output = Prob;
    fn div(self, other: &Prob) -> Prob {
        self.mul(&other.inverse())
    }
}

impl AddAssign<&Prob> for Prob {
    fn add_assign(&mut self, other: &Prob) {
        *self = if self.is_zero() {
            other.clone()
        } else {
            &*self + other
        };
    }
}

impl<P: std::borrow::Borrow<Prob>> Sum<P> for Prob {
    fn sum<I: Iterator<Item = P>>(terms: I) -> Self {
        // With many different denominators the total grows long, and adding each term to it would
        // take quadratic time. So long partial sums are set aside, and are added to others of about
        // their length.
        let mut set_aside: Vec<Self> = Vec::new();
        let mut total = Self::ZERO;
        for term in terms {
            total += term.borrow();
            if matches!(total.0, Repr::Big(_)) {
                while let Some(other) = set_aside.pop_if(|other| other.bits() < 2 * total.bits()) {
                    total += &other;
                }
                set_aside.push(std::mem::take(&mut total));
            }
        }
        for other in set_aside.iter().rev() {
            total += other;
        }
        total
    }
}

impl Default for Prob {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Prob {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0) {
            let cross =
                |x: &Ratio<i64>, y: &Ratio<i64>| i128::from(*x.numer()) * i128::from(*y.denom());
            return cross(a, b).cmp(&cross(b, a));
        }
        // Equal values are common, and can be recognised without multiplying big integers.
        if self == other {
            return Ordering::Equal;
        }
        let (a, b) = self.parts();
        let (c, d) = other.parts();
        (a * d).cmp(&(c * b))
    }
}

impl PartialOrd for Prob {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Prob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(r) => r.fmt(f),
            Repr::Big(r) => r.fmt(f),
        }
    }
}

impl fmt::Debug for Prob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_greatest_common_divisor_is_that_of_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut draw = |most: usize| {
            let extremes = rng.bool();
            let bytes = (0..rng.usize(..most)).map(|_| match extremes {
                true => [0, 0xff][rng.usize(..2)],
                false => rng.u8(..),
            });
            BigInt::from_signed_bytes_le(&Vec::from_iter(bytes))
        };
        for _ in 0..3000 {
            let common = draw(30);
            let (a, b) = (draw(80) * &common, draw(80) * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} and {b}");
        }
    }

    #[test]
    fn a_long_continued_fraction_is_compared_and_hashed_without_recursion() {
        // Each ratio of Fibonacci numbers has one term more than the one before.
        let [mut a, mut b] = [BigInt::from(1), BigInt::from(2)];
        for _ in 0..60_000 {
            (a, b) = (b.clone(), a + b);
        }
        let first = Prob::from_parts(a.clone(), b.clone());
        let second = Prob::from_parts(b.clone(), &a + &b);
        assert_eq!(first.parts(), (a, b));
        assert!(first < second && first != second);
        let distinct = std::collections::HashSet::from([first.clone(), second, first]);
        assert_eq!(distinct.len(), 2);
    }

    #[test]
    fn a_sum_with_many_denominators_telescopes() {
        // 1/(k(k+1)) = 1/k − 1/(k+1). In this order the partial sums are long.
        let order = (1..=2000).step_by(2).chain((2..=2000).step_by(2));
        let total: Prob = order.map(|k| Prob::new(1, k * (k + 1))).sum();
        assert_eq!(total, Prob::new(2000, 2001));
    }

    #[test]
    fn arithmetic_agrees_with_num_rational_across_the_word_boundary() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut draw = || {
            let mut part = || BigInt::from((rng.u128(..) >> rng.u32(40..128)) + 1);
            Prob::from_parts(part(), part())
        };
        for _ in 0..2000 {
            let a = draw();
            let b = draw();
            let x = a.to_ratio();
            let y = b.to_ratio();
            for (ours, theirs) in [
                (&a + &b, &x + &y),
                (&a - &b, &x - &y),
                (&a * &b, &x * &y),
                (&a / &b, &x / &y),
            ] {
                assert_eq!(ours.to_string(), theirs.to_string());
            }
            assert_eq!(a.cmp(&b), x.cmp(&y));
            assert_eq!(&(&a + &b) - &b, a);
        }
    }
}
