//! Input words: reading them as people type them, showing them, and listing them.

use unicode_normalization::UnicodeNormalization;

use super::name::{listing, spells_lambda, visible};
use super::{Letter, Name};
use crate::limits::{NESTING, WORD_LENGTH, WORDS};

pub type Word = Vec<Letter>;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum WordError {
    #[error("`{symbol}` at position {position} is not an input symbol; {cure}")]
    Foreign {
        symbol: String,
        position: usize,
        cure: String,
    },
    #[error("{0}")]
    Syntax(String),
    #[error("{0}")]
    Limit(String),
}

fn is_compact(alphabet: &[Name]) -> bool {
    alphabet
        .iter()
        .all(|letter| letter.raw().chars().count() == 1)
}

fn has(alphabet: &[Name], text: &str) -> bool {
    alphabet.iter().any(|letter| letter.raw() == text)
}

/// Reads `aabb`, `if then`, `λ`, `a^100 b^100` or `(ab)^3`.
pub fn parse(alphabet: &[Name], text: &str) -> Result<Word, WordError> {
    let text: String = if text.is_ascii() {
        text.to_owned()
    } else {
        text.nfc().collect()
    };
    let bare = text.trim();
    if bare == "\"\"" && !has(alphabet, bare) && !has(alphabet, "\"") {
        return Ok(Word::new());
    }
    match Reader::new(alphabet, &text).word() {
        // Input symbols come first: over e, p and s, `eps` is a word of three.
        Err(WordError::Foreign { .. }) if spells_lambda(bare) => Ok(Word::new()),
        word => word,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Brackets {
    open: char,
    close: char,
}

const ROUND: Brackets = Brackets {
    open: '(',
    close: ')',
};
const CURLY: Brackets = Brackets {
    open: '{',
    close: '}',
};
const SQUARE: Brackets = Brackets {
    open: '[',
    close: ']',
};
const ANGLED: Brackets = Brackets {
    open: '<',
    close: '>',
};

impl Brackets {
    fn are_free(self, alphabet: &[Name]) -> bool {
        !has(alphabet, &self.open.to_string()) && !has(alphabet, &self.close.to_string())
    }

    /// Whether the text has the look of `(ab)^3`. In `(^3 )^3` each bracket is plainly repeated by itself.
    fn seem_to_group(self, text: &str) -> bool {
        let mut opened_plainly = Vec::new();
        for (at, c) in text.char_indices() {
            let is_repeated = text[at + c.len_utf8()..].starts_with('^');
            if c == self.open {
                opened_plainly.push(!is_repeated);
            } else if c == self.close && opened_plainly.pop() == Some(true) && is_repeated {
                return true;
            }
        }
        false
    }
}

/// The brackets that group: the first pair that are not input symbols.
fn free_brackets(alphabet: &[Name]) -> Option<Brackets> {
    [ROUND, CURLY, SQUARE, ANGLED]
        .into_iter()
        .find(|brackets| brackets.are_free(alphabet))
}

/// A warning for a word that seems to repeat a group, where its brackets are input symbols.
pub fn grouping_warning(alphabet: &[Name], text: &str) -> Option<String> {
    if !text.contains('^') || has(alphabet, "^") {
        return None;
    }
    let misleads =
        |brackets: &Brackets| !brackets.are_free(alphabet) && brackets.seem_to_group(text);
    let Brackets { open, close } = [ROUND, CURLY, SQUARE, ANGLED].into_iter().find(misleads)?;
    let cure = match free_brackets(alphabet) {
        Some(free) => format!("to repeat a group, write `{}…{}^3`", free.open, free.close),
        None => "to repeat a group, write it out".to_owned(),
    };
    Some(format!(
        "the brackets `{open}` and `{close}` are input symbols, so `^` repeats only the `{close}`; {cure}"
    ))
}

struct Reader<'a> {
    alphabet: &'a [Name],
    compact: bool,
    /// Those of `^` and the brackets that are not input symbols.
    signs: Vec<char>,
    brackets: Brackets,
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn new(alphabet: &'a [Name], text: &'a str) -> Self {
        let mut signs = Vec::new();
        if !has(alphabet, "^") {
            signs.push('^');
        }
        let brackets = free_brackets(alphabet).unwrap_or(ROUND);
        // Other brackets group only before `^`, so that elsewhere they stay foreign symbols.
        let wanted = brackets == ROUND || text.contains(&format!("{}^", brackets.close));
        if wanted && brackets.are_free(alphabet) {
            signs.extend([brackets.open, brackets.close]);
        }
        Self {
            alphabet,
            compact: is_compact(alphabet),
            signs,
            brackets,
            text,
            rest: text,
        }
    }

    fn position(&self) -> usize {
        self.text[..self.text.len() - self.rest.len()]
            .chars()
            .count()
            + 1
    }

    fn syntax(&self, problem: &str) -> WordError {
        WordError::Syntax(format!("at position {}, {problem}", self.position()))
    }

    fn separates(&self, c: char) -> bool {
        c.is_whitespace() || self.signs.contains(&c)
    }

    /// The longest input symbol that stands here, whole.
    fn letter(&self) -> Option<(Letter, usize)> {
        let whole =
            |after: &str| self.compact || after.chars().next().is_none_or(|c| self.separates(c));
        let fits = self
            .alphabet
            .iter()
            .enumerate()
            .filter(|(_, name)| self.rest.strip_prefix(name.raw()).is_some_and(whole));
        fits.map(|(index, name)| (Letter::at(index), name.raw().len()))
            .max_by_key(|&(_, bytes)| bytes)
    }

    fn word(mut self) -> Result<Word, WordError> {
        let (mut word, mut groups) = (Word::new(), Vec::new());
        let Brackets { open, close } = self.brackets;
        // Where the symbol or group that `^` would repeat begins.
        let mut last = None;
        while let Some(c) = self.rest.chars().next() {
            if let Some((letter, bytes)) = self.letter() {
                last = Some(word.len());
                word.push(letter);
                self.rest = &self.rest[bytes..];
                check_length(word.len())?;
                continue;
            }
            match c {
                _ if !self.separates(c) => return Err(self.foreign(c)),
                _ if c == open && groups.len() == NESTING => {
                    return Err(WordError::Limit(format!(
                        "parentheses nest deeper than the limit of {NESTING}"
                    )));
                }
                _ if c == open => {
                    groups.push(word.len());
                    last = None;
                }
                _ if c == close => {
                    last = Some(
                        groups
                            .pop()
                            .ok_or_else(|| self.syntax(&format!("`{close}` closes nothing")))?,
                    )
                }
                '^' => {
                    let start = last
                        .take()
                        .ok_or_else(|| self.syntax("`^` must follow a symbol or a (group)"))?;
                    self.repeat(&mut word, start)?;
                    continue;
                }
                _ => {}
            }
            self.rest = &self.rest[c.len_utf8()..];
        }
        if groups.is_empty() {
            Ok(word)
        } else {
            Err(self.syntax(&format!("a `{open}` is still open")))
        }
    }

    fn repeat(&mut self, word: &mut Word, start: usize) -> Result<(), WordError> {
        let after = &self.rest[1..];
        let digits = &after[..after
            .find(|c: char| !c.is_ascii_digit())
            .unwrap_or(after.len())];
        if digits.is_empty() {
            return Err(self.syntax("`^` needs a number after it, as in a^3"));
        }
        let length = (word.len() - start)
            .saturating_mul(digits.parse().unwrap_or(usize::MAX))
            .saturating_add(start);
        check_length(length)?;
        while word.len() < length {
            word.extend_from_within(start..word.len().min(start + length - word.len()));
        }
        word.truncate(length);
        self.rest = &after[digits.len()..];
        Ok(())
    }

    fn foreign(&self, first: char) -> WordError {
        let symbol: String = match self.compact {
            true => first.into(),
            false => self
                .rest
                .chars()
                .take_while(|&c| !self.separates(c))
                .take(40)
                .collect(),
        };
        let cure = match (self.alphabet.is_empty(), self.compact) {
            (true, _) => "the machine has none".to_owned(),
            (_, true) => format!("use {}", listing(self.alphabet, 12)),
            (_, false) => format!("use {}, with spaces between", listing(self.alphabet, 12)),
        };
        WordError::Foreign {
            symbol: visible(&symbol).into(),
            position: self.position(),
            cure,
        }
    }
}

pub fn check_length(length: usize) -> Result<(), WordError> {
    if length > WORD_LENGTH {
        return Err(WordError::Limit(format!(
            "the input is longer than the limit of {WORD_LENGTH} symbols"
        )));
    }
    Ok(())
}

/// The word as it would be typed in full; the empty word is the empty string.
pub fn spell(alphabet: &[Name], word: &[Letter]) -> String {
    let letters: Vec<&str> = word
        .iter()
        .map(|letter| alphabet[letter.index()].raw())
        .collect();
    letters.join(if is_compact(alphabet) { "" } else { " " })
}

/// The word for a person: λ if it is empty, and with `^` if it is long.
pub fn show(alphabet: &[Name], word: &[Letter]) -> String {
    const LONG: usize = 24;
    if word.is_empty() {
        return if has(alphabet, "λ") { "\"\"" } else { "λ" }.into();
    }
    if word.len() <= LONG {
        return visible(&spell(alphabet, word)).into();
    }
    let runs: Vec<&[Letter]> = word.chunk_by(|a, b| a == b).take(7).collect();
    if runs.len() < 7 && !has(alphabet, "^") {
        let run = |run: &[Letter]| match run.len() {
            1 => alphabet[run[0].index()].to_string(),
            times => format!("{}^{times}", alphabet[run[0].index()]),
        };
        return runs.into_iter().map(run).collect::<Vec<_>>().join(" ");
    }
    match word.len() {
        ..=80 => visible(&spell(alphabet, word)).into(),
        length => format!(
            "{}… ({length} symbols)",
            visible(&spell(alphabet, &word[..LONG]))
        ),
    }
}

/// Every word, shortest first and then in the order of the alphabet.
pub fn all(letters: usize) -> impl Iterator<Item = Word> {
    std::iter::successors(Some(Word::new()), move |word| {
        let mut next = word.clone();
        match word.iter().rposition(|letter| letter.index() + 1 < letters) {
            Some(at) => {
                next[at].0 += 1;
                next[at + 1..].fill(Letter(0));
            }
            None => next = vec![Letter(0); word.len() + 1],
        }
        (letters > 0).then_some(next)
    })
}

/// The greatest length up to `length` whose words all fit in one batch.
pub fn longest_batch(letters: usize, length: usize, most_words: usize) -> usize {
    let (mut words, mut symbols, mut layer) = (1usize, 0usize, 1usize);
    for n in (1..=length).take_while(|_| letters > 0) {
        layer = layer.saturating_mul(letters);
        words = words.saturating_add(layer);
        symbols = symbols.saturating_add(layer.saturating_mul(n));
        if words > most_words || symbols > WORD_LENGTH {
            return n - 1;
        }
    }
    length
}

pub fn up_to(letters: usize, length: usize) -> Result<Vec<Word>, WordError> {
    let most = longest_batch(letters, length, WORDS);
    if most < length {
        return Err(WordError::Limit(format!(
            "--up-to {length} is past the limit of {WORDS} words or {WORD_LENGTH} symbols; the most here is {most}"
        )));
    }
    Ok(all(letters)
        .take_while(|word| word.len() <= length)
        .collect())
}

/// Member `n` of a family such as `a^n b^2n`.
pub fn member(alphabet: &[Name], family: &str, n: usize) -> Result<Word, WordError> {
    let mut pieces = family.split('^');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (factor, rest) = piece.split_at(
            piece
                .find(|c: char| !c.is_ascii_digit())
                .unwrap_or(piece.len()),
        );
        let factor = if factor.is_empty() {
            1
        } else {
            factor.parse().unwrap_or(usize::MAX)
        };
        text += &match rest.strip_prefix('n') {
            Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit()) => {
                format!("^{} {rest}", factor.saturating_mul(n))
            }
            Some(rest) => format!("^{}{rest}", factor.saturating_mul(n)),
            None => format!("^{piece}"),
        };
    }
    parse(alphabet, &text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;

    fn names(letters: &[&str]) -> Vec<Name> {
        letters.iter().map(|&letter| letter.into()).collect()
    }

    fn read(letters: &[&str], text: &str) -> String {
        let alphabet = names(letters);
        parse(&alphabet, text)
            .map_or_else(|error| error.to_string(), |word| spell(&alphabet, &word))
    }

    #[test]
    fn words_as_people_type_them() {
        for (text, word) in [
            ("a^3 b^2", "aaabb"),
            ("(ab)^3", "ababab"),
            (" a b ", "ab"),
            ("(a(b)^2)^2a^0", "abbabb"),
        ] {
            assert_eq!(read(&["a", "b"], text), word);
        }
        for empty in ["", "λ", "ε", "\"\"", " λ "] {
            assert_eq!(read(&["a"], empty), "");
        }
        assert_eq!(read(&["λ"], "λ"), "λ");
        assert_eq!(read(&["(", ")"], "(^2)^2"), "(())");
        assert_eq!(read(&["a", "^"], "a^a"), "a^a");
        assert_eq!(read(&["if", "iff"], "(iff  if)^2"), "iff if iff if");
        assert_eq!(read(&["é"], "e\u{301}"), "é");
        assert_eq!(
            member(&names(&["a", "b"]), "a^n b^2n a^1", 2),
            parse(&names(&["a", "b"]), "aabbbba")
        );
    }

    #[test]
    fn bad_words_name_the_cause() {
        assert_eq!(
            read(&["a", "b"], "abc"),
            "`c` at position 3 is not an input symbol; use a, b"
        );
        assert!(read(&["if", "then"], "ifthen").ends_with("with spaces between"));
        assert!(read(&["a"], "a^").contains("needs a number"));
        assert!(read(&["a"], "(a").contains("still open"));
        assert!(read(&["a"], "(a^9999)^99999999999999999999999").contains("limit"));
        assert!(up_to(2, 64).is_err() && up_to(1, usize::MAX).is_err());
        assert_eq!(up_to(3, 2).unwrap().len(), 1 + 3 + 9);
    }

    #[test]
    fn any_text_is_refused_or_spells_back() {
        let alphabets = [
            names(&["a", "b"]),
            names(&["(", "1"]),
            names(&["ab", "a", "λ"]),
            names(&["^", " "]),
        ];
        seeded(3000, "[ab1()^ λε\"é0-2]{0,9}", |text| {
            for alphabet in &alphabets {
                if let Ok(word) = parse(alphabet, &text) {
                    assert_eq!(parse(alphabet, &spell(alphabet, &word)), Ok(word));
                }
            }
        });
    }
}
