//! The Construct view, on the screen.

use crate::tui::tester::{Tester, check_snapshots, coin};

#[test]
fn whole_screens() {
    let screens = [
        ("construct-plan", "2["),
        ("construct", "2"),
        ("construct-old-rules", "2⇥"),
        ("construct-zoomed", "2z"),
        ("construct-reversed-automaton", "iaaa⏎2t5.2⏎]→→"),
    ];
    check_snapshots("coin-per-cell", &screens);
    check_snapshots(
        "restless",
        &[("construct-round-trip", "2→→"), ("page-erratum", "2→→d")],
    );
    check_snapshots(
        "anbn",
        &[("page-help-construct", "2?"), ("page-details", "2=")],
    );
    check_snapshots("growing-loop", &[("page-refusal", "2]]]]")]);
}

#[test]
fn every_stage_shows_thirteen_sixteenths_before_and_after() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("i1011⏎2")
        .shows(&["Lemma 5.1, stage 1 of 2", "before M 13/16"]);
    for label in [
        "5.1b", "5.1b", "4.1b", "4.1b", "4.2a", "4.2b", "4.2c", "4.2d", "5.2a", "5.2c", "5.2c",
        "5.4",
    ] {
        screen
            .shows(&[&format!("after {label} = 13/16"), "3/16"])
            .keys("]");
    }
    screen
        .shows(&["Proposition 1.4 allows", "≈10^10^382"])
        .keys("i110⏎")
        .shows(&["before 5.2c 3/8", "after 5.4 = 3/8"]);
}

#[test]
fn cases_are_revealed_in_turn_with_their_arithmetic_and_errata() {
    let mut screen = Tester::open("restless");
    screen
        .keys("2")
        .shows(&["Case 1 of 3"])
        .lacks("differs from print");
    screen.keys("→→").shows(&[
        "Case 3 of 3",
        "1 − ℓ(q, a)",
        "differs from print",
        "calm $ Z0 → calm^ stay 2/3",
        "◆calm λ Z0 → eager stay 1/3",
    ]);
    screen
        .keys("d")
        .shows(&["As printed", "As repaired", "✗ 1/3", "✓ 1"]);
    screen.keys("⎋←←←").shows(&["The plan"]);
}

#[test]
fn a_rule_is_followed_back_to_its_line_and_an_old_rule_marks_its_heirs() {
    let mut screen = Tester::open("coin-per-cell");
    screen
        .keys("2t5.2,5.4⏎]]]")
        .shows(&["Lemma 5.4"])
        .keys("⏎")
        .shows(&["Lemma 5.2, stage 3"]);
    screen
        .keys("⇥")
        .shows(&["It goes into 4 new rules"])
        .keys("⇥⏎⏎")
        .shows(&["12 - {from: copy, read: a, to: copy, push: A}"]);
    screen
        .keys("⎋⎋⎋")
        .shows(&["Lemma 5.4: answer"])
        .keys("/zzz⏎")
        .shows(&["0 rules with /zzz"]);
}

#[test]
fn lemma_5_3_has_its_panel() {
    let mut screen = Tester::open("coin-per-cell");
    screen.keys("iaaa⏎2t5.2⏎]→→").shows(&[
        "S1 = {won, yes}",
        "hope 1/3 . 2/3 1/3",
        "with 1/3 K goes to S2 = {hope, won, yes}",
        "with 2/3 K goes to S1",
    ]);
    screen.resize(160, 48).shows(&["with probability 5/9"]);
}

#[test]
fn a_refusal_leaves_the_earlier_stages_to_explore() {
    let mut screen = Tester::open("growing-loop");
    screen
        .keys("2]]]")
        .shows(&["Lemma 4.1, stage 2", "shows why"])
        .keys("]")
        .shows(&["does not apply", "grows the stack"]);
}

#[test]
fn a_machine_without_endmarkers_opens_on_the_round_trip() {
    for keys in ["", "t5.1⏎t⏎", "t5.1⏎t1.4⏎"] {
        let mut screen = Tester::open(&coin("1/3"));
        screen
            .keys(keys)
            .keys("ia⏎2")
            .shows(&["Proposition 1.3", "after 1.3 = 1/3"]);
        screen
            .keys(&"]".repeat(12))
            .shows(&["Lemma 5.4", "after 5.4 = 1/3"]);
    }
}
