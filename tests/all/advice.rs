//! What the commands advise and write does not mislead, and loses nothing.

use crate::support::{folder, ppda, read, root};

#[test]
fn an_export_does_not_replace_a_jflap_grammar_or_finite_automaton() {
    for text in [
        include_str!("../cases/course/anbn-grammar.jff"),
        include_str!("../cases/course/number.jff"),
    ] {
        let here = folder(&[("g.jff", text)]);
        let ran = ppda(&here, "export g.jff --to jff -o g.jff");
        assert!(
            ran.status != 0 && ran.err.contains("it is the source"),
            "{}",
            ran.err
        );
        assert_eq!(read(&here, "g.jff"), text);
    }
}

#[test]
fn the_advice_on_a_condition_keeps_the_language() {
    let machine = |language: &str| {
        format!(
            "kind: nondeterministic\nendmarkers: none\ninput: [a, b]\nstart: p\naccept: f\nrules:
  - {{from: p, read: a, to: p, push: A}}
  - {{from: p, read: a, to: p, push: [A, A]}}
  - {{from: p, read: λ, to: q}}
  - {{from: q, read: b, top: A, to: q, pop: true}}
  - {{from: q, read: λ, top: Z0, to: f}}\nlanguage: {language}"
        )
    };
    let advised = "a^(i+j) b^(i+2j)";
    let here = folder(&[
        ("typed.yaml", &machine("{a^n b^m | n <= m <= 2n}")),
        ("advised.yaml", &machine(advised)),
    ]);
    assert!(ppda(&here, "check typed.yaml").err.contains(advised));
    assert_eq!(ppda(&here, "check advised.yaml --up-to 9").status, 0);
}
