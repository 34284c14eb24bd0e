//! The expected number of moves, against closed forms and against the enumeration of paths.

use std::sync::Arc;

use crate::analysis::evaluate::{Moves, expected_moves};
use crate::limits::Budget;
use crate::machine::{Configuration, Read};
use crate::machine::{Interval, Letter, Machine, Prob, Tape, word};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{fraction, load, seeded, try_load};

fn moves(machine: &Machine, word: &[Letter]) -> Moves {
    expected_moves(machine, word, &Budget::default()).unwrap()
}

fn moves_on(text: &str, word: &str) -> Moves {
    let machine = &load(text).machine;
    moves(machine, &word::parse(&machine.input, word).unwrap())
}

fn exactly(text: &str) -> Moves {
    Moves::Finite(Interval::point(fraction(text)))
}

/// After $, a random walk of the stack from height 1. `more` is further rules of the walk.
fn walk(down: &str, up: &str, more: &str) -> String {
    format!(
        "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nreject: no\notherwise: reject\nrules:
  - {{from: s, read: $, to: w, push: A}}
  - {{from: w, read: λ, top: A, to: w, pop: true, p: {down}}}
  - {{from: w, read: λ, top: A, to: w, push: A, p: {up}}}
  - {{from: w, read: λ, top: Z0, to: yes}}\n{more}"
    )
}

#[test]
fn a_walk_that_drifts_down_takes_the_time_of_the_gamblers_ruin() {
    // It needs 1 / (down - up) moves, between the move on $ and the move that accepts.
    assert_eq!(moves_on(&walk("2/3", "1/3", ""), ""), exactly("5"));
    assert_eq!(
        moves_on(&walk("501/1000", "499/1000", ""), ""),
        exactly("502")
    );
}

#[test]
fn a_fair_walk_surely_halts_and_takes_infinitely_long() {
    let fair = walk("1/2", "1/2", "");
    assert_eq!(
        crate::testing::on(&load(&fair).machine, "").accept,
        Prob::ONE
    );
    assert_eq!(moves_on(&fair, ""), Moves::Infinite);
    // On another word the walk is never entered, and one move rejects.
    assert_eq!(moves_on(&fair, "a"), exactly("1"));
}

#[test]
fn a_machine_that_may_never_halt_takes_infinitely_long() {
    assert_eq!(moves_on(&walk("1/3", "2/3", ""), ""), Moves::Infinite);
    for states in 1..=12 {
        let ring = format!(
            "parameters: {{n: {states}}}\nendmarkers: none\ninput: [a]\nstart: q0\nrules:
  - for: k in 0..n-1
    rules: [{{from: q<k>, read: λ, to: q<k+1 mod n>}}]"
        );
        assert_eq!(moves_on(&ring, "a"), Moves::Infinite);
    }
}

#[test]
fn an_irrational_number_of_moves_is_enclosed() {
    // The walk is cut off with probability 1/3 in each move, and ends by itself with x = (3 - √5)/2.
    // So it makes 3(1 - x) moves, and the whole is 1 + 3(1 - x) + x = 1 + √5.
    let Moves::Finite(found) = moves_on(&walk("1/3", "1/3", ""), "") else {
        panic!("the number is finite");
    };
    let square = |value: &Prob| &(value - &Prob::ONE) * &(value - &Prob::ONE);
    assert!(square(&found.low) < fraction("5") && fraction("5") < square(&found.high));
    assert!(&found.high - &found.low < fraction("1/1000000000000"));
}

#[test]
fn a_walk_that_escapes_with_an_irrational_probability_takes_infinitely_long() {
    let twice = "  - {from: w, read: λ, top: A, to: w, push: [A, A], p: 1/2}";
    assert_eq!(moves_on(&walk("1/2", "0", twice), ""), Moves::Infinite);
}

/// Follows every path by the definition. The machine must have no λ-loops.
fn by_paths(machine: &Machine, tape: Tape, from: &Configuration) -> Prob {
    let mut sum = Prob::ZERO;
    if machine.halts(from.state).is_some() {
        return sum;
    }
    for (_, rule) in machine.row(from.state, from.top()) {
        if rule.is_lambda() || rule.read == tape.next(from.head) {
            let stack: Vec<_> = rule
                .write
                .iter()
                .copied()
                .chain(from.stack.iter().skip(1))
                .collect();
            let next = Configuration {
                state: rule.to,
                head: from.head + usize::from(rule.read != Read::Lambda),
                stack: stack.iter().rev().fold(
                    Default::default(),
                    |stack: crate::machine::List<_>, &symbol| stack.pushed(symbol),
                ),
            };
            sum += &(&rule.p * &(&Prob::ONE + &by_paths(machine, tape, &next)));
        }
    }
    sum
}

#[test]
fn random_machines_agree_with_their_paths() {
    seeded(240, (0u64..1_000_000, 0usize..3), |(seed, gaps)| {
        // Leaving rules out makes rows that leak, or that `otherwise` rejects.
        let text = Recipe::new(seed, Loops::None).text();
        let lines = text.lines().enumerate();
        let kept =
            lines.filter(|(index, line)| gaps == 0 || index % 4 != 0 || !line.contains("from:"));
        let mut text = Vec::from_iter(kept.map(|(_, line)| line)).join("\n");
        if gaps == 2 && !text.contains("otherwise") {
            text += "\notherwise: reject";
        }
        let loaded = try_load(&text).unwrap();
        let complete = match loaded.completion() {
            Some(completion) => Arc::new(completion.machine(&Budget::default()).unwrap()),
            None => loaded.machine.clone(),
        };
        for word in word::all(2).take(7) {
            let expected = by_paths(
                &complete,
                Tape::new(&complete, &word),
                &Configuration::initial(&complete),
            );
            assert_eq!(
                moves(&loaded.machine, &word),
                Moves::Finite(Interval::point(expected)),
                "{word:?}\n{text}"
            );
        }
    });
}
