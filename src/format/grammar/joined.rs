//! Terminals such as `ab`, which a file with spaces reads as one, and which may be meant as two.

use super::productions::Grammar;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;

/// Exercises take their symbols from one of these and the digits. Few keywords do.
const USUAL_ALPHABETS: [&str; 4] = ["abcde", "pqrs", "uvwxyz", "αβγδ"];

/// `bare_words` are the terminals of several characters that first appear without quotes.
pub fn warn(grammar: &Grammar, bare_words: &[usize], problems: &mut Problems) {
    let terminals = &grammar.terminals;
    let is_terminal = |c: char| terminals.contains_key(&c.to_string());
    let is_plainly_joined = |word: &str| {
        word.chars().all(is_terminal) || word.contains(char::is_uppercase) || is_one_repeated(word)
    };
    // Beside `sub` or `id`, it is likely that `add` and `10` are words too.
    let has_keywords = bare_words.iter().any(|&index| {
        let word = &terminals.keys()[index];
        !is_plainly_joined(word) && !has_usual_alphabet(word)
    });
    for &index in bare_words {
        let word = &terminals.keys()[index];
        if is_plainly_joined(word) || !has_keywords {
            let message = format!("{} is read as one terminal", quoted(word));
            let problem = Diagnostic::warning("joined-symbols", message)
                .at(terminals[index])
                .help("put spaces between its symbols, or quotes round it if it is one");
            problems.add(problem);
        }
    }
}

fn is_one_repeated(word: &str) -> bool {
    word.chars().all(|c| word.starts_with(c))
}

fn has_usual_alphabet(word: &str) -> bool {
    let fits = |alphabet: &&str| {
        word.chars()
            .all(|c| c.is_ascii_digit() || alphabet.contains(c))
    };
    USUAL_ALPHABETS.iter().any(fits)
}
