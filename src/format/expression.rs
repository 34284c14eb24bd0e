//! Evaluates the arithmetic of a family, such as `1 - 1/n` or `(k + 1) mod n`, and words its faults.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::assignment::Assignment;
use super::code::Code;
use super::diagnostic::{Diagnostic, quoted};
use super::number;
use crate::limits::NESTING;
use crate::machine::expression::{self, Expression, Notation};
pub use crate::machine::expression::{Fault, is_name};

impl Fault {
    /// Says what is wrong with `text`, in which the fault was found.
    pub fn message(&self, text: &str) -> String {
        let text = quoted(text);
        match self {
            Self::Syntax => format!("the arithmetic in {text} cannot be read"),
            Self::UnknownName(name) => format!(
                "{} is neither a parameter nor the variable of a loop",
                quoted(name)
            ),
            Self::DivisionByZero => format!("{text} divides by zero"),
            Self::NotWhole(value) => format!(
                "{text} needs a whole number, and gets {}",
                quoted(&value.to_string())
            ),
            Self::Negative(value) => format!(
                "{text} would repeat a symbol {} times",
                quoted(&value.to_string())
            ),
            Self::TooLarge => format!("{text} gives a number that is too large"),
            Self::TooDeep => format!("{text} nests deeper than the limit of {NESTING} levels"),
        }
    }

    /// Returns this fault as a diagnostic about the expression `text`. `scope` holds the parameters
    /// and loop variables that the expression may use.
    pub fn problem(&self, text: &str, scope: &Assignment) -> Diagnostic {
        let problem = Diagnostic::error(Code::Expression, self.message(text));
        match self {
            Self::Syntax => {
                problem.help("use numbers, names, brackets, + - * / ^ and mod, as in 1/(2n)")
            }
            Self::UnknownName(_) => problem.help("correct the name, or add it to `parameters`"),
            Self::TooLarge | Self::TooDeep => Diagnostic::limit(problem.message),
            _ if scope.is_empty() => problem,
            _ => problem.note(format!("here {scope}")),
        }
    }
}

/// Parses an expression, or a number in any spelling that a probability may have.
fn parse(text: &str) -> Result<Expression<'_>, Fault> {
    if let Ok(number) = number::parse(text) {
        return Ok(Expression::Number(number.to_ratio()));
    }
    let (expression, rest) = expression::prefix(text, Notation::Plain)?;
    if rest.trim().is_empty() {
        Ok(expression)
    } else {
        Err(Fault::Syntax)
    }
}

pub fn evaluate(text: &str, scope: &Assignment) -> Result<BigRational, Fault> {
    parse(text)?.value(&|name| scope.get(name).cloned())
}

/// Evaluates an exponent that says how often a symbol is repeated.
pub fn times(text: &str, scope: &Assignment) -> Result<usize, Fault> {
    parse(text)?.times(&|name| scope.get(name).cloned())
}

/// Evaluates an expression whose value must be a whole number.
pub fn whole(text: &str, scope: &Assignment) -> Result<i64, Fault> {
    let value = evaluate(text, scope)?;
    if !value.is_integer() {
        return Err(Fault::NotWhole(value));
    }
    value.to_integer().to_i64().ok_or(Fault::TooLarge)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;

    fn value(text: &str) -> Result<String, Fault> {
        evaluate(text, &"n = 5, p = 1/3".parse().unwrap()).map(|value| value.to_string())
    }

    #[test]
    fn operators_bind_as_in_mathematics() {
        for (text, expected) in [
            ("1 - 1/n", "4/5"),
            ("2n + 1", "11"),
            ("n(n+1)/2", "15"),
            ("10 - n - 2", "3"),
            ("60/n/2", "6"),
            ("2^-n", "1/32"),
            ("-2^2", "-4"),
            ("2^3^2", "512"),
            ("(1-p)^2 * p", "4/27"),
            ("n + 3 mod n", "3"),
            ("-1 mod n", "4"),
            ("0.1 n", "1/2"),
            ("50%", "1/2"),
            ("2^{n - 1}", "16"),
            (&("1+".repeat(100_000) + "0"), "100000"),
            ("(-1)^(10^30)", "1"),
        ] {
            assert_eq!(value(text), Ok(expected.into()), "{text}");
        }
    }

    #[test]
    fn each_fault_is_told_apart() {
        for (text, fault) in [
            ("1/2n", Fault::Syntax),
            ("(n", Fault::Syntax),
            ("n +", Fault::Syntax),
            ("", Fault::Syntax),
            ("m", Fault::UnknownName("m".into())),
            ("1/(n-5)", Fault::DivisionByZero),
            ("0^-1", Fault::DivisionByZero),
            ("n mod 0", Fault::DivisionByZero),
            ("2^p", Fault::NotWhole("1/3".parse().unwrap())),
            ("9^9^9", Fault::TooLarge),
            (&"(".repeat(100_000), Fault::TooDeep),
        ] {
            assert_eq!(value(text), Err(fault), "{text}");
        }
    }

    #[test]
    fn brackets_around_any_text_keep_its_value() {
        seeded(5000, "[0-9np()*/^ -]{0,9}", |text| {
            if let Ok(plain) = value(&text) {
                assert_eq!(value(&format!("({text})")), Ok(plain));
            }
        });
    }
}
