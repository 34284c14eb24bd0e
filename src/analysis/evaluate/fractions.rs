//! Reduced fractions, for the constructions, which want every intermediate value.

use super::number::{Arithmetic, Failure, System};
use super::rational;
use crate::limits::Budget;
use crate::machine::Prob;

pub struct Fractions;

impl Arithmetic for Fractions {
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
        a.geometric_sum().unwrap_or_default()
    }

    fn solve_quadratic(
        &mut self,
        system: &System<Prob>,
        budget: &Budget,
    ) -> Result<Vec<Prob>, Failure> {
        rational::least_solution(system, budget)?.ok_or(Failure::Irrational)
    }

    fn bits(&self, value: &Prob) -> u64 {
        value.bits()
    }
}
