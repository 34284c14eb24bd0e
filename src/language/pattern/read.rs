//! A recursive descent parser for patterns. A pattern is written like an input word, except that an
//! exponent after `^` may also be a variable or a sum.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

use super::shape::{Exponent, Multiple, Pattern, Piece};
use crate::limits::{NESTING, PATTERN_LENGTH};
use crate::machine::name::{listing, spells_lambda, visible};
use crate::machine::word::{Brackets, free_brackets, group_example, has, is_compact};
use crate::machine::{Letter, Name};

/// The maximum number of characters of an unknown symbol that an error message quotes.
const LONGEST_FOREIGN: usize = 40;
/// The maximum number of input symbols that an error message lists.
const MOST_LISTED: usize = 12;

const EXPONENT_CURE: &str = "write a number, a small letter or a sum, as in a^3, a^n or a^(2i+j+1)";
const FROM_ZERO_CURE: &str = "every variable runs from 0: for n ≥ 1, write a^(n+1) b^(n+1)";

pub const CONDITION_SUGGESTION: &str = "put the condition into the exponents, whose variables run from 0: \
    n ≥ 1 is a^(n+1) b^(n+1), and n ≤ m ≤ 2n is a^(i+j) b^(i+2j); or write {like: FILE}";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternError {
    Syntax {
        /// The position of the error in characters, counted from 1.
        position: usize,
        problem: String,
        suggestion: String,
    },
    Limit(String),
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax {
                position,
                problem,
                suggestion,
            } => write!(f, "at position {position}, {problem}; {suggestion}"),
            Self::Limit(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for PatternError {}

pub fn parse(alphabet: &[Name], text: &str) -> Result<Pattern, PatternError> {
    let text: &str = &text.nfc().collect::<String>();
    if text.chars().count() > PATTERN_LENGTH {
        return Err(PatternError::Limit(format!(
            "this pattern is longer than the limit of {PATTERN_LENGTH} characters"
        )));
    }
    let mut reader = Reader {
        alphabet,
        is_compact: is_compact(alphabet),
        brackets: free_brackets(alphabet),
        text,
        rest: text,
        variables: Vec::new(),
    };
    let pieces = match reader.pieces(0) {
        // A spelling of λ counts only if it does not parse as input symbols. Over the alphabet {e,
        // p, s}, `eps` is a word of three letters.
        Err(_) if spells_lambda(text.trim()) => Vec::new(),
        pieces => pieces?,
    };
    Ok(Pattern {
        pieces,
        variables: reader.variables,
    })
}

struct Reader<'a> {
    alphabet: &'a [Name],
    is_compact: bool,
    brackets: Option<Brackets>,
    text: &'a str,
    rest: &'a str,
    variables: Vec<char>,
}

impl Reader<'_> {
    /// Parses to the end of the text if `depth` is 0. Inside a group, parses up to and including
    /// its closing bracket.
    fn pieces(&mut self, depth: usize) -> Result<Vec<Piece>, PatternError> {
        if depth > NESTING {
            let message = format!("this pattern nests deeper than the limit of {NESTING}");
            return Err(PatternError::Limit(message));
        }
        let mut pieces = Vec::new();
        while let Some(next) = self.rest.chars().next() {
            let body = if let Some(letter) = self.letter() {
                self.rest = &self.rest[self.alphabet[letter.index()].raw().len()..];
                vec![Piece::Letter(letter)]
            } else if next.is_whitespace() {
                self.take(next);
                continue;
            } else if self.brackets.is_some_and(|pair| self.take(pair.open)) {
                self.pieces(depth + 1)?
            } else if depth > 0 && self.brackets.is_some_and(|pair| self.take(pair.close)) {
                return Ok(pieces);
            } else {
                return Err(self.stray(next));
            };
            if !has(self.alphabet, "^") && self.take_after_spaces('^') {
                pieces.push(Piece::Repeat(body, self.exponent()?));
            } else {
                pieces.extend(body);
            }
        }
        if depth > 0 {
            return Err(self.syntax("a group is still open", "close its bracket"));
        }
        Ok(pieces)
    }

    /// Parses an exponent: `3`, `n`, `2n`, or a sum in round or curly brackets.
    fn exponent(&mut self) -> Result<Exponent, PatternError> {
        let mut exponent = Exponent::default();
        let close = if self.take('(') {
            ')'
        } else if self.take('{') {
            '}'
        } else {
            let factor = self.number()?;
            // In `a^2b^2`, the b is an input symbol and not a variable.
            let is_plain_number = factor.is_some() && self.letter().is_some();
            let variable = if is_plain_number {
                None
            } else {
                self.variable()
            };
            self.add_term(&mut exponent, factor, variable)?;
            return Ok(exponent);
        };
        loop {
            self.rest = self.rest.trim_start();
            let factor = self.number()?;
            if factor.is_some() {
                self.take_after_spaces('*');
                self.rest = self.rest.trim_start();
            }
            let variable = self.variable();
            self.add_term(&mut exponent, factor, variable)?;
            if self.take_after_spaces(close) {
                return Ok(exponent);
            }
            if self.take_after_spaces('-') {
                return Err(self.syntax("an exponent cannot subtract", FROM_ZERO_CURE));
            }
            if !self.take_after_spaces('+') {
                let problem = format!("`+` or `{close}` must come next");
                return Err(self.syntax(&problem, EXPONENT_CURE));
            }
        }
    }

    fn add_term(
        &self,
        sum: &mut Exponent,
        factor: Option<usize>,
        variable: Option<usize>,
    ) -> Result<(), PatternError> {
        match (factor, variable) {
            (_, Some(variable)) => sum.multiples.push(Multiple {
                factor: factor.unwrap_or(1),
                variable,
            }),
            (Some(number), None) => sum.constant = sum.constant.saturating_add(number),
            (None, None) => return Err(self.syntax("an exponent is missing", EXPONENT_CURE)),
        }
        Ok(())
    }

    fn number(&mut self) -> Result<Option<usize>, PatternError> {
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &self.rest[..self.rest.len() - after.len()];
        if digits.is_empty() {
            return Ok(None);
        }
        let Ok(number) = digits.parse::<u32>() else {
            let message = format!("an exponent is past the limit of {}", u32::MAX);
            return Err(PatternError::Limit(message));
        };
        self.rest = after;
        Ok(Some(number as usize))
    }

    fn variable(&mut self) -> Option<usize> {
        let name = self.rest.chars().next().filter(char::is_ascii_lowercase)?;
        self.take(name);
        if !self.variables.contains(&name) {
            self.variables.push(name);
        }
        self.variables.iter().position(|&known| known == name)
    }

    /// Returns the longest input symbol at the current position, without consuming it. Unless all
    /// symbols are single characters, the symbol must be followed by a separator or the end of the
    /// text.
    fn letter(&self) -> Option<Letter> {
        let mut longest: Option<(usize, &str)> = None;
        for (index, name) in self.alphabet.iter().map(Name::raw).enumerate() {
            let Some(after) = self.rest.strip_prefix(name) else {
                continue;
            };
            let is_whole =
                self.is_compact || after.chars().next().is_none_or(|c| self.ends_name(c));
            if is_whole && longest.is_none_or(|(_, known)| known.len() < name.len()) {
                longest = Some((index, name));
            }
        }
        longest.map(|(index, _)| Letter::at(index))
    }

    fn ends_name(&self, c: char) -> bool {
        let is_bracket = |pair: Brackets| c == pair.open || c == pair.close;
        c.is_whitespace() || c == '^' || self.brackets.is_some_and(is_bracket)
    }

    fn take(&mut self, sign: char) -> bool {
        let after = self.rest.strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn take_after_spaces(&mut self, sign: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    /// Returns the error for a character that starts neither an input symbol nor a group.
    fn stray(&self, first: char) -> PatternError {
        if first == '^' {
            let example = group_example(self.alphabet, "n").map(|group| format!(", as in {group}"));
            let suggestion = format!(
                "put it after a symbol or a group{}",
                example.unwrap_or_default()
            );
            return self.syntax("`^` has nothing to repeat", &suggestion);
        }
        if self.brackets.is_some_and(|pair| pair.close == first) {
            return self.syntax(
                &format!("`{first}` has no matching opening bracket"),
                "remove it",
            );
        }
        let symbol: String = if self.is_compact {
            first.into()
        } else {
            let name = self.rest.chars().take_while(|&c| !self.ends_name(c));
            name.take(LONGEST_FOREIGN).collect()
        };
        let is_condition = self.rest.contains(['>', '<', '=', '≥', '≤']);
        let suggestion = match first {
            _ if is_condition => CONDITION_SUGGESTION.to_owned(),
            'ⁿ' | 'ᵐ' | 'ⁱ' | 'ʲ' | 'ᵏ' | '²' | '³' => {
                "write powers with `^`, as in a^n".to_owned()
            }
            '*' | '+' => "repeat with a variable, as in a^i b^(j+1) or c^(i+j)".to_owned(),
            '|' | ',' | '∪' => "several patterns go in a list, as in [a^n, b^n]".to_owned(),
            _ => format!(
                "use {}; for a language that no pattern gives, write {{like: FILE}}",
                listing(self.alphabet, MOST_LISTED)
            ),
        };
        let problem = format!("`{}` is not an input symbol", visible(&symbol));
        self.syntax(&problem, &suggestion)
    }

    fn syntax(&self, problem: &str, suggestion: &str) -> PatternError {
        let read = &self.text[..self.text.len() - self.rest.len()];
        PatternError::Syntax {
            position: read.chars().count() + 1,
            problem: problem.to_owned(),
            suggestion: suggestion.to_owned(),
        }
    }
}
