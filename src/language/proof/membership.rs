//! Turns a pattern into the automaton of the exponents of its members.
//!
//! The condition becomes an automaton that reads the values of the variables. The exponents are
//! linear in those, so the members are the image of that set.

use super::addition;
use super::automaton::Automaton;
use super::semilinear::{self, ZERO};
use super::shape::Shape;
use crate::language::pattern::{Block, Condition, Linear, Pattern, Sum};
use crate::limits::{Budget, Interrupt};

/// An automaton has 2^tracks columns, so there cannot be many variables.
const MOST_VARIABLES: usize = 10;

/// Returns the exponents of the pattern's members. The shape must contain its blocks.
pub fn of_pattern(
    pattern: &Pattern,
    blocks: &[Block],
    shape: &Shape,
    budget: &Budget,
) -> Result<Automaton<bool>, Interrupt> {
    let variables = pattern.variable_count();
    if variables > MOST_VARIABLES {
        return Err(Interrupt::Limit("too many variables for the proof".into()));
    }
    let translator = Translator {
        blocks,
        variables,
        budget,
    };
    let allowed = match pattern.condition() {
        Some(condition) => translator.condition(condition)?,
        None => Automaton::constant(variables, true),
    };
    if !shape.repeats_a_letter() {
        return translator.image(&allowed, Vec::from_iter(blocks), shape);
    }
    // Which block of the shape a letter counts towards now depends on which blocks before it are
    // empty. So each choice of empty blocks is treated by itself.
    let mut members = Automaton::constant(shape.blocks(), false);
    for choice in 0..1 << blocks.len() {
        let mut values = allowed.clone();
        let mut filled = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            let is_filled = choice >> index & 1 == 1;
            let sign = addition::sign(block.exponent.constant, &block.exponent.factors, budget)?;
            values = values.product(&sign, |ok, sign| *ok && sign.is_gt() == is_filled, budget)?;
            filled.extend(is_filled.then_some(block));
        }
        members = members.union(&translator.image(&values, filled, shape)?, budget)?;
    }
    Ok(members)
}

struct Translator<'a> {
    blocks: &'a [Block],
    variables: usize,
    budget: &'a Budget,
}

/// The value of a sum in a condition: a linear part, plus the remainders that it contains. Those
/// have finitely many values, so an automaton gives their total as its label.
struct Value {
    linear: Linear,
    remainders: Automaton<i64>,
}

impl Translator<'_> {
    /// Returns the exponents of the words that consist of these blocks, for the allowed values.
    fn image(
        &self,
        allowed: &Automaton<bool>,
        blocks: Vec<&Block>,
        shape: &Shape,
    ) -> Result<Automaton<bool>, Interrupt> {
        let mut base = ZERO;
        let mut periods = vec![ZERO; self.variables];
        let mut current = 0;
        for Block { letter, exponent } in blocks {
            let Some(block) = shape.block_after(current, *letter) else {
                unreachable!("the shape contains the blocks of each pattern");
            };
            current = block;
            base[block] += exponent.constant as u64;
            for (period, &factor) in periods.iter_mut().zip(&exponent.factors) {
                period[block] += factor as u64;
            }
        }
        addition::image(allowed, shape.blocks(), base, &periods, self.budget)
    }

    fn condition(&self, condition: &Condition) -> Result<Automaton<bool>, Interrupt> {
        let budget = self.budget;
        let constant = |holds| Automaton::constant(self.variables, holds);
        match condition {
            Condition::Not(inner) => self.condition(inner)?.map(|holds| !holds, budget),
            Condition::All(parts) => parts.iter().try_fold(constant(true), |all, part| {
                all.intersection(&self.condition(part)?, budget)
            }),
            Condition::Any(parts) => parts.iter().try_fold(constant(false), |any, part| {
                any.union(&self.condition(part)?, budget)
            }),
            Condition::Compare(left, orders, right) => {
                let Value { linear, remainders } =
                    self.plus(&self.value(left)?, -1, &self.value(right)?)?;
                let mut totals = remainders.labels().to_vec();
                totals.sort_unstable();
                totals.dedup();
                let mut holds = constant(false);
                for total in totals {
                    let sign = addition::sign(linear.constant + total, &linear.factors, budget)?;
                    let is_case = |own: &i64, order: &_| *own == total && orders.contains(order);
                    holds = holds.union(&remainders.product(&sign, is_case, budget)?, budget)?;
                }
                Ok(holds)
            }
        }
    }

    fn value(&self, sum: &Sum) -> Result<Value, Interrupt> {
        let zero = self.linear(Linear::number(0, self.variables));
        match sum {
            Sum::Number(number) => {
                Ok(self.linear(Linear::number((*number).into(), self.variables)))
            }
            Sum::Variable(variable) => Ok(self.linear(Linear::variable(*variable, self.variables))),
            Sum::Count(letter, _) => {
                let mut blocks = self.blocks.iter().filter(|block| block.letter == *letter);
                blocks.try_fold(zero, |count, block| {
                    self.plus(&count, 1, &self.linear(block.exponent.clone()))
                })
            }
            Sum::Times(factor, inner) => self.plus(&zero, *factor, &self.value(inner)?),
            Sum::Plus(terms) => terms
                .iter()
                .try_fold(zero, |sum, term| self.plus(&sum, 1, &self.value(term)?)),
            Sum::Modulo(inner, modulus) => {
                let Value { linear, remainders } = self.value(inner)?;
                let rest =
                    addition::remainder(linear.constant, &linear.factors, *modulus, self.budget)?;
                let reduce = |a: &i64, b: &i64| (a + b).rem_euclid((*modulus).into());
                Ok(Value {
                    remainders: remainders.product(&rest, reduce, self.budget)?,
                    ..zero
                })
            }
        }
    }

    fn linear(&self, linear: Linear) -> Value {
        let remainders = Automaton::constant(self.variables, 0);
        Value { linear, remainders }
    }

    /// Returns a + times·b.
    fn plus(&self, a: &Value, times: i64, b: &Value) -> Result<Value, Interrupt> {
        let add = |a: &i64, b: &i64| a.saturating_add(times.saturating_mul(*b));
        let remainders = a.remainders.product(&b.remainders, add, self.budget)?;
        let fits = |total: &i64| total.unsigned_abs() <= semilinear::LARGEST;
        let linear = a.linear.plus(times, &b.linear);
        match linear.filter(|_| remainders.labels().iter().all(fits)) {
            Some(linear) => Ok(Value { linear, remainders }),
            None => Err(semilinear::too_large()),
        }
    }
}
