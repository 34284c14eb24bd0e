//! Probabilities as people write them, read exactly.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Diagnostic;
use super::diagnostic::quoted;
use super::fields::Text;
use crate::limits::DIGITS;
use crate::machine::Prob;

#[derive(Debug, PartialEq, Eq)]
enum Fault {
    Syntax,
    Negative,
    ZeroDenominator,
    AboveOne,
    TooLong,
}

/// Reads `1/3`, `1 / 2`, `0.1`, `0,5`, `1e-3` or `50%`.
pub fn probability(Text { text, span, .. }: Text) -> Result<Prob, Box<Diagnostic>> {
    let bad = |why: &str, help: &str| {
        Diagnostic::error("probability", format!("{} {why}", quoted(text))).help(help)
    };
    let problem = match parse(text) {
        Ok(p) => return Ok(p),
        Err(Fault::Syntax) => bad(
            "is not a number",
            "write a fraction such as 1/3, a decimal such as 0.25, or 25%",
        ),
        Err(Fault::Negative) => bad("is negative", "a probability lies between 0 and 1"),
        Err(Fault::ZeroDenominator) => bad("divides by zero", "write a fraction such as 1/3"),
        Err(Fault::AboveOne) => bad(
            "is more than 1",
            "a probability lies between 0 and 1; a percentage needs its %",
        ),
        Err(Fault::TooLong) => Diagnostic::limit(format!(
            "this number is past the limit of {DIGITS} for digits and exponents"
        )),
    };
    Err(problem.at(span).into())
}

fn parse(text: &str) -> Result<Prob, Fault> {
    if text.len() > DIGITS {
        return Err(Fault::TooLong);
    }
    let text = text.trim();
    if let Some((n, d @ 1..)) = text
        .split_once('/')
        .and_then(|(n, d)| n.parse::<u32>().ok().zip(d.parse::<u32>().ok()))
    {
        return if n <= d {
            Ok(Prob::new(n, d))
        } else {
            Err(Fault::AboveOne)
        };
    }
    let (text, per) = text
        .strip_suffix('%')
        .map_or((text, 1), |number| (number, 100));
    let (above, below) = text.split_once(['/', '⁄']).unwrap_or((text, "1"));
    let ((a, b), (c, d)) = (decimal(above.trim())?, decimal(below.trim())?);
    if c.is_zero() {
        return Err(Fault::ZeroDenominator);
    }
    let p = Prob::from_parts(a * d, b * c * per);
    if p > Prob::ONE {
        Err(Fault::AboveOne)
    } else {
        Ok(p)
    }
}

/// As a numerator and a denominator.
fn decimal(text: &str) -> Result<(BigInt, BigInt), Fault> {
    if let Some(rest) = text.strip_prefix(['-', '−']) {
        return Err(
            if rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
                Fault::Negative
            } else {
                Fault::Syntax
            },
        );
    }
    let text = text.strip_prefix('+').unwrap_or(text);
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let (digits, size) = (
        format!("{whole}{fraction}"),
        exponent.strip_prefix(['-', '+']).unwrap_or(exponent),
    );
    let numeric = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if !numeric(&digits) || !numeric(size) {
        return Err(Fault::Syntax);
    }
    let exponent = exponent
        .parse::<i64>()
        .ok()
        .filter(|e| e.unsigned_abs() <= DIGITS as u64)
        .ok_or(Fault::TooLong)?;
    let (value, shift) = (
        digits.parse::<BigInt>().map_err(|_| Fault::Syntax)?,
        exponent - fraction.len() as i64,
    );
    let power = |exponent: i64| BigInt::from(10).pow(exponent.max(0) as u32);
    Ok((value * power(shift), power(-shift)))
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
            assert_eq!(parse(half), Ok(Prob::HALF), "{half}");
        }
        assert_eq!(parse("0.1"), Ok(Prob::new(1, 10)));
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
            assert_eq!(parse(text), Err(fault), "{text}");
        }
    }

    #[test]
    fn any_text_is_refused_or_is_a_probability_near_the_float() {
        seeded(
            5000,
            "[0-9]{0,2}[-+.,/eE% −]{0,2}[0-9]{0,3}[-e/%]{0,2}[0-9]?",
            |text| {
                if let Ok(p) = parse(&text) {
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
