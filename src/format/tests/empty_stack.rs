//! Tests YAML machines with `accept_by: empty-stack`.

use crate::analysis::evaluate::Verdict;
use crate::machine::{Prob, word};
use crate::testing::{fraction, load, on, on_letters};

const HEAD: &str = "endmarkers: none\naccept_by: empty-stack\ninput: [a, b]\nstart: s\n";

#[test]
fn a_word_is_accepted_if_it_ends_as_the_stack_empties() {
    let loaded = load(&format!(
        "{HEAD}kind: deterministic\notherwise: reject\nrules:
  - {{from: s, read: a, top: Z0, to: s, replace: A}}
  - {{from: s, read: a, top: A, to: s, push: A}}
  - {{from: [s, t], read: b, top: A, to: t, pop: true}}"
    ));
    assert!(loaded.problems.is_empty());
    for letters in word::all(2).take(127) {
        let half = letters.len() / 2;
        let expected = format!("{}{}", "a".repeat(half), "b".repeat(half));
        let is_member = half > 0 && word::spell(&loaded.machine.input, &letters) == expected;
        let verdict = on_letters(&loaded.machine, &letters).verdict;
        assert_eq!(verdict == Verdict::Accept, is_member, "{letters:?}");
    }
}

#[test]
fn input_after_the_stack_is_empty_is_rejected_and_no_leak() {
    let text = format!(
        "{HEAD}rules:
  - {{from: s, read: [a, b], to: s, pop: true, p: 1/3}}
  - {{from: s, read: [a, b], to: s, p: 2/3}}"
    );
    assert!(super::problems(&text).is_empty());
    let outcome = on(&load(&text).machine, "aba");
    assert_eq!(outcome.accept, fraction("4/27"));
    assert_eq!(outcome.undecided, Prob::ZERO);
}
