//! Turns an arithmetic expression into a sum of multiples of a pattern's variables, or says why it is
//! not linear.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::language::pattern::condition::Sum;
use crate::language::pattern::error::PatternError;
use crate::language::pattern::shape::{Exponent, Multiple};
use crate::limits::NESTING;
use crate::machine::expression::{Expected, Expression, Fault, Operation, SyntaxError};

pub const EXPONENT_SUGGESTION: &str =
    "write a number, a small letter or a sum, as in a^3, a^n or a^(2i+j+1)";
const SUBTRACTION_SUGGESTION: &str = "use a condition, as in a^n b^m where m = n - 1";
const LINEAR_SUGGESTION: &str =
    "multiply a variable only by a whole number; for a half, write a^n b^m where n = 2m";

type Parsed<T> = Result<T, PatternError>;

/// Gives the sum that a name, a length or a count stands for.
pub type Atoms<'a> = &'a mut dyn FnMut(&Expression) -> Parsed<Sum>;

/// The place of an expression in a pattern: `rest` is the part of `text` that begins with it.
#[derive(Clone, Copy)]
pub struct Place<'t> {
    pub text: &'t str,
    pub rest: &'t str,
}

impl Place<'_> {
    /// Returns the expression as a sum. It is a `Sum::Modulo` only if it ends in a `mod` outside all
    /// brackets.
    pub fn sum(self, expression: &Expression, atoms: Atoms) -> Parsed<Sum> {
        // A remainder keeps its form, since `i = 1 mod 3` is a congruence.
        let is_remainder =
            matches!(expression, Expression::Chain(_, rest) if rest[0].0 == Operation::Modulo);
        if !is_remainder && let Some(number) = self.constant(expression)? {
            let size = Sum::Number(number.unsigned_abs() as u32);
            return Ok(if number < 0 {
                Sum::Times(-1, size.into())
            } else {
                size
            });
        }
        match expression {
            Expression::Bracketed(inner) => Ok(Sum::Plus(vec![self.sum(inner, atoms)?])),
            Expression::Negation(inner) => Ok(Sum::Times(-1, self.sum(inner, atoms)?.into())),
            Expression::Chain(first, rest) => self.chain(first, rest, atoms),
            atom => atoms(atom),
        }
    }

    fn chain(
        self,
        first: &Expression,
        rest: &[(Operation, Expression)],
        atoms: Atoms,
    ) -> Parsed<Sum> {
        let not_linear = || {
            self.syntax(
                "this is not a sum of multiples of variables",
                LINEAR_SUGGESTION,
            )
        };
        match rest[0].0 {
            Operation::Plus | Operation::Minus => {
                let mut terms = vec![self.sum(first, atoms)?];
                for (operation, term) in rest {
                    let term = self.sum(term, atoms)?;
                    terms.push(if *operation == Operation::Minus {
                        Sum::Times(-1, term.into())
                    } else {
                        term
                    });
                }
                Ok(Sum::Plus(terms))
            }
            Operation::Modulo => {
                // `n mod 2 + 1` may be meant in two ways, so the modulus must be one number.
                if let [(_, modulus @ Expression::Number(_))] = rest
                    && let Some(modulus @ 1..) = self.constant(modulus)?
                {
                    return Ok(Sum::Modulo(self.sum(first, atoms)?.into(), modulus as u32));
                }
                Err(self.syntax("one number above 0 must follow `mod`", "write n mod 2 = 0"))
            }
            _ if rest
                .iter()
                .any(|(operation, _)| *operation != Operation::Times) =>
            {
                Err(not_linear())
            }
            _ => {
                let mut factor = BigInt::from(1);
                let mut multiplied = None;
                for operand in [first]
                    .into_iter()
                    .chain(rest.iter().map(|(_, operand)| operand))
                {
                    match self.constant(operand)? {
                        Some(number) => factor *= number,
                        None if multiplied.replace(self.sum(operand, atoms)?).is_some() => {
                            return Err(not_linear());
                        }
                        None => {}
                    }
                }
                Ok(Sum::Times(
                    within_limit(&factor)?,
                    multiplied.ok_or_else(not_linear)?.into(),
                ))
            }
        }
    }

    /// Returns the value of an expression that has no variable.
    fn constant(self, expression: &Expression) -> Parsed<Option<i64>> {
        match expression.value(&|_| None) {
            Ok(value) if value.is_integer() => within_limit(&value.to_integer()).map(Some),
            Err(Fault::UnknownName(_) | Fault::Syntax) => Ok(None),
            Err(Fault::TooLarge) => Err(too_large()),
            _ => Err(self.syntax("this is not a whole number", LINEAR_SUGGESTION)),
        }
    }

    /// Returns the sum as an exponent, which can neither subtract nor count nor take a remainder.
    pub fn exponent(self, sum: &Sum) -> Parsed<Exponent> {
        let mut terms = Vec::new();
        self.collect(sum, &BigInt::from(1), &mut terms)?;
        let mut exponent = Exponent::default();
        for (variable, factor) in terms {
            if factor.is_negative() {
                return Err(self.syntax("an exponent cannot subtract", SUBTRACTION_SUGGESTION));
            }
            let factor = within_limit(&factor)? as usize;
            match variable {
                Some(variable) => exponent.multiples.push(Multiple { factor, variable }),
                None => exponent.constant = factor,
            }
        }
        Ok(exponent)
    }

    /// Adds `factor` times the sum to `terms`, which has the factor of each variable, and under
    /// `None` the constant.
    fn collect(
        self,
        sum: &Sum,
        factor: &BigInt,
        terms: &mut Vec<(Option<usize>, BigInt)>,
    ) -> Parsed<()> {
        let (variable, amount) = match sum {
            Sum::Number(number) => (None, factor * number),
            Sum::Variable(variable) => (Some(*variable), factor.clone()),
            Sum::Times(own, inner) => return self.collect(inner, &(factor * own), terms),
            Sum::Plus(parts) => {
                return parts
                    .iter()
                    .try_for_each(|part| self.collect(part, factor, terms));
            }
            Sum::Count(..) | Sum::Modulo(..) => {
                let suggestion = "use a condition, as in a^n b^m where m = (n mod 2)";
                return Err(self.syntax("an exponent cannot take a remainder", suggestion));
            }
        };
        match terms.iter_mut().find(|(own, _)| *own == variable) {
            Some((_, total)) => *total += amount,
            None => terms.push((variable, amount)),
        }
        Ok(())
    }

    pub fn syntax(self, problem: &str, suggestion: &str) -> PatternError {
        PatternError::at(self.text, self.rest.trim_start(), problem, suggestion)
    }
}

/// Words an error of the expression parser in the pattern `text`. `missing` is the problem if an
/// operand is missing, and `example` shows what may stand here.
pub fn describe(error: SyntaxError, text: &str, missing: &str, example: &str) -> PatternError {
    let place = Place {
        text,
        rest: error.rest,
    };
    match error.expected {
        Expected::Operand => place.syntax(missing, example),
        Expected::Closing(sign) => {
            place.syntax(&format!("`{sign}` must come next"), "close its bracket")
        }
        Expected::Symbol => place.syntax("an input symbol must come next", example),
        Expected::LessNesting => too_deep(),
        Expected::FewerDigits => too_large(),
    }
}

pub fn too_deep() -> PatternError {
    PatternError::Limit(format!(
        "this pattern nests deeper than the limit of {NESTING}"
    ))
}

fn too_large() -> PatternError {
    PatternError::Limit(format!("a number is past the limit of {}", u32::MAX))
}

fn within_limit(number: &BigInt) -> Parsed<i64> {
    let small = number
        .to_i64()
        .filter(|number| number.unsigned_abs() <= u32::MAX.into());
    small.ok_or_else(too_large)
}
