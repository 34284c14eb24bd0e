//! The metric for finding the most probable path on one input. A path's cost is the product of its
//! rules' probabilities, ordered so that a higher probability is a lower cost.

use std::cmp::Reverse;

use num_traits::ToPrimitive;

use super::routes::Metric;
use crate::machine::{Prob, Read, Rule, State, Tape};

/// Two probabilities are first compared on this many leading bits, and as exact fractions only if
/// those are equal.
const LEADING_BITS: u64 = 62;

/// An exact probability with a floating-point approximation, which makes most comparisons fast even
/// if the fraction is long.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct OrderedProb {
    /// `leading * 2^exponent` is `p` rounded down to exactly `LEADING_BITS` bits. Rounding down
    /// preserves order, so the derived ordering compares `p` only when these two fields tie.
    exponent: i64,
    leading: u64,
    pub p: Prob,
}

impl OrderedProb {
    fn new(p: Prob) -> Self {
        let (numerator, denominator) = p.parts();
        let shift = (LEADING_BITS + denominator.bits()).saturating_sub(numerator.bits());
        // `scaled` has at least `LEADING_BITS` bits, unless `p` is 0.
        let scaled = (numerator << shift) / denominator;
        let Some(spare_bits) = scaled.bits().checked_sub(LEADING_BITS) else {
            return Self {
                exponent: i64::MIN,
                leading: 0,
                p,
            };
        };
        Self {
            exponent: spare_bits as i64 - shift as i64,
            leading: (scaled >> spare_bits).to_u64().unwrap_or_default(),
            p,
        }
    }
}

#[derive(Clone)]
pub struct Likeliest<'a> {
    pub tape: Tape<'a>,
    pub first_head: usize,
    /// For each state, whether a goal may be reachable from it. The search skips the other states.
    pub hopeful: &'a [bool],
}

impl Metric for Likeliest<'_> {
    type HeadPosition = usize;
    type Cost = Reverse<OrderedProb>;

    fn start(&self) -> (usize, Self::Cost) {
        (self.first_head, Reverse(OrderedProb::new(Prob::ONE)))
    }

    fn advance(&self, head: usize, read: Read) -> Option<usize> {
        if read == Read::Lambda {
            Some(head)
        } else {
            (self.tape.next(head) == read).then_some(head + 1)
        }
    }

    fn cost(&self, rule: &Rule) -> Self::Cost {
        Reverse(OrderedProb::new(rule.p.clone()))
    }

    fn join(Reverse(a): &Self::Cost, Reverse(b): &Self::Cost) -> Self::Cost {
        Reverse(OrderedProb::new(&a.p * &b.p))
    }

    fn is_hopeful(&self, state: State) -> bool {
        self.hopeful[state.index()]
    }

    fn heap_bytes(Reverse(likelihood): &Self::Cost) -> usize {
        likelihood.p.heap_bytes()
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn chances_are_in_the_order_of_their_probabilities() {
        let tiny = Prob::from_parts(1.into(), BigInt::from(3).pow(200));
        let mut values = vec![Prob::ZERO, &tiny * &tiny];
        for denominator in 1..=9 {
            for numerator in 1..=denominator {
                let plain = Prob::new(numerator, denominator);
                values.extend([&plain - &tiny, &plain + &tiny, &plain * &tiny, plain]);
            }
        }
        for a in &values {
            for b in &values {
                let found = OrderedProb::new(a.clone()).cmp(&OrderedProb::new(b.clone()));
                assert_eq!(found, a.to_ratio().cmp(&b.to_ratio()), "{a} and {b}");
            }
        }
    }
}
