//! Tests the reading of JFLAP's finite automata and grammars.

use crate::analysis::evaluate::Verdict;
use crate::machine::{Effect, word};
use crate::testing::{load, on, on_letters, try_load};

const NUMBER: &str = include_str!("../../../tests/cases/course/number.jff");
const ANBN: &str = include_str!("../../../tests/cases/course/anbn-grammar.jff");

/// Returns whether a text over the automaton's alphabet matches `-?[1-3][0-3]*(e-[1-3][0-3]*)*`.
fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let is_whole = |part: &str| part.starts_with(['1', '2', '3']) && !part.contains(['e', '-']);
    unsigned.split("e-").all(is_whole)
}

#[test]
fn a_finite_automaton_reads_words_and_ranges_and_leaves_the_stack_alone() {
    let loaded = load(NUMBER);
    let machine = &loaded.machine;
    assert!(loaded.problems.is_empty());
    assert!(
        machine
            .rules
            .iter()
            .all(|rule| rule.effect() == Effect::Stay)
    );
    assert_eq!(loaded.authored.transitions.len(), 5);
    for letters in word::all(machine.input.len()).take_while(|letters| letters.len() <= 4) {
        let names = letters
            .iter()
            .map(|letter| machine.input[letter.index()].raw());
        let text: String = names.collect();
        let is_accepted = on_letters(machine, &letters).verdict == Verdict::Accept;
        assert_eq!(is_accepted, is_number(&text), "{text}");
    }
}

#[test]
fn only_the_first_range_of_a_label_counts_as_in_jflap() {
    let text = NUMBER.replace("[0-3]", "x[0-1a-f]");
    super::tells(&text, "range", &[11], &["`[0-1]`"]);
    assert_eq!(on(&load(&text).machine, "101").verdict, Verdict::Accept);
    assert_eq!(on(&load(&text).machine, "12").verdict, Verdict::Reject);
    let everything = NUMBER.replace("[0-3]", "[0-\u{10fffd}]");
    assert!(try_load(&everything).unwrap_err().is_limit());
}

#[test]
fn a_grammar_starts_with_its_first_production() {
    let loaded = load(ANBN);
    for (word, verdict) in [
        ("", Verdict::Accept),
        ("aabb", Verdict::Accept),
        ("aab", Verdict::Reject),
    ] {
        assert_eq!(on(&loaded.machine, word).verdict, verdict);
    }
    let first = &loaded.authored.transitions[0];
    assert_eq!(first.label, "T → aTb");
    assert_eq!(loaded.line_of(first.rules[0]), Some(6));
}

#[test]
fn a_turing_machine_is_named() {
    let text = NUMBER.replace(">fa<", ">turing<");
    super::tells(&text, "jflap-type", &[3], &["Turing machine"]);
}
