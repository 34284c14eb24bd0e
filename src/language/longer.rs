//! Words past the length up to which all are tried: members of the patterns, and near misses.

use fastrand::Rng;

use super::pattern::Pattern;
use crate::limits::Budget;
use crate::machine::Letter;
use crate::machine::word::Word;
use crate::sorting;

/// Variables go up to this much above the length that is covered in full.
const REACH: usize = 16;
/// No word is longer than that length by more than this.
const MOST_EXTRA_SYMBOLS: usize = 1000;
/// Members of all patterns together, though each may have two.
const MEMBERS: usize = 32;
/// In one member, the places where a near miss differs, and the letters that are put there.
const MOST_PLACES: usize = 6;
const MOST_LETTERS: usize = 4;
/// The words end where matching them all against the patterns would take more tries than this.
const MOST_TRIES: usize = 500_000;

/// Each is longer than `covered`. They come shortest first, and are the same on every run.
pub fn words(patterns: &[Pattern], letters: usize, covered: usize) -> Vec<Word> {
    let longest = covered + MOST_EXTRA_SYMBOLS;
    let mut rng = Rng::with_seed(0);
    let mut found = Vec::new();
    for pattern in patterns {
        let mut choices = assignments(pattern, covered + REACH, &mut rng);
        choices.retain(|values| (covered + 1..=longest).contains(&pattern.length(values)));
        sorting::by_key(&mut choices, |values| pattern.length(values));
        for values in thinned(&choices, (MEMBERS / patterns.len()).max(2)) {
            let member = pattern.member(values);
            found.extend(pattern.miscounted(values, MOST_PLACES, longest));
            found.extend(near_misses(&member, letters, &mut rng));
            found.push(member);
        }
    }
    let mut words = sorting::distinct(found);
    words.retain(|word| word.len() > covered);
    sorting::by_key(&mut words, Vec::len);
    let mut tries = MOST_TRIES;
    let budget = Budget::default();
    let is_affordable = |word: &Word| {
        patterns
            .iter()
            .all(|pattern| pattern.contains_within(word, &mut tries, &budget).is_ok())
    };
    words.into_iter().take_while(is_affordable).collect()
}

/// For each size: all variables at that size, and each by itself with the others 0 or at random.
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
    sorting::distinct(found)
}

/// At most `most` of the items: the first ones, and as many spread over the rest.
fn thinned<T>(items: &[T], most: usize) -> impl Iterator<Item = &T> {
    let half = most / 2;
    let (first, rest) = items.split_at(half.min(items.len()));
    let stride = rest.len().div_ceil(half).max(1);
    first.iter().chain(rest.iter().rev().step_by(stride))
}

/// The word with one letter dropped, added, changed or swapped, at its ends and where runs meet.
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
