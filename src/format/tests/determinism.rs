//! Tests the check of whether a machine is in fact deterministic.

use super::with_rules;
use crate::check::Determinism;
use crate::testing::load;

const NONE: [usize; 0] = [];

/// Returns the lines of the rules that show that the machine is not deterministic.
fn blamed(text: &str) -> Vec<usize> {
    let loaded = load(text);
    let determinism = Determinism::of(&loaded);
    assert_ne!(determinism, Determinism::Unsettled);
    let lines = determinism.rules().iter().map(|&id| loaded.line_of(id));
    lines.map(Option::unwrap).collect()
}

/// Returns a JFLAP file with one state and a self-loop for each `[read, pop]` pair. Each loop has
/// its own line, starting at line 2.
fn drawn(loops: &[[&str; 2]]) -> String {
    let mut text =
        "<structure><type>pda</type><state id=\"0\"><initial/><final/></state>".to_owned();
    for [read, pop] in loops {
        text += &format!(
            "\n<transition><from>0</from><to>0</to><read>{read}</read><pop>{pop}</pop>\
             <push>ZZ</push></transition>"
        );
    }
    text + "</structure>"
}

#[test]
fn only_a_choice_that_some_input_reaches_counts() {
    let open = "from: s, read: ¢, to: t";
    let half = "from: t, read: a, to: t, p: 1/2";
    let idle = ["from: u, read: a, to: t", "from: u, read: a, to: u"];
    assert_eq!(blamed(&with_rules(&[open, idle[0], idle[1]])), NONE);
    assert_eq!(blamed(&with_rules(&[open, half])), [8]);
    let lambda = "from: t, read: λ, to: yes, p: 1/2";
    assert_eq!(blamed(&with_rules(&[open, lambda, half])), [8, 9]);
}

#[test]
fn transitions_compete_if_what_each_reads_and_pops_begins_the_others() {
    assert_eq!(blamed(&drawn(&[["ab", "Z"], ["ac", "Z"]])), NONE);
    assert_eq!(blamed(&drawn(&[["a", "ZA"], ["a", "ZZ"]])), NONE);
    assert_eq!(blamed(&drawn(&[["ab", "Z"], ["a", "ZZ"]])), [2, 3]);
    assert_eq!(blamed(&drawn(&[["a", ""], ["b", "Z"], ["b", ""]])), [3, 4]);
}

#[test]
fn two_productions_of_a_nonterminal_compete() {
    assert_eq!(blamed("S -> aT\nT -> b"), NONE);
    assert_eq!(blamed("S -> aT\nT -> b\nT -> c"), [2, 3]);
}
