//! Rules that are written with δ.

use super::problems;
use crate::testing::{load, on, seeded, try_load};

fn file(head: &str, rules: &[&str]) -> String {
    let rules = String::from_iter(rules.iter().map(|rule| format!("  - {rule}\n")));
    format!("endmarkers: none\nstart: q\naccept: q\n{head}\nrules:\n{rules}")
}

fn assert_same(head: &str, printed: &[&str], mappings: &[&str]) {
    let [printed, mappings] = [printed, mappings].map(|rules| load(&file(head, rules)));
    assert_eq!(printed.machine.parts(), mappings.machine.parts());
}

#[test]
fn each_form_is_the_rule_that_it_prints() {
    let head = r#"input: [a, "[", "]"]"#;
    for (printed, mapping) in [
        (
            "δ(q, [, Z0 | q, S Z0) = 9/10",
            r#"{from: q, read: "[", top: Z0, to: q, push: S, p: 9/10}"#,
        ),
        (
            "δ(q, ], S) = (q, λ)",
            r#"{from: q, read: "]", top: S, to: q, pop: true}"#,
        ),
        (
            "delta(q,a,Z0)=(p,Z0)  # a comment (kept)",
            "{from: q, read: a, top: Z0, to: p}",
        ),
        (
            "δ(q, a, ε) = (p, A B)",
            "{from: q, read: a, to: p, push: [A, B]}",
        ),
        (
            "'δ(q, λ, Z0) ∋ (p, \"A B\" Z0)'",
            "{from: q, read: λ, top: Z0, to: p, push: A B}",
        ),
    ] {
        assert_same(head, &[printed], &[mapping]);
    }
}

#[test]
fn a_set_has_a_rule_for_each_pair() {
    assert_same(
        "input: [a]\nkind: nondeterministic",
        &[
            "δ(q, a, A) = {(q, A A), (p, λ)}",
            "δ(q, a, Z0) = {(q, AZ0)}",
            "δ(p, a, A) = ∅",
            "δ(p, λ, A) = {}",
        ],
        &[
            "{from: q, read: a, top: A, to: q, push: A}",
            "{from: q, read: a, top: A, to: p, pop: true}",
            "{from: q, read: a, top: Z0, to: q, push: A}",
        ],
    );
}

#[test]
fn any_bracket_or_sign_is_a_symbol_in_every_place() {
    for sign in "()[]{}<>|=*&!%@-?'$".chars() {
        let head = format!("input: [\"{sign}\"]\nkind: nondeterministic");
        let mapping = |to| {
            format!("{{from: q, read: \"{sign}\", top: \"{sign}\", to: {to}, push: \"{sign}\"}}")
        };
        let row = format!("δ(q, {sign}, {sign}");
        assert_same(
            &head,
            &[&format!("{row}) = (q, {sign} {sign})")],
            &[&mapping("q")],
        );
        assert_same(
            &head,
            &[&format!("{row} | q, {sign}{sign}) = 1")],
            &[&mapping("q, p: 1")],
        );
        assert_same(
            &head,
            &[&format!(
                "{row}) = {{(q, {sign} {sign}), (p, {sign}{sign})}}"
            )],
            &[&mapping("q"), &mapping("p")],
        );
    }
}

#[test]
fn a_bracket_machine_runs() {
    let text =
        "input: ['(', ')']\nendmarkers: right\nstart: up\naccept: yes\notherwise: reject\nrules:
  - δ(up, (, λ | up, () = 9/10
  - δ(up, ), () = (up, λ)
  - δ(up, $, Z0) = (yes, Z0)";
    assert_eq!(on(&load(text).machine, "(())").accept.to_string(), "81/100");
}

#[test]
fn an_error_marks_its_part_of_the_line() {
    let found = problems(&file("input: [a]", &["δ(q, b, Z0) = (q, Z0)"]));
    assert!(found[0].2.contains("test:6:10"), "{found:?}");
}

#[test]
fn any_text_after_delta_is_read_or_refused() {
    seeded(3000, "(q, a, Z0)?[qaAZ0λ(){}<>^|=,\"#: ]{0,14}", |rest| {
        if let Err(rejection) = try_load(&file("input: [a]", &[&format!("δ({rest}")])) {
            assert!(rejection.to_string().contains("test:"), "{rejection}");
        }
    });
}
