use num_bigint::BigInt;
use proptest::prelude::any;

use super::*;
use crate::machine::{Answer, Tape, word};
use crate::simulate::{Point, Status};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{enumerate, fraction, load, on, on_letters, seeded};

#[test]
fn every_expected_value_holds() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let table = std::fs::read_to_string(root.join("tests/cases/expected.tsv")).unwrap();
    assert_eq!(table.lines().count(), 403);
    for row in table.lines().skip(1) {
        let [file, input, accept, reject] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let folder = if file.starts_with("random/") { "tests/cases" } else { "machines" };
        let outcome = on(&load(&std::fs::read_to_string(root.join(folder).join(file)).unwrap()).machine, input);
        assert_eq!(
            (outcome.accept.to_string(), outcome.reject.to_string(), outcome.exact),
            (accept.into(), reject.into(), true),
            "{row}"
        );
    }
}

#[test]
fn it_agrees_with_enumeration_where_paths_are_finite() {
    seeded(300, any::<u64>(), |seed| {
        let machine = &load(&Recipe::new(seed, Loops::None).text()).machine;
        for word in word::up_to(2, 3).unwrap() {
            let (outcome, paths) = (on_letters(machine, &word), enumerate(machine, &word, usize::MAX, usize::MAX));
            assert_eq!(
                (outcome.accept, outcome.reject, outcome.undecided),
                (paths.accepted, paths.rejected, Prob::ZERO)
            );
        }
    });
}

#[test]
fn it_lies_within_what_enumeration_leaves_open_where_there_are_loops() {
    seeded(200, any::<u64>(), |seed| {
        let machine = &load(&Recipe::new(seed, Loops::Any).text()).machine;
        for word in word::up_to(2, 2).unwrap() {
            let (outcome, paths) = (on_letters(machine, &word), enumerate(machine, &word, 40, 60));
            let slack = if outcome.exact { Prob::ZERO } else { fraction("1/1000000000000") };
            assert!(paths.accepted <= &outcome.accept + &slack && outcome.accept <= paths.rejected.complement());
            assert!(paths.rejected <= &outcome.reject + &slack && outcome.reject <= paths.accepted.complement());
        }
    });
}

#[test]
fn the_value_of_a_configuration_is_the_mean_of_its_successors() {
    seeded(150, any::<u64>(), |seed| {
        let (loaded, budget) = (load(&Recipe::new(seed, Loops::Any).text()), Budget::default());
        let (machine, word) = (&*loaded.machine, [Letter(0), Letter(1), Letter(0)]);
        let mut evaluator = Evaluator::new(machine, &budget);
        let mut value = |point: &Point| match point.status {
            Status::Running => evaluator.outcome_from(&point.at, &word).unwrap().accept,
            status => Prob::new((status == Status::Answered(Answer::Accept)).into(), 1),
        };
        let slack = if on_letters(machine, &word).exact { Prob::ZERO } else { fraction("1/1000000000000") };
        for branch in
            (0..7).flat_map(|steps| enumerate(machine, &word, steps, 3).running().cloned().collect::<Vec<_>>())
        {
            let moves = branch.point.moves(machine, Tape::new(machine, &word));
            let mean: Prob = moves.iter().map(|(taken, p)| p * &value(&branch.point.after(machine, *taken))).sum();
            let here = value(&branch.point);
            assert!(&mean - &here <= slack && &here - &mean <= slack, "{mean} against {here}");
        }
    });
}

#[test]
fn long_inputs_match_their_closed_forms() {
    let mut motzkin = vec![BigInt::from(1), BigInt::from(1)];
    for n in 2..120u32 {
        motzkin.push(((2 * n + 1) * &motzkin[n as usize - 1] + (3 * n - 3) * &motzkin[n as usize - 2]) / (n + 2));
    }
    assert_eq!(
        on(&load("ambiguous").machine, "a^120").accept,
        Prob::from_parts(motzkin[119].clone(), BigInt::from(3).pow(120))
    );
    assert_eq!(on(&load("growing-loop").machine, "a^300").accept, Prob::from_parts(1.into(), BigInt::from(2).pow(301)));
    assert_eq!(on(&load("anbn").machine, "a^100000 b^100000").accept, Prob::ONE);
    assert_eq!(
        on(&load("binary-fraction").machine, "1^2000").reject,
        Prob::from_parts(1.into(), BigInt::from(2).pow(2000))
    );
}

fn after_end(rules: &str) -> Outcome {
    let head = "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nreject: no\notherwise: reject\nrules:\n";
    on(
        &load(&format!(
            "{head}- {{from: s, read: $, top: Z0, to: q, push: X0}}\n- {{from: q, read: λ, top: Z0, to: yes}}\n{rules}"
        ))
        .machine,
        "",
    )
}

fn rule(top: &str, word: &str, p: &str) -> String {
    format!("- {{from: q, read: λ, top: {top}, to: q, replace: [{word}], p: {p}}}\n")
}

#[test]
fn the_golden_ratio_gets_a_true_and_tight_lower_bound() {
    let outcome = on(&load("irrational").machine, "a");
    // x is below (√5 − 1)/2 exactly if x² + x < 1.
    let below = |x: &Prob| &(x * x) + x < Prob::ONE;
    assert!(below(&outcome.accept) && !below(&(&outcome.accept + &fraction("1/1000000000000"))));
    assert_eq!((outcome.exact, outcome.reject, outcome.verdict), (false, Prob::ZERO, Verdict::Accept));
}

#[test]
fn critical_loops_converge_even_when_they_feed_each_other() {
    for depth in [1, 2, 4] {
        let level = |n: usize| {
            let inner = if n + 1 < depth { format!("X{}", n + 1) } else { String::new() };
            rule(&format!("X{n}"), &inner, "1/2") + &rule(&format!("X{n}"), &format!("X{n}, X{n}"), "1/2")
        };
        let outcome = after_end(&(0..depth).map(level).collect::<String>());
        assert!(
            outcome.accept <= Prob::ONE && outcome.accept.complement() < fraction("1/1000000000000"),
            "{depth}: {outcome:?}"
        );
    }
}

#[test]
fn bounds_that_do_not_settle_the_verdict_say_so() {
    // x = 1/3 + 2x²/3 has the least root 1/2.
    let outcome = after_end(&(rule("X0", "", "1/3") + &rule("X0", "X0, X0", "2/3")));
    assert!(outcome.accept <= Prob::HALF && &Prob::HALF - &outcome.accept < fraction("1/1000000000000"));
    assert_eq!(outcome.verdict, Verdict::Unknown);
}

#[test]
fn what_never_halts_is_undecided() {
    let outcome = after_end(&(rule("X0", "", "1/3") + &rule("X0", "Y", "2/3") + &rule("Y", "Y, Y", "1")));
    assert_eq!(
        (outcome.accept, outcome.undecided, outcome.verdict),
        (fraction("1/3"), fraction("2/3"), Verdict::Undecided)
    );
}

#[test]
fn limits_stop_what_would_exhaust_memory() {
    let machine = &load("anbn").machine;
    let word = word::parse(&machine.input, "a^100000").unwrap();
    assert!(matches!(outcome(machine, &word, &Budget::new(10, 1)), Err(Interrupt::Limit(_))));
    let squares: String = (0..60).map(|n| rule(&format!("X{n}"), &format!("X{0}, X{0}", n + 1), "1")).collect();
    let text = format!(
        "endmarkers: none\ninput: [a]\nstart: s\notherwise: reject\nrules:\n- {{from: s, read: λ, top: Z0, to: q, push: X0}}\n{squares}{}",
        rule("X60", "", "1/2")
    );
    assert!(matches!(outcome(&load(&text).machine, &[], &Budget::default()), Err(Interrupt::Limit(_))));
}
