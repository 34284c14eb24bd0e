//! Enumerates and counts all words up to a given length.

use super::basics::{Word, WordError};
use crate::limits::{WORD_LENGTH, WORDS};
use crate::machine::rule::Letter;

/// Returns every word over an alphabet of `letters` symbols, in shortlex order: by length, and then
/// in the order of the alphabet.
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

/// Returns the greatest n ≤ `length` such that the words of length up to n number at most
/// `most_words`, and have at most `WORD_LENGTH` symbols in total.
pub fn longest_batch(letters: usize, length: usize, most_words: usize) -> usize {
    if letters == 0 {
        return length;
    }
    let mut words: usize = 1;
    let mut symbols: usize = 0;
    // The number of words of length exactly n.
    let mut layer: usize = 1;
    for n in 1..=length {
        layer = layer.saturating_mul(letters);
        words = words.saturating_add(layer);
        symbols = symbols.saturating_add(layer.saturating_mul(n));
        if words > most_words || symbols > WORD_LENGTH {
            return n - 1;
        }
    }
    length
}

/// Returns the number of words of length up to `length`, or an error if they exceed the limits on
/// one batch.
pub fn count_up_to(letters: usize, length: usize) -> Result<usize, WordError> {
    let most = longest_batch(letters, length, WORDS);
    if most < length {
        return Err(WordError::Limit(format!(
            "--up-to {length} is past the limit of {WORDS} words or {WORD_LENGTH} symbols; \
             the most here is {most}"
        )));
    }
    if letters == 0 {
        return Ok(1);
    }
    Ok((0..=length).map(|n| letters.pow(n as u32)).sum())
}

#[cfg(test)]
pub fn up_to(letters: usize, length: usize) -> Result<Vec<Word>, WordError> {
    Ok(all(letters).take(count_up_to(letters, length)?).collect())
}
