//! Tests that press keys in the Compare view and check the screen.

use std::fs;
use std::path::Path;

use crate::tui::tester::{Tester, check_snapshots, coin, save_unseen};

/// S → Sa | a, without endmarkers.
const LEFT_RECURSIVE: &str = "kind: nondeterministic
endmarkers: none
input: [a]
start: open
accept: done
rules:
- {from: open, read: λ, top: Z0, to: q, push: S}
- {from: q, read: λ, top: S, to: q, replace: [S, A]}
- {from: q, read: a, top: [S, A], to: q, pop: true}
- {from: q, read: λ, top: Z0, to: done}";

#[test]
fn whole_screens() {
    let screens = [
        ("compare", "4"),
        ("compare-table", "4⇥"),
        ("compare-sizes", "4⇥⇥"),
        ("compare-plot", "4⇥⇥⇥"),
        ("compare-two-files", "4vequal-counts⏎"),
        ("compare-both", "4vequal-counts⏎⏎→→→"),
        ("dialog-versus", "4v"),
        ("dialog-family", "4f"),
        ("dialog-length", "4?length⏎"),
        ("page-help-compare", "4?⏎"),
    ];
    check_snapshots("anbn", &screens);
    check_snapshots("binary-fraction", &[("compare-odds", "4")]);
}

/// Returns the bar that follows each occurrence of `figure` on the screen.
fn bars_after(screen: &Tester, figure: &str) -> Vec<String> {
    let is_bar = |c: &char| ('█'..='▏').contains(c);
    let text = screen.text();
    let rests = text.split(figure).skip(1);
    rests
        .map(|rest| rest.trim_start().chars().take_while(is_bar).collect())
        .collect()
}

#[test]
fn it_opens_on_one_word_with_a_row_for_each_lemma() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys("4").shows(&[
        "given 13/16",
        "5.1 no ¢ = 13/16",
        "4.1 halts at $ = 13/16",
        "4.2 ideal shape = 13/16",
        "5.2 no λ after $ = 13/16",
        "5.4 no $ = 13/16",
        "direct* no ¢, no $ = 13/16",
        "equal on every input up to length 16",
        "Why at every length",
    ]);
    screen
        .keys("G⏎")
        .shows(&["direct* ◉", "The steps are direct"]);
}

#[test]
fn a_round_trip_with_tame_loops_fits_the_smallest_window() {
    Tester::open(LEFT_RECURSIVE).keys("4").shows(&[
        "given accept",
        "1.3 endmarkers = accept",
        "tame* tame λ-loops = accept",
        "5.1 no ¢ = accept",
        "5.4 no $ = accept",
        "direct* no ¢, no $ = accept",
    ]);
}

#[test]
fn equal_probabilities_have_equal_bars() {
    for keys in ["4", "4⇥"] {
        let mut screen = Tester::open("binary-fraction");
        screen.resize(120, 35).keys(keys);
        let bars = bars_after(&screen, "13/16");
        assert!(bars.len() >= 7, "{}", screen.text());
        assert!(bars.iter().all(|bar| !bar.is_empty() && *bar == bars[0]));
    }
}

#[test]
fn a_step_that_keeps_less_says_so_and_is_held_to_just_that() {
    // From a capital of 2, the gambler is ruined with probability 1/4, and otherwise plays for
    // ever.
    let mut screen = Tester::open("ruin");
    screen.keys("ttame-loops⏎4").lacks("≠").shows(&[
        "tame* tame λ-loops = 1/4",
        "keeps only p_acc",
        "the other 3/4 never halts",
        "equal probabilities of accepting on every input",
    ]);
    screen.keys("⇥").lacks("≠").shows(&["not kept"]);
    Tester::open("palindromes")
        .keys("tguess-end⏎4")
        .shows(&["= accept keeps only the language", "equal languages"]);
    Tester::open("binary-fraction")
        .keys("i011⏎t4.4⏎4")
        .shows(&["only the verdict", "each word reversed: equal verdicts"]);
}

#[test]
fn a_nondeterministic_machine_has_a_verdict_and_no_made_up_probability() {
    let mut screen = Tester::open("palindromes");
    screen.keys("4").shows(&["given accept"]).lacks("1/");
    screen.keys("⇥").shows(&["abba accept"]).lacks("1/");
    screen.keys("=").shows(&["verdict accept"]).lacks("1/");
}

#[test]
fn the_other_pages_have_the_error_the_sizes_and_a_family() {
    let mut screen = Tester::open("anbncn");
    screen.keys("iaabcc⏎4⇥").lacks("≠").shows(&[
        "aabcc acc 1/3",
        "Largest ε against the language = 1/3, on bbc",
        "5.4: equal on every input up to length 16",
    ]);
    screen.keys("⇥").shows(&["4.2 80", "worst case"]);
    screen
        .keys("fa^2n b^n c^2n⏎↓↓")
        .shows(&["2: aaaabbcccc given (left bar) 1/3"]);
    Tester::open("anbn")
        .keys("4vequal-counts⏎")
        .shows(&[
            "shortest witness is ba",
            "first machine has the verdict reject",
        ])
        .keys("⇥")
        .shows(&["ba reject ≠accept"]);
    Tester::open(crate::format::gallery::STARTER)
        .keys("4⇥⇥⇥")
        .shows(&["ε = 0.4782…, on aaaaaaabbbbbbb"]);
    Tester::open("irrational").keys("4").shows(&["0.61"]);
    Tester::open("irrational")
        .keys("4virrational⏎")
        .shows(&["? 0.61", "unsettled"]);
}

#[test]
fn after_a_save_the_old_value_stands_beside_the_new() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.yaml");
    fs::write(&path, coin("1/3")).unwrap();
    let mut screen = Tester::open(path.to_str().unwrap());
    screen.keys("4").shows(&["given 1/3"]).lacks("your save");
    save_unseen(&path, &coin("1/7"));
    let both = ["given 1/7", "before your save ≠ 1/3", "witness is a"];
    screen.settle().shows(&both).keys("R").shows(&both);
}

#[test]
fn two_files_of_one_name_are_told_apart() {
    Tester::open("anbn")
        .keys("4vanbn⏎")
        .shows(&["this anbn", "other anbn"]);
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

/// Opens `machine` in Compare, against a second file that holds `text`.
fn against(machine: &str, folder: &Path, text: &str) -> Tester {
    let path = folder.join("answer");
    fs::write(&path, text).unwrap();
    let mut screen = Tester::open(machine);
    screen.keys(&format!("4v{}⏎", path.display()));
    screen
}

#[test]
fn a_witness_opens_both_machines_side_by_side() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = against("planted-bug", folder.path(), "S -> aSbb | ε");
    screen
        .shows(&["Enter runs both on it"])
        .keys("⏎")
        .shows(&["On aabbb, side by side", "verdict accept │ verdict reject"]);
    // The grammar's first step reads an a, so it waits while the machine reads ¢.
    screen
        .keys("→")
        .shows(&["step 1", "→ follows one of its paths"]);
    screen
        .keys("→→")
        .shows(&["step 3, line 14 │ step 2, line 1", "⇒ aaSbbbb"]);
    screen
        .keys("G")
        .shows(&["✓ accepted", "✗ rejected: the input ends before"]);
    screen.keys("←").lacks("✓ accepted");
    screen.keys("g ").wait(60).shows(&["✓ accepted"]);
    screen
        .keys("iabb⏎")
        .shows(&["On abb, side", "verdict accept │ verdict accept"]);
    screen.keys("⎋").shows(&["file by file"]);
}

#[test]
fn side_by_side_follows_a_save_and_shows_the_factor_of_each_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = against(&coin("1/3"), folder.path(), &coin("1/7"));
    screen.keys("⏎→").shows(&[
        "accepts 1/3",
        "│ accepts 1/7",
        "│ rejects 6/7",
        "step 1, line 6, p = 1/3 │ step 1, line 6, p = 1/7",
    ]);
    save_unseen(&folder.path().join("answer"), &coin("1/9"));
    screen
        .settle()
        .shows(&["p = 1/3 │ step 1, line 6, p = 1/9"]);
    screen.keys("v").shows(&["lemma by lemma"]);
}

#[test]
fn side_by_side_takes_the_selected_word_and_one_that_a_machine_cannot_read() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = against("S -> b\n", folder.path(), "S -> a | b");
    screen
        .keys("⏎G")
        .shows(&["a is not one of its input symbols", "⇒ a"]);
    screen
        .keys("⎋⇥⏎G")
        .shows(&["On b, side by side", "verdict accept │ verdict accept"]);
}

#[test]
fn the_error_is_against_the_language_where_there_is_one() {
    // The machine accepts `a` with probability 3/4, and is certain of its answer on every other
    // word.
    let machine = coin("3/4");
    Tester::open(&machine)
        .keys("4⇥")
        .shows(&["Largest error ε = 1/4, on a: below 1/2"]);
    let mut screen = Tester::open(&format!("{machine}\nlanguage: []"));
    let against = "Largest ε against the language = 3/4, on a: not bounded";
    screen.keys("4⇥").shows(&[against]);
    screen.keys("⇥fa^n⏎").shows(&[against]);
    screen.keys("f").keys(&"⌫".repeat(3)).keys("a^2n⏎");
    screen.shows(&["The ε against the language is 0 on these inputs"]);
}
