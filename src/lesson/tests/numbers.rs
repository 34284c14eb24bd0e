//! Checks the numbers that are typed into the text of the built-in lessons. Unlike placeholders,
//! they are not computed when a screen is shown.

use std::path::Path;

use num_rational::BigRational;

use crate::analysis::evaluate;
use crate::construct::{Chain, parse_steps};
use crate::format::{Origin, ReadOptions};
use crate::lesson::BuiltIn::{self, Full, Short};
use crate::limits::Budget;
use crate::machine::word;
use crate::testing::load;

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
        assert!(found.len() >= sums, "{lesson:?}: {found:?}");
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
fn the_probabilities_in_the_text_are_the_machines_own() {
    // Each claim is a lesson, a phrase in it with P for the probability, a machine, and an input.
    let claims = [
        (Short, "1/16 = P.", "binary-fraction", "1011"),
        (Short, "machine accepts with P.", "binary-fraction", "101"),
        (Short, "5/8 = P", "binary-fraction", "1011"),
        (Full, "1/16 = P.", "binary-fraction", "1011"),
        (Full, "accepted with P.", "binary-fraction", "110"),
        (Full, "top note is yes with P.", "binary-fraction", "110"),
        (Full, "3/8 = P,", "binary-fraction", "1101"),
        (Full, "it stops there with P.", "wavers", "a"),
        (Full, "gives up at each a with P.", "early-exit", "a"),
        (Full, "hope into won with P,", "coin-per-cell", "aa"),
        (Full, "2/3 · 1/3 = P,", "coin-per-cell", "aaa"),
    ];
    for (lesson, phrase, machine, input) in claims {
        says(lesson, &phrase.replace('P', &accepts(machine, input)));
    }
    let prefixes = ["1", "10", "101", "1011"].map(|input| accepts("binary-fraction", input));
    says(Short, &format!("accept {}", prefixes.join(" ")));
}

#[test]
fn the_answers_on_invented_machines_are_those_that_the_constructions_give() {
    let has_rule = |steps, rules: &str, text: &str, p: &str| {
        let file = format!(
            "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\notherwise: reject\nrules:\n{rules}"
        );
        let chain = Chain::build(
            &load(&file),
            &parse_steps(steps).unwrap(),
            &Budget::default(),
        );
        let machines = chain.stages[1..].iter().map(|stage| stage.machine());
        let mut rules = machines.flat_map(|machine| {
            machine
                .rules
                .iter()
                .map(|rule| (machine.rule_text(rule), rule.p.to_string()))
        });
        assert!(
            rules.any(|(own, value)| own.contains(text) && value == p),
            "{text}"
        );
    };
    says(Full, "into p 3/2 · 1/2 = 3/4");
    let looping = "- {from: s, read: λ, to: s, p: 1/3}\n- {from: s, read: a, to: p, p: 1/2}
- {from: s, read: a, to: q, p: 1/6}\n- {from: [p, q], read: $, to: yes}";
    has_rule("4.2", looping, ") → p", "3/4");

    says(Full, "so d is 1/4");
    let deciding = "- {from: s, read: λ, to: t, p: 1/2}\n- {from: s, read: $, to: yes, p: 1/8}
- {from: t, read: $, to: yes}";
    has_rule("as-needed", deciding, "→ s:yes", "1/4");
}
