//! Formats words as text.

use super::basics::{has, is_compact};
use crate::machine::name::{Name, visible};
use crate::machine::rule::Letter;

/// Returns the word in full, as a user would type it. The empty word gives the empty string.
pub fn spell(alphabet: &[Name], word: &[Letter]) -> String {
    let is_spaced = !is_compact(alphabet);
    let mut text = Vec::with_capacity(word.len());
    for (position, letter) in word.iter().enumerate() {
        if is_spaced && position > 0 {
            text.push(b' ');
        }
        match alphabet[letter.index()].raw().as_bytes() {
            &[byte] => text.push(byte),
            bytes => text.extend_from_slice(bytes),
        }
    }
    String::from_utf8(text).expect("names are joined whole")
}

/// Returns the word for display. The empty word is shown as λ, and a long word is abbreviated with
/// exponents or cut short.
pub fn show(alphabet: &[Name], word: &[Letter]) -> String {
    /// A word longer than this is shown with exponents, as in `a^30 b^30`, if it consists of at
    /// most `MOST_RUNS` runs of equal letters.
    const LONG: usize = 24;
    const MOST_RUNS: usize = 6;
    /// A word longer than this is cut short, unless it can be shown with exponents.
    const LONGEST_IN_FULL: usize = 80;
    if word.is_empty() {
        return if has(alphabet, "λ") { "\"\"" } else { "λ" }.into();
    }
    if word.len() <= LONG {
        return visible(&spell(alphabet, word)).into();
    }
    let runs: Vec<&[Letter]> = word.chunk_by(|a, b| a == b).take(MOST_RUNS + 1).collect();
    if runs.len() <= MOST_RUNS && !has(alphabet, "^") {
        let run = |run: &[Letter]| match run.len() {
            1 => alphabet[run[0].index()].to_string(),
            times => format!("{}^{times}", alphabet[run[0].index()]),
        };
        return runs.into_iter().map(run).collect::<Vec<_>>().join(" ");
    }
    match word.len() {
        ..=LONGEST_IN_FULL => visible(&spell(alphabet, word)).into(),
        length => format!(
            "{}… ({length} symbols)",
            visible(&spell(alphabet, &word[..LONG]))
        ),
    }
}
