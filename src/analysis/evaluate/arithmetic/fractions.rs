//! Arithmetic on fractions in lowest terms. The constructions use it, because they need every
//! intermediate value in that form.

use num_bigint::BigInt;
use num_traits::One;

use super::semiring::{Arithmetic, Failure, System};
use super::star_elimination::Edge;
use crate::analysis::evaluate::equations::elimination::{Factorization, lcm};
use crate::analysis::evaluate::equations::rational;
use crate::limits::{Budget, Interrupt};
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

    fn solve_cycle(
        &mut self,
        x: &mut [Prob],
        edges: Vec<Edge<Prob>>,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let Some(mut system) = Factorization::new(x.len(), &edges, budget)? else {
            x.fill(Prob::ZERO);
            return Ok(());
        };
        let mut common = BigInt::one();
        for constant in x.iter() {
            common = lcm(&common, &constant.parts().1);
        }
        let scaled = x.iter().map(Prob::parts);
        let constants = scaled.map(|(numerator, denominator)| numerator * (&common / denominator));
        let solution = system.solve(constants.collect(), budget)?;
        let denominator = common * system.denominator();
        for (value, numerator) in x.iter_mut().zip(solution) {
            *value = Prob::from_parts(numerator, denominator.clone());
        }
        Ok(())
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
