//! A recursive descent parser for the condition of a pattern.
//!
//! ```text
//! any        = all { "or" all }
//! all        = negation { ("and" | ",") negation }
//! negation   = "not" negation | "(" any ")" | side { relation side }
//! side       = [ "-" ] term { ("+" | "-") term } [ "mod" number ]
//! term       = number [ [ "*" ] quantity ] | quantity
//! quantity   = variable | "|" variable "|" | "count(" symbol [ "," variable ] ")" | "(" side ")"
//! ```

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::condition::{Condition, Sum};
use super::error::PatternError;
use super::shape::Pattern;
use crate::limits::NESTING;
use crate::machine::Letter;

/// The comparison operators, each with the orderings for which it holds. The first match is taken,
/// so `<=` must come before `<`, and so on.
const RELATIONS: &[(&str, &[Ordering])] = &[
    ("<=", &[Less, Equal]),
    ("≤", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("≥", &[Greater, Equal]),
    ("!=", &[Less, Greater]),
    ("≠", &[Less, Greater]),
    ("<", &[Less]),
    (">", &[Greater]),
    ("==", &[Equal]),
    ("=", &[Equal]),
];
const COUNT: &str = "count(";
const COUNT_SUGGESTION: &str =
    "in YAML a `#` begins a comment, so for the number of a's write count(a), not #a";
const EXAMPLE: &str = "write a condition such as n <= m <= 2n, or count(a) = 2 count(b)";

type Parsed<T> = Result<T, PatternError>;

/// Parses `rest`, which is the part of `text` after `where`.
pub fn parse(
    text: &str,
    rest: &str,
    pattern: &Pattern,
    letters: &[(Letter, &str)],
) -> Parsed<Condition> {
    let mut reader = Reader {
        text,
        rest,
        pattern,
        letters,
        depth: 0,
    };
    let condition = reader.any()?;
    if !reader.rest.trim().is_empty() {
        return Err(reader.syntax("`and`, `or` or the end must come next", EXAMPLE));
    }
    Ok(condition)
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    pattern: &'a Pattern,
    letters: &'a [(Letter, &'a str)],
    depth: usize,
}

impl Reader<'_> {
    fn any(&mut self) -> Parsed<Condition> {
        let mut parts = vec![self.all()?];
        while self.take_word("or") {
            parts.push(self.all()?);
        }
        Ok(Condition::Any(parts))
    }

    fn all(&mut self) -> Parsed<Condition> {
        let mut parts = vec![self.negation()?];
        while self.take_word("and") || self.take(",") {
            parts.push(self.negation()?);
        }
        Ok(Condition::All(parts))
    }

    fn negation(&mut self) -> Parsed<Condition> {
        if self.take_word("not") {
            return Ok(Condition::Not(self.nested(Self::negation)?.into()));
        }
        if self.is_at_bracketed_condition() {
            return self.bracketed(Self::any);
        }
        let mut left = self.side()?;
        let mut comparisons = Vec::new();
        while let Some(&(_, orders)) = RELATIONS.iter().find(|(sign, _)| self.take(sign)) {
            let right = self.side()?;
            // `i = j mod 3` is a congruence: the remainders of both sides are compared.
            let is_equation = orders.contains(&Less) == orders.contains(&Greater);
            if let Sum::Modulo(_, modulus) = right
                && is_equation
                && !matches!(left, Sum::Modulo(..))
            {
                left = Sum::Modulo(left.into(), modulus);
            }
            comparisons.push(Condition::Compare(left, orders, right.clone()));
            left = right;
        }
        if comparisons.is_empty() {
            return Err(self.syntax("a comparison such as `=` or `<=` must come next", EXAMPLE));
        }
        Ok(Condition::All(comparisons))
    }

    /// Returns whether a bracketed condition such as `(n < m)` comes next, as opposed to a
    /// bracketed sum such as `(n + m)`.
    fn is_at_bracketed_condition(&self) -> bool {
        let Some(mut rest) = self.rest.trim_start().strip_prefix('(') else {
            return false;
        };
        let mut depth = 1;
        while depth > 0 && !rest.is_empty() {
            if RELATIONS.iter().any(|(sign, _)| rest.starts_with(sign)) {
                return true;
            }
            // Skip the character after `count(`, since that input symbol may itself be a bracket or
            // a comparison sign.
            let (mut signs, opens) = match rest.strip_prefix(COUNT) {
                Some(symbol) => (symbol.chars(), true),
                None => (rest.chars(), rest.starts_with('(')),
            };
            depth += i32::from(opens) - i32::from(rest.starts_with(')'));
            signs.next();
            rest = signs.as_str();
        }
        false
    }

    fn side(&mut self) -> Parsed<Sum> {
        let mut terms = Vec::new();
        loop {
            if self.take("-") || self.take("−") {
                terms.push(Sum::Times(-1, self.term()?.into()));
            } else if terms.is_empty() || self.take("+") {
                terms.push(self.term()?);
            } else {
                break;
            }
        }
        let sum = Sum::Plus(terms);
        let is_bracketed = self.take("(mod");
        if !is_bracketed && !self.take_word("mod") && !self.take("%") {
            return Ok(sum);
        }
        let Some(modulus) = self.number()?.filter(|&modulus| modulus > 0) else {
            return Err(self.syntax("a number above 0 must follow `mod`", "write n mod 2 = 0"));
        };
        if is_bracketed {
            self.close(")")?;
        }
        Ok(Sum::Modulo(sum.into(), modulus))
    }

    fn term(&mut self) -> Parsed<Sum> {
        let Some(number) = self.number()? else {
            return self.quantity();
        };
        let ends_here = ["and", "or", "mod"].contains(&self.next_word())
            || self.rest.trim_start().starts_with("(mod")
            || !self
                .rest
                .trim_start()
                .starts_with(|c: char| c.is_alphabetic() || "(|#".contains(c));
        if !self.take("*") && ends_here {
            return Ok(Sum::Number(number));
        }
        Ok(Sum::Times(number.into(), self.quantity()?.into()))
    }

    fn quantity(&mut self) -> Parsed<Sum> {
        if self.take(COUNT) {
            return self.count();
        }
        if self.take("|") {
            let length = Sum::Variable(self.variable(true)?);
            self.close("|")?;
            return Ok(length);
        }
        match self.rest.trim_start().chars().next() {
            Some('(') => self.bracketed(Self::side),
            Some('#') => Err(self.syntax("`#` has no meaning here", COUNT_SUGGESTION)),
            None => Err(self.syntax("the condition ends too early", COUNT_SUGGESTION)),
            Some(_) => Ok(Sum::Variable(self.variable(false)?)),
        }
    }

    fn count(&mut self) -> Parsed<Sum> {
        let rest = self.rest.trim_start();
        let letters = self
            .letters
            .iter()
            .filter(|(_, name)| rest.starts_with(name));
        let Some(&(letter, name)) = letters.max_by_key(|(_, name)| name.len()) else {
            return Err(self.syntax("an input symbol must come next", EXAMPLE));
        };
        self.rest = &rest[name.len()..];
        let within = if self.take(",") {
            Some(self.variable(true)?)
        } else {
            None
        };
        self.close(")")?;
        Ok(Sum::Count(letter, within))
    }

    fn variable(&mut self, is_word: bool) -> Parsed<usize> {
        let name = self.next_word().to_owned();
        let mut variables = self.pattern.variables.iter();
        let Some(index) = variables.position(|known| name == known.name.to_string()) else {
            let suggestion =
                "use a variable from before `where`, or count(a); for an even n write n mod 2 = 0";
            return Err(self.syntax("this is not a variable of the pattern", suggestion));
        };
        match (self.pattern.variables[index].is_word, is_word) {
            (true, false) => Err(self.syntax(
                &format!("`{name}` is a word"),
                &format!("its length is |{name}|"),
            )),
            (false, true) => Err(self.syntax(&format!("`{name}` is a number"), EXAMPLE)),
            // Refuse a variable that can grow without making the word longer. Matching tries only
            // values up to the word's length, so it could miss one that meets the condition.
            _ if !self.pattern.always_adds_length(index) => Err(self.syntax(
                &format!(
                    "a condition cannot use `{name}`, since it can grow without changing the word"
                ),
                "use it outside a repeated group too",
            )),
            _ => {
                self.take(&name);
                Ok(index)
            }
        }
    }

    fn number(&mut self) -> Parsed<Option<u32>> {
        let rest = self.rest.trim_start();
        self.rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &rest[..rest.len() - self.rest.len()];
        let too_large =
            |_| PatternError::Limit(format!("a number is past the limit of {}", u32::MAX));
        (!digits.is_empty())
            .then(|| digits.parse().map_err(too_large))
            .transpose()
    }

    fn bracketed<T>(&mut self, inner: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.take("(");
        let parsed = self.nested(inner)?;
        self.close(")")?;
        Ok(parsed)
    }

    fn nested<T>(&mut self, inner: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= NESTING {
            return Err(PatternError::Limit(format!(
                "this condition nests deeper than the limit of {NESTING}"
            )));
        }
        self.depth += 1;
        let parsed = inner(self);
        self.depth -= 1;
        parsed
    }

    fn close(&mut self, sign: &str) -> Parsed<()> {
        match self.take(sign) {
            true => Ok(()),
            false => Err(self.syntax(&format!("`{sign}` must come next"), "close its bracket")),
        }
    }

    fn next_word(&self) -> &str {
        let rest = self.rest.trim_start();
        &rest[..rest.len() - rest.trim_start_matches(char::is_alphabetic).len()]
    }

    fn take_word(&mut self, word: &str) -> bool {
        self.next_word() == word && self.take(word)
    }

    fn take(&mut self, sign: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn syntax(&self, problem: &str, suggestion: &str) -> PatternError {
        PatternError::at(self.text, self.rest.trim_start(), problem, suggestion)
    }
}
