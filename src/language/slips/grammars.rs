//! Slips in the reference grammars of 28 exercises, of Pascal and of C.

use std::fs;

use fastrand::Rng;

use super::earley::{Grammar, Parser};
use super::{FIRST_SEED, Score, check};
use crate::machine::Letter;
use crate::testing::load;

/// The judge draws this many sentences from either grammar, at and around the slip.
const SENTENCES: usize = 15_000;

/// Returns the grammar with one slip, the left side of the production that has it, and a description.
fn with_slip(sound: &Grammar, rng: &mut Rng) -> (Grammar, usize, String) {
    let mut changed = sound.clone();
    let index = rng.usize(..sound.productions.len());
    let (left, mut right) = sound.productions[index].clone();
    let symbol = rng.usize(..sound.names.len());
    let at = rng.usize(..right.len().max(1));
    let kind = rng.usize(..6);
    match kind {
        0 => {}
        1 if !right.is_empty() => _ = right.remove(at),
        2 if at + 1 < right.len() => right.swap(at, at + 1),
        3 | 4 if !right.is_empty() => right[at] = symbol,
        _ => right.insert(rng.usize(..=right.len()), symbol),
    }
    // The first kind only removes the production, and the fifth keeps it beside the changed one.
    if kind != 4 {
        changed.productions.remove(index);
    }
    let new = (left, right);
    let slip = format!(
        "{} (kind {kind}: {})",
        sound.line(&sound.productions[index]),
        sound.line(&new)
    );
    changed.productions.extend((kind != 0).then_some(new));
    (changed, left, slip)
}

/// Returns the same language by another grammar: one nonterminal of one right side is written out.
fn rewritten(sound: &Grammar, rng: &mut Rng) -> Grammar {
    let mut changed = sound.clone();
    let (left, right) = changed
        .productions
        .remove(rng.usize(..sound.productions.len()));
    match right.iter().position(|&symbol| !sound.is_terminal(symbol)) {
        None => changed.productions.push((left, right)),
        Some(at) => {
            for (_, inner) in sound
                .productions
                .iter()
                .filter(|(own, _)| *own == right[at])
            {
                changed
                    .productions
                    .push((left, [&right[..at], inner, &right[at + 1..]].concat()));
            }
        }
    }
    rng.shuffle(&mut changed.productions);
    changed
}

fn difference(sides: [&Grammar; 2], place: usize, rng: &mut Rng) -> Option<String> {
    let parsers = sides.map(Parser::new);
    let mut seen = rustc_hash::FxHashSet::default();
    for draw in 0..2 * SENTENCES {
        let (own, other) = (draw % 2, 1 - draw % 2);
        let productions = &sides[own].productions;
        let unshared = productions
            .iter()
            .position(|one| !sides[other].productions.contains(one));
        let word = parsers[own].sentence_through(place, unshared, rng);
        if let Some(word) = word.filter(|word| seen.insert((own, word.clone())))
            && !parsers[other].derives(&word)
        {
            return Some(String::from_iter(
                word.iter().map(|&one| sides[0].names[one].as_str()),
            ));
        }
    }
    None
}

fn measure(is_wanted: impl Fn(&str) -> bool, slips: usize, rewritings: usize) -> Score {
    let entries = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/grammars")).unwrap();
    let mut paths = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    paths.retain(|path| is_wanted(path.file_name().unwrap().to_str().unwrap()));
    paths.sort();
    let mut score = Score::default();
    for path in paths {
        let sound = Grammar::read(&fs::read_to_string(&path).unwrap());
        let reference = load(&sound.text());
        let mut rng = Rng::with_seed(FIRST_SEED);
        for _ in 0..rewritings {
            let answer = rewritten(&sound, &mut rng).text();
            let (_, word_report) = check(&answer, &reference).unwrap();
            score.add_passed(&word_report, None, &answer);
        }
        for seed in FIRST_SEED..FIRST_SEED + slips as u64 {
            let mut rng = Rng::with_seed(seed);
            let (answer, place, slip) = with_slip(&sound, &mut rng);
            let Some((loaded, word_report)) = check(&answer.text(), &reference) else {
                continue;
            };
            let Some(trial) = word_report.wrong_trials.first() else {
                score.add_passed(
                    &word_report,
                    difference([&sound, &answer], place, &mut rng),
                    &slip,
                );
                continue;
            };
            let symbol = |letter: &Letter| {
                let name = format!("{:?}", loaded.machine.input[letter.index()].raw());
                sound.names.iter().position(|own| *own == name).unwrap()
            };
            let word = Vec::from_iter(trial.word.iter().map(symbol));
            assert_ne!(
                Parser::new(&sound).derives(&word),
                Parser::new(&answer).derives(&word),
                "{slip}"
            );
            score.found += 1;
        }
    }
    score
}

#[test]
#[ignore = "a measurement of some minutes"]
fn slips_in_small_grammars_are_found() {
    measure(|name| name.starts_with("exercise-"), 15, 2).conclude("28 exercises");
}

#[test]
#[ignore = "a measurement of some minutes"]
fn slips_in_a_grammar_of_pascal_are_found() {
    measure(|name| name == "pascal.cfg", 110, 3).conclude("Pascal");
}

#[test]
#[ignore = "a measurement of some minutes"]
fn slips_in_a_grammar_of_c_are_found() {
    measure(|name| name == "c.cfg", 110, 3).conclude("C");
}
