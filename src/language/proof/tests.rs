//! Holds each part of the proof against brute force: plain enumeration, the matcher of patterns, and
//! the evaluator.

use std::cell::Cell;
use std::collections::BTreeSet;

use fastrand::Rng;

use super::acceptance::AcceptingPaths;
use super::semilinear::{self, LinearSet, Semilinear, Sets, Vector, ZERO};
use super::shape::Shape;
use super::{Obstacle, addition, membership, parikh};
use crate::analysis::evaluate::Arithmetic;
use crate::check::LanguageReport;
use crate::language::paths::{PathGrammar, Production};
use crate::language::{Extent, Goal, Language, Reference, Scope, WordGrade, WordReport, pattern};
use crate::limits::Budget;
use crate::machine::word::{self, Word};
use crate::machine::{Kind, Letter, Machine, Name, Prob};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{fraction, load, seeded, try_load};

const SIDE: u64 = 14;

fn pair(a: u64, b: u64) -> Vector {
    [a, b, 0, 0, 0, 0]
}

fn square() -> impl Iterator<Item = Vector> {
    (0..SIDE).flat_map(|a| (0..SIDE).map(move |b| pair(a, b)))
}

/// Adds the steps to the start again and again, and returns what lies in the square.
fn closure(start: Vector, steps: &[Vector]) -> BTreeSet<Vector> {
    let mut found = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(next) = pending.pop() {
        if next.iter().all(|&exponent| exponent < SIDE) && found.insert(next) {
            pending.extend(steps.iter().map(|&step| semilinear::plus(next, step)));
        }
    }
    found
}

fn members(set: &Semilinear) -> BTreeSet<Vector> {
    set.iter()
        .flat_map(|set| closure(set.base, &set.periods))
        .collect()
}

fn random_set(rng: &mut Rng) -> Semilinear {
    let vector = |rng: &mut Rng| pair(rng.u64(..4), rng.u64(..4));
    let linear = |rng: &mut Rng| LinearSet {
        base: vector(rng),
        periods: (0..rng.usize(..4))
            .map(|_| vector(rng))
            .filter(|period| *period != ZERO)
            .collect(),
    };
    (0..rng.usize(..4)).map(|_| linear(rng)).collect()
}

#[test]
fn union_sum_and_star_have_the_members_that_enumeration_gives() {
    seeded(400, 0..u64::MAX, |seed| {
        let rng = &mut Rng::with_seed(seed);
        let (a, b) = (random_set(rng), random_set(rng));
        let budget = Budget::default();
        let mut sets = Sets::new(&budget);
        let mut union = a.clone();
        sets.add(&mut union, b.clone());
        assert_eq!(members(&union), &members(&a) | &members(&b));
        let mut sums = BTreeSet::new();
        for first in members(&a) {
            sums.extend(
                members(&b)
                    .into_iter()
                    .map(|second| semilinear::plus(first, second)),
            );
        }
        assert_eq!(members(&sets.mul(&a, &b)), &sums & &square().collect());
        assert_eq!(
            members(&sets.star(&a)),
            closure(ZERO, &Vec::from_iter(members(&a)))
        );
        assert!(!sets.is_seen_inside(&a, &b) || members(&a).is_subset(&members(&b)));
    });
}

#[test]
fn an_automaton_has_the_members_of_its_set_and_finds_the_least() {
    seeded(200, 0..u64::MAX, |seed| {
        let set = random_set(&mut Rng::with_seed(seed));
        let budget = Budget::default();
        let automaton = addition::of_semilinear(2, &set, &budget).unwrap();
        let expected = members(&set);
        for vector in square() {
            assert_eq!(
                *automaton.label_of(&vector),
                expected.contains(&vector),
                "{vector:?}"
            );
        }
        let least = expected
            .into_iter()
            .min_by_key(|vector| (vector[0] + vector[1], vector[1]));
        assert_eq!(
            automaton.least(|is_member| *is_member, &budget).unwrap(),
            least
        );
    });
}

#[test]
fn signs_and_remainders_are_those_of_plain_arithmetic() {
    seeded(100, 0..u64::MAX, |seed| {
        let mut rng = Rng::with_seed(seed);
        let (constant, factors) = (rng.i64(-40..40), [rng.i64(-9..9), rng.i64(-9..9)]);
        let modulus = rng.u32(1..13);
        let budget = Budget::default();
        let sign = addition::sign(constant, &factors, &budget).unwrap();
        let remainder = addition::remainder(constant, &factors, modulus, &budget).unwrap();
        let large = (0..20).map(|_| pair(rng.u64(..1 << 40), rng.u64(..1 << 40)));
        for x in square().chain(large) {
            let sum = constant + factors[0] * x[0] as i64 + factors[1] * x[1] as i64;
            assert_eq!(*sign.label_of(&x), sum.cmp(&0));
            assert_eq!(*remainder.label_of(&x), sum.rem_euclid(modulus.into()));
        }
    });
}

fn alphabet() -> Vec<Name> {
    vec!["a".into(), "b".into(), "c".into()]
}

fn random_pattern(rng: &mut Rng) -> String {
    let exponents = [
        "i",
        "j",
        "i",
        "j",
        "(i+j)",
        "(2i)",
        "(j+1)",
        "(3i+2j+1)",
        "2",
    ];
    let mut text = String::new();
    for _ in 0..rng.usize(1..=4) {
        let letter = rng.choice(["a", "a", "b", "b", "c"]).unwrap();
        text += &format!("{letter}^{} ", rng.choice(exponents).unwrap());
    }
    let mut terms = vec!["count(a)", "count(b)", "2 count(c)", "1", "3"];
    terms.extend(["i", "2i"].into_iter().filter(|_| text.contains('i')));
    terms.extend(["j", "3j"].into_iter().filter(|_| text.contains('j')));
    let sum = |rng: &mut Rng| {
        let (first, second) = (rng.choice(&terms).unwrap(), rng.choice(&terms).unwrap());
        match rng.usize(..6) {
            0 => format!("{first} + {second}"),
            1 => format!("{first} - {second}"),
            2 => format!("{first} - {second} mod {}", rng.u32(1..7)),
            _ => first.to_string(),
        }
    };
    let comparison = |rng: &mut Rng| {
        let sign = rng.choice(["=", "!=", "<", "<=", ">", ">="]).unwrap();
        format!("{} {sign} {}", sum(rng), sum(rng))
    };
    match rng.usize(..5) {
        0 => text,
        1 => format!("{text}where {} and {}", comparison(rng), comparison(rng)),
        2 => format!("{text}where {} or not {}", comparison(rng), comparison(rng)),
        _ => format!("{text}where {}", comparison(rng)),
    }
}

/// Returns the words of the shape with at most `longest` letters, each with its vector.
fn words_of(shape: &Shape, longest: usize) -> Vec<(Word, Vector)> {
    let mut found = vec![(Word::new(), ZERO, 0)];
    let mut next = 0;
    while let Some((word, vector, block)) = found.get(next).cloned() {
        for letter in BTreeSet::from_iter(shape.letters.clone()) {
            let after = shape.letters[block..].iter().position(|&own| own == letter);
            if let Some(after) = after.filter(|_| word.len() < longest) {
                let vector = semilinear::plus(vector, semilinear::unit(block + after));
                found.push(([&word[..], &[letter]].concat(), vector, block + after));
            }
        }
        next += 1;
    }
    found
        .into_iter()
        .map(|(word, vector, _)| (word, vector))
        .collect()
}

#[test]
fn the_automaton_of_a_pattern_has_the_words_that_match_it() {
    let with_repeats = Cell::new(0);
    seeded(250, 0..u64::MAX, |seed| {
        let mut rng = Rng::with_seed(seed);
        let text = random_pattern(&mut rng);
        let pattern = pattern::parse(&alphabet(), &text).unwrap();
        let blocks = pattern.blocks().unwrap();
        let own = Vec::from_iter(blocks.iter().map(|block| block.letter));
        let shape = Shape::containing(&[own, vec![Letter(rng.u32(..3)), Letter(0)]]).unwrap();
        let budget = Budget::default();
        let automaton = membership::of_pattern(&pattern, &blocks, &shape, &budget).unwrap();
        for (word, vector) in words_of(&shape, 9) {
            let expected = pattern.contains(&word, &budget).unwrap();
            assert_eq!(*automaton.label_of(&vector), expected, "{text} on {word:?}");
        }
        // A vector that belongs to no word must not be a member.
        if let Some(least) = automaton.least(|is_member| *is_member, &budget).unwrap() {
            let word = shape.word(least).written_out(1000).unwrap();
            assert!(pattern.contains(&word, &budget).unwrap(), "{text}");
        }
        with_repeats.set(with_repeats.get() + usize::from(shape.repeats_a_letter()));
    });
    assert!(with_repeats.get() > 100);
}

#[test]
fn the_letter_counts_of_any_machine_are_those_of_its_accepted_words() {
    let solved = Cell::new(0);
    seeded(150, 0..u64::MAX, |seed| {
        let machine = &load(&Recipe::new(seed, Loops::Any).text()).machine;
        let budget = Budget::default().within(1_000_000);
        let grammar = PathGrammar::of(machine, &[Letter(0), Letter(1)], &budget).unwrap();
        let count = |production: &Production| {
            production
                .letter()
                .map_or(ZERO, |letter| semilinear::unit(letter.index()))
        };
        let starts = Vec::from_iter(grammar.starts.iter().map(|&(_, start)| start));
        let Ok(sets) = parikh::sets_of(&grammar, starts.iter().copied(), count, &budget) else {
            return;
        };
        let mut found = BTreeSet::from_iter(starts.iter().flat_map(|&start| members(&sets[start])));
        found.retain(|vector| semilinear::length(vector) <= 5);
        let mut only_verdicts = machine.parts().clone();
        only_verdicts.kind = Kind::Nondeterministic;
        let goal = Goal::new(Language::Own, None, 2);
        let words = word::up_to(2, 5).unwrap();
        let trials = goal.trials(&Machine::new(only_verdicts), words, &Budget::default());
        let accepted = trials
            .unwrap()
            .into_iter()
            .filter(|trial| trial.outcome.can_accept());
        let counts = |word: Word| {
            word.iter()
                .map(|at| semilinear::unit(at.index()))
                .fold(ZERO, semilinear::plus)
        };
        assert_eq!(found, accepted.map(|trial| counts(trial.word)).collect());
        solved.set(solved.get() + 1);
    });
    assert!(solved.get() > 120, "only {}", solved.get());
}

/// Returns a random machine with one counter, which reads the blocks of `shape` in order. Coins stand
/// only between blocks. If it is `wild`, it may also accept early and read letters out of order.
fn counter_machine(rng: &mut Rng, shape: &[&str], is_wild: bool) -> String {
    let kind = rng
        .choice(["deterministic", "nondeterministic", "probabilistic"])
        .unwrap();
    let has_end = rng.bool();
    let last = shape.len() - 1;
    let mut text = format!(
        "kind: {kind}\ninput: [a, b, c]\nstart: q0.0\notherwise: reject\nloops: intended\n"
    );
    text += &match has_end {
        true => "endmarkers: right\naccept: yes\nrules:\n".into(),
        false => format!(
            "endmarkers: none\naccept: [q{last}.0, q{}.1]\nrules:\n",
            rng.usize(..=last)
        ),
    };
    let action = |rng: &mut Rng, block: usize, top: &str| match rng.usize(..6) + 2 * block.min(2) {
        0 => ", push: [X, X, X]",
        1 => ", push: [X, X]",
        2..=4 => ", push: X",
        5 => "",
        _ if top == "X" => ", pop: true",
        _ => "",
    };
    for block in 0..=last {
        for (state, top) in [(0, "Z0"), (0, "X"), (1, "Z0"), (1, "X")] {
            let mut rule = |read: &str, to: &str, rest: &str| {
                text += &format!(
                    "  - {{from: q{block}.{state}, read: {read}, top: {top}, to: {to}{rest}}}\n"
                );
            };
            let is_nondeterministic = kind == "nondeterministic";
            if state == 1 && top == "X" && rng.usize(..4) == 0 {
                rule("λ", &format!("q{block}.0"), ", pop: true");
                if !is_nondeterministic {
                    continue;
                }
            }
            if is_nondeterministic && rng.usize(..12) == 0 {
                rule("λ", &format!("q{block}.{state}"), ", push: [X, X]");
            }
            if rng.usize(..8) > 0 && (top == "X" || block == 0 || rng.bool()) {
                let to = format!("q{block}.{}", usize::from(rng.usize(..3) == 0));
                rule(shape[block], &to, action(rng, block, top));
            }
            if block < last {
                let sides: &[&str] = match kind {
                    "deterministic" => &[""],
                    "nondeterministic" => &["", ""],
                    _ if rng.bool() => &[", p: 1/3", ", p: 2/3"],
                    _ => &[", p: 1/2", ", p: 1/4"],
                };
                for (next, p) in sides.iter().enumerate() {
                    let rest = format!("{}{p}", action(rng, block + 1, top));
                    rule(shape[block + 1], &format!("q{}.{next}", block + 1), &rest);
                }
            }
            if has_end
                && (top == "Z0" || rng.usize(..6) == 0)
                && (block == last || rng.usize(..3) == 0)
            {
                rule("$", "yes", "");
            }
            if is_wild && block == last && state == 1 && rng.usize(..3) == 0 {
                let stray = if shape[last] == "c" { "a" } else { "c" };
                rule(stray, if has_end { "yes" } else { "q0.0" }, "");
            }
        }
    }
    text
}

const SHAPES: [&[&str]; 4] = [
    &["a", "b"],
    &["a", "b", "c"],
    &["a", "b", "a"],
    &["b", "a", "c"],
];

fn random_counter(rng: &mut Rng, is_wild: bool) -> (String, Shape) {
    let names = rng.choice(SHAPES).unwrap();
    let letter = |name: &&str| Letter(u32::from(name.as_bytes()[0] - b'a'));
    let letters = names.iter().map(letter).collect();
    loop {
        let text = counter_machine(rng, names, is_wild);
        if try_load(&text).is_ok() {
            return (text, Shape { letters });
        }
    }
}

fn probability(machine: &Machine, word: &[Letter]) -> Prob {
    let goal = Goal::new(Language::Own, None, 0);
    let outcome = goal.tester(machine, &Budget::default())(word.to_vec())
        .unwrap()
        .outcome;
    match machine.kind {
        Kind::Nondeterministic => Prob::new(outcome.can_accept().into(), 1),
        _ => outcome.accept,
    }
}

#[test]
fn each_word_of_a_shape_gets_the_probability_that_the_evaluator_gives() {
    let (solved, with_coins) = (Cell::new(0), Cell::new(0));
    seeded(200, 0..u64::MAX, |seed| {
        let mut rng = Rng::with_seed(seed);
        let (text, shape) = match rng.bool() {
            true => random_counter(&mut rng, true),
            false => {
                let letters = [0, 1, 0].map(Letter).to_vec();
                (Recipe::new(seed, Loops::Any).text(), Shape { letters })
            }
        };
        let machine = &load(&text).machine;
        let letters = Vec::from_iter(machine.letters());
        let budget = Budget::default().within(1_000_000);
        let paths = AcceptingPaths::of(machine, &letters, &budget).unwrap();
        let Ok(acceptance) = paths.acceptance(&shape, &budget) else {
            return;
        };
        let inside = words_of(&shape, 7);
        for (word, vector) in &inside {
            assert_eq!(
                *acceptance.inside.label_of(vector),
                probability(machine, word),
                "{word:?} in\n{text}"
            );
        }
        for word in word::up_to(letters.len(), 4).unwrap() {
            let is_inside = inside.iter().any(|(own, _)| *own == word);
            assert!(
                is_inside || probability(machine, &word) <= acceptance.outside,
                "{word:?} in\n{text}"
            );
        }
        solved.set(solved.get() + 1);
        let is_fraction = |p: &Prob| !p.is_zero() && !p.is_one();
        with_coins.set(
            with_coins.get() + usize::from(acceptance.inside.labels().iter().any(is_fraction)),
        );
    });
    assert!(
        solved.get() > 120 && with_coins.get() > 15,
        "{solved:?}, {with_coins:?}"
    );
}

/// So few short words are tried that only the proof and the rules can find a fault.
const HARDLY_ANY: Extent = Extent::UpTo(1);

fn language_report(text: &str) -> LanguageReport {
    let loaded = load(text);
    let budget = Budget::default();
    let goal = loaded.goal(&budget).unwrap().unwrap();
    LanguageReport::without_suspects(&loaded, goal, HARDLY_ANY, &budget).unwrap()
}

#[test]
fn nine_in_ten_counter_machines_are_proved_against_themselves_and_against_what_they_accept() {
    let (all, proved, described) = (Cell::new(0), Cell::new(0), Cell::new(0));
    seeded(60, 0..u64::MAX, |seed| {
        let (text, shape) = random_counter(&mut Rng::with_seed(seed), false);
        let machine = &load(&text).machine;
        let itself = Language::Like(Reference::new(machine.clone(), &machine.input));
        let budget = Budget::default();
        let word_report =
            WordReport::of(machine, &Goal::new(itself, None, 3), HARDLY_ANY, &budget).unwrap();
        assert_eq!(word_report.wrong(), 0, "{text}");
        assert_ne!(
            word_report.scope,
            Scope::WordsTried(Obstacle::Contradiction),
            "{text}"
        );
        all.set(all.get() + 1);
        proved.set(proved.get() + usize::from(word_report.is_proved()));
        let Some(patterns) = language_report(&format!("{text}language: []")).accepts else {
            return;
        };
        let pasted = language_report(&format!("{text}language: [{}]", patterns.join(", ")));
        assert!(pasted.word_report.is_proved(), "{patterns:?} for\n{text}");
        let words = words_of(&shape, 10)
            .into_iter()
            .map(|(word, _)| word)
            .collect();
        for trial in pasted.goal.trials(machine, words, &budget).unwrap() {
            assert_eq!(trial.grade, WordGrade::Right, "{patterns:?} for\n{text}");
            assert!(trial.error.high <= pasted.word_report.error.low);
        }
        described.set(described.get() + 1);
    });
    println!("of {all:?} machines, {proved:?} are proved and {described:?} described");
    assert!(10 * proved.get() >= 9 * all.get() && 2 * described.get() > all.get());
}

/// A machine that is one line away from another is often right on all short words.
#[test]
fn a_changed_machine_is_proved_only_if_brute_force_finds_no_wrong_word() {
    let (proved, refuted) = (Cell::new(0), Cell::new(0));
    seeded(80, 0..u64::MAX, |seed| {
        let mut rng = Rng::with_seed(seed);
        let (text, shape) = random_counter(&mut rng, seed % 4 == 0);
        let line = rng
            .choice(Vec::from_iter(
                text.lines().filter(|line| line.contains("from")),
            ))
            .unwrap();
        let Ok(changed) = try_load(&text.replace(&format!("{line}\n"), "")) else {
            return;
        };
        let (sound, machine) = (load(&text).machine.clone(), &changed.machine);
        let goal = Goal::new(
            Language::Like(Reference::new(sound, &machine.input)),
            None,
            3,
        );
        let budget = Budget::default();
        let word_report = WordReport::of(machine, &goal, HARDLY_ANY, &budget).unwrap();
        assert_ne!(
            word_report.scope,
            Scope::WordsTried(Obstacle::Contradiction),
            "{line} in\n{text}"
        );
        if word_report.scope == Scope::EveryWord {
            let mut words = word::up_to(3, 5).unwrap();
            words.extend(words_of(&shape, 12).into_iter().map(|(word, _)| word));
            for trial in goal.trials(machine, words, &budget).unwrap() {
                assert!(
                    trial.error.high <= word_report.error.low,
                    "{line} in\n{text}"
                );
                assert!(trial.grade == WordGrade::Right || !word_report.is_proved());
            }
            let tally = if word_report.is_proved() {
                &proved
            } else {
                &refuted
            };
            tally.set(tally.get() + 1);
        }
    });
    assert!(
        proved.get() > 10 && refuted.get() > 10,
        "{proved:?}, {refuted:?}"
    );
}

/// Returns a machine for a^n b^n that also accepts a^(2^doublings) b, or b a^(2^doublings).
fn with_one_long_word(doublings: u32, written: &str) -> String {
    let mut text = "kind: nondeterministic\nendmarkers: none\ninput: [a, b]\nstart: s\naccept: f\n\
        language: a^n b^n\nrules:\n- δ(s, λ, Z0) = (q, S Z0)\n- δ(q, λ, Z0) = (f, Z0)\n\
        - δ(q, λ, S) = {(q, D0 S B), (q, λ)}\n- δ(q, a, D0) = (q, λ)\n- δ(q, b, B) = (q, λ)\n"
        .to_owned();
    text += &format!(
        "- δ(s, λ, Z0) = (q, {} Z0)\n",
        written.replace('D', &format!("D{doublings}"))
    );
    for level in 1..=doublings {
        text += &format!("- δ(q, λ, D{level}) = (q, D{0} D{0})\n", level - 1);
    }
    text
}

#[test]
fn a_machine_that_is_wrong_on_one_very_long_word_fails_on_it() {
    for (doublings, written, expected, is_confirmed) in [
        (16, "D B", "a^65536 b", true),
        (16, "B D", "b a^65536", true),
        (40, "D B", "a^1099511627776 b", false),
        (40, "B D", "b a^1099511627776", false),
    ] {
        let text = with_one_long_word(doublings, written);
        let language_report = language_report(&text);
        assert_eq!(language_report.word_report.grade(), WordGrade::WrongVerdict);
        assert_eq!(
            language_report
                .shortest_wrong(&load(&text).machine, false)
                .unwrap(),
            expected
        );
        assert_eq!(
            language_report.word_report.unconfirmed.is_empty(),
            is_confirmed
        );
    }
}

#[test]
fn a_member_that_is_missing_far_out_is_found() {
    let anbn = crate::format::gallery::built_in("anbn").unwrap().1;
    let text = anbn.replace("language: a^n b^n", "language: [a^n b^n, a^100003 b^7]");
    let word_report = language_report(&text).word_report;
    let word = word::show(&alphabet(), &word_report.wrongly_rejected.unwrap());
    assert_eq!(word, "a^100003 b^7");
}

/// The machine accepts a^i b^j c^k with j, k > 0 for each d from 1 to n with i + (d − 1)·j = d·k.
/// Two such d would force i = j = k, so the largest error is 1/n.
#[test]
fn freivalds_machine_has_the_error_of_its_closed_form() {
    let family = crate::format::gallery::built_in("freivalds").unwrap().1;
    for n in [3, 5, 12] {
        let word_report =
            language_report(&family.replace("{n: 5}", &format!("{{n: {n}}}"))).word_report;
        assert!(word_report.is_proved(), "{:?}", word_report.scope);
        assert_eq!(word_report.error.low, Prob::new(1, n));
    }
}

#[test]
fn a_machine_that_may_not_halt_is_never_proved() {
    let start =
        "input: [a, b]\nendmarkers: right\nstart: q\naccept: yes\nreject: no\nlanguage: a^n\n";
    let rules = "rules:\n- {from: q, read: a, to: q}\n- {from: q, read: $, to: yes}\n";
    let sound = format!("{start}otherwise: reject\n{rules}");
    assert!(language_report(&sound).word_report.is_proved());
    let leaks = language_report(&format!("{start}{rules}")).word_report;
    assert_eq!(leaks.scope, Scope::WordsTried(Obstacle::Leak));
    // A third of the paths on b never halt, and yet the verdict is right.
    let endless = "- {from: q, read: b, to: l, p: 1/3}\n- {from: l, read: λ, to: l}\n";
    let word_report = language_report(&format!("{sound}{endless}")).word_report;
    assert_eq!(word_report.scope, Scope::WordsTried(Obstacle::LambdaLoop));
    assert_eq!(
        (word_report.grade(), word_report.error.low),
        (WordGrade::Right, fraction("1/3"))
    );
}

#[test]
fn a_coin_on_a_loop_counts_only_if_it_can_lead_to_acceptance() {
    let text = "input: [a, b]\nendmarkers: right\nstart: q\naccept: yes\notherwise: reject\n\
        language: a^n\nrules:\n- {from: q, read: a, to: q}\n- {from: q, read: $, to: yes}\n\
        - {from: [q, r], read: b, to: r, p: 1/4}\n";
    assert!(language_report(text).word_report.is_proved());
    let word_report =
        language_report(&format!("{text}- {{from: r, read: $, to: yes}}\n")).word_report;
    assert_eq!(
        word_report.scope,
        Scope::WordsTried(Obstacle::TooManyTosses)
    );
}

/// With probability 1/4 each, the machine accepts whatever follows ba, and whatever follows bb.
#[test]
fn outside_the_shape_only_a_bound_that_is_reached_makes_a_proof() {
    let text = "input: [a, b]\nendmarkers: right\nstart: s\naccept: yes\notherwise: reject\n\
        language: a^n\nrules:\n- {from: [s, q], read: a, to: q}\n- {from: [s, q], read: $, to: yes}\n\
        - {from: s, read: b, to: r}\n- {from: r, read: a, to: yes, p: 1/4}\n";
    let word_report = language_report(text).word_report;
    assert!(word_report.is_proved() && word_report.error.low == fraction("1/4"));
    let text = format!("{text}- {{from: r, read: b, to: yes, p: 1/4}}\n");
    let obstacle = Obstacle::OutsideTheShape(fraction("1/2"));
    assert_eq!(
        language_report(&text).word_report.scope,
        Scope::WordsTried(obstacle)
    );
}
