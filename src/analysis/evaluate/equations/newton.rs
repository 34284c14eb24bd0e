//! Bounds on the least solution μ of a system x = f(x) that is not linear.
//!
//! The lower bound comes from Newton's method, which approaches μ from below because the
//! coefficients of f are not negative. Each round solves two linear systems. For
//! x = 1/3 + 2/3 · x², where μ = 1/2, the rounds give:
//!
//! ```text
//! 1/3,  7/15,  127/255,  …
//! ```
//!
//! The upper bound is a point y slightly above the lower bound that satisfies f(y) ≤ y. Any such
//! point is at least μ.

use super::linear::Linear;
use crate::analysis::evaluate::arithmetic::dyadic::{Dyadic, Rounded};
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Monomial, System};
use crate::analysis::evaluate::arithmetic::star_elimination::Edge;
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;

/// The number of low bits of a mantissa that are treated as rounding noise.
const NOISY_BITS: i64 = 8;

/// Returns a lower bound on μ by Newton's method. For x below μ, convexity gives
/// x + (I − f′(x))⁻¹(f(x) − x) ≤ μ, so every iterate is a lower bound.
pub fn lower_bound(
    system: &System<Dyadic>,
    precision: i64,
    budget: &Budget,
) -> Result<Vec<Dyadic>, Interrupt> {
    let mut down = Rounded::down(precision);
    let mut x = first_positive(system, &mut down, budget)?;
    // Allow two rounds for each bit of precision. In the worst case, a critical system (see
    // `equations`), each round gains only one correct bit.
    for _ in 0..2 * precision {
        let mut up = Rounded::up(precision);
        let image = apply(system, &mut down, &x);
        // Rounding can make some coordinates of f(x) − x negative, and `Dyadic` has no sign. So the
        // negative part is solved for separately, rounded up, and then subtracted.
        let gain = image
            .iter()
            .zip(&x)
            .map(|(image, x)| down.excess(image, x))
            .collect();
        let loss = image
            .iter()
            .zip(&x)
            .map(|(image, x)| up.excess(x, image))
            .collect();
        let gain = solve_slope(system, &mut down, &x, gain, budget)?;
        let loss = solve_slope(system, &mut up, &x, loss, budget)?;
        if up.diverged {
            break;
        }
        let mut moved = false;
        for (index, x) in x.iter_mut().enumerate() {
            let step = down.excess(&gain[index], &loss[index]);
            moved |= step.magnitude() > x.magnitude() - precision + NOISY_BITS;
            down.add(x, step);
        }
        if !moved {
            break;
        }
    }
    Ok(x)
}

/// Returns an upper bound on μ, by looking just above `lower` for a point y with f(y) ≤ y. Any such
/// y is at least μ. Returns `None` if none is found, as happens for a critical system (see
/// `equations`).
pub fn upper_bound(
    system: &System<Dyadic>,
    lower: &[Dyadic],
    precision: i64,
    budget: &Budget,
) -> Result<Option<Vec<Dyadic>>, Interrupt> {
    let mut up = Rounded::up(precision);
    // Search from `lower` in a direction along which y − f(y) grows in every coordinate, to first
    // order.
    let direction = solve_slope(system, &mut up, lower, lower.to_vec(), budget)?;
    for exponent in (NOISY_BITS - precision..0).step_by(NOISY_BITS as usize) {
        budget.check()?;
        let mut y = lower.to_vec();
        for (y, direction) in y.iter_mut().zip(&direction) {
            up.add_product(y, direction, &Dyadic::power_of_two(exponent));
        }
        let image = apply(system, &mut up, &y);
        if image
            .iter()
            .zip(&y)
            .all(|(image, y)| up.excess(image, y).is_zero())
        {
            return Ok(Some(y));
        }
    }
    Ok(None)
}

/// Returns a starting point for Newton's method, by iterating f from 0 until no more unknowns
/// become positive. The point 0 is a poor start, because a product of unknowns has the derivative 0
/// there.
fn first_positive(
    system: &System<Dyadic>,
    down: &mut Rounded,
    budget: &Budget,
) -> Result<Vec<Dyadic>, Interrupt> {
    let zeros = |x: &[Dyadic]| x.iter().filter(|value| value.is_zero()).count();
    let mut x = vec![Dyadic::default(); system.unknowns];
    loop {
        budget.check()?;
        let next = apply(system, down, &x);
        if zeros(&next) == 0 || zeros(&next) == zeros(&x) {
            return Ok(next);
        }
        x = next;
    }
}

/// Returns f(x).
pub fn apply<A: Arithmetic>(
    system: &System<A::Value>,
    arithmetic: &mut A,
    x: &[A::Value],
) -> Vec<A::Value> {
    let mut image = vec![arithmetic.constant(&Prob::ZERO); x.len()];
    for monomial in &system.monomials {
        arithmetic.add(
            &mut image[monomial.target as usize],
            product(monomial, arithmetic, x, None),
        );
    }
    image
}

/// Returns (I − f′(x))⁻¹ · vector, where f′ is the Jacobian matrix.
pub fn solve_slope<A: Arithmetic>(
    system: &System<A::Value>,
    arithmetic: &mut A,
    x: &[A::Value],
    mut vector: Vec<A::Value>,
    budget: &Budget,
) -> Result<Vec<A::Value>, Interrupt> {
    let mut edges = Vec::new();
    for monomial in &system.monomials {
        for (index, &from) in monomial.factors.iter().enumerate() {
            edges.push(Edge {
                from,
                to: monomial.target,
                weight: product(monomial, arithmetic, x, Some(index)),
            });
        }
    }
    Linear::default().solve(arithmetic, &mut vector, &edges, budget)?;
    Ok(vector)
}

/// Returns the value of a monomial at x. If the factor at index `left_out` is omitted, the result
/// is the derivative with respect to that factor.
fn product<A: Arithmetic>(
    monomial: &Monomial<A::Value>,
    arithmetic: &A,
    x: &[A::Value],
    left_out: Option<usize>,
) -> A::Value {
    let mut product = monomial.coefficient.clone();
    for (index, &factor) in monomial.factors.iter().enumerate() {
        if Some(index) != left_out {
            product = arithmetic.mul(&product, &x[factor as usize]);
        }
    }
    product
}
