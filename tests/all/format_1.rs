//! Files that the first release wrote still open, whole, and mean the same.

use std::path::PathBuf;

use ppda::{Machine, Verdict};

use crate::support::{ppda, root};

fn path(name: &str) -> PathBuf {
    root().join("tests/format-1").join(name)
}

fn open(name: &str) -> Machine {
    Machine::open(path(name)).unwrap_or_else(|error| panic!("{error}"))
}

/// States, stack symbols and rules, as that release counted them.
#[test]
fn nothing_is_left_out() {
    let files = [
        ("anbn-bare.yaml", 12, 6, 26),
        ("awkward-names.yaml", 5, 4, 33),
        ("coin-per-cell-bare.yaml", 2, 6, 15),
        ("exported.yaml", 5, 3, 15),
        ("from-jflap.yaml", 5, 4, 16),
        ("palindromes.jff", 6, 4, 24),
        ("quoted-names.yaml", 2, 1, 1),
        ("restless-marked.yaml", 5, 2, 16),
        ("slow-drain-reversed.yaml", 17, 7, 79),
        ("starter.yaml", 5, 2, 15),
        ("symbols-named-lambda.yaml", 4, 3, 12),
    ];
    for (name, states, symbols, rules) in files {
        let sizes = open(name).sizes();
        assert_eq!(
            (sizes.states, sizes.stack_symbols, sizes.rules),
            (states, symbols, rules),
            "{name}"
        );
    }
}

#[test]
fn the_probabilities_are_those_of_the_closed_forms() {
    let runs = [
        ("anbn-bare.yaml", "aabb", "1"),
        ("anbn-bare.yaml", "aab", "0"),
        ("coin-per-cell-bare.yaml", "aaa", "5/9"),
        ("exported.yaml", "1011", "13/16"),
        ("quoted-names.yaml", "0110", "1"),
        ("restless-marked.yaml", "a", "17/81"),
        ("starter.yaml", "aabb", "81/100"),
        ("symbols-named-lambda.yaml", "ab", "1"),
        ("symbols-named-lambda.yaml", "a", "0"),
    ];
    for (name, word, accept) in runs {
        assert_eq!(
            open(name).evaluate(word).unwrap().accept.to_string(),
            accept,
            "{name} on {word}"
        );
    }
}

#[test]
fn the_languages_are_the_same() {
    let runs = [
        ("awkward-names.yaml", "<&", "&"),
        ("from-jflap.yaml", "baa", "aab"),
        ("palindromes.jff", "abba", "abab"),
        ("slow-drain-reversed.yaml", "aa", ""),
    ];
    for (name, member, stranger) in runs {
        let machine = open(name);
        assert_eq!(
            machine.evaluate(member).unwrap().verdict,
            Verdict::Accept,
            "{name}"
        );
        assert_eq!(
            machine.evaluate(stranger).unwrap().verdict,
            Verdict::Reject,
            "{name}"
        );
    }
}

/// A lesson is loaded, with all of its examples, before the terminal is asked for.
#[test]
fn the_lesson_loads() {
    let told = ppda(root(), "--lesson tests/format-1/lesson.yaml").err;
    assert!(
        told.starts_with("error: the interface needs a terminal"),
        "{told}"
    );
}
