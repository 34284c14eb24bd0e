//! Regression tests for details of screens that could mislead the user.

use std::fs;

use crate::tui::tester::Tester;

fn lesson(screen: &str) -> (Tester, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lesson.yaml");
    fs::write(
        &path,
        format!("title: t\nscreens:\n  - {{title: s, {screen}}}"),
    )
    .unwrap();
    (Tester::with_lesson(&path), folder)
}

#[test]
fn a_lesson_has_the_bound_of_all_its_steps() {
    // `guess-end` allows 3n + 1 states.
    let text = "text: \"from {given.states} to at most {overall.states}\"";
    let (mut screen, _folder) = lesson(&format!("machine: anbn, steps: guess-end, {text}"));
    screen.shows(&["from 5 to at most 16"]);
    let (mut screen, _folder) = lesson(&format!("machine: anbn, steps: \"1.4\", {text}"));
    screen.shows(&["to at most ≈10^10^"]);
}

#[test]
fn both_ends_of_a_long_tape_stay_in_sight() {
    let (mut screen, _folder) = lesson("machine: anbn, steps: direct, input: a^9 b^9, show: both");
    screen.shows(&["│ ¢ │ a │ a │ … │ b │ $ │"]);
}

#[test]
fn the_stage_that_builds_k_exports_k() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("k.dot");
    let mut screen = Tester::open("coin-per-cell");
    screen
        .keys("t5.2⏎]]w")
        .shows(&["The reversed automaton K"])
        .lacks("jff");
    screen
        .keys(&format!("↓↓⏎{}{}⏎", "⌫".repeat(40), path.display()))
        .wait(1);
    let dot = fs::read_to_string(path).unwrap();
    // From a set that contains q, reading A leads to a set that contains q with probability 1/3.
    assert!(
        dot.contains("K of Lemma 5.3") && dot.contains("A: 1/3"),
        "{dot}"
    );
}

#[test]
fn the_suggested_repetition_works_where_brackets_are_input_symbols() {
    let mut screen = Tester::open("brackets");
    screen.keys("i").shows(&["as in {()}^3"]);
    screen
        .keys(&format!("{}{{()}}^3⏎", "⌫".repeat(20)))
        .shows(&["input ()()()"]);
}

/// Opens the last stage of `binary-fraction`, and runs it to the end of the input 1011.
fn last_stage() -> Tester {
    let mut screen = Tester::open("binary-fraction");
    screen.keys(&format!("3{}c", "]".repeat(12))).wait(2);
    screen
}

#[test]
fn a_cut_row_keeps_the_part_that_differs() {
    last_stage().keys("⇥").shows(&["…:yes", "…:no"]);
}

#[test]
fn the_tree_says_what_a_path_has_that_joined_a_row() {
    last_stage()
        .shows(&["path so far 3/512"])
        .keys("⇥")
        .shows(&["1/512 you: 3/512, by row"]);
}

#[test]
fn the_causes_have_a_true_title_and_close_on_esc() {
    last_stage()
        .keys("y")
        .shows(&["How the paths end"])
        .keys("⎋")
        .lacks("How the paths end");
}

#[test]
fn n_shows_the_next_row_in_the_picture_of_a_matrix() {
    let (mut screen, _folder) =
        lesson("machine: binary-fraction, steps: \"1.4\", stage: 5.2b, case: 2, show: picture");
    let first = screen.text();
    assert_ne!(screen.keys("n").lacks("no sum and no matrix").text(), first);
}

#[test]
fn each_name_is_explained_once_and_told_apart() {
    let mut screen = last_stage();
    screen.keys(".").lacks("which is I");
    screen
        .keys("↓↓↓↓")
        .shows(&["stage 1 of Lemma 4.2"])
        .keys("↓")
        .shows(&["stage 3 of Lemma 4.2"]);
}

#[test]
fn the_given_machine_is_drawn_beside_a_path_that_it_rejects_implicitly() {
    let mut screen = Tester::open("palindromes");
    screen.resize(200, 55).keys("iab⏎t1.3⏎3]");
    for _ in 0..6 {
        screen.keys("→").shows(&["Before: the given machine"]);
    }
    screen.shows(&["This path has ended"]);
}
