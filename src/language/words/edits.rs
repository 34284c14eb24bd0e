//! Words that differ slightly from a given word.

use fastrand::Rng;

use crate::machine::Letter;
use crate::machine::word::Word;
use crate::platform::random::Pick;

/// Besides the two ends, edits are made at up to this many places where different letters meet.
const MOST_PLACES: usize = 6;
/// The greatest number of different letters to insert or substitute at one place.
const MOST_LETTERS: usize = 4;

/// Returns words that differ from `word` by one deletion, insertion, substitution or swap of
/// adjacent letters.
pub fn near_misses(word: &[Letter], letters: &[Letter], rng: &mut Rng) -> Vec<Word> {
    let borders = (1..word.len()).filter(|&at| word[at - 1] != word[at]);
    let mut places = rng.pick_several(borders, MOST_PLACES);
    places.extend([0, word.len().saturating_sub(1), word.len()]);
    let mut found = Vec::new();
    for at in places {
        let (before, after) = word.split_at(at);
        let without_next = after.get(1..).unwrap_or_default();
        found.push([before, without_next].concat());
        for &letter in rng.pick_several(letters, MOST_LETTERS) {
            found.push([before, &[letter], after].concat());
            found.push([before, &[letter], without_next].concat());
        }
        if 0 < at && at < word.len() {
            let mut swapped = word.to_vec();
            swapped.swap(at - 1, at);
            found.push(swapped);
        }
    }
    found
}

/// Returns words in which all of `word`, each letter, or one run of equal letters comes twice. An
/// error that grows with every letter grows much faster along these than along near misses.
pub fn doubled(word: &[Letter], rng: &mut Rng) -> Vec<Word> {
    let mut found = vec![
        word.repeat(2),
        word.iter().flat_map(|&one| [one, one]).collect(),
    ];
    let runs = Vec::from_iter(word.chunk_by(|a, b| a == b));
    for run in rng.pick_several(0..runs.len(), MOST_PLACES) {
        found.push([&runs[..=run], &runs[run..]].concat().concat());
    }
    found
}
