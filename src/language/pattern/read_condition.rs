//! A recursive descent parser for the condition of a pattern.
//!
//! ```text
//! any        = all { "or" all }
//! all        = negation { ("and" | ",") negation }
//! negation   = "not" negation | "(" any ")" | membership | side { relation side }
//! membership = variable { "," variable } ("in" | "∈") "{" symbol { "," symbol } "}" ("*" | "+")
//! ```
//!
//! A side is an [expression](crate::machine::expression) that is linear.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::condition::{Condition, Sum};
use super::error::PatternError;
use super::read::sum::{self, Place};
use super::shape::Pattern;
use crate::limits::NESTING;
use crate::machine::Letter;
use crate::machine::expression::{self, Expression, Notation};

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
const MEMBERSHIP_EXAMPLE: &str = "give a word its letters as in w in {a,b}*";
const EXAMPLE: &str = "write a condition such as n <= m <= 2n, or count(a) = 2 count(b)";

type Parsed<T> = Result<T, PatternError>;

/// Parses `rest`, which is the part of `text` after `where`. A word variable of the pattern loses the
/// letters that the condition rules out.
pub fn parse(
    text: &str,
    rest: &str,
    pattern: &mut Pattern,
    letters: &[(Letter, &str)],
) -> Parsed<Condition> {
    let mut reader = Reader {
        text,
        rest,
        pattern,
        letters,
        depth: 0,
        memberships: Vec::new(),
    };
    let condition = reader.any()?;
    if !reader.rest.trim().is_empty() {
        return Err(reader.syntax("`and`, `or` or the end must come next", EXAMPLE));
    }
    for (variable, allowed) in reader.memberships {
        pattern.word_letters[variable].retain(|letter| allowed.contains(letter));
    }
    Ok(condition)
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    pattern: &'a Pattern,
    letters: &'a [(Letter, &'a str)],
    depth: usize,
    /// Word variables with their letters, from the memberships that the whole condition requires.
    memberships: Vec<(usize, Vec<Letter>)>,
}

/// If the text begins like `u, v in {a,b}*`, returns the names, and the text after the `in`.
fn split_membership(mut text: &str) -> Option<(Vec<&str>, &str)> {
    let mut names = Vec::new();
    loop {
        let (name, rest) = text.trim_start().split_at_checked(1)?;
        names.push(Some(name).filter(|name| name.starts_with(char::is_alphabetic))?);
        let set = rest
            .strip_prefix(" in")
            .or(rest.trim_start().strip_prefix('∈'));
        if let Some(set) = set.filter(|set| !set.starts_with(char::is_alphabetic)) {
            return Some((names, set));
        }
        text = rest.trim_start().strip_prefix(',')?;
    }
}

impl<'a> Reader<'a> {
    fn any(&mut self) -> Parsed<Condition> {
        let required = self.memberships.len();
        let mut parts = vec![self.all()?];
        while self.take_word("or") {
            parts.push(self.all()?);
            self.memberships.truncate(required);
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
            let required = self.memberships.len();
            let inner = self.nested(Self::negation)?;
            self.memberships.truncate(required);
            return Ok(Condition::Not(inner.into()));
        }
        if let Some((names, set)) = split_membership(self.rest) {
            return self.membership(&names, set);
        }
        if self.is_at_bracketed_condition() {
            self.take("(");
            let inner = self.nested(Self::any)?;
            if !self.take(")") {
                return Err(self.syntax("`)` must come next", "close its bracket"));
            }
            return Ok(inner);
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

    /// Parses the `{a,b}*` of a membership. It says that each word has no other letter.
    fn membership(&mut self, names: &[&str], set: &'a str) -> Parsed<Condition> {
        let variables: Parsed<Vec<usize>> =
            names.iter().map(|name| self.variable(name, true)).collect();
        let variables = variables?;
        self.rest = set;
        let mut allowed = Vec::new();
        while self.take(if allowed.is_empty() { "{" } else { "," }) {
            let next = self
                .letters
                .iter()
                .filter(|(_, name)| self.rest.trim_start().starts_with(name));
            let Some(&(letter, name)) = next.max_by_key(|(_, name)| name.len()) else {
                return Err(self.syntax("an input symbol must come next", MEMBERSHIP_EXAMPLE));
            };
            self.take(name);
            allowed.push(letter);
        }
        let is_closed = !allowed.is_empty() && self.take("}");
        let may_be_empty = self.take("*") || self.take("^*") || self.take("∗");
        if !is_closed || !(may_be_empty || self.take("+") || self.take("^+") || self.take("⁺")) {
            return Err(self.syntax(
                "a set of symbols and a `*` must come here",
                MEMBERSHIP_EXAMPLE,
            ));
        }
        let mut parts = Vec::new();
        for variable in variables {
            let own = allowed
                .iter()
                .enumerate()
                .filter(|&(at, letter)| !allowed[..at].contains(letter));
            let counts = own.map(|(_, &letter)| Sum::Count(letter, Some(variable)));
            let length = Sum::Variable(variable);
            parts.push(Condition::Compare(
                Sum::Plus(counts.collect()),
                &[Equal],
                length.clone(),
            ));
            parts.extend((!may_be_empty).then_some(Condition::Compare(
                length,
                &[Greater],
                Sum::Number(0),
            )));
            self.memberships.push((variable, allowed.clone()));
        }
        Ok(Condition::All(parts))
    }

    /// Returns whether a bracketed condition such as `(n < m)` comes next, as opposed to a
    /// bracketed sum such as `(n + m)`.
    fn is_at_bracketed_condition(&self) -> bool {
        let Some(mut rest) = self.rest.trim_start().strip_prefix('(') else {
            return false;
        };
        let mut depth = 1;
        while depth > 0 && !rest.is_empty() {
            if RELATIONS.iter().any(|(sign, _)| rest.starts_with(sign))
                || split_membership(rest).is_some()
            {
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
        let symbols = Vec::from_iter(self.letters.iter().map(|&(_, name)| name));
        let (expression, after) = expression::prefix(self.rest, Notation::Pattern(&symbols))
            .map_err(|error| {
                let (missing, example) = match error.rest.chars().next() {
                    Some('#') => ("`#` has no meaning here", COUNT_SUGGESTION),
                    None => ("the condition ends too early", COUNT_SUGGESTION),
                    Some(_) => ("a number or a variable must come next", EXAMPLE),
                };
                sum::describe(error, self.text, missing, example)
            })?;
        let place = Place {
            text: self.text,
            rest: self.rest,
        };
        let sum = place.sum(&expression, &mut |atom| self.quantity(atom))?;
        self.rest = after;
        Ok(sum)
    }

    fn quantity(&self, atom: &Expression) -> Parsed<Sum> {
        match *atom {
            Expression::Name(name) => Ok(Sum::Variable(self.variable(name, false)?)),
            Expression::Length(name) => Ok(Sum::Variable(self.variable(name, true)?)),
            Expression::Count(symbol, within) => {
                let found = self.letters.iter().find(|(_, name)| *name == symbol);
                let &(letter, _) = found.expect("the parser was given these symbols");
                let within = within.map(|name| self.variable(name, true)).transpose()?;
                Ok(Sum::Count(letter, within))
            }
            _ => unreachable!("`Place::sum` asks only about names, lengths and counts"),
        }
    }

    fn variable(&self, name: &str, is_word: bool) -> Parsed<usize> {
        let mut variables = self.pattern.variables.iter();
        let Some(index) = variables.position(|known| name == known.name.to_string()) else {
            let suggestion =
                "use a variable from before `where`, or count(a); for an even n write n mod 2 = 0";
            return Err(self.syntax(
                &format!("`{name}` is not a variable of the pattern"),
                suggestion,
            ));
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
            _ => Ok(index),
        }
    }

    fn nested<T>(&mut self, inner: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= NESTING {
            return Err(sum::too_deep());
        }
        self.depth += 1;
        let parsed = inner(self);
        self.depth -= 1;
        parsed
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
