//! Parses fractions, decimals and percentages into exact rational numbers.

use num_bigint::BigInt;
use num_traits::Zero;

use super::code::Code;
use super::diagnostic::{Diagnostic, quoted};
use super::source::Span;
use crate::limits::DIGITS;
use crate::machine::Prob;

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Syntax,
    Negative,
    ZeroDenominator,
    AboveOne,
    TooLong,
}

/// A fraction that need not be in lowest terms.
struct Fraction {
    numerator: BigInt,
    denominator: BigInt,
}

/// Reads `1/3`, `1 / 2`, `0.1`, `0,5`, `1e-3` or `50%`.
pub fn probability(text: &str, span: Span) -> Result<Prob, Box<Diagnostic>> {
    parse_probability(text).map_err(|fault| Box::new(describe(&fault, text).at(span)))
}

fn describe(fault: &Fault, text: &str) -> Diagnostic {
    let bad = |why: &str| Diagnostic::error(Code::Probability, format!("{} {why}", quoted(text)));
    match fault {
        Fault::Syntax => bad("is not a number")
            .help("write a fraction such as 1/3, a decimal such as 0.25, or 25%"),
        Fault::Negative => bad("is negative").help("a probability lies between 0 and 1"),
        Fault::ZeroDenominator => bad("divides by zero").help("write a fraction such as 1/3"),
        Fault::AboveOne => bad("is more than 1")
            .help("a probability lies between 0 and 1; a percentage needs its %"),
        Fault::TooLong => Diagnostic::limit(format!(
            "the length or the exponent of this number is past the limit of {DIGITS}"
        )),
    }
}

fn parse_probability(text: &str) -> Result<Prob, Fault> {
    let p = parse(text)?;
    if p > Prob::ONE {
        return Err(Fault::AboveOne);
    }
    Ok(p)
}

/// Reads a number that may be more than 1.
pub fn parse(text: &str) -> Result<Prob, Fault> {
    if text.len() > DIGITS {
        return Err(Fault::TooLong);
    }
    let text = text.trim();
    small_fraction(text).map_or_else(|| any_number(text), Ok)
}

/// Returns whether the text has the syntax of a number, even an unusable one such as `1/0`.
pub fn is_number(text: &str) -> bool {
    let is_in_number = |c: char| c.is_ascii_digit() || " .,/⁄%eE+-−".contains(c);
    text.trim().chars().all(is_in_number) && parse(text) != Err(Fault::Syntax)
}

/// Returns whether the text is an integer: only digits, perhaps after a minus sign.
pub fn is_whole(text: &str) -> bool {
    is_digits(text.trim().trim_start_matches('-'))
}

/// Parses a fraction of two small integers. This is the fast path for the usual case.
fn small_fraction(text: &str) -> Option<Prob> {
    let (above, below) = text.split_once('/')?;
    let numerator: u32 = above.parse().ok()?;
    let denominator: u32 = below.parse().ok()?;
    (denominator > 0).then(|| Prob::new(numerator, denominator))
}

fn any_number(text: &str) -> Result<Prob, Fault> {
    let per = if text.ends_with('%') { 100 } else { 1 };
    let text = text.strip_suffix('%').unwrap_or(text);
    let (above, below) = text.split_once(['/', '⁄']).unwrap_or((text, "1"));
    let above = decimal(above.trim())?;
    let below = decimal(below.trim())?;
    if below.numerator.is_zero() {
        return Err(Fault::ZeroDenominator);
    }
    Ok(Prob::from_parts(
        above.numerator * below.denominator,
        above.denominator * below.numerator * per,
    ))
}

fn decimal(text: &str) -> Result<Fraction, Fault> {
    if let Some(rest) = text.strip_prefix(['-', '−']) {
        let is_number = rest.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        return Err(if is_number {
            Fault::Negative
        } else {
            Fault::Syntax
        });
    }
    let text = text.strip_prefix('+').unwrap_or(text);
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let digits = format!("{whole}{places}");
    let exponent_digits = exponent.strip_prefix(['-', '+']).unwrap_or(exponent);
    if !is_digits(&digits) || !is_digits(exponent_digits) {
        return Err(Fault::Syntax);
    }
    let exponent: i64 = exponent.parse().map_err(|_| Fault::TooLong)?;
    if exponent.unsigned_abs() > DIGITS as u64 {
        return Err(Fault::TooLong);
    }
    let value: BigInt = digits.parse().map_err(|_| Fault::Syntax)?;
    // The number is value · 10^shift. The power of ten goes in the numerator if shift is positive,
    // and in the denominator if it is negative.
    let shift = exponent - places.len() as i64;
    let power = |exponent: i64| BigInt::from(10).pow(exponent.max(0) as u32);
    Ok(Fraction {
        numerator: value * power(shift),
        denominator: power(-shift),
    })
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;

    #[test]
    fn every_spelling_is_exact() {
        for half in [
            "1/2", "1 / 2", "0.5", ".5", "0,5", "50%", "50 %", "5e-1", "+0.50", "2/4", "0.05E+1",
            "1.5/3",
        ] {
            assert_eq!(parse_probability(half), Ok(Prob::HALF), "{half}");
        }
        assert_eq!(parse_probability("0.1"), Ok(Prob::new(1, 10)));
        assert_eq!(
            parse("1e-30").unwrap().to_string(),
            format!("1/1{}", "0".repeat(30))
        );
    }

    #[test]
    fn each_fault_is_told_apart() {
        use Fault::*;
        let cases = [
            ("half", Syntax),
            ("1/2/3", Syntax),
            ("", Syntax),
            (".nan", Syntax),
            ("-0.5", Negative),
            ("1/0", ZeroDenominator),
            ("3/2", AboveOne),
            ("50", AboveOne),
            ("1e-99999999999999999999", TooLong),
            ("1e-10001", TooLong),
        ];
        for (text, fault) in cases {
            assert_eq!(parse_probability(text), Err(fault), "{text}");
        }
    }

    #[test]
    fn any_text_is_refused_or_is_a_probability_near_the_float() {
        seeded(
            5000,
            "[0-9]{0,2}[-+.,/eE% −]{0,2}[0-9]{0,3}[-e/%]{0,2}[0-9]?",
            |text| {
                if let Ok(p) = parse_probability(&text) {
                    assert!(Prob::ZERO <= p && p <= Prob::ONE);
                    assert!(
                        text.parse::<f64>()
                            .map_or(true, |float| (float - p.to_f64()).abs() < 1e-12)
                    );
                }
            },
        );
    }
}
