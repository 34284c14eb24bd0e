//! Finds the least solution of the polynomial equations that λ-loops give.
//!
//! The strongly connected components are solved in topological order. The values from earlier
//! components become coefficients, so a component is often linear even if the whole system is not.

use smallvec::SmallVec;

use super::linear::{Linear, components};
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure, Monomial, System};
use crate::analysis::evaluate::arithmetic::star_elimination::Edge;
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::Prob;

/// Solves for `x[first..]`, which start at 0. The values before `first` are known.
pub fn solve<A: Arithmetic>(
    arithmetic: &mut A,
    x: &mut [A::Value],
    first: u32,
    mut monomials: Vec<Monomial<A::Value>>,
    budget: &Budget,
) -> Result<(), Failure> {
    monomials.sort_by_key(|monomial| monomial.target);
    let arcs = monomials.iter().flat_map(|monomial| {
        let unknown_factors = monomial.factors.iter().filter(|&&factor| factor >= first);
        unknown_factors.map(|factor| (factor - first, monomial.target - first))
    });
    let mut linear = Linear::default();
    for component in components(x.len() - first as usize, arcs) {
        let mut unknowns: Vec<u32> = component.iter().map(|unknown| unknown + first).collect();
        unknowns.sort_unstable();
        let system = restrict(arithmetic, x, &monomials, &unknowns);
        let values = if system
            .monomials
            .iter()
            .any(|monomial| monomial.factors.len() > 1)
        {
            arithmetic.solve_quadratic(&system, budget)?
        } else {
            solve_linear(arithmetic, system, &mut linear, budget)?
        };
        for (unknown, value) in unknowns.into_iter().zip(values) {
            check_bits(arithmetic.bits(&value))?;
            x[unknown as usize] = value;
        }
    }
    Ok(())
}

/// Returns the equations of one component, with its unknowns renumbered from 0. The values of other
/// unknowns are multiplied into the coefficients. `sorted` must be sorted by target.
fn restrict<A: Arithmetic>(
    arithmetic: &A,
    x: &[A::Value],
    sorted: &[Monomial<A::Value>],
    unknowns: &[u32],
) -> System<A::Value> {
    let mut monomials = Vec::new();
    for (target, &unknown) in (0..).zip(unknowns) {
        let start = sorted.partition_point(|monomial| monomial.target < unknown);
        for monomial in sorted[start..]
            .iter()
            .take_while(|monomial| monomial.target == unknown)
        {
            let mut coefficient = monomial.coefficient.clone();
            let mut factors = SmallVec::new();
            for factor in &monomial.factors {
                match unknowns.binary_search(factor) {
                    Ok(index) => factors.push(index as u32),
                    Err(_) => coefficient = arithmetic.mul(&coefficient, &x[*factor as usize]),
                }
            }
            monomials.push(Monomial {
                target,
                coefficient,
                factors,
            });
        }
    }
    System {
        unknowns: unknowns.len(),
        monomials,
    }
}

fn solve_linear<A: Arithmetic>(
    arithmetic: &mut A,
    system: System<A::Value>,
    linear: &mut Linear,
    budget: &Budget,
) -> Result<Vec<A::Value>, Interrupt> {
    let mut values = vec![arithmetic.constant(&Prob::ZERO); system.unknowns];
    let mut edges = Vec::new();
    for Monomial {
        target,
        coefficient,
        factors,
    } in system.monomials
    {
        match factors.first() {
            Some(&from) => edges.push(Edge {
                from,
                to: target,
                weight: coefficient,
            }),
            None => arithmetic.add(&mut values[target as usize], coefficient),
        }
    }
    linear.solve(arithmetic, &mut values, &edges, budget)?;
    Ok(values)
}
