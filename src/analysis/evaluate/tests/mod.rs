//! Checks the evaluator against recorded values, closed forms and plain enumeration of paths.

mod large;
mod moves;
mod race;

use num_bigint::BigInt;
use proptest::prelude::any;

use super::*;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Letter, Prob, Tape, word};
use crate::simulate::{Point, Status};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{enumerate, fraction, load, on, on_letters, seeded};

#[test]
fn every_expected_value_holds() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let table = std::fs::read_to_string(root.join("tests/cases/expected.tsv")).unwrap();
    assert_eq!(table.lines().count(), 403);
    for row in table.lines().skip(1) {
        let [file, input, accept, reject] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let folder = if file.starts_with("random/") {
            "tests/cases"
        } else {
            "machines"
        };
        let outcome = on(
            &load(&std::fs::read_to_string(root.join(folder).join(file)).unwrap()).machine,
            input,
        );
        assert_eq!(
            (
                outcome.accept.to_string(),
                outcome.reject.to_string(),
                outcome.exact
            ),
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
            let outcome = on_letters(machine, &word);
            let paths = enumerate(machine, &word, usize::MAX, usize::MAX);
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
            let outcome = on_letters(machine, &word);
            let paths = enumerate(machine, &word, 40, 60);
            assert!(
                paths.accepted <= outcome.accept_max
                    && outcome.accept <= paths.rejected.complement()
            );
            assert!(
                paths.rejected <= outcome.reject_max
                    && outcome.reject <= paths.accepted.complement()
            );
        }
    });
}

#[test]
fn the_value_of_a_configuration_is_the_mean_of_its_successors() {
    seeded(150, any::<u64>(), |seed| {
        let loaded = load(&Recipe::new(seed, Loops::Any).text());
        let budget = Budget::default();
        let machine = &*loaded.machine;
        let word = [Letter(0), Letter(1), Letter(0)];
        let mut evaluator = Evaluator::new(machine, &budget);
        let mut value = |point: &Point| match point.status {
            Status::Running => evaluator.outcome_from(&point.at, &word).unwrap().accept,
            status => Prob::new((status == Status::Answered(Answer::Accept)).into(), 1),
        };
        let slack = if on_letters(machine, &word).exact {
            Prob::ZERO
        } else {
            fraction("1/1000000000000")
        };
        for branch in (0..7).flat_map(|steps| {
            enumerate(machine, &word, steps, 3)
                .running()
                .cloned()
                .collect::<Vec<_>>()
        }) {
            let moves = branch.point.moves(machine, Tape::new(machine, &word));
            let mean: Prob = moves
                .iter()
                .map(|(taken, p)| p * &value(&branch.point.after(machine, *taken)))
                .sum();
            let here = value(&branch.point);
            assert!(
                &mean - &here <= slack && &here - &mean <= slack,
                "{mean} against {here}"
            );
        }
    });
}

#[test]
fn long_inputs_match_their_closed_forms() {
    let mut motzkin = vec![BigInt::from(1), BigInt::from(1)];
    for n in 2..120u32 {
        motzkin.push(
            ((2 * n + 1) * &motzkin[n as usize - 1] + (3 * n - 3) * &motzkin[n as usize - 2])
                / (n + 2),
        );
    }
    assert_eq!(
        on(&load("ambiguous").machine, "a^120").accept,
        Prob::from_parts(motzkin[119].clone(), BigInt::from(3).pow(120))
    );
    assert_eq!(
        on(&load("growing-loop").machine, "a^300").accept,
        Prob::from_parts(1.into(), BigInt::from(2).pow(301))
    );
    assert_eq!(
        on(&load("anbn").machine, "a^100000 b^100000").accept,
        Prob::ONE
    );
    assert_eq!(
        on(&load("binary-fraction").machine, "1^2000").reject,
        Prob::from_parts(1.into(), BigInt::from(2).pow(2000))
    );
}

/// Returns the outcome of a machine that reads $, pushes X0 in state q, and then runs these rules.
/// It accepts if it uncovers the bottom marker in state q.
fn after_end(rules: &str) -> Outcome {
    let head = "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nreject: no\n\
     otherwise: reject\nrules:\n";
    on(
        &load(&format!(
            "{head}- {{from: s, read: $, top: Z0, to: q, push: X0}}\n\
             - {{from: q, read: λ, top: Z0, to: yes}}\n{rules}"
        ))
        .machine,
        "",
    )
}

fn rule(top: &str, word: &str, p: &str) -> String {
    format!("- {{from: q, read: λ, top: {top}, to: q, replace: [{word}], p: {p}}}\n")
}

#[test]
fn the_golden_ratio_lies_in_a_narrow_interval() {
    let outcome = on(&load("irrational").machine, "a");
    // x is below (√5 − 1)/2 exactly if x² + x < 1.
    let below = |x: &Prob| &(x * x) + x < Prob::ONE;
    assert!(below(&outcome.accept) && !below(&outcome.accept_max));
    assert!(&outcome.accept_max - &outcome.accept < fraction("1/1000000000000000"));
    assert_eq!(
        (outcome.exact, outcome.reject_max, outcome.verdict),
        (false, Prob::ZERO, Verdict::Accept)
    );
}

#[test]
fn critical_loops_end_surely_even_when_they_feed_each_other() {
    for depth in [1, 2, 12] {
        let level = |n: usize| {
            let inner = if n + 1 < depth {
                format!("X{}", n + 1)
            } else {
                String::new()
            };
            rule(&format!("X{n}"), &inner, "1/2")
                + &rule(&format!("X{n}"), &format!("X{n}, X{n}"), "1/2")
        };
        let outcome = after_end(&(0..depth).map(level).collect::<String>());
        assert_eq!(
            (outcome.accept, outcome.exact),
            (Prob::ONE, true),
            "{depth}"
        );
    }
}

#[test]
fn a_gambler_is_ruined_with_probability_one_half_for_each_chip() {
    let machine = &load(include_str!("../../../../machines/ruin.yaml")).machine;
    for chips in [1, 2, 200] {
        let outcome = on(machine, &format!("a^{chips}"));
        assert_eq!(
            outcome.accept,
            Prob::from_parts(1.into(), BigInt::from(2).pow(chips))
        );
        assert_eq!((outcome.exact, outcome.verdict), (true, Verdict::Undecided));
    }
}

/// x = a + (1 − a)·x² has the roots 1 and a / (1 − a). The greater root is never the answer,
/// however close the two roots are.
#[test]
fn the_least_of_two_rational_roots_is_taken() {
    for a in [
        "1/3",
        "3/5",
        "499999999999/1000000000000",
        "1/1000000000000000000000000000057",
    ]
    .map(fraction)
    {
        let rules =
            rule("X0", "", &a.to_string()) + &rule("X0", "X0, X0", &a.complement().to_string());
        let outcome = after_end(&rules);
        assert_eq!(
            (outcome.accept, outcome.exact),
            ((&a / &a.complement()).min(Prob::ONE), true)
        );
    }
}

/// Each pop switches the state. Let x be the probability of popping X0 into the other state, and y
/// into the same state. Then x + y = 1 and y = (x² + y²)/3, so y = (5 − √17)/4.
const PARITY: &str = "- {from: q, read: λ, top: X0, to: r, pop: true, p: 2/3}
- {from: r, read: λ, top: X0, to: q, pop: true, p: 2/3}
- {from: q, read: λ, top: X0, to: q, push: X0, p: 1/3}
- {from: r, read: λ, top: X0, to: r, push: X0, p: 1/3}
";

#[test]
fn a_loop_that_surely_ends_gives_exactly_one_though_its_parts_are_irrational() {
    let both = after_end(&format!("{PARITY}- {{from: r, read: λ, top: Z0, to: yes}}"));
    assert_eq!((both.accept, both.exact), (Prob::ONE, true));
    let even = after_end(PARITY);
    let below = |y: &Prob| &(&(y * y) * &fraction("2")) + &Prob::ONE > y * &fraction("5");
    assert!(below(&even.accept) && !below(&even.accept_max));
    assert_eq!(
        (even.undecided, even.verdict),
        (Prob::ZERO, Verdict::Reject)
    );
}

#[test]
fn bounds_that_do_not_settle_the_verdict_say_so() {
    let outcome = on(
        &load(include_str!(
            "../../../../tests/cases/half-of-irrationals.yaml"
        ))
        .machine,
        "",
    );
    assert!(outcome.accept < Prob::HALF && Prob::HALF < outcome.accept_max);
    assert_eq!(outcome.verdict, Verdict::Unknown);
}

/// A λ-rule of a machine with two states and two symbols: the next state, the symbols written, and
/// the probability in twelfths.
type Branching = (usize, Vec<usize>, u32);

/// Returns the probability of popping symbol 0 from state 0 into state 0, by fixed-point iteration
/// in floating point. Returns `None` if the iteration does not converge.
fn iterated(rows: &[[Vec<Branching>; 2]; 2]) -> Option<f64> {
    let mut pop = [[[0.0; 2]; 2]; 2];
    for _ in 0..3000 {
        let mut next = [[[0.0; 2]; 2]; 2];
        for (state, top) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            for (to, word, twelfths) in &rows[state][top] {
                let mut mass = [0.0; 2];
                mass[*to] = f64::from(*twelfths) / 12.0;
                for &symbol in word {
                    mass = [0, 1]
                        .map(|end| mass[0] * pop[0][symbol][end] + mass[1] * pop[1][symbol][end]);
                }
                next[state][top] = [0, 1].map(|end| next[state][top][end] + mass[end]);
            }
        }
        if next == pop {
            return Some(pop[0][0][0]);
        }
        pop = next;
    }
    None
}

#[test]
fn intervals_are_narrow_and_hold_what_plain_iteration_finds() {
    let irrational = std::cell::Cell::new(0);
    seeded(150, any::<u64>(), |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut row = || {
            let shares = [[6, 3, 3], [4, 4, 4], [7, 4, 1], [2, 5, 5]][rng.usize(..4)];
            let lengths = [0, rng.usize(..3), rng.usize(1..4)];
            Vec::from_iter((0..3).map(|n| {
                (
                    rng.usize(..2),
                    (0..lengths[n]).map(|_| rng.usize(..2)).collect(),
                    shares[n],
                )
            }))
        };
        let rows: [[Vec<Branching>; 2]; 2] = [[row(), row()], [row(), row()]];
        let mut text = String::new();
        for (state, top) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            for (to, word, twelfths) in &rows[state][top] {
                let word: Vec<String> = word.iter().map(|symbol| format!("X{symbol}")).collect();
                let [from, to] = [state, *to].map(|state| ["q", "r"][state]);
                let word = word.join(", ");
                text += &format!(
                    "- {{from: {from}, read: λ, top: X{top}, to: {to}, replace: [{word}], \
                     p: {twelfths}/12}}\n"
                );
            }
        }
        let outcome = after_end(&text);
        let Some(value) = iterated(&rows) else { return };
        for end in [&outcome.accept, &outcome.accept_max] {
            assert!(
                (end.to_f64() - value).abs() < 1e-12,
                "{outcome:?} against {value}\n{text}"
            );
        }
        irrational.set(irrational.get() + usize::from(!outcome.exact));
    });
    assert!(
        irrational.get() > 75,
        "only {} had no exact value",
        irrational.get()
    );
}

/// X0 is popped with probability a, is tripled with probability c, and otherwise loops for ever. So
/// p_acc is the least root of x = f(x) = a + c·x³. Since f is convex, comparing f(x) with x shows
/// exactly on which side of the root each end of the interval lies.
#[test]
fn each_end_of_an_interval_lies_on_its_own_side_of_the_root() {
    seeded(
        100,
        (1..40u32, 1..40u32, 1..20u32),
        |(pops, triples, sticks)| {
            let [a, c, rest] =
                [pops, triples, sticks].map(|share| Prob::new(share, pops + triples + sticks));
            let rules = rule("X0", "", &a.to_string()) + &rule("X0", "X0, X0, X0", &c.to_string());
            let outcome =
                after_end(&(rules + &rule("X0", "Y", &rest.to_string()) + &rule("Y", "Y", "1")));
            let f = |x: &Prob| &a + &(&(&c * x) * &(x * x));
            assert!(
                f(&outcome.accept) >= outcome.accept
                    && f(&outcome.accept_max) <= outcome.accept_max
            );
            assert!(&outcome.accept_max - &outcome.accept < fraction("1/1000000000000"));
        },
    );
}

#[test]
fn what_never_halts_is_undecided() {
    let outcome =
        after_end(&(rule("X0", "", "1/3") + &rule("X0", "Y", "2/3") + &rule("Y", "Y, Y", "1")));
    assert_eq!(
        (outcome.accept, outcome.undecided, outcome.verdict),
        (fraction("1/3"), fraction("2/3"), Verdict::Undecided)
    );
}

#[test]
fn limits_stop_what_would_exhaust_memory() {
    let machine = &load("anbn").machine;
    let word = word::parse(&machine.input, "a^100000").unwrap();
    assert!(matches!(
        outcome(machine, &word, &Budget::new(10, 1)),
        Err(Interrupt::Limit(_))
    ));
    let squares: String = (0..60)
        .map(|n| rule(&format!("X{n}"), &format!("X{0}, X{0}", n + 1), "1"))
        .collect();
    let text = format!(
        "endmarkers: none\ninput: [a]\nstart: s\notherwise: reject\nrules:\n\
         - {{from: s, read: λ, top: Z0, to: q, push: X0}}\n{squares}{}",
        rule("X60", "", "1/2")
    );
    assert!(matches!(
        outcome(&load(&text).machine, &[], &Budget::default()),
        Err(Interrupt::Limit(_))
    ));
}
