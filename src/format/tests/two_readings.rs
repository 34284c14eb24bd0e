//! Tests that a machine in YAML is read as its author meant it, or is refused with both readings.

use super::{problems, tells};
use crate::analysis::evaluate::Verdict;
use crate::machine::Endmarkers;
use crate::testing::{load, on, try_load};

/// Returns a file of `tests/cases/faults/reading`.
pub fn case(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/faults/reading");
    std::fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

#[track_caller]
pub fn decides(text: &str, members: &[&str], strangers: &[&str]) {
    let loaded = load(text);
    for (words, verdict) in [(members, Verdict::Accept), (strangers, Verdict::Reject)] {
        for word in words {
            assert_eq!(
                on(&loaded.machine, word).verdict,
                verdict,
                "{word} by\n{text}"
            );
        }
    }
}

/// Asserts that the first error is on this line, and has this phrase.
#[track_caller]
pub fn refuses(text: &str, line: usize, phrase: &str) {
    assert!(try_load(text).is_err(), "this loads:\n{text}");
    let (_, lines, report) = &problems(text)[0];
    assert!(
        lines[0] == line && report.contains(phrase),
        "{report}\nin\n{text}"
    );
}

#[test]
fn pairs_without_braces_are_a_set() {
    // The second pair lets a b go by without popping.
    decides(
        &case("two-pairs.yaml"),
        &["ab", "abb", "aabb"],
        &["aab", "b"],
    );
}

#[test]
fn nothing_may_follow_the_last_pair() {
    for result in [
        "(q, λ) or (p, A)",
        "(q, λ) | (p, A)",
        "(q, λ); (p, A)",
        "(q, λ) ∪ (p, A)",
        "(q, λ) (p, A)",
        "(q,λ)/(p,A)",
        "( q , λ ) or ( p , A )",
        "{(q, λ)} ∪ {(p, A)}",
        "{(q, λ); (p, A)}",
        "{(q, λ) (p, A)}",
        "(q, λ), δ(q, a, A) = (q, A)",
        "(q, λ) δ(q, a, A) = (q, A)",
        "(q, λ) (pop one)",
        "(q, λ) pops one",
        "(q, A) -- stay (for now)",
        "(q, λ), (p, A) (or stay)",
        "((q, A))",
        "(q, A | λ)",
        "(q, A or λ)",
        "(q, λ; p, A)",
        "{(q, λ, 1/2), (p, A, 0.5)}",
    ] {
        refuses(
            &case("two-pairs.yaml").replace("(q, λ), (p, A)", result),
            9,
            "pair",
        );
    }
    let paper = "δ(p, b, A | q, λ) = 1/2, δ(p, b, A | p, A) = 1/2";
    let text = case("two-pairs.yaml").replace("δ(p, b, A) = (q, λ), (p, A)", paper);
    refuses(&text, 9, "after the end of a pair");
}

#[test]
fn brackets_that_are_symbols_do_not_end_a_pair() {
    let text = "kind: nondeterministic\naccept_by: empty-stack\nbottom: E\ninput: ['(', ')', x]
start: q\nrules:
  - δ(q, λ, E) = (q, (E)), (q, x), (q, (, E, ), (, ))
  - δ(q, (, () = (q, λ)
  - δ(q, ), )) = (q, λ)
  - δ(q, x, x) = (q, λ)";
    decides(text, &["((x))", "(x)()"], &["(x", "()"]);
    refuses(
        &text.replace("(q, x),", "(q, x) or"),
        7,
        "after the end of a pair",
    );
}

#[test]
fn without_the_key_the_endmarkers_are_those_that_the_rules_read() {
    decides(
        &case("no-endmarker-rules.yaml"),
        &["", "ab", "baab"],
        &["a", "abb"],
    );
    for (input, read, expected) in [
        ("[a]", "a", Endmarkers::None),
        ("[a]", "[a, $]", Endmarkers::Right),
        ("[a]", "Cent", Endmarkers::Both),
        ("[a]", "[$, ¢]", Endmarkers::Both),
        ("[a, $, ¢]", "[$, ¢]", Endmarkers::None),
        ("[a, $]", "[$, <end>]", Endmarkers::Right),
    ] {
        let text = format!("input: {input}\nstart: s\nrules: [{{from: s, READ: {read}, to: t}}]");
        assert_eq!(load(&text).machine.endmarkers, expected, "{text}");
    }
}

#[test]
fn an_endmarker_that_no_rule_reads_gets_a_warning() {
    let text = case("end-never-read.yaml");
    decides(&text, &["a"], &[]);
    for text in [
        text.clone(),
        text.replace("right", "both"),
        text.replace("endmarkers: right\n", "")
            .replace("(p, ε", "(p, ¢"),
    ] {
        tells(
            &text,
            "unread-endmarker",
            &[],
            &["`$`", "`endmarkers: none`"],
        );
    }
    decides(&text.replace("right", "none"), &["aabb"], &["a"]);
}

#[test]
fn several_symbols_on_top_are_refused() {
    let text = case("two-on-top.yaml");
    for top in ["AA", "AZ0", "AAA", "A^2", "A·A", "A A"] {
        refuses(&text.replace("AA", top), 9, "λ-move");
    }
    // Pushing the same word does not make it one symbol.
    refuses(
        &text.replace("(q, ε)\n  - δ(q, b", "(q, AA)\n  - δ(q, b"),
        8,
        "λ-move",
    );
    for top in ["AA", "A A", "[A, A]", "[AA, Z0]"] {
        let rule = format!("{{from: q, read: b, top: {top}, to: q}}");
        let text = text.replace("δ(q, b, AA) = (q, ε)", &rule);
        refuses(&text, 9, "λ-move");
        refuses(&format!("{text}stack: [Z0, A]"), 9, "λ-move");
    }
    let advised = text.replace("AA) = (q, ε)", "A) = (r, ε)\n  - δ(r, ε, A) = (q, ε)");
    decides(&advised, &["aab"], &["ab"]);
    decides(&format!("{text}stack: [Z0, A, AA]"), &[""], &["aab"]);
}

#[test]
fn a_symbol_that_looks_like_the_empty_word_is_refused() {
    let text = case("e-for-epsilon.yaml");
    for name in
        r"e E ∈ \epsilon \varepsilon \lambda $\epsilon$ ∅ 𝜀 ɛ Є € empty null lamda epsilom _ ~"
            .split(' ')
    {
        refuses(
            &text.replace("(p, e)", &format!("(p, {name})")),
            11,
            "may be the empty word",
        );
        let rule = format!("{{from: p, read: a, top: A, to: p, replace: {name}}}");
        refuses(
            &text.replace("δ(p, a, A) = (p, e)", &rule),
            11,
            "may be the empty word",
        );
    }
    decides(&text.replace("(p, e)", "(p, ε)"), &["aaab"], &["aab"]);
    let everywhere =
        "input: [a]\nstart: p\naccept: p\nrules:\n- δ(p, a, e) = (q, A)\n- δ(q, a, A) = (p, e)";
    refuses(everywhere, 5, "may be the empty word");
}

#[test]
fn a_symbol_that_is_used_as_one_may_have_any_name() {
    let text = "input: [a, b]\nstart: p\naccept: f\notherwise: reject\nrules:
  - δ(p, a, Z0) = (p, eZ0)
  - δ(p, a, e) = (p, -)
  - δ(p, b, -) = (f, λ)";
    decides(text, &["aab"], &["ab"]);
    decides(
        &(case("e-for-epsilon.yaml") + "stack: [A, e]"),
        &["ab"],
        &["aab"],
    );
}

#[test]
fn names_that_are_run_together_are_refused() {
    let text = "input: [a]\nstart: p\naccept: [p, q]\nkind: nondeterministic\nrules:
  - {from: p, read: a, to: q, push: [A, AB, BC]}
  - {from: q, read: a, top: [A, AB, BC], to: p, pop: true}";
    load(text);
    for word in ["AA", "ABC", "A A", "A^3", "A.A"] {
        let text = text.replace("push: [A, AB, BC]", &format!("push: [AB, {word}, A]"));
        refuses(&text, 6, "several stack symbols");
    }
    for states in ["p q", "p,q", "[p q]", "p | q", "p or q", "p, q"] {
        refuses(&text.replace("[p, q]", states), 3, "several");
    }
    refuses(&text.replace("to: q", "to: p q"), 6, "several states");
    // The subset construction names a state after several others.
    load(
        &text
            .replace("to: p,", "to: 'p,q',")
            .replace("[p, q]", "'p,q'"),
    );
}

#[test]
fn an_unfinished_line_is_blamed_where_it_began() {
    let text = "name: It's {a
description: >
  Some [text
  to be: free
input: [a, b]
start: p
accept: \"f\"
rules:
  - {from: p, read: a, to: p, push: [A, B]}
  # a comment {
  - {from: p, read: b,
     to: f}
  - δ(f, a, A) = (f, λ)
  - from: f
    read: b
    to: f
tests:
  - {input: ab, verdict: accept}
";
    load(text);
    for (old, new, line, told) in [
        ("B]}", "B]", 9, "`{` is never closed"),
        ("B]}", "B", 9, "`[` is never closed"),
        ("B]}", "B}", 9, "`[` is never closed"),
        ("to: f}", "to: f", 11, "`{` is never closed"),
        ("accept}", "accept", 18, "`{` is never closed"),
        ("[a, b]", "[a, b", 5, "`[` is never closed"),
        ("\"f\"", "\"f", 7, "`\"` is never closed"),
        ("name:", "name", 1, "`name` needs a colon"),
        ("input: [", "input [", 5, "`input` needs a colon"),
        ("start:", "start", 6, "`start` needs a colon"),
        ("start: ", "start:", 6, "`start` needs a colon"),
        ("start:", "start =", 6, "`start` needs a colon"),
        ("rules:", "rules", 8, "`rules` needs a colon"),
        ("tests:", "tests", 17, "`tests` needs a colon"),
        ("- from: f", "- from f", 14, "`from` needs a colon"),
        ("    read:", "    read", 15, "`read` needs a colon"),
        ("    to: f\n", "    to f\n", 16, "`to` needs a colon"),
        ("to: p,", "to p,", 9, "`to` needs a colon"),
    ] {
        refuses(&text.replacen(old, new, 1), line, told);
    }
}

#[test]
fn a_long_left_side_in_jflap_is_explained() {
    for left in ["S0", "S'", "Expr", "S "] {
        let production = format!("<production><left>{left}</left><right>a</right></production>");
        let text = format!("<structure><type>grammar</type>{production}</structure>");
        refuses(&text, 1, "JFLAP takes each character for a symbol");
    }
}
