//! Unsigned integers that allocate only once they outgrow 64 bits.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// An estimate of the allocator's overhead for one big integer.
const ALLOCATION_BYTES: usize = 16;

/// An unsigned integer of any size. The value 0 is always `Small`, but `Big` may hold other values
/// that would fit in 64 bits.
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

    #[inline]
    pub fn multiply_by(&mut self, factor: Self) {
        match (&mut *self, &factor) {
            (_, Self::Small(1)) => {}
            (Self::Big(n), Self::Small(factor @ 1..)) => *n *= *factor,
            _ => *self = self.times(&factor),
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

/// A product of powers. Small powers are first multiplied together in the 64 bits of `gathered`, so
/// that the big integer `rest` is multiplied less often. Each such multiplication is a pass over
/// all its digits.
pub struct Product {
    gathered: u64,
    rest: SmallUint,
}

impl Default for Product {
    fn default() -> Self {
        Self {
            gathered: 1,
            rest: SmallUint::Small(1),
        }
    }
}

impl Product {
    /// Multiplies by a power of `base`.
    #[inline]
    pub fn include(&mut self, base: &BigUint, exponent: u32) {
        if exponent == 0 {
            return;
        }
        let Some(power) = base.to_u64().and_then(|base| base.checked_pow(exponent)) else {
            return self.rest.multiply_by(SmallUint::Big(base.pow(exponent)));
        };
        self.gathered = self.gathered.checked_mul(power).unwrap_or_else(|| {
            self.rest.multiply_by(SmallUint::Small(self.gathered));
            power
        });
    }

    #[inline]
    pub fn value(mut self) -> SmallUint {
        self.rest.multiply_by(SmallUint::Small(self.gathered));
        self.rest
    }
}
