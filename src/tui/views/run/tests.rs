//! The Run view, on the screen.

use crate::tui::tester::{Tester, check_snapshots};

#[test]
fn whole_screens() {
    let screens = [
        ("run", "i1011⏎3→→→→→→"),
        ("run-tree", "i1011⏎3→→→→→→⇥"),
        ("run-causes", "i1011⏎3y"),
        ("run-ended", "i1011⏎3ac"),
        ("run-zoomed", "i1011⏎3→→z"),
    ];
    check_snapshots("binary-fraction", &screens);
    check_snapshots("long-push", &[("run-two-machines", "t4.2⏎]]]]3→")]);
    check_snapshots(
        "anbn",
        &[("page-help-run", "3?"), ("dialog-breakpoint", "3b")],
    );
}

#[test]
fn a_run_steps_forward_and_back_with_the_odds_of_each_move() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys("i1011⏎3→→→→→→").shows(&[
        "state toss",
        "λ, pop → toss 1/2 then accepts with 5/8",
        "λ, stay → yes 1/2 then accepts with 1",
    ]);
    screen
        .keys("m↑→")
        .shows(&["path 1/2", "accepted 1/2", "running 1/2 in 1 configuration"]);
    screen.keys("←←←←←←←←←").shows(&["step 0", "state open"]);
    screen
        .keys("rc")
        .shows(&["✗ rejected: by line 16", "path 1/8"])
        .keys("ac")
        .shows(&["✓ accepted", "path 1/2"]);
}

#[test]
fn playing_goes_on_to_the_end_and_the_tree_can_be_entered() {
    let mut screen = Tester::open("anbn");
    screen
        .keys("iaabb⏎3 ")
        .wait(8)
        .shows(&["✓ accepted", "step 6"])
        .lacks("pause");
    screen
        .keys("⇥")
        .shows(&["Tree of paths", "◉ read $"])
        .keys("↑⏎")
        .shows(&["step 5"]);
}

#[test]
fn two_machines_move_in_lockstep() {
    let mut screen = Tester::open("long-push");
    screen.keys("t4.2⏎]]]]3→").shows(&[
        "Before: Lemma 4.2, stage 1",
        "After: Lemma 4.2, stage 2",
        "│ B │ held",
        "│ A │ 2",
        "[A Z0]│ 2",
    ]);
    screen.keys("v").shows(&["Before: the given machine"]);
}

#[test]
fn continuing_stops_at_each_kind_of_breakpoint() {
    let mut screen = Tester::open("anbn");
    screen
        .keys("ia^50 b^50⏎3b31⏎c")
        .shows(&["Breakpoint: stack height 31", "step 31", "more"]);
    screen
        .keys("b31⏎bstate down⏎c")
        .shows(&["Breakpoint: state down", "step 52"]);
    screen
        .keys("bstate down⏎b(down, $⏎c")
        .shows(&["Breakpoint: rule (down, $", "step 102"]);
    Tester::open("input: [a]\nstart: s\nrules: [{from: s, read: λ, to: s}]")
        .keys("3c")
        .shows(&["Paused after 10000 λ-moves"]);
}
