//! Whole numbers that allocate only once they outgrow a machine word.

use num_bigint::BigUint;
use num_traits::{Pow, ToPrimitive};

/// An estimate of what the allocator adds to a long number.
const ALLOCATION_BYTES: usize = 16;

/// Invariant: 0 is always `Small`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum SmallUint {
    Small(u64),
    Big(BigUint),
}

impl SmallUint {
    pub fn new(n: BigUint) -> Self {
        n.to_u64().map_or(Self::Big(n), Self::Small)
    }

    pub fn to_big(&self) -> BigUint {
        match self {
            Self::Small(n) => (*n).into(),
            Self::Big(n) => n.clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    #[inline(always)]
    pub fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Small(0), _) | (_, Self::Small(0)) => Self::Small(0),
            (Self::Small(a), Self::Small(b)) => match a.checked_mul(*b) {
                Some(product) => Self::Small(product),
                None => Self::Big((u128::from(*a) * u128::from(*b)).into()),
            },
            (Self::Big(a), Self::Small(b)) | (Self::Small(b), Self::Big(a)) => Self::Big(a * *b),
            (Self::Big(a), Self::Big(b)) => Self::Big(a * b),
        }
    }

    #[inline]
    pub fn add(&mut self, other: Self) {
        match (&mut *self, other) {
            (Self::Small(a), Self::Small(b)) => match a.checked_add(b) {
                Some(sum) => *a = sum,
                None => *self = Self::Big((u128::from(*a) + u128::from(b)).into()),
            },
            (Self::Small(a), Self::Big(b)) => *self = Self::Big(b + *a),
            (Self::Big(a), Self::Small(b)) => *a += b,
            (Self::Big(a), Self::Big(b)) => *a += b,
        }
    }

    /// Multiplies by a power of `base`.
    pub fn scale(&mut self, base: &BigUint, exponent: u64) {
        if exponent == 0 || self.is_zero() {
            return;
        }
        if let Some(power) = small_power(base, exponent) {
            match self {
                Self::Big(n) => *n *= power,
                Self::Small(_) => *self = self.times(&Self::Small(power)),
            }
        } else if base.to_u64() == Some(2) {
            *self = Self::Big(self.to_big() << exponent);
        } else {
            *self = self.times(&Self::Big(Pow::pow(base, exponent)));
        }
    }

    #[inline]
    pub fn heap_bytes(&self) -> usize {
        match self {
            Self::Small(_) => 0,
            Self::Big(n) => n.bits() as usize / 8 + ALLOCATION_BYTES,
        }
    }
}

/// The power, if it fits in a machine word.
fn small_power(base: &BigUint, exponent: u64) -> Option<u64> {
    base.to_u64()?.checked_pow(exponent.try_into().ok()?)
}
