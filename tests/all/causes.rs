//! Messages name the cause, and claim no more than holds.

use crate::support::{piped, root};

/// All that a command prints, with the text as its standard input.
fn told(line: &str, text: &str) -> String {
    let ran = piped(root(), line, text.as_bytes());
    ran.out + &ran.err
}

#[track_caller]
fn has(told: &str, phrase: &str) {
    assert!(told.contains(phrase), "`{phrase}` is not in\n{told}");
}

/// A finite automaton on q0, q1 and q2. An arrow is its start, its label and its end.
fn finite(finals: &[usize], arrows: &[(usize, &str, usize)]) -> String {
    let mut text = "<structure><type>fa</type>".to_owned();
    for id in 0..3 {
        let initial = if id == 0 { "<initial/>" } else { "" };
        let last = if finals.contains(&id) { "<final/>" } else { "" };
        text += &format!("<state id='{id}' name='q{id}'>{initial}{last}</state>");
    }
    for (from, read, to) in arrows {
        text += &format!("<transition><from>{from}</from><to>{to}</to>");
        text += &format!("<read>{read}</read></transition>");
    }
    text + "</structure>"
}

#[test]
fn a_deterministic_machine_with_halves_of_ours_is_said_to_have_them() {
    let arrows = [(0, "", 1), (1, "a", 1)];
    let halved = finite(&[0, 1], &arrows);
    has(&told("run - a", &halved), "1/2");
    has(
        &told("check -", &halved),
        "its rules are deterministic, though",
    );
    has(
        &told("check -", &finite(&[1], &arrows)),
        "it is deterministic\n",
    );
}

#[test]
fn the_trace_of_a_rejected_word_takes_the_lambda_move_that_fits() {
    let text = finite(&[0], &[(0, "", 1), (1, "a", 2)]);
    let trace = told("run - a --trace", &text);
    has(&trace, "the input ends in q2, which does not accept");
    let causes = told("run - a --explain", &text);
    has(&causes, "no rule for (q0, a); a λ-move applies");
    // Here no path reads anything.
    let text = finite(&[0], &[(0, "", 1), (1, "b", 2), (2, "a", 2)]);
    has(&told("run - a --trace", &text), "no rule for (q1, a)");
    let text = finite(&[0], &[(0, "", 1), (0, "ab", 2)]);
    has(
        &told("run - aa --trace", &text),
        "a transition fits only in part",
    );
}

const BY_EMPTY_STACK: &str = "kind: deterministic\nendmarkers: none\naccept_by: empty-stack
input: [a, b]\nstart: q\nrules: [{from: q, read: a, to: q, push: A}]\n";

#[test]
fn a_stack_that_is_not_empty_is_named_as_the_cause() {
    let drawn = "<structure><type>pda</type><state id='0' name='q'><initial/></state>
        <transition><from>0</from><to>0</to><read>a</read><pop/><push>A</push></transition>
        </structure>";
    for (text, option) in [(BY_EMPTY_STACK, ""), (drawn, "--accept-by empty-stack")] {
        for how in ["--explain", "--trace"] {
            let found = told(&format!("run - a {how} {option}"), text);
            has(&found, "the input ends in q, but the stack is not empty");
            has(&found, "its top is A");
        }
    }
}

#[test]
fn a_leak_in_the_first_row_is_not_blamed_on_accept_by() {
    let report = piped(root(), "check - --json", BY_EMPTY_STACK.as_bytes()).json();
    let mut problems = report["problems"].as_array().unwrap().iter();
    let leak = problems.find(|problem| problem["witness"] == "b").unwrap();
    assert_eq!(leak["excerpt"], "start: q");
    assert_eq!(leak["places"][0]["remark"], "");
}

#[test]
fn an_export_to_jflap_says_that_it_drops_weights() {
    let remark = "the probabilities are left out";
    has(&told("export - --to jff", "S -> aS [0.4] | [0.6]"), remark);
    assert!(!told("export - --to jff", "S -> aS | ε").contains(remark));
    assert!(!told("export - --to yaml", "S -> aS [0.4] | [0.6]").contains(remark));
}

#[test]
fn a_derivation_fails_at_a_position_and_each_cause_is_told_once() {
    let found = told("run - aaca --explain", "S -> aab | aac");
    has(&found, "has b where the input has c, as at symbol 3");
    has(&found, "ends where the input has a, as at symbol 4");
    // S lacks 1/2 before the a, and 1/4 · 1/2 before the b.
    let short = "S -> aS [1/4] | b [1/4]";
    let found = told("run - ab --explain", short);
    has(&found, "5/8  rejected: the weights of S sum to less than 1");
    assert_eq!(found.matches("sum to less than 1").count(), 1, "{found}");
}
