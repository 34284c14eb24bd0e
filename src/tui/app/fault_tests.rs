//! Screens that once misled.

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
