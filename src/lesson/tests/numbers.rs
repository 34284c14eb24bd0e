//! Checks the numbers that are typed into the text of the built-in lessons. Unlike placeholders,
//! they are not computed when a screen is shown.

use std::path::Path;

use num_rational::BigRational;

use crate::analysis::evaluate;
use crate::format::{Origin, ReadOptions, gallery};
use crate::lesson::BuiltIn::{self, Full, Short};
use crate::limits::Budget;
use crate::machine::word;

/// Evaluates an expression of fractions with `+`, `−` and `·`. Each operator needs spaces round it.
fn value(expression: &str) -> Option<BigRational> {
    if let Some((left, right)) = expression.rsplit_once(" + ") {
        return Some(value(left)? + value(right)?);
    }
    if let Some((left, right)) = expression.rsplit_once(" − ") {
        return Some(value(left)? - value(right)?);
    }
    if let Some((left, right)) = expression.rsplit_once(" · ") {
        return Some(value(left)? * value(right)?);
    }
    expression.trim().parse().ok()
}

/// Returns the values of both sides of each purely numerical equation in the text.
fn equations(text: &str) -> Vec<(BigRational, BigRational)> {
    let is_arithmetic = |c: char| c.is_ascii_digit() || " /+−·=".contains(c);
    let mut found = Vec::new();
    for stretch in text.split(|c| !is_arithmetic(c)) {
        if let Some((left, right)) = stretch.split_once(" = ")
            && let (Some(left), Some(right)) = (value(left), value(right))
        {
            found.push((left, right));
        }
    }
    found
}

#[test]
fn every_sum_is_right() {
    for (lesson, sums) in [(Short, 2), (Full, 11)] {
        let found = equations(lesson.text());
        assert_eq!(found.len(), sums, "{lesson:?}");
        for (left, right) in found {
            assert_eq!(left, right, "{lesson:?}");
        }
    }
}

fn accepts(machine: &str, input: &str) -> String {
    let budget = Budget::default();
    let origin = Origin::find(Path::new(machine)).unwrap();
    let loaded = origin.load(ReadOptions::default(), &budget).unwrap();
    let word = word::parse(&loaded.machine.input, input).unwrap();
    let outcome = evaluate::outcome(&loaded.machine, &word, &budget).unwrap();
    outcome.accept.to_string()
}

fn says(lesson: BuiltIn, phrase: &str) {
    let words: Vec<&str> = lesson.text().split_whitespace().collect();
    assert!(words.join(" ").contains(phrase), "{lesson:?}: {phrase}");
}

#[test]
fn the_odds_in_the_text_are_the_machines_own() {
    // Each claim is a lesson, a phrase in it with P for the probability, a machine, and an input.
    let claims = [
        (Short, "1/16 = P.", "binary-fraction", "1011"),
        (Short, "machine accepts with P.", "binary-fraction", "101"),
        (Short, "5/8 = P", "binary-fraction", "1011"),
        (Full, "1/16 = P.", "binary-fraction", "1011"),
        (Full, "accepts 011 with P,", "binary-fraction", "011"),
        (Full, "an H there, with P,", "coin-first", "aa"),
        (Full, "gives up at each a, with P.", "early-exit", "a"),
        (Full, "or stays, each with P.", "long-push", "a"),
        (Full, "hope into won with P.", "coin-per-cell", "aa"),
        (Full, "β(hope) = P.", "coin-per-cell", "aa"),
        (Full, "2/3 · 1/3 = P.", "coin-per-cell", "aaa"),
        (Full, "M accepts with P, on a path", "slow-drain", "aa"),
    ];
    for (lesson, phrase, machine, input) in claims {
        says(lesson, &phrase.replace('P', &accepts(machine, input)));
    }
    let prefixes = ["1", "10", "101", "1011"].map(|input| accepts("binary-fraction", input));
    says(Short, &format!("accept {}", prefixes.join(" ")));

    says(Full, "and rejects 110");
    assert!(value(&accepts("binary-fraction", "110")) < value("1/2"));
}

#[test]
fn the_loop_has_the_sum_that_the_text_derives() {
    let (_, machine) = gallery::built_in("level-loop").unwrap();
    assert!(machine.contains("push: H, p: 0.3"));
    says(Full, "heads has 3/10");

    let series = "21/100 + 58/100 · x";
    says(Full, &format!("x = {series}"));
    let x = accepts("level-loop", "a");
    assert_eq!(value(&series.replace('x', &x)), value(&x));
}
