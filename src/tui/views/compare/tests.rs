//! The Compare view, on the screen.

use std::fs;

use crate::tui::tester::{Tester, check_snapshots, coin, save_unseen};

#[test]
fn whole_screens() {
    let screens = [
        ("compare", "4"),
        ("compare-table", "4z"),
        ("compare-sizes", "4⇥z"),
        ("compare-plot", "4⇥⇥z"),
        ("compare-two-files", "4vequal-counts⏎"),
        ("dialog-versus", "4v"),
        ("dialog-family", "4f"),
        ("dialog-length", "4n"),
        ("page-help-compare", "4?"),
    ];
    check_snapshots("anbn", &screens);
}

#[test]
fn compare_has_the_error_the_check_the_sizes_and_a_family() {
    let mut screen = Tester::open("anbncn");
    screen
        .keys("iaabcc⏎4")
        .shows(&[
            "aabcc acc 1/3",
            "Largest ε = 1/3",
            "5.4: equal on every input up to length 16",
            "4.2 80",
        ])
        .lacks("≠ 1");
    screen.keys("fa^2n b^n c^2n⏎⇥⇥↓↓").shows(&["n = 2: 1/3"]);
    Tester::open("anbn")
        .keys("4vequal-counts⏎")
        .shows(&["shortest witness is ba", "≠1"]);
    Tester::open("binary-fraction")
        .keys("i011⏎t4.4⏎4")
        .shows(&["on 110", "on x reversed: equal verdicts"]);
    Tester::open(crate::format::gallery::STARTER)
        .keys("4")
        .shows(&["Largest ε = 0.4782…, on aaaaaaabbbbbbb"]);
    Tester::open("irrational")
        .keys("4")
        .shows(&["0.61..0.62", "unsettled"]);
}

#[test]
fn the_second_file_of_a_comparison_is_followed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("other.yaml");
    fs::write(&path, coin("1/3")).unwrap();
    let mut screen = Tester::open(&coin("1/3"));
    screen
        .keys(&format!("4v{}⏎", path.display()))
        .shows(&["equal on every input"]);
    save_unseen(&path, &coin("1/7"));
    screen
        .settle()
        .lacks("equal on every input")
        .shows(&["1/7"]);
    save_unseen(&path, &coin("one"));
    screen.settle().shows(&["`one`"]);
    save_unseen(&path, &coin("1/3"));
    screen.settle().shows(&["equal on every input"]);
}

#[test]
fn the_second_file_warns_once_for_each_version() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("other.yaml");
    let leaking = |p| coin(p).replace("otherwise: reject\n", "");
    fs::write(&path, leaking("1/3")).unwrap();
    let mut screen = Tester::open(&coin("1/3"));
    screen.keys(&format!("4v{}⏎", path.display()));
    screen.shows(&["sums to 1/3"]).keys("↓").lacks("sums to");
    save_unseen(&path, &leaking("1/7"));
    screen.settle().shows(&["sums to 1/7"]);
}
