//! Finds the least solution of a system that is not linear, if that solution is rational.
//!
//! The method is to guess and verify. Newton's method gives a close lower bound, and continued
//! fractions give the simplest fraction just above that bound. Exact arithmetic then checks that
//! the guess is a solution, and the least one. If the check fails, the precision is doubled, up to
//! a limit.
//!
//! ```text
//! x = 1/3 + 2/3 · x²     lower bound 0.4999…, so the guess is 1/2
//! f(1/2) = 1/2           the guess is a solution
//! f′(1/2) = 2/3 ≤ 1      it is the least one (at the other solution, f′(1) = 4/3)
//! ```

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::newton;
use crate::analysis::evaluate::arithmetic::dyadic::{Dyadic, Rounded};
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, System};
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;

const FIRST_PRECISION: i64 = 128;
/// The highest precision to try is this many bits for each bit of the longest coefficient, clamped
/// between `LEAST_EFFORT` and `MOST_EFFORT` bits.
const BITS_PER_BIT: i64 = 8;
const LEAST_EFFORT: i64 = 512;
const MOST_EFFORT: i64 = 1 << 14;

/// Returns the least solution, or `None` if no fraction of moderate length is found. The solution
/// is then probably irrational.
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
        // The number of correct bits in the bound depends on the system, so try several tolerances.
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

/// Returns the fraction with the least denominator between x and x · (1 + 2^−bits), by continued
/// fractions.
fn simplest_above(x: &Prob, bits: i64) -> Prob {
    // Each end of the interval is kept as an unreduced pair of numerator and denominator. Reducing
    // the pairs would cost more than the rest of this function.
    let mut low = x.to_ratio().into_raw();
    let mut high = ((&low.0 << bits) + &low.0, &low.1 << bits);
    let mut wholes = Vec::new();
    while low.0.div_ceil(&low.1) * &high.1 > high.0 {
        // `low` and `high` lie between the same two integers. Subtract the lower integer, and
        // continue with the reciprocals.
        let whole = &low.0 / &low.1;
        let reciprocal_of_rest = |(top, bottom): (BigInt, BigInt)| {
            let rest = top - &whole * &bottom;
            (bottom, rest)
        };
        (low, high) = (reciprocal_of_rest(high), reciprocal_of_rest(low));
        wholes.push(whole);
    }
    let mut simplest = (low.0.div_ceil(&low.1), BigInt::one());
    for whole in wholes.iter().rev() {
        simplest = (whole * &simplest.0 + simplest.1, simplest.0);
    }
    Prob::from_reduced(simplest.0, simplest.1)
}

/// Returns whether r is the least solution. A positive solution r is the least one if the Jacobian
/// at r has a spectral radius of at most 1.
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
    // The spectral radius is at most 1 if every pivot of I − f′(r) is positive, except that the
    // last pivot may be 0.
    let Some((last, earlier)) = pivots.0.split_last() else {
        return Ok(false);
    };
    Ok(*last >= Prob::ZERO && earlier.iter().all(|pivot| *pivot > Prob::ZERO))
}

/// Arithmetic on fractions that records the pivot 1 − a whenever elimination calls `star(a)`. An
/// equation with no term for its own unknown has the pivot 1, which is not recorded.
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
