//! Checks the numbers that are typed into the text of the built-in lessons. Unlike placeholders,
//! they are not computed when a screen is shown.

use num_rational::BigRational;

use crate::lesson::BuiltIn::{self, Full, Short};
use crate::machine::Rule;
use crate::testing::{chain, fraction, on};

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

fn says(lesson: BuiltIn, phrase: &str) {
    let words: Vec<&str> = lesson.text().split_whitespace().collect();
    assert!(words.join(" ").contains(phrase), "{lesson:?}: {phrase}");
}

fn ratio(numerator: i32, denominator: i32) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn accepts(machine: &str, steps: &str, input: &str) -> BigRational {
    let accept = on(chain(machine, steps).last().machine(), input).accept;
    accept.to_string().parse().unwrap()
}

/// Returns 0.xₙ…x₁ in binary, for the digits x₁…xₙ.
fn binary(digits: &str) -> BigRational {
    let halve = |sum, digit| (sum + ratio((digit == '1').into(), 1)) * ratio(1, 2);
    digits.chars().fold(ratio(0, 1), halve)
}

#[test]
fn each_shortcut_is_wrong_and_the_proof_is_right_as_closed_forms_say() {
    let at_least_once = |p: BigRational, tries| ratio(1, 1) - (ratio(1, 1) - p).pow(tries);
    // A machine and an input, with the right probability and that of the shortcut.
    let cases = [
        (
            "binary-fraction",
            "101",
            binary("101"),
            binary("101") * ratio(1, 2).pow(3),
        ),
        (
            "any-luck",
            "aaa",
            at_least_once(ratio(1, 3), 3),
            ratio(0, 1),
        ),
        ("hesitates", "a", ratio(1, 2), ratio(1, 2) * ratio(3, 5)),
        ("flip-last", "10f01", binary("1101"), binary("1001")),
        (
            "second-try",
            "aa",
            at_least_once(ratio(1, 7), 2),
            ratio(1, 10) * (ratio(1, 1) + ratio(3, 5)),
        ),
        (
            "early-win",
            "aaa",
            at_least_once(ratio(1, 4), 3),
            ratio(3, 4).pow(2) * ratio(1, 4),
        ),
        (
            "head-start",
            "aa",
            (ratio(1, 1) + ratio(2, 3).pow(2)) * ratio(1, 2),
            ratio(2, 3).pow(2),
        ),
    ];
    for (machine, input, right, wrong) in cases {
        assert_ne!(right, wrong);
        assert_eq!(accepts(machine, "1.4", input), right, "{machine}");
        let shortcut = format!("{machine}-shortcut");
        assert_eq!(accepts(&shortcut, "minimize", input), wrong, "{machine}");
        says(Full, &format!("shortcut: {shortcut}"));
        if wrong != ratio(0, 1) {
            says(Full, &format!(" = {wrong}."));
        }
    }
}

#[test]
fn the_probabilities_in_the_text_are_those_of_binary_fraction() {
    // Each claim is a lesson, a phrase in it with P for the probability, and an input.
    let claims = [
        (Full, "1/16 = P.", "1011"),
        (Full, "is yes with P.", "110"),
        (Full, "3/8 = P,", "1101"),
        (Full, "3/4, P, …", "111"),
        (Short, "1/32 = P.", "10011"),
        (Short, "1/8 · P =", "110"),
        (Short, "is yes with P.", "101"),
        (Short, "5/8 = P,", "1010"),
        (Short, "1/16 = P.", "1110"),
    ];
    for (lesson, phrase, digits) in claims {
        says(lesson, &phrase.replace('P', &binary(digits).to_string()));
    }
}

#[test]
fn the_answers_are_those_that_the_constructions_give() {
    let has_rule = |machine, steps, text: &str, p: &str| {
        let chain = chain(machine, steps);
        let is_made = chain.stages[1..].iter().any(|stage| {
            let machine = stage.machine();
            let is_it =
                |rule: &Rule| machine.rule_text(rule).contains(text) && rule.p == fraction(p);
            machine.rules.iter().any(is_it)
        });
        assert!(is_made, "{text}");
    };
    says(Full, "pop 10/7 · 3/5 = 6/7");
    has_rule("second-try", "4.2", "λ, top A) → toss$, pop", "6/7");
    says(Full, "expect: 5/6");
    has_rule("hesitates", "5.4", "→ p:yes", "5/6");
}

#[test]
fn the_table_of_routes_has_their_numbers_of_rules() {
    let rules = |steps| chain("binary-fraction", steps).last().machine().rules.len();
    let row = ["1.4", "as-needed", "direct"].map(|steps| format!("{} rules", rules(steps)));
    for lesson in [Short, Full] {
        says(lesson, &row.join(" "));
    }
}
