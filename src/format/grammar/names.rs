//! Recognises the marks and the forms of names in a grammar's text, such as `S1`, `E'`,
//! `<noun phrase>` and `ε`.

use crate::machine::name::spells_lambda;

/// The characters that separate alternatives: the ASCII bar, and U+2223 from typeset mathematics.
pub const BARS: [char; 2] = ['|', '∣'];
/// The marks that may end a production.
pub const CLOSING_MARKS: [&str; 3] = [";", ".", ","];
pub const PRIMES: [char; 3] = ['\'', '’', '′'];

/// Spellings of the empty word that `spells_lambda` does not know, as found in slides, TeX and
/// Bison.
const OTHER_LAMBDAS: [&str; 8] = [
    "𝜀",
    "𝜖",
    "𝜆",
    "ɛ",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "%empty",
];

pub fn spells_empty_word(text: &str) -> bool {
    spells_lambda(text) || OTHER_LAMBDAS.contains(&text)
}

pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || PRIMES.contains(&c)
}

/// Returns whether the name is a single capital letter, perhaps with an index or primes: `S`, `S1`,
/// `S₀`, `X_a`, `E'`.
pub fn is_capital(name: &str) -> bool {
    let Some(rest) = name.strip_prefix(char::is_uppercase) else {
        return false;
    };
    let index = rest.trim_end_matches(PRIMES);
    match index.strip_prefix('_') {
        Some(subscript) => subscript.chars().all(char::is_alphanumeric),
        None => index.chars().all(char::is_numeric),
    }
}

/// Returns whether the text is a single name in angle brackets. The name may contain any character
/// but the brackets themselves.
pub fn is_in_angle_brackets(name: &str) -> bool {
    [('<', '>'), ('⟨', '⟩')].into_iter().any(|(open, close)| {
        let inside = name
            .strip_prefix(open)
            .and_then(|rest| rest.strip_suffix(close));
        inside.is_some_and(|inside| !inside.is_empty() && !inside.contains([open, close]))
    })
}

/// Returns the length of a name such as `<noun phrase>` at the start of the text. Since `<` and `>`
/// can also be terminals, only letters, digits, spaces, `-` and `_` are allowed between them.
pub fn bracketed_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let is_inside = |c: char| c.is_alphanumeric() || " -_".contains(c);
    let rest = inside.trim_start_matches(is_inside).strip_prefix('>')?;
    let is_name = inside.starts_with(char::is_alphabetic);
    is_name.then_some(text.len() - rest.len())
}
