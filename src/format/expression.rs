//! Evaluates arithmetic such as `1 - 1/n` or `(k + 1) mod n` exactly, by recursive descent.
//!
//! From lowest to highest precedence, the operators are `mod`; `+` and `-`; `*` and `/`; unary `-`;
//! and `^`. A `*` may be left out, as in `2n`, but not after a `/`, since `1/2n` can be read in two
//! ways.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, ToPrimitive, Zero};

use super::assignment::Assignment;
use super::diagnostic::{Diagnostic, quoted};
use super::number;
use crate::limits::{DIGITS, NESTING};

/// The limit on a number's length in bits. It corresponds to about `DIGITS` decimal digits.
const MOST_BITS: u64 = DIGITS as u64 * 10 / 3;

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Syntax,
    UnknownName(String),
    DivisionByZero,
    /// An integer was required, as in an exponent, but this value is not one.
    NotWhole(BigRational),
    /// A symbol would be repeated a negative number of times, as in `push: X^(-1)`.
    Negative(BigInt),
    TooLarge,
    TooDeep,
}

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
        let problem = Diagnostic::error("expression", self.message(text));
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

pub fn is_name(text: &str) -> bool {
    !text.is_empty() && name_at(text) == text && text != "mod"
}

/// Returns the name that the text begins with: a letter, and then letters, digits and `_`.
pub fn name_at(text: &str) -> &str {
    if !text.starts_with(char::is_alphabetic) {
        return "";
    }
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
    &text[..end.unwrap_or(text.len())]
}

/// Evaluates an expression, or a number in any spelling that a probability may have.
pub fn evaluate(text: &str, scope: &Assignment) -> Result<BigRational, Fault> {
    if let Ok(number) = number::parse(text) {
        return Ok(number.to_ratio());
    }
    let mut parser = Parser {
        rest: text.trim(),
        scope,
        depth: 0,
    };
    let value = parser.remainder()?;
    if parser.rest.is_empty() {
        Ok(value)
    } else {
        Err(Fault::Syntax)
    }
}

/// Evaluates an expression whose value must be a whole number.
pub fn whole(text: &str, scope: &Assignment) -> Result<i64, Fault> {
    integer(evaluate(text, scope)?)?
        .to_i64()
        .ok_or(Fault::TooLarge)
}

fn integer(value: BigRational) -> Result<BigInt, Fault> {
    if value.is_integer() {
        Ok(value.to_integer())
    } else {
        Err(Fault::NotWhole(value))
    }
}

fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

fn within_limit(value: BigRational) -> Result<BigRational, Fault> {
    if bits(&value) > MOST_BITS {
        Err(Fault::TooLarge)
    } else {
        Ok(value)
    }
}

fn divisor(value: BigRational) -> Result<BigRational, Fault> {
    if value.is_zero() {
        Err(Fault::DivisionByZero)
    } else {
        Ok(value)
    }
}

struct Parser<'a> {
    /// The text that is still to be read. It never begins with a space.
    rest: &'a str,
    scope: &'a Assignment,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    /// Skips the next character, and returns true, if it is one of `signs`.
    fn takes(&mut self, signs: &str) -> bool {
        let sign = self
            .rest
            .chars()
            .next()
            .filter(|&sign| signs.contains(sign));
        sign.map(|sign| self.advance(sign.len_utf8())).is_some()
    }

    fn remainder(&mut self) -> Result<BigRational, Fault> {
        let mut value = self.sum()?;
        while name_at(self.rest) == "mod" {
            self.advance("mod".len());
            let modulus = divisor(self.sum()?)?;
            value = within_limit(&value - (&value / &modulus).floor() * modulus)?;
        }
        Ok(value)
    }

    fn sum(&mut self) -> Result<BigRational, Fault> {
        let mut value = self.product()?;
        loop {
            if self.takes("+") {
                value = within_limit(value + self.product()?)?;
            } else if self.takes("-−") {
                value = within_limit(value - self.product()?)?;
            } else {
                return Ok(value);
            }
        }
    }

    fn product(&mut self) -> Result<BigRational, Fault> {
        let mut value = self.factor()?;
        let mut has_divided = false;
        loop {
            let adjoins = self.rest.starts_with('(') || is_name(name_at(self.rest));
            if (adjoins && !has_divided) || self.takes("*·×") {
                value = within_limit(value * self.factor()?)?;
            } else if self.takes("/") {
                has_divided = true;
                value = within_limit(value / divisor(self.factor()?)?)?;
            } else {
                return Ok(value);
            }
        }
    }

    /// Parses a power, or a unary minus and its operand. Every recursion of the parser passes
    /// through this function, so it also enforces the limit on nesting.
    fn factor(&mut self) -> Result<BigRational, Fault> {
        self.depth += 1;
        if self.depth > NESTING {
            return Err(Fault::TooDeep);
        }
        let value = if self.takes("-−") {
            -self.factor()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<BigRational, Fault> {
        let base = self.atom()?;
        if !self.takes("^") {
            return Ok(base);
        }
        let exponent = integer(self.factor()?)?;
        // Refuse a huge power before computing it. The product below is a lower bound on the
        // power's length in bits. It is 0 for the bases 0, 1 and -1, whose powers stay small.
        if exponent.abs() * bits(&base).saturating_sub(1) > MOST_BITS.into() {
            return Err(Fault::TooLarge);
        }
        let base = if exponent.is_negative() {
            divisor(base)?
        } else {
            base
        };
        within_limit(Pow::pow(base, exponent))
    }

    fn atom(&mut self) -> Result<BigRational, Fault> {
        if self.takes("(") {
            let value = self.remainder()?;
            return if self.takes(")") {
                Ok(value)
            } else {
                Err(Fault::Syntax)
            };
        }
        if is_name(name_at(self.rest)) {
            let name = self.advance(name_at(self.rest).len());
            return self
                .scope
                .get(name)
                .cloned()
                .ok_or_else(|| Fault::UnknownName(name.into()));
        }
        let end = self.rest.find(|c: char| !c.is_ascii_digit() && c != '.');
        match number::parse(self.advance(end.unwrap_or(self.rest.len()))) {
            Ok(number) => Ok(number.to_ratio()),
            Err(number::Fault::TooLong) => Err(Fault::TooLarge),
            Err(_) => Err(Fault::Syntax),
        }
    }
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
