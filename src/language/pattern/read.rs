//! A recursive descent parser for patterns. A pattern is written like an input word, except that an
//! exponent after `^` may also be a variable or a sum.

pub(super) mod sum;

use unicode_normalization::UnicodeNormalization;

use self::sum::{EXPONENT_SUGGESTION, Place};
use super::condition::Sum;
use super::error::{CONDITION_SUGGESTION, PatternError, REFERENCE_SUGGESTION, UNION_SUGGESTION};
use super::read_condition;
use super::shape::{Exponent, Pattern, Piece, Variable};
use crate::limits::{NESTING, PATTERN_LENGTH};
use crate::machine::expression::{self, Expression, Notation};
use crate::machine::formatting::listing;
use crate::machine::name::{spells_lambda, visible};
use crate::machine::word::{
    Brackets, doubtful_group, free_brackets, group_example, has, is_compact,
};
use crate::machine::{Letter, Name};

/// The maximum number of characters of an unknown symbol that an error message quotes.
const LONGEST_FOREIGN: usize = 40;
/// The maximum number of input symbols that an error message lists.
const MOST_LISTED: usize = 12;

pub(super) const WHERE: &str = "where";

pub fn parse(alphabet: &[Name], text: &str) -> Result<Pattern, PatternError> {
    parse_among(alphabet, alphabet, text)
}

/// Parses a pattern that may use only the symbols in `allowed`, a subset of `alphabet`. The letters
/// of the result are numbered as in `alphabet`.
pub fn parse_among(
    alphabet: &[Name],
    allowed: &[Name],
    text: &str,
) -> Result<Pattern, PatternError> {
    let pattern = parse_literally(alphabet, allowed, text)?;
    match pattern.spell_with_markers(alphabet) {
        Some(explicit) => read(alphabet, allowed, &explicit),
        None => Ok(pattern),
    }
}

/// Works like `parse_among`, but takes no symbol for a marker, so the w of `w c w^R` may contain c.
pub fn parse_literally(
    alphabet: &[Name],
    allowed: &[Name],
    text: &str,
) -> Result<Pattern, PatternError> {
    let text: &str = &text.nfc().collect::<String>();
    if text.chars().count() > PATTERN_LENGTH {
        return Err(PatternError::Limit(format!(
            "this pattern is longer than the limit of {PATTERN_LENGTH} characters"
        )));
    }
    // `Pattern::spell` writes a bracket that is repeated alone after a space, which leaves no doubt.
    let unspaced = text
        .split_whitespace()
        .filter(|part| part.chars().nth(1) != Some('^'));
    if let Some(readings) = doubtful_group(allowed, &String::from_iter(unspaced)) {
        return Err(PatternError::at(
            text,
            text,
            "a bracket has two readings",
            &readings,
        ));
    }
    read(alphabet, allowed, text)
}

fn read(alphabet: &[Name], allowed: &[Name], text: &str) -> Result<Pattern, PatternError> {
    let letters = alphabet
        .iter()
        .enumerate()
        .filter(|(_, name)| allowed.contains(name));
    let letters = Vec::from_iter(letters.map(|(index, name)| (Letter::at(index), name.raw())));
    let reader = |is_plain| Reader {
        alphabet: allowed,
        letters: &letters,
        is_plain,
        is_compact: is_compact(allowed),
        brackets: free_brackets(allowed),
        text,
        rest: text,
        variables: Vec::new(),
    };
    // First try to parse the text with input symbols only, so that they take priority over word
    // variables, `where` and the names of λ. Over the alphabet {e, p, s}, `eps` is a word of three
    // letters, and not the empty word.
    reader(true)
        .pattern()
        .or_else(|_| match spells_lambda(text.trim()) {
            true => Reader {
                rest: "",
                ..reader(true)
            }
            .pattern(),
            false => reader(false).pattern(),
        })
}

struct Reader<'a> {
    alphabet: &'a [Name],
    /// The id and the text of each symbol in `alphabet`.
    letters: &'a [(Letter, &'a str)],
    /// If true, the parser recognises neither word variables nor a `where` condition.
    is_plain: bool,
    is_compact: bool,
    brackets: Option<Brackets>,
    text: &'a str,
    rest: &'a str,
    variables: Vec<Variable>,
}

impl<'a> Reader<'a> {
    fn pattern(mut self) -> Result<Pattern, PatternError> {
        let mut pattern = Pattern {
            pieces: self.pieces(0)?,
            word_letters: vec![
                self.letters.iter().map(|&(letter, _)| letter).collect();
                self.variables.len()
            ],
            variables: self.variables,
            condition: None,
        };
        if let Some(rest) = self.rest.strip_prefix(WHERE) {
            let condition = read_condition::parse(self.text, rest, &mut pattern, self.letters)?;
            pattern.condition = Some((condition, rest.trim().into()));
        }
        Ok(pattern)
    }

    fn is_at_where(&self) -> bool {
        let after = self.rest.strip_prefix(WHERE).filter(|_| !self.is_plain);
        after.is_some_and(|after| !after.starts_with(char::is_alphanumeric))
    }

    /// Parses a word variable, such as `w` or `w^R`, if one comes next.
    fn word_variable(&mut self) -> Result<Option<Piece>, PatternError> {
        let mut signs = self.rest.chars();
        let Some(name) = signs
            .next()
            .filter(|name| !self.is_plain && name.is_ascii_lowercase())
        else {
            return Ok(None);
        };
        let after = signs.as_str();
        let reversed = after.strip_prefix("^R").or(after.strip_prefix('ᴿ'));
        // Two cases are not taken as word variables: a letter with an exponent, as in `x^n`, which
        // is more likely a mistyped input symbol, and the first letter of a longer name.
        let is_repeated = reversed.is_none() && after.trim_start().starts_with('^');
        let is_in_name = !self.is_compact && after.starts_with(|c| !self.ends_name(c));
        if is_repeated || is_in_name {
            return Ok(None);
        }
        let variable = self.declare(Variable {
            name,
            is_word: true,
        })?;
        self.rest = reversed.unwrap_or(after);
        Ok(Some(Piece::Word {
            variable,
            is_reversed: reversed.is_some(),
        }))
    }

    /// Returns the index of the variable, and adds the variable if it is new.
    fn declare(&mut self, variable: Variable) -> Result<usize, PatternError> {
        match self
            .variables
            .iter()
            .position(|known| known.name == variable.name)
        {
            Some(index) if self.variables[index] == variable => Ok(index),
            Some(_) => {
                let problem = format!("`{}` stands for both a number and a word", variable.name);
                let suggestion = if self.has_comparison() {
                    CONDITION_SUGGESTION
                } else {
                    "rename one of them"
                };
                Err(self.syntax(&problem, suggestion))
            }
            None => {
                self.variables.push(variable);
                Ok(self.variables.len() - 1)
            }
        }
    }

    fn has_comparison(&self) -> bool {
        self.rest.contains(['>', '<', '=', '≥', '≤', '≠']) && !self.rest.contains(WHERE)
    }

    /// Parses to the end of the text if `depth` is 0. Inside a group, parses up to and including
    /// its closing bracket.
    fn pieces(&mut self, depth: usize) -> Result<Vec<Piece>, PatternError> {
        if depth > NESTING {
            return Err(sum::too_deep());
        }
        let mut pieces = Vec::new();
        while let Some(next) = self.rest.chars().next() {
            let body = if self.is_at_where() {
                break;
            } else if let Some((letter, name)) = self.letter_at(self.rest) {
                self.rest = &self.rest[name.len()..];
                vec![Piece::Letter(letter)]
            } else if let Some(word) = self.word_variable()? {
                vec![word]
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

    fn exponent(&mut self) -> Result<Exponent, PatternError> {
        let place = Place {
            text: self.text,
            rest: self.rest,
        };
        let name_length =
            |text: &str| usize::from(text.starts_with(|c: char| c.is_ascii_lowercase()));
        let is_symbol = |text: &str| self.letter_at(text).is_some();
        let (expression, after) =
            expression::exponent(self.rest, Notation::Pattern(&[]), name_length, is_symbol)
                .map_err(|error| {
                    sum::describe(
                        error,
                        self.text,
                        "an exponent is missing",
                        EXPONENT_SUGGESTION,
                    )
                })?;
        let sum = place.sum(&expression, &mut |atom| match atom {
            Expression::Name(name) if name.len() == name_length(name) => {
                let name = name.as_bytes()[0].into();
                Ok(Sum::Variable(self.declare(Variable {
                    name,
                    is_word: false,
                })?))
            }
            _ => Err(place.syntax("a variable is one small letter", EXPONENT_SUGGESTION)),
        })?;
        self.rest = after;
        place.exponent(&sum)
    }

    /// Returns the longest input symbol that the text begins with. Unless all
    /// symbols are single characters, the symbol must be followed by a separator or the end of the
    /// text.
    fn letter_at(&self, text: &str) -> Option<(Letter, &'a str)> {
        let is_next = |(_, name): &(Letter, &str)| {
            let after = text.strip_prefix(name);
            after.is_some_and(|after| self.is_compact || !after.starts_with(|c| !self.ends_name(c)))
        };
        self.letters
            .iter()
            .copied()
            .filter(is_next)
            .max_by_key(|(_, name)| name.len())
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
        let suggestion = match first {
            _ if self.has_comparison() => CONDITION_SUGGESTION.to_owned(),
            'ⁿ' | 'ᵐ' | 'ⁱ' | 'ʲ' | 'ᵏ' | '²' | '³' => {
                "write powers with `^`, as in a^n".to_owned()
            }
            _ if ["^r", "^T"]
                .iter()
                .any(|mark| self.rest[first.len_utf8()..].starts_with(mark)) =>
            {
                format!("for a reversed word, write {}^R", visible(&symbol))
            }
            '*' | '+' => "repeat with a variable, as in a^i b^(j+1) or c^(i+j)".to_owned(),
            '|' | ',' | '∪' => UNION_SUGGESTION.to_owned(),
            _ => format!(
                "use {}; for a language that no pattern gives, {REFERENCE_SUGGESTION}",
                listing(self.alphabet, MOST_LISTED)
            ),
        };
        let problem = format!("`{}` is not an input symbol", visible(&symbol));
        self.syntax(&problem, &suggestion)
    }

    fn syntax(&self, problem: &str, suggestion: &str) -> PatternError {
        PatternError::at(self.text, self.rest, problem, suggestion)
    }
}
