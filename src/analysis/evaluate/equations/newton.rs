//! Bounds on the least solution μ of a system x = f(x) that is not linear.

use super::linear::Linear;
use crate::analysis::evaluate::arithmetic::dyadic::{Dyadic, Rounded};
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Monomial, System};
use crate::analysis::evaluate::arithmetic::star_elimination::Edge;
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;

/// The last bits of a mantissa, which rounding has spoilt.
const NOISY_BITS: i64 = 8;

/// Newton's method from below. For x below μ, convexity gives x + (I − f′(x))⁻¹(f(x) − x) ≤ μ.
pub fn lower_bound(
    system: &System<Dyadic>,
    precision: i64,
    budget: &Budget,
) -> Result<Vec<Dyadic>, Interrupt> {
    let mut down = Rounded::down(precision);
    let mut x = first_positive(system, &mut down, budget)?;
    // At worst, on a critical loop, each round gains one bit.
    for _ in 0..2 * precision {
        let mut up = Rounded::up(precision);
        let image = apply(system, &mut down, &x);
        // Rounding can make parts of f(x) − x negative. Those are solved for on their own, rounded
        // up, and taken off.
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

/// Any y with f(y) ≤ y lies above μ. There is none near μ if the loop is critical.
pub fn upper_bound(
    system: &System<Dyadic>,
    lower: &[Dyadic],
    precision: i64,
    budget: &Budget,
) -> Result<Option<Vec<Dyadic>>, Interrupt> {
    let mut up = Rounded::up(precision);
    // Along this direction y − f(y) grows in every coordinate, to first order.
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

/// Iterates f from 0 until no more unknowns become positive, since Newton's method needs a slope.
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

/// f(x).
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

/// (I − f′(x))⁻¹ · vector.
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

/// The value of a monomial, or with one factor left out its derivative by that factor.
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
