//! Chooses test words that are too long for exhaustive testing: members of the language, and near
//! misses, which differ slightly from a member.
//!
//! The members of a pattern come from large values of its variables. Where that does not suffice, as
//! for a reference machine, short members are *pumped*: two pieces of a member are repeated equally
//! often, as in the pumping lemma for context-free languages.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::goal::{Goal, Language};
use super::pattern::Pattern;
use crate::analysis::evaluate::Verdict;
use crate::limits::{Budget, Interrupt};
use crate::machine::Letter;
use crate::machine::word::Word;
use crate::platform::random::Pick;

/// How far a variable's value may exceed the length that was tested exhaustively.
const REACH: usize = 16;
/// How far a member's length may exceed the length that was tested exhaustively.
const MOST_EXTRA_SYMBOLS: usize = 1000;
/// The number of members to choose, divided among the patterns. Each pattern is allowed at least
/// two.
const MEMBERS: usize = 32;
/// Limits the near misses of one member: at most this many exponents are changed, and edits are
/// made at no more than this many of the places where two different letters meet.
const MOST_PLACES: usize = 6;
/// The maximum number of different letters to insert or substitute at one position.
const MOST_LETTERS: usize = 4;
/// To pump a short member, up to `SPLITS` random ways to split it are tried, and the first
/// `WAYS_TO_PUMP` that give another member are kept.
const SPLITS: usize = 30;
const WAYS_TO_PUMP: usize = 2;
/// The number of near misses for each pumped member.
const MISSES_OF_PUMPED: usize = 4;
/// Matching all the test words against the patterns may take this many backtracking steps in total.
/// Once they are used up, the remaining, longer words are dropped.
const MOST_TRIES: usize = 500_000;

/// Returns test words longer than `covered`, shortest first, over an alphabet of `letters` symbols.
/// `members` are some short members of the language. The random seed is fixed, so the words are the
/// same every time.
pub fn words(
    goal: &Goal,
    letters: usize,
    covered: usize,
    members: Vec<&Word>,
    budget: &Budget,
) -> Result<Vec<Word>, Interrupt> {
    let mut rng = Rng::with_seed(0);
    let (patterns, needs_pumping) = match &goal.language {
        Language::Own => return Ok(Vec::new()),
        Language::Like(_) => (&[][..], true),
        Language::Patterns(patterns) => (&patterns[..], !patterns.iter().all(Pattern::is_plain)),
    };
    let mut found = of_patterns(patterns, letters, covered, &mut rng);
    if needs_pumping {
        for &short in thinned(&members, MEMBERS / 2) {
            let long = match pumped(short, goal, covered, &mut rng, budget) {
                Err(Interrupt::Limit(_)) => break,
                long => long?,
            };
            for member in long {
                let misses = near_misses(&member, letters, &mut rng);
                found.extend(rng.pick_several(misses, MISSES_OF_PUMPED));
                found.push(member);
            }
        }
    }
    let mut words = Vec::from_iter(BTreeSet::from_iter(found));
    words.retain(|word| word.len() > covered);
    words.sort_by_key(Vec::len);
    let mut tries = MOST_TRIES;
    let unlimited = Budget::default();
    let is_affordable = |word: &Word| {
        patterns.iter().all(|pattern| {
            pattern
                .contains_within(word, &mut tries, &unlimited)
                .is_ok()
        })
    };
    Ok(words.into_iter().take_while(is_affordable).collect())
}

fn of_patterns(patterns: &[Pattern], letters: usize, covered: usize, rng: &mut Rng) -> Vec<Word> {
    let longest = covered + MOST_EXTRA_SYMBOLS;
    let mut found = Vec::new();
    for pattern in patterns {
        let mut choices = assignments(pattern, covered + REACH, rng);
        choices.retain(|values| (covered + 1..=longest).contains(&pattern.length(values)));
        choices.sort_by_key(|values| pattern.length(values));
        // Values that break the pattern's `where` condition are used too, since their words are
        // near misses.
        let (inside, outside): (Vec<_>, Vec<_>) = choices
            .into_iter()
            .partition(|values| pattern.member(values).is_some());
        let share = (MEMBERS / patterns.len()).max(2);
        found.extend(thinned(&outside, share).map(|values| pattern.expanded(values)));
        for values in thinned(&inside, share) {
            let member = pattern.expanded(values);
            found.extend(pattern.miscounted(values, MOST_PLACES, longest));
            found.extend(near_misses(&member, letters, rng));
            found.push(member);
        }
    }
    found
}

/// Looks for ways to split `short` into u v x y z such that u v v x y y z is a member too. For each
/// way, returns a word u vⁿ x yⁿ z that is just longer than `covered`, and one that is longer still.
fn pumped(
    short: &[Letter],
    goal: &Goal,
    covered: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Vec<Word>, Interrupt> {
    let mut found = Vec::new();
    for _ in 0..SPLITS {
        let mut cuts = [(); 4].map(|()| rng.index(short.len() + 1));
        cuts.sort_unstable();
        let [a, b, c, d] = cuts;
        let pump = |times: usize| {
            let (v, y) = (short[a..b].repeat(times), short[c..d].repeat(times));
            [&short[..a], &v, &short[b..c], &y, &short[d..]].concat()
        };
        let gain = (b - a) + (d - c);
        if gain > 0 && goal.expected(&pump(2), budget)? == Verdict::Accept {
            found.extend([covered, covered + REACH].map(|length| pump(2 + length / gain)));
        }
        if found.len() >= 2 * WAYS_TO_PUMP {
            break;
        }
    }
    Ok(found)
}

/// Returns values to try for the pattern's variables. For each size up to `largest`, one assignment
/// gives that size to all variables. The others give it to a single variable, and make the rest
/// either 0 or random.
fn assignments(pattern: &Pattern, largest: usize, rng: &mut Rng) -> Vec<Vec<usize>> {
    let count = pattern.variable_count();
    let mut found = Vec::new();
    for size in 0..=largest {
        found.push(vec![size; count]);
        for variable in 0..count {
            let at_random = (0..count).map(|_| rng.index(size + 1)).collect();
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
    let mut places = rng.pick_several(borders, MOST_PLACES);
    places.extend([0, word.len().saturating_sub(1), word.len()]);
    let mut found = Vec::new();
    for at in places {
        let (before, after) = word.split_at(at);
        let without_next = after.get(1..).unwrap_or_default();
        found.push([before, without_next].concat());
        for letter in rng.pick_several((0..letters).map(Letter::at), MOST_LETTERS) {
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
