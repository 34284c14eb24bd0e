//! Gaussian elimination in any arithmetic, with the Kleene star in place of division.
//!
//! The least solution of x = a·x + b is (1 + a + a² + …)·b, so the method never subtracts. Every
//! step is therefore monotone, and rounded arithmetic gives true bounds. The method takes at most
//! n³ operations for n unknowns.

use rustc_hash::{FxHashMap, FxHashSet};

use super::semiring::Arithmetic;
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::Prob;

/// One term of a linear system: `x[to] += x[from] · weight`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Edge<V> {
    pub from: u32,
    pub to: u32,
    pub weight: V,
}

/// Adds the edge's term to `x[edge.to]`.
pub fn follow<A: Arithmetic + ?Sized>(arithmetic: &A, x: &mut [A::Value], edge: &Edge<A::Value>) {
    let term = arithmetic.mul(&x[edge.from as usize], &edge.weight);
    arithmetic.add(&mut x[edge.to as usize], term);
}

/// Solves the linear system. `x` holds the constant terms, and afterwards the least solution.
pub fn eliminate<A: Arithmetic + ?Sized>(
    arithmetic: &mut A,
    x: &mut [A::Value],
    edges: &[Edge<A::Value>],
    budget: &Budget,
) -> Result<(), Interrupt> {
    let zero = arithmetic.constant(&Prob::ZERO);
    // The equations are `x[i] = constant + Σ rows[i][j] · x[j]`, with the constant kept in `x[i]`.
    let mut rows: FxHashMap<u32, FxHashMap<u32, A::Value>> = FxHashMap::default();
    // For each unknown, the equations that have, or once had, a term for it.
    let mut users: FxHashMap<u32, FxHashSet<u32>> = FxHashMap::default();
    for edge in edges {
        let row = rows.entry(edge.to).or_default();
        arithmetic.add(
            row.entry(edge.from).or_insert(zero.clone()),
            edge.weight.clone(),
        );
        users.entry(edge.from).or_default().insert(edge.to);
    }
    let mut solved = Vec::new();
    for pivot in (0..x.len() as u32).rev() {
        let mut row = rows.remove(&pivot).unwrap_or_default();
        // The least solution of x = a·x + b is (1 + a + a² + …)·b.
        if let Some(round) = row.remove(&pivot) {
            check_bits(arithmetic.bits(&round))?;
            let rounds = arithmetic.star(&round);
            for value in row.values_mut().chain([&mut x[pivot as usize]]) {
                *value = arithmetic.mul(value, &rounds);
            }
        }
        // Substitute the pivot's equation into the remaining equations.
        for user in users.remove(&pivot).unwrap_or_default() {
            budget.check()?;
            let Some(user_row) = rows.get_mut(&user) else {
                continue;
            };
            let Some(weight) = user_row.remove(&pivot) else {
                continue;
            };
            for (&from, value) in &row {
                arithmetic.add_product(
                    user_row.entry(from).or_insert(zero.clone()),
                    value,
                    &weight,
                );
                users.entry(from).or_default().insert(user);
            }
            follow(
                arithmetic,
                x,
                &Edge {
                    from: pivot,
                    to: user,
                    weight,
                },
            );
        }
        solved.push((pivot, row));
    }
    // Back substitution. An equation mentions only unknowns that were eliminated after its own, so
    // in reverse order those values are already known.
    for (to, row) in solved.into_iter().rev() {
        for (from, weight) in row {
            debug_assert!(from < to);
            follow(arithmetic, x, &Edge { from, to, weight });
        }
    }
    Ok(())
}
