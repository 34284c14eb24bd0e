//! Gaussian elimination on integers, for the linear equations of a λ-loop.
//!
//! The problem is to solve x = c + W·x exactly, where every unknown depends on every other, for one
//! matrix W and many vectors c. Elimination on fractions spends nearly all its time on greatest
//! common divisors, and without reducing, the number of digits doubles at each pivot. So this is a
//! fraction-free elimination: each equation is scaled to integer coefficients, and after each step
//! it is divided by the greatest common divisor of its coefficients. No coefficient then grows
//! longer than a determinant of the scaled matrix.
//!
//! The steps are recorded, as in an LU factorization. For n unknowns, factoring takes at most n³
//! operations on integers, and each vector c then takes at most n². Both are far fewer if W is
//! sparse.
//!
//! ```text
//! x = c + y/2       2x = 2c + y
//! y = d + x/3       3y = 3d + x       putting y into the first:   5x = 3·2c + 3d
//! ```

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::analysis::evaluate::arithmetic::star_elimination::Edge;
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::{Prob, gcd};

/// An estimate of the memory for one integer, apart from its digits.
const BYTES_PER_INTEGER: usize = 64;
/// Progress is reported only for systems with at least this many unknowns. Smaller ones end
/// quickly.
const LEAST_REPORTED: usize = 100;

/// The equation `diagonal · x = constant + Σ terms[j] · x[j]`. The constant is kept elsewhere.
#[derive(Default)]
struct Equation {
    diagonal: BigInt,
    terms: BTreeMap<usize, BigInt>,
}

/// One elimination step: equation `target` becomes (keep · itself + take · equation
/// `pivot`) / divisor.
struct Step {
    target: usize,
    pivot: usize,
    keep: BigInt,
    take: BigInt,
    divisor: BigInt,
}

pub struct Factorization {
    /// For each equation, the factor that made its coefficients integers.
    scales: Vec<BigInt>,
    steps: Vec<Step>,
    /// The equations after all steps. Equation i has terms only for unknowns below i.
    equations: Vec<Equation>,
    /// A common denominator of all the solutions so far.
    denominator: BigInt,
}

impl Factorization {
    /// Factors the system whose matrix W is given by `edges`. Returns `None` if 1 + W + W² + …
    /// diverges.
    pub fn new(
        unknowns: usize,
        edges: &[Edge<Prob>],
        budget: &Budget,
    ) -> Result<Option<Self>, Interrupt> {
        let mut system = Self::scaled(unknowns, edges);
        // For each unknown, the equations that have a term for it.
        let mut users = vec![BTreeSet::new(); unknowns];
        for (index, equation) in system.equations.iter().enumerate() {
            for &unknown in equation.terms.keys() {
                users[unknown].insert(index);
            }
        }
        let mut bytes = 0;
        for pivot in (0..unknowns).rev() {
            if unknowns >= LEAST_REPORTED {
                budget.report(unknowns - pivot, unknowns);
            }
            let equation = std::mem::take(&mut system.equations[pivot]);
            if !equation.diagonal.is_positive() {
                return Ok(None);
            }
            check_bits(equation.diagonal.bits())?;
            let targets = std::mem::take(&mut users[pivot]);
            let integers = equation.terms.len() + 3 * targets.len();
            bytes += integers * (BYTES_PER_INTEGER + equation.diagonal.bits() as usize / 8);
            for &target in targets.range(..pivot) {
                budget.check_memory(bytes)?;
                system.substitute(pivot, &equation, target);
                for &unknown in equation.terms.keys().filter(|&&unknown| unknown != target) {
                    users[unknown].insert(target);
                }
            }
            system.equations[pivot] = equation;
        }
        Ok(Some(system))
    }

    /// Returns the system scaled to integer coefficients, before any elimination step.
    fn scaled(unknowns: usize, edges: &[Edge<Prob>]) -> Self {
        let mut scales = vec![BigInt::one(); unknowns];
        for edge in edges {
            let scale = &mut scales[edge.to as usize];
            *scale = lcm(scale, &edge.weight.parts().1);
        }
        let mut equations = Vec::new();
        for scale in &scales {
            equations.push(Equation {
                diagonal: scale.clone(),
                terms: BTreeMap::new(),
            });
        }
        for edge in edges {
            let to = edge.to as usize;
            let (numerator, denominator) = edge.weight.parts();
            let coefficient = numerator * (&scales[to] / denominator);
            equations[to].add_term(to, edge.from as usize, coefficient);
        }
        Self {
            scales,
            steps: Vec::new(),
            equations,
            denominator: BigInt::one(),
        }
    }

    /// Eliminates the unknown `pivot` from equation `target`, using the pivot's own equation.
    fn substitute(&mut self, pivot: usize, of_pivot: &Equation, target: usize) {
        let equation = &mut self.equations[target];
        let weight = equation.terms.remove(&pivot).unwrap_or_default();
        let common = gcd(&weight, &of_pivot.diagonal);
        let keep = &of_pivot.diagonal / &common;
        let take = weight / &common;
        if !keep.is_one() {
            equation.coefficients().for_each(|value| *value *= &keep);
        }
        for (&unknown, coefficient) in &of_pivot.terms {
            equation.add_term(target, unknown, &take * coefficient);
        }
        let divisor = equation.divide_by_common_factor();
        self.steps.push(Step {
            target,
            pivot,
            keep,
            take,
            divisor,
        });
    }

    /// Solves the system for integer constants, and returns the numerators of the solution. Read
    /// `denominator` after this call, which may enlarge it.
    pub fn solve(
        &mut self,
        constants: Vec<BigInt>,
        budget: &Budget,
    ) -> Result<Vec<BigInt>, Interrupt> {
        let mut x = Numerators::new(constants, self.denominator.clone());
        for (value, scale) in x.values.iter_mut().zip(&self.scales) {
            *value *= scale;
        }
        for step in &self.steps {
            budget.check()?;
            let sum = x.get(step.target) * &step.keep + x.get(step.pivot) * &step.take;
            x.set_quotient(step.target, sum, &step.divisor);
        }
        for (unknown, equation) in self.equations.iter().enumerate() {
            budget.check()?;
            let mut sum = x.get(unknown).clone();
            for (&earlier, coefficient) in &equation.terms {
                sum += x.get(earlier) * coefficient;
            }
            x.set_quotient(unknown, sum, &equation.diagonal);
        }
        self.denominator = x.denominator().clone();
        let unknowns = 0..self.equations.len();
        Ok(unknowns.map(|unknown| x.get(unknown).clone()).collect())
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// Enlarges `denominator` so that no later call to `solve` changes it, by solving for each unit
    /// vector.
    pub fn complete_denominator(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        for unknown in 0..self.equations.len() {
            let mut unit = vec![BigInt::zero(); self.equations.len()];
            unit[unknown] = BigInt::one();
            self.solve(unit, budget)?;
        }
        Ok(())
    }

    /// Returns whether repeating this elimination modulo the prime, with the unknowns in the same
    /// order, could meet a pivot of 0.
    pub fn divides_by(&self, prime: u64) -> bool {
        let diagonals = self.equations.iter().map(|equation| &equation.diagonal);
        let divisors = self.steps.iter().map(|step| &step.divisor);
        diagonals
            .chain(divisors)
            .any(|value| (value % prime).is_zero())
    }
}

impl Equation {
    /// Adds a term to the right side. `own` is the unknown on the left side, so a term for `own` is
    /// subtracted from the diagonal instead.
    fn add_term(&mut self, own: usize, unknown: usize, coefficient: BigInt) {
        if unknown == own {
            self.diagonal -= coefficient;
        } else {
            *self.terms.entry(unknown).or_default() += coefficient;
        }
    }

    fn coefficients(&mut self) -> impl Iterator<Item = &mut BigInt> {
        std::iter::once(&mut self.diagonal).chain(self.terms.values_mut())
    }

    /// Divides the coefficients by their greatest common divisor, and returns that divisor.
    fn divide_by_common_factor(&mut self) -> BigInt {
        let mut common = BigInt::zero();
        for coefficient in self.coefficients() {
            common = gcd(&common, coefficient);
            if common.is_one() {
                return common;
            }
        }
        if common.is_zero() {
            return BigInt::one();
        }
        self.coefficients().for_each(|value| *value /= &common);
        common
    }
}

pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a * (b / gcd(a, b))
}

/// Fractions over one common denominator, which grows whenever a division requires it. A numerator
/// is scaled to the new denominator only when it is next used, since the equations of a long λ-loop
/// enlarge the denominator at every step.
struct Numerators {
    values: Vec<BigInt>,
    /// For each value, the index in `denominators` of the denominator that it was last scaled to.
    over: Vec<usize>,
    /// The successive denominators. Each divides the next, and the last is the current one.
    denominators: Vec<BigInt>,
}

impl Numerators {
    fn new(whole_numbers: Vec<BigInt>, denominator: BigInt) -> Self {
        Self {
            over: vec![0; whole_numbers.len()],
            values: whole_numbers,
            denominators: vec![BigInt::one(), denominator],
        }
    }

    fn denominator(&self) -> &BigInt {
        &self.denominators[self.denominators.len() - 1]
    }

    /// Returns the value's numerator over the current denominator.
    fn get(&mut self, index: usize) -> &BigInt {
        let current = self.denominators.len() - 1;
        let old = std::mem::replace(&mut self.over[index], current);
        if old != current && !self.values[index].is_zero() {
            self.values[index] *= &self.denominators[current] / &self.denominators[old];
        }
        &self.values[index]
    }

    /// Sets the value at `index` to `numerator` / `divisor` over the current denominator, and
    /// enlarges the denominator if the division is not exact.
    fn set_quotient(&mut self, index: usize, numerator: BigInt, divisor: &BigInt) {
        let (mut quotient, rest) = numerator.div_rem(divisor);
        if !rest.is_zero() {
            let common = gcd(divisor, &rest);
            self.denominators
                .push(self.denominator() * (divisor / &common));
            quotient = numerator / common;
        }
        self.values[index] = quotient;
        self.over[index] = self.denominators.len() - 1;
    }
}
