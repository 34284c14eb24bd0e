//! Chooses test words that are too long for exhaustive testing: members of the patterns, and near
//! misses, which differ slightly from a member.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::pattern::Pattern;
use crate::limits::Budget;
use crate::machine::Letter;
use crate::machine::word::Word;

/// How far a variable's value may exceed the length that was tested exhaustively.
const REACH: usize = 16;
/// How far a member's length may exceed the length that was tested exhaustively.
const MOST_EXTRA_SYMBOLS: usize = 1000;
/// The number of members to choose, divided among the patterns. Each pattern is allowed at least
/// two.
const MEMBERS: usize = 32;
/// For one member, the maximum number of exponents to change, and of boundaries between runs to
/// edit.
const MOST_PLACES: usize = 6;
/// The maximum number of different letters to insert or substitute at one position.
const MOST_LETTERS: usize = 4;
/// The words end where matching them all against the patterns would take more tries than this.
const MOST_TRIES: usize = 500_000;

/// Returns test words longer than `covered`, shortest first, over an alphabet of `letters` symbols.
/// The random seed is fixed, so the words are the same every time.
pub fn words(patterns: &[Pattern], letters: usize, covered: usize) -> Vec<Word> {
    let longest = covered + MOST_EXTRA_SYMBOLS;
    let mut rng = Rng::with_seed(0);
    let mut found = Vec::new();
    for pattern in patterns {
        let mut choices = assignments(pattern, covered + REACH, &mut rng);
        choices.retain(|values| (covered + 1..=longest).contains(&pattern.length(values)));
        choices.sort_by_key(|values| pattern.length(values));
        for values in thinned(&choices, (MEMBERS / patterns.len()).max(2)) {
            let member = pattern.member(values);
            found.extend(pattern.miscounted(values, MOST_PLACES, longest));
            found.extend(near_misses(&member, letters, &mut rng));
            found.push(member);
        }
    }
    let mut words = Vec::from_iter(BTreeSet::from_iter(found));
    words.retain(|word| word.len() > covered);
    words.sort_by_key(Vec::len);
    let mut tries = MOST_TRIES;
    let budget = Budget::default();
    let is_affordable = |word: &Word| {
        patterns
            .iter()
            .all(|pattern| pattern.contains_within(word, &mut tries, &budget).is_ok())
    };
    words.into_iter().take_while(is_affordable).collect()
}

/// Returns values to try for the pattern's variables. For each size up to `largest`, it sets all
/// variables to that size, and also each single variable, with the others either 0 or random.
fn assignments(pattern: &Pattern, largest: usize, rng: &mut Rng) -> Vec<Vec<usize>> {
    let count = pattern.variable_count();
    let mut found = Vec::new();
    for size in 0..=largest {
        found.push(vec![size; count]);
        for variable in 0..count {
            let at_random = (0..count).map(|_| rng.usize(..=size)).collect();
            for mut values in [vec![0; count], at_random] {
                values[variable] = size;
                found.push(values);
            }
        }
    }
    Vec::from_iter(BTreeSet::from_iter(found))
}

/// Returns a sample of at most `most` items. Half are the first items, and half are spaced evenly
/// over the rest.
fn thinned<T>(items: &[T], most: usize) -> impl Iterator<Item = &T> {
    let half = most / 2;
    let (first, rest) = items.split_at(half.min(items.len()));
    let stride = rest.len().div_ceil(half).max(1);
    first.iter().chain(rest.iter().rev().step_by(stride))
}

/// Returns words that differ from `word` by one deletion, insertion, substitution or swap of
/// adjacent letters. The edits are made at the ends of the word and where two different letters
/// meet.
fn near_misses(word: &[Letter], letters: usize, rng: &mut Rng) -> Vec<Word> {
    let borders = (1..word.len()).filter(|&at| word[at - 1] != word[at]);
    let mut places = rng.choose_multiple(borders, MOST_PLACES);
    places.extend([0, word.len().saturating_sub(1), word.len()]);
    let mut found = Vec::new();
    for at in places {
        let (before, after) = word.split_at(at);
        let without_next = after.get(1..).unwrap_or_default();
        found.push([before, without_next].concat());
        for letter in rng.choose_multiple((0..letters).map(Letter::at), MOST_LETTERS) {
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
