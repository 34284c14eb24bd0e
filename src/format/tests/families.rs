//! Files with parameters and loops.

use std::sync::Arc;

use super::problems;
use crate::format::{self, Loaded, ReadOptions, Rejection, Source, gallery};
use crate::limits::Budget;
use crate::machine::Prob;
use crate::testing::{fraction, load, on};

fn member(text: &str, parameters: &str) -> Result<Loaded, Rejection> {
    let text = gallery::built_in(text).map_or(text, |(_, text)| text);
    let options = ReadOptions {
        parameters: parameters.parse().unwrap(),
        ..ReadOptions::default()
    };
    format::load(
        &Arc::new(Source::new("test", text)),
        options,
        &Budget::default(),
    )
}

/// A family whose loop has the given rule, which is on line 6.
fn looping(range: &str, rule: &str) -> String {
    format!(
        "parameters: {{n: 4}}\ninput: [a]\nrules:\n  - for: k in {range}\n    rules:\n      - {{{rule}}}\nstart: q1\nendmarkers: none\n"
    )
}

fn rules(loaded: &Loaded) -> Vec<String> {
    loaded
        .machine
        .rules
        .iter()
        .map(|rule| loaded.machine.rule_text(rule))
        .collect()
}

#[test]
fn freivalds_accepts_with_the_share_of_the_draws_that_balance() {
    for n in [1, 2, 5, 8] {
        let loaded = member("freivalds", &format!("n={n}")).unwrap();
        assert_eq!(loaded.claim.error, Some(Prob::new(1, n)));
        for (i, j, l) in (0..125).map(|index| (index / 25, index / 5 % 5 + 1, index % 5 + 1)) {
            let balanced = (1..=n).filter(|k| i + (k - 1) * j == k * l).count();
            let outcome = on(&loaded.machine, &format!("a^{i} b^{j} c^{l}"));
            assert_eq!(outcome.accept, Prob::new(balanced as u32, n));
        }
    }
}

#[test]
fn direct_doubles_the_stack_alphabet_of_nth_from_end() {
    for n in 1..=8 {
        let loaded = Arc::new(member("nth-from-end", &format!("n={n}")).unwrap());
        assert_eq!(
            (
                loaded.complete_sizes().states,
                loaded.complete_sizes().stack
            ),
            (n + 3, 3)
        );
        let chain =
            crate::construct::Chain::build(&loaded, &[crate::Step::Direct], &Budget::default());
        let built = chain.last().machine();
        assert_eq!(
            (built.sizes().states, built.sizes().stack),
            (2, (1 << n) + 1)
        );
        for word in crate::machine::word::all(2).take(1023) {
            let is_member = word.len() >= n && word[word.len() - n].index() == 1;
            assert_eq!(
                crate::testing::on_letters(built, &word).accept.is_one(),
                is_member
            );
        }
    }
}

#[test]
fn a_family_is_the_machine_that_is_written_out() {
    let head = "input: [a]\nendmarkers: none\nstart: q1\n";
    let family = load(&format!(
        "{head}parameters: {{n: 2, p: 1/3, m: n + 1}}\naccept: q<n..m>\nrules:
  - {{from: q<m+1..m>, read: a, to: q1}}
  - for: k in 1..m
    rules:
      - δ(q<k>, a, λ | q<k mod m + 0>, X^(k - 1) Y<2k>) = p^k"
    ));
    let plain = load(&format!(
        "{head}accept: [q2, q3]\nrules:
  - {{from: q1, read: a, to: q1, push: Y2, p: 1/3}}
  - {{from: q2, read: a, to: q2, push: [X, Y4], p: 1/9}}
  - {{from: q3, read: a, to: q0, push: [X, X, Y6], p: 1/27}}"
    ));
    assert_eq!(family.machine.parts(), plain.machine.parts());
}

#[test]
fn a_parameter_may_be_a_fraction_and_later_ones_follow_it() {
    let text =
        "parameters: {p: 1/2, q: 1 - p}\ninput: [a]\nendmarkers: none\nstart: s\naccept: s\nrules:
  - {from: s, read: a, to: s, p: q}";
    assert_eq!(
        on(&member(text, "p=0.3").unwrap().machine, "aa").accept,
        fraction("49/100")
    );
}

#[test]
fn without_the_keys_angles_and_carets_are_ordinary() {
    let loaded = load(
        "input: [a]\nendmarkers: none\nstart: q<1>\nrules: [{from: q<1>, read: a, top: Z0, to: q<1>, push: X^2}]",
    );
    assert_eq!(rules(&loaded), ["(q<1>, a, top Z0) → q<1>, push X^2"]);
}

#[test]
fn an_error_names_the_line_and_the_values_once() {
    for (rule, message) in [
        (
            "from: q<k>, read: a, to: q1, p: k/2",
            "`3/2` is more than 1 (line 6, k = 3)",
        ),
        (
            "from: q<k>, read: a, to: q<1/(k-3)>",
            "divides by zero (line 6, k = 3)",
        ),
        (
            "from: q<k>, read: a, to: q1, push: X^(2-k)",
            "`-1` times (line 6, k = 3)",
        ),
        (
            "from: q<k>, read: a, to: q1, push: X^(k/2)",
            "gets `1/2` (line 6, k = 1)",
        ),
        (
            "from: q<j>, read: a, to: q1",
            "`j` is neither a parameter nor the variable of a loop (line 6, k = 1)",
        ),
        (
            "from: q<k>, read: b, to: q1",
            "`b` is not an input symbol (line 6, k = 1)",
        ),
    ] {
        let found = problems(&looping("1..n", rule));
        let [(_, lines, report)] = &found[..] else {
            panic!("{found:?}")
        };
        assert!(lines == &[6] && report.contains(message), "{report}");
    }
}

#[test]
fn limits_are_checked_before_anything_is_expanded() {
    for (range, rule) in [
        ("1..n", "from: q1, read: a, to: q1"),
        ("1..n^9", "from: q1, read: a, to: q1"),
        ("1..1", "from: q1, read: a, to: q1, push: X^n"),
        ("1..1", "from: q<1..n>, read: a, to: q1"),
        ("1..1", "from: q<n^n>, read: a, to: q1"),
        ("1..100000", "from: q1, read: a, to: q1, push: X^k"),
        ("1..1000", "for: j in 1..n, rules: []"),
    ] {
        let rejection = member(&looping(range, rule), "n=10^15").unwrap_err();
        assert!(rejection.is_limit(), "{rejection}");
    }
}
