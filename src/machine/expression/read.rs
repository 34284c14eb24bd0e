//! A recursive descent parser for expressions. It recurses only into brackets, powers and signs,
//! whose nesting is limited.
//!
//! ```text
//! remainder = sum { "mod" sum }
//! sum       = product { ("+" | "-") product }
//! product   = factor { ["*"] factor | "/" factor }
//! factor    = "-" factor | atom [ "^" factor ]
//! atom      = number | name | "(" remainder ")" | "{" remainder "}"
//! ```
//!
//! A `*` may be left out, as in `2n`, but not after a `/`, since `1/2n` can be read in two ways.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::tree::{Expression, Operation};
use crate::limits::{DIGITS, NESTING};

/// Where an expression stands, which decides what a name is.
#[derive(Clone, Copy)]
pub enum Notation<'s> {
    /// A name is a letter, and then letters, digits and `_`, as a parameter of a family is.
    Plain,
    /// A name has only letters, and `and` or `or` ends the expression. There are also the atoms `|w|`
    /// and `count(a)`, for these symbols, and `mod 3` may be written `% 3` or `(mod 3)`.
    Pattern(&'s [&'s str]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Operand,
    Closing(char),
    Symbol,
    LessNesting,
    FewerDigits,
}

#[derive(Clone, Copy, Debug)]
pub struct SyntaxError<'t> {
    pub expected: Expected,
    /// The text from the place of the error on.
    pub rest: &'t str,
}

type Parsed<'t, T = Expression<'t>> = Result<T, SyntaxError<'t>>;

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

/// Parses the longest expression that the text begins with, and returns it with the text after it.
pub fn prefix<'t>(text: &'t str, notation: Notation) -> Parsed<'t, (Expression<'t>, &'t str)> {
    let mut parser = Parser::new(text, notation);
    Ok((parser.remainder()?, parser.rest))
}

/// Parses what follows a `^` in a word or a pattern: `3`, `n`, `2n`, or any expression in brackets.
/// Returns it with the text after it.
///
/// Symbols may follow without a space, as in `a^nb^2c`. So the caller gives `name_length`, which is
/// the length of the name that a text begins with or else 0, and `is_symbol`, which says whether a
/// text begins with an input symbol. After a number, a symbol comes before a name.
pub fn exponent<'t>(
    text: &'t str,
    notation: Notation,
    name_length: impl Fn(&str) -> usize,
    is_symbol: impl Fn(&str) -> bool,
) -> Parsed<'t, (Expression<'t>, &'t str)> {
    let mut parser = Parser::new(text, notation);
    if text.starts_with(['(', '{']) {
        return Ok((parser.atom()?, parser.rest));
    }
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    let (name, after) = rest.split_at(name_length(rest));
    if digits.is_empty() && !name.is_empty() {
        return Ok((Expression::Name(name), after));
    }
    let number = parser.number(digits)?;
    if name.is_empty() || is_symbol(rest) {
        return Ok((number, rest));
    }
    let multiple = vec![(Operation::Times, Expression::Name(name))];
    Ok((chain(number, multiple), after))
}

fn chain<'t>(first: Expression<'t>, rest: Vec<(Operation, Expression<'t>)>) -> Expression<'t> {
    if rest.is_empty() {
        first
    } else {
        Expression::Chain(first.into(), rest)
    }
}

struct Parser<'t, 's> {
    rest: &'t str,
    notation: Notation<'s>,
    depth: usize,
}

impl<'t, 's> Parser<'t, 's> {
    fn new(rest: &'t str, notation: Notation<'s>) -> Self {
        Self {
            rest,
            notation,
            depth: 0,
        }
    }

    fn remainder(&mut self) -> Parsed<'t> {
        let first = self.sum()?;
        let mut moduli = Vec::new();
        loop {
            if self.is_pattern() && self.takes("(mod") {
                moduli.push((Operation::Modulo, self.sum()?));
                self.close(')')?;
            } else if (self.next_word() == "mod" && self.takes("mod"))
                || (self.is_pattern() && self.takes("%"))
            {
                moduli.push((Operation::Modulo, self.sum()?));
            } else {
                return Ok(chain(first, moduli));
            }
        }
    }

    fn sum(&mut self) -> Parsed<'t> {
        let first = self.product()?;
        let mut terms = Vec::new();
        loop {
            if self.takes("+") {
                terms.push((Operation::Plus, self.product()?));
            } else if self.takes_minus() {
                terms.push((Operation::Minus, self.product()?));
            } else {
                return Ok(chain(first, terms));
            }
        }
    }

    fn product(&mut self) -> Parsed<'t> {
        let first = self.factor()?;
        let mut factors = Vec::new();
        let mut has_divided = false;
        loop {
            if (self.is_at_operand() && !has_divided)
                || ["*", "·", "×"].iter().any(|sign| self.takes(sign))
            {
                factors.push((Operation::Times, self.factor()?));
            } else if self.takes("/") {
                has_divided = true;
                factors.push((Operation::Divide, self.factor()?));
            } else {
                return Ok(chain(first, factors));
            }
        }
    }

    /// Every recursion of the parser passes through this function, so it limits the nesting.
    fn factor(&mut self) -> Parsed<'t> {
        if self.depth > NESTING {
            return Err(self.error(Expected::LessNesting));
        }
        self.depth += 1;
        let factor = if self.takes_minus() {
            Expression::Negation(self.factor()?.into())
        } else {
            let base = self.atom()?;
            match self.takes("^") {
                true => chain(base, vec![(Operation::Power, self.factor()?)]),
                false => base,
            }
        };
        self.depth -= 1;
        Ok(factor)
    }

    fn atom(&mut self) -> Parsed<'t> {
        for (open, close) in [("(", ')'), ("{", '}')] {
            if self.takes(open) {
                let inner = self.remainder()?;
                self.close(close)?;
                return Ok(Expression::Bracketed(inner.into()));
            }
        }
        if let Notation::Pattern(symbols) = self.notation {
            if self.takes("count(") {
                return self.count(symbols);
            }
            if self.takes("|") {
                let word = self.name()?;
                self.close('|')?;
                return Ok(Expression::Length(word));
            }
        }
        if self.is_at_name() {
            return Ok(Expression::Name(self.name()?));
        }
        self.rest = self.rest.trim_start();
        let end = self.rest.find(|c: char| !c.is_ascii_digit() && c != '.');
        self.number(&self.rest[..end.unwrap_or(self.rest.len())])
    }

    fn count(&mut self, symbols: &[&str]) -> Parsed<'t> {
        let rest = self.rest.trim_start();
        let lengths = symbols
            .iter()
            .filter(|symbol| rest.starts_with(*symbol))
            .map(|symbol| symbol.len());
        let symbol;
        (symbol, self.rest) = rest.split_at(lengths.max().ok_or(self.error(Expected::Symbol))?);
        let within = self.takes(",").then(|| self.name()).transpose()?;
        self.close(')')?;
        Ok(Expression::Count(symbol, within))
    }

    /// Takes `typed`, which the remaining text begins with, as a number such as `12` or `0.25`.
    fn number(&mut self, typed: &str) -> Parsed<'t> {
        if typed.len() > DIGITS {
            return Err(self.error(Expected::FewerDigits));
        }
        let (whole, places) = typed.split_once('.').unwrap_or((typed, ""));
        let Ok(digits) = format!("{whole}{places}").parse::<BigInt>() else {
            return Err(self.error(Expected::Operand));
        };
        self.rest = &self.rest[typed.len()..];
        Ok(Expression::Number(match places.len() {
            0 => digits.into(),
            places => BigRational::new(digits, BigInt::from(10).pow(places as u32)),
        }))
    }

    fn name(&mut self) -> Parsed<'t, &'t str> {
        if !self.is_at_name() {
            return Err(self.error(Expected::Operand));
        }
        let name = self.next_word();
        self.takes(name);
        Ok(name)
    }

    fn next_word(&self) -> &'t str {
        let rest = self.rest.trim_start();
        match self.notation {
            Notation::Plain => name_at(rest),
            Notation::Pattern(_) => {
                &rest[..rest.len() - rest.trim_start_matches(char::is_alphabetic).len()]
            }
        }
    }

    fn is_at_name(&self) -> bool {
        match self.next_word() {
            "" | "mod" => false,
            "and" | "or" => !self.is_pattern(),
            _ => true,
        }
    }

    /// Returns whether a factor follows that may be multiplied without a `*`.
    fn is_at_operand(&self) -> bool {
        let rest = self.rest.trim_start();
        if self.is_pattern() && (rest.starts_with('|') || rest.starts_with("(mod")) {
            return rest.starts_with('|');
        }
        rest.starts_with(['(', '{']) || self.is_at_name()
    }

    fn is_pattern(&self) -> bool {
        matches!(self.notation, Notation::Pattern(_))
    }

    fn close(&mut self, sign: char) -> Parsed<'t, ()> {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.ok_or(self.error(Expected::Closing(sign)))?;
        Ok(())
    }

    fn takes_minus(&mut self) -> bool {
        self.takes("-") || self.takes("−")
    }

    /// Skips `sign` and the spaces before it, and returns true, if it comes next.
    fn takes(&mut self, sign: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn error(&self, expected: Expected) -> SyntaxError<'t> {
        SyntaxError {
            expected,
            rest: self.rest.trim_start(),
        }
    }
}
