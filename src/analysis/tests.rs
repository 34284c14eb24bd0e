use proptest::prelude::any;

use super::equivalence::{self, Method};
use super::explain::{Ending, explain, likeliest};
use crate::limits::Budget;
use crate::machine::{Answer, Letter, Machine, Prob, Tape, word};
use crate::simulate::{Path, Point, Status};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{chain, enumerate, fraction, load, on_letters, seeded};

fn compare(a: &Machine, b: &Machine, up_to: usize) -> equivalence::Comparison {
    equivalence::probabilities(a, b, up_to, &Budget::default()).unwrap()
}

/// The length of a shortest word on which they differ, by trying each.
fn first_difference(a: &Machine, b: &Machine, up_to: usize) -> Option<usize> {
    let odds = |machine, word: &[Letter]| {
        Some(on_letters(machine, word)).map(|outcome| (outcome.accept, outcome.reject))
    };
    word::up_to(a.input.len(), up_to)
        .unwrap()
        .into_iter()
        .find(|word| odds(a, word) != odds(b, word))
        .map(|word| word.len())
}

#[test]
fn the_binary_fraction_equals_its_bare_form_up_to_length_64() {
    let chain = chain("binary-fraction", "1.4");
    let comparison = compare(&chain.loaded.machine, chain.last().machine(), 64);
    assert!(comparison.difference.is_none() && comparison.up_to == 64);
    assert!(matches!(
        comparison.method,
        Method::AllAtOnce { miss_digits: 30.. }
    ));
}

#[test]
fn a_tiny_difference_on_one_long_word_is_found() {
    let secret: String = (0..40)
        .map(|at| if at * at % 7 < 3 { 'a' } else { 'b' })
        .collect();
    let spelled: String = secret
        .chars()
        .enumerate()
        .map(|(at, letter)| format!("  - {{from: {at}, read: {letter}, to: {}}}\n", at + 1))
        .collect();
    let machine = |p: &str| {
        load(&format!(
            "endmarkers: right\ninput: [a, b]\nstart: 0\naccept: yes\notherwise: reject\n\
             rules:\n{spelled}  - {{from: 40, read: $, to: yes, p: {p}}}"
        ))
    };
    let a = machine("0.5");
    let b = machine("0.500000000000000000000000000001");
    assert!(compare(&a.machine, &b.machine, 39).difference.is_none());
    let found = compare(&a.machine, &b.machine, 50).difference.unwrap();
    assert_eq!(word::spell(&a.machine.input, &found.word), secret);
    assert_eq!(
        &found.b.accept - &found.a.accept,
        fraction(&format!("1/1{}", "0".repeat(30)))
    );
}

#[test]
fn a_difference_in_rejection_alone_is_found() {
    let text = "endmarkers: right\ninput: [a]\nstart: s\nreject: no\n\
     rules: [{from: s, read: a, to: t}, {from: [s, t], read: $, to: no}, \
     {from: t, read: a, to: END}, {from: spin, read: λ, to: spin}]";
    let found = compare(
        &load(&text.replace("END", "no")).machine,
        &load(&text.replace("END", "spin")).machine,
        5,
    )
    .difference
    .unwrap();
    assert_eq!(
        (found.word.len(), found.a.reject, found.b.reject),
        (2, Prob::ONE, Prob::ZERO)
    );
}

#[test]
fn changing_one_rule_of_a_result_is_found_as_trying_every_word_finds_it() {
    let chains = ["coin-per-cell", "binary-fraction", "level-loop", "anbn"]
        .map(|name| chain(name, "1.4,minimize"));
    let differing = std::cell::Cell::new(0);
    seeded(80, any::<u64>(), |seed| {
        let chain = &chains[seed as usize % chains.len()];
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut parts = chain.last().machine().parts().clone();
        let rule = rng.usize(..parts.rules.len().min(40));
        let state = rng.usize(..parts.states.len());
        parts.rules[rule].to = crate::machine::State::at(state);
        let changed = Machine::new(parts);
        let found = compare(&chain.loaded.machine, &changed, 5)
            .difference
            .map(|found| found.word.len());
        assert_eq!(found, first_difference(&chain.loaded.machine, &changed, 5));
        differing.set(differing.get() + usize::from(found.is_some()));
    });
    assert!(
        differing.get() >= 30,
        "only {} changes mattered",
        differing.get()
    );
}

#[test]
fn random_machines_with_loops_differ_where_trying_every_word_says() {
    seeded(150, any::<u64>(), |seed| {
        let a = load(&Recipe::new(seed, Loops::Level).text());
        let mut parts = a.machine.parts().clone();
        let rule = seed as usize / 12 % parts.rules.len();
        parts.rules[rule].p = &parts.rules[rule].p * &Prob::HALF;
        let b = Machine::new(parts);
        assert_eq!(
            compare(&a.machine, &b, 4)
                .difference
                .map(|found| found.word.len()),
            first_difference(&a.machine, &b, 4)
        );
    });
}

#[test]
fn an_irrational_loop_is_compared_word_by_word() {
    let machine = &load("irrational").machine;
    assert!(matches!(
        compare(machine, machine, 3).method,
        Method::WordByWord { unsettled: 1.., .. }
    ));
}

/// The probability of the likeliest path with this answer, by trying each.
fn best_path(machine: &Machine, tape: Tape, point: &Point, wanted: Answer) -> Prob {
    let onward = point
        .moves(machine, tape)
        .into_iter()
        .map(|(taken, p)| &p * &best_path(machine, tape, &point.after(machine, taken), wanted));
    onward
        .max()
        .unwrap_or(if point.status == Status::Answered(wanted) {
            Prob::ONE
        } else {
            Prob::ZERO
        })
}

#[test]
fn the_likeliest_path_is_the_best_of_all_paths() {
    seeded(120, any::<u64>(), |seed| {
        let machine = &load(&Recipe::new(seed, Loops::None).text()).machine;
        for (word, wanted) in word::up_to(2, 2)
            .unwrap()
            .iter()
            .zip([Answer::Accept, Answer::Reject].into_iter().cycle())
        {
            let tape = Tape::new(machine, word);
            let path = likeliest(machine, word, wanted, &Budget::default())
                .unwrap()
                .map(|moves| Path::following(machine, tape, &moves));
            assert!(
                path.iter()
                    .all(|path| path.last().point.status == Status::Answered(wanted))
            );
            assert_eq!(
                path.map_or(Prob::ZERO, |path| path.last().mass.clone()),
                best_path(machine, tape, &Point::initial(machine), wanted)
            );
        }
    });
}

fn likeliest_mass(text: &str, word: &str, wanted: Answer, budget: &Budget) -> Prob {
    let machine = &load(text).machine;
    let word = word::parse(&machine.input, word).unwrap();
    let moves = likeliest(machine, &word, wanted, budget).unwrap().unwrap();
    let path = Path::following(machine, Tape::new(machine, &word), &moves);
    assert_eq!(path.last().point.status, Status::Answered(wanted));
    path.last().mass.clone()
}

fn power(p: &Prob, exponent: usize) -> Prob {
    (0..exponent).fold(Prob::ONE, |product, _| &product * p)
}

/// A loss is likelier than a win, so he ends with one chip of his three: 199 wins and 201 losses.
#[test]
fn the_likeliest_walk_on_a_counter_that_is_never_broke_has_the_most_losses() {
    let text = include_str!("../../tests/cases/clocked-ruin.yaml");
    assert_eq!(
        likeliest_mass(text, "c^3 t^400", Answer::Reject, &Budget::default()),
        &power(&Prob::new(2, 5), 199) * &power(&Prob::new(3, 5), 201)
    );
}

/// All 2^1000 stacks are equally likely, so configurations alone would never come to the end.
#[test]
fn the_likeliest_path_is_found_among_exponentially_many_stacks() {
    let text = "endmarkers: right\ninput: [a]\nstart: q\naccept: yes\nreject: no\nrules:\n\
                - {from: q, read: a, to: q, push: A, p: 1/2}\n\
                - {from: q, read: a, to: q, push: B, p: 1/2}\n\
                - {from: q, read: $, to: yes}\n";
    // The second has too little memory for both searches.
    for budget in [Budget::default(), Budget::new(10, 2)] {
        assert_eq!(
            likeliest_mass(text, "a^1000", Answer::Accept, &budget),
            power(&Prob::HALF, 1000)
        );
    }
}

#[test]
fn the_causes_add_up_to_what_is_not_accepted() {
    seeded(150, any::<u64>(), |seed| {
        let text = Recipe::new(seed, Loops::None).text();
        let loaded = load(&if seed % 5 == 0 {
            text.replace("otherwise: reject", "otherwise: error")
        } else {
            text
        });
        for word in word::up_to(2, 2).unwrap() {
            let causes = explain(&loaded.machine, &word, &Budget::default()).unwrap();
            let all = enumerate(&loaded.machine, &word, 1000, usize::MAX);
            assert_eq!(
                causes.iter().map(|cause| &cause.mass.low).sum::<Prob>(),
                all.accepted.complement()
            );
            assert!(causes.is_sorted_by(|a, b| a.mass.low >= b.mass.low));
            for cause in causes {
                let moves = cause.path.unwrap();
                let path =
                    Path::following(&loaded.machine, Tape::new(&loaded.machine, &word), &moves);
                assert!(
                    path.steps().len() == moves.len() + 1 && path.last().mass <= cause.mass.low
                );
            }
        }
    });
}

#[test]
fn an_endless_loop_is_a_cause() {
    let loaded = load(
        "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\n\
         rules: [{from: s, read: [a, $], to: yes, p: 2/3}, {from: s, read: λ, to: t, p: 1/3}, \
         {from: t, read: λ, to: t}]",
    );
    let causes = explain(&loaded.machine, &[], &Budget::default()).unwrap();
    assert_eq!(
        causes
            .iter()
            .map(|cause| (cause.ending, cause.mass.low.clone()))
            .collect::<Vec<_>>(),
        [(Ending::Endless, fraction("1/3"))]
    );
}

#[test]
fn only_the_loop_that_holds_a_path_for_ever_is_named() {
    // X breeds but dies out, unless it turns into Y. W is endless too, but a word that begins with
    // a never meets it.
    let loaded = load(
        "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nrules:
- {from: s, read: a, top: Z0, to: q, push: X}
- {from: s, read: $, top: Z0, to: q, push: W}
- {from: q, read: λ, top: X, to: q, push: X, p: 1/4}
- {from: q, read: λ, top: X, to: q, pop: true, p: 1/2}
- {from: q, read: λ, top: X, to: q, replace: Y, p: 1/4}
- {from: q, read: λ, top: [W, Y], to: q}
- {from: q, read: λ, top: Z0, to: yes}",
    );
    let [cause] = &explain(&loaded.machine, &[Letter(0)], &Budget::default()).unwrap()[..] else {
        panic!()
    };
    let named: Vec<String> = cause
        .loops
        .iter()
        .map(|found| found.cycle_text(&loaded.machine))
        .collect();
    assert_eq!(named, ["(q, top Y) → (q, top Y)"]);
    // X is popped with the least root of x = 1/2 + x²/4, so √2 − 1 runs for ever.
    let below = |x: &Prob| &(x + &Prob::ONE) * &(x + &Prob::ONE) < fraction("2");
    assert!(below(&cause.mass.low) && !below(&cause.mass.high));
}

#[test]
fn rational_branching_loops_are_compared_in_one_pass() {
    let ruin = include_str!("../../machines/ruin.yaml");
    let coins = "input: [a]\nstart: s\naccept: yes\nrules: [{from: s, read: ¢, to: s}, \
     {from: s, read: $, to: yes}, {from: s, read: a, to: s, p: 1/2}, {from: s, read: a, to: spin, p: 1/2}, \
         {from: spin, read: λ, to: spin}]";
    let same = compare(&load(ruin).machine, &load(coins).machine, 100);
    assert!(same.difference.is_none() && matches!(same.method, Method::AllAtOnce { .. }));
    let luckier = ruin.replace("p: 2/3", "p: 3/4").replace("p: 1/3", "p: 1/4");
    let found = compare(&load(&luckier).machine, &load(coins).machine, 100)
        .difference
        .unwrap();
    assert_eq!((found.word.len(), found.a.accept), (1, fraction("1/3")));
}
