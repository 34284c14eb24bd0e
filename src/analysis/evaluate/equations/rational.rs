//! The least solution of a system that is not linear, where that is rational: guess it, then prove
//! it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::newton;
use crate::analysis::evaluate::arithmetic::dyadic::{Dyadic, Rounded};
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, System};
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;

const FIRST_PRECISION: i64 = 128;
/// The precision rises to this many bits for each bit of the longest coefficient, within the two
/// limits.
const BITS_PER_BIT: i64 = 8;
const LEAST_EFFORT: i64 = 512;
const MOST_EFFORT: i64 = 1 << 14;

/// `None` if no fraction of moderate length solves it. The solution is then probably irrational.
pub fn least_solution(
    system: &System<Prob>,
    budget: &Budget,
) -> Result<Option<Vec<Prob>>, Interrupt> {
    let longest = system
        .monomials
        .iter()
        .map(|monomial| monomial.coefficient.bits())
        .max()
        .unwrap_or(0);
    let effort = (BITS_PER_BIT * longest as i64).clamp(LEAST_EFFORT, MOST_EFFORT);
    for precision in doubling(FIRST_PRECISION).take_while(|&precision| precision <= effort) {
        let rounded = system.map(|p| Rounded::down(precision).fraction(p));
        let lower = newton::lower_bound(&rounded, precision, budget)?;
        let lower: Vec<Prob> = lower
            .iter()
            .map(Dyadic::to_prob)
            .collect::<Result<_, _>>()?;
        // How many bits are right depends on the loop, so several widths are tried.
        for bits in doubling(precision / 8).take(3) {
            let guess: Vec<Prob> = lower
                .iter()
                .map(|lower| simplest_above(lower, bits))
                .collect();
            if is_least_solution(system, &guess, budget)? {
                return Ok(Some(guess));
            }
        }
    }
    Ok(None)
}

fn doubling(first: i64) -> impl Iterator<Item = i64> {
    std::iter::successors(Some(first), |value| Some(2 * value))
}

/// The fraction with the least denominator from x to x · (1 + 2^−bits), by continued fractions.
fn simplest_above(x: &Prob, bits: i64) -> Prob {
    let mut low = x.to_ratio();
    let mut high = &low + &low / (BigInt::one() << bits);
    let mut wholes = Vec::new();
    while low.ceil() > high {
        // Both lie between the same two integers. Take the lower one off, and go on with the
        // reciprocals.
        let whole = low.floor();
        (low, high) = ((high - &whole).recip(), (low - &whole).recip());
        wholes.push(whole);
    }
    let simplest = wholes
        .iter()
        .rev()
        .fold(low.ceil(), |rest: BigRational, whole| whole + rest.recip());
    let (numerator, denominator) = simplest.into_raw();
    Prob::from_reduced(numerator, denominator)
}

/// A positive solution r is the least one if the Jacobian at r has a spectral radius of at most 1.
fn is_least_solution(
    system: &System<Prob>,
    r: &[Prob],
    budget: &Budget,
) -> Result<bool, Interrupt> {
    let mut pivots = Pivots::default();
    if r.iter().any(Prob::is_zero) || newton::apply(system, &mut pivots, r) != r {
        return Ok(false);
    }
    newton::solve_slope(system, &mut pivots, r, r.to_vec(), budget)?;
    // The radius is at most 1 if every pivot of I − f′(r) is positive, but for the last, which may
    // be 0.
    let Some((last, earlier)) = pivots.0.split_last() else {
        return Ok(false);
    };
    Ok(*last >= Prob::ZERO && earlier.iter().all(|pivot| *pivot > Prob::ZERO))
}

/// Fractions that note each pivot of an elimination. A pivot of 1 is not met.
#[derive(Default)]
struct Pivots(Vec<Prob>);

impl Arithmetic for Pivots {
    type Value = Prob;

    fn constant(&mut self, p: &Prob) -> Prob {
        p.clone()
    }

    fn add(&self, sum: &mut Prob, term: Prob) {
        *sum += &term;
    }

    fn mul(&self, a: &Prob, b: &Prob) -> Prob {
        a * b
    }

    fn star(&mut self, a: &Prob) -> Prob {
        self.0.push(a.complement());
        a.geometric_sum().unwrap_or_default()
    }
}
