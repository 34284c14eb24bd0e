//! The Machine view, on the screen.

use crate::tui::tester::{Tester, check_snapshots};

const BROKEN: &str = "input: [a]\nstart: s\nrules:\n- {from: s, read: b, to: s, p: half}";

#[test]
fn whole_screens() {
    check_snapshots(
        "binary-fraction",
        &[
            ("machine", ""),
            ("machine-other-pane", "⇥"),
            ("machine-diagram", "z"),
        ],
    );
    check_snapshots("planted-bug", &[("machine-failing-test", "")]);
    check_snapshots(BROKEN, &[("machine-broken", ""), ("page-errors", "!")]);
    check_snapshots("anbn", &[("page-help-machine", "?")]);
}

#[test]
fn a_diagram_that_is_cut_keeps_every_arrow_of_its_states() {
    Tester::open(crate::format::gallery::STARTER).shows(&[
        "▷open",
        "b, A: pop",
        "a: 1/10─▶ no ✗",
        "$, Z0─▶ yes ✓",
    ]);
    Tester::open("level-loop")
        .keys("z")
        .shows(&["▷open", "λ: push H 3/10", "λ, H: 7/10─▶ yes ✓"]);
}

#[test]
fn a_failing_test_leads_to_its_cause() {
    let mut screen = Tester::open("planted-bug");
    screen.shows(&["1 failing", "expected verdict accept, got reject"]);
    screen
        .keys("⏎")
        .shows(&["1 rejected: no rule for (down, b, top Z0)"])
        .keys("⏎")
        .shows(&["nearest, line 15", "step 7"]);
    screen
        .keys("←←←←")
        .shows(&["step 3 line 14: (up, a, top A) → up, push A"]);
}

#[test]
fn a_leak_opens_its_witness() {
    let mut screen = Tester::open(
        "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nrules:\n- {from: s, read: a, to: t}\n- {from: [s, t], read: $, to: yes}\n- {from: t, read: a, to: yes, p: 1/3}",
    );
    screen.shows(&["sums to 1/3"]).keys("⏎").shows(&[
        "input aa",
        "state t",
        "no rule: this leaks 2/3",
    ]);
}
