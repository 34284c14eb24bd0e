//! Formats words as text.

use super::basics::{has, is_compact};
use super::brackets::doubtful_group;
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

/// Returns text that `parse` reads as the word. It is the word in full, unless that is very long and
/// a few powers give it.
pub fn typed(alphabet: &[Name], word: &[Letter]) -> String {
    const VERY_LONG: usize = 1000;
    let powers = (word.len() > VERY_LONG).then(|| as_powers(alphabet, word));
    powers.flatten().unwrap_or_else(|| spell(alphabet, word))
}

/// Returns the word for display. The empty word is shown as λ, and a long word is abbreviated with
/// exponents or cut short.
pub fn show(alphabet: &[Name], word: &[Letter]) -> String {
    /// A word longer than this is shown with exponents if it can be.
    const LONG: usize = 24;
    /// A word longer than this is cut short, unless it can be shown with exponents.
    const LONGEST_IN_FULL: usize = 80;
    if word.is_empty() {
        return if has(alphabet, "λ") { "\"\"" } else { "λ" }.into();
    }
    if word.len() > LONG
        && let Some(powers) = as_powers(alphabet, word)
    {
        return visible(&powers).into();
    }
    match word.len() {
        ..=LONGEST_IN_FULL => visible(&spell(alphabet, word)).into(),
        length => format!(
            "{}… ({length} symbols)",
            visible(&spell(alphabet, &word[..LONG]))
        ),
    }
}

/// Writes the word as in `a^30 b^30`, if it has few runs of equal letters and the alphabet leaves `^`
/// and the space free.
fn as_powers(alphabet: &[Name], word: &[Letter]) -> Option<String> {
    const MOST_RUNS: usize = 6;
    let runs: Vec<&[Letter]> = word.chunk_by(|a, b| a == b).take(MOST_RUNS + 1).collect();
    let run = |run: &&[Letter]| match (alphabet[run[0].index()].raw(), run.len()) {
        (name, 1) => name.to_owned(),
        (name, times) => format!("{name}^{times}"),
    };
    let fits = runs.len() <= MOST_RUNS && !has(alphabet, "^") && !has(alphabet, " ");
    let powers = fits.then(|| Vec::from_iter(runs.iter().map(run)).join(" "));
    powers.filter(|powers| doubtful_group(alphabet, powers).is_none())
}
