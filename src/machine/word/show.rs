//! Words as text.

use super::basics::{has, is_compact};
use crate::machine::name::{Name, visible};
use crate::machine::rule::Letter;

/// The word as it would be typed in full; the empty word is the empty string.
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

/// The word for a person: λ if it is empty, and with `^` if it is long.
pub fn show(alphabet: &[Name], word: &[Letter]) -> String {
    /// A longer word is shown by its runs of one letter, if it has few enough.
    const LONG: usize = 24;
    const MOST_RUNS: usize = 6;
    /// A longer word of many runs is cut.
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
