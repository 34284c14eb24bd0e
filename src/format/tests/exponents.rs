//! Tests that an exponent means the same wherever it stands.

use super::two_readings::{case, refuses};
use crate::language::pattern;
use crate::machine::{Name, word};
use crate::testing::load;

#[test]
fn an_exponent_has_one_syntax_everywhere() {
    let alphabet = [Name::from("a"), Name::from("b")];
    for (exponent, times) in [
        ("4", 4),
        ("n", 3),
        ("2n", 6),
        ("(n+1)", 4),
        ("{n+1}", 4),
        ("{2n + 1}", 7),
        ("(2*n)", 6),
        ("(n·2)", 6),
        ("(2(n+1))", 8),
        ("{3n - n}", 6),
        ("(2^3 + 6/2)", 11),
    ] {
        let loaded = load(&format!(
            "parameters: {{n: 3}}\ninput: [a, b]\nstart: q\naccept: q\notherwise: reject\nrules:
  - {{from: q, read: a, top: Z0, to: q, push: 'X^{exponent}'}}
  - δ(q, b, Z0) = (q, X^{exponent} Z0)
tests: [{{input: 'a^{exponent}b^{exponent}', accept: 0}}]"
        ));
        let pushed = Vec::from_iter(loaded.machine.rules.iter().map(|rule| rule.write.len() - 1));
        assert_eq!(pushed, [times, times], "{exponent}");
        let expected = word::parse(&alphabet, &("a".repeat(times) + &"b".repeat(times))).unwrap();
        assert_eq!(loaded.tests[0].word, expected, "{exponent}");
        let text = format!("a^{exponent}b^{exponent}");
        let pattern = pattern::parse(&alphabet, &text).unwrap();
        assert_eq!(pattern.length(&[3]), 2 * times, "{exponent}");
        let typed = format!("a^({0})b^({0})", exponent.replace('n', "(3)"));
        assert_eq!(word::parse(&alphabet, &typed), Ok(expected), "{exponent}");
    }
    assert_eq!(load(&case("exponent.yaml")).tests[0].word.len(), 4);
}

#[test]
fn a_pattern_asks_that_its_arithmetic_be_linear() {
    let alphabet = [Name::from("a"), Name::from("b")];
    for (text, cause) in [
        ("a^(n*n)", "not a sum of multiples"),
        ("a^(n/2)", "not a sum of multiples"),
        ("a^(2^n)", "not a sum of multiples"),
        ("a^(0.5n)", "not a whole number"),
        ("a^(n mod 2)", "cannot take a remainder"),
        ("a^(ij)", "one small letter"),
        ("a^i b^j where i j = 4", "not a sum of multiples"),
        ("a^n where n mod 2 + 1 = 1", "one number above 0"),
    ] {
        let told = pattern::parse(&alphabet, text).unwrap_err().to_string();
        assert!(told.contains(cause), "{text}: {told}");
    }
}

#[test]
fn every_spelling_of_a_remainder_keeps_its_meaning() {
    let alphabet = [Name::from("a")];
    for (condition, members) in [
        ("n = 1 mod 3", &[1, 4][..]),
        ("n = 1 (mod 3)", &[1, 4]),
        ("n%3=1", &[1, 4]),
        ("n mod3=1or2=n", &[1, 2, 4]),
        ("n = (4 mod 3)", &[1]),
        ("-n + 2(n - 1) = 3", &[5]),
    ] {
        let pattern = pattern::parse(&alphabet, &format!("a^n where {condition}")).unwrap();
        let is_member = |n: &usize| {
            let word = word::parse(&alphabet, &format!("a^{n}")).unwrap();
            pattern.contains(&word, &Default::default()).unwrap()
        };
        assert_eq!(
            Vec::from_iter((0..6).filter(is_member)),
            members,
            "{condition}"
        );
    }
}

#[test]
fn a_parameter_in_a_pattern_needs_its_angle_brackets() {
    let family = |pattern: &str| {
        case("exponent.yaml").replace("n: 2", "n: 2, len: 3") + "language: " + pattern
    };
    for pattern in ["a^n", "a^(2n+1)", "[a, a^i a^n where i < n]"] {
        refuses(
            &family(pattern),
            8,
            "a^<n>; for any value, use another letter, as in a^m",
        );
    }
    refuses(&family("a^len"), 8, "a^<len>");
    for (pattern, read) in [("a^<n>", "a^2"), ("a^m where m > <n>", "a^m where m > 2")] {
        let loaded = load(&family(pattern));
        assert_eq!(loaded.claim.phrase(&loaded.machine.input), read);
    }
}
