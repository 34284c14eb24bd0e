//! Tests of the strip of stages, the footer, the gallery, and the keys listed for every view.

use std::path::Path;

use crate::format::Origin;
use crate::tui::start::Start;
use crate::tui::tester::{COLOUR, Tester, start};

fn gallery() -> Tester {
    let origin = Origin::find(Path::new("binary-fraction")).unwrap();
    Tester::start(Start {
        show_gallery: true,
        ..start(origin, COLOUR)
    })
}

#[test]
fn typing_narrows_the_gallery() {
    let mut screen = gallery();
    // In the views, `e` would edit and `q` would quit. Here both must be typed as text.
    screen.keys("eq").shows(&["equal-counts"]).lacks("brackets");
    assert!(!screen.app.done);
    screen.keys("⏎").shows(&["input abbbaa"]);
    gallery()
        .keys("↓4")
        .shows(&["input aabb"])
        .lacks("choose a machine");
    assert!(gallery().keys("q").app.done);
}

#[test]
fn a_key_for_every_view_works_or_says_why_not() {
    for view in "12345".chars() {
        for key in "iotz=./w!?".chars() {
            let mut screen = Tester::open("anbn");
            let before = screen.keys("]").keys(&view.to_string()).text();
            let after = screen.keys(&key.to_string()).text();
            assert_ne!(before, after, "{key} does nothing in view {view}");
        }
    }
}

#[test]
fn the_footer_is_one_line_at_every_size() {
    for (columns, rows) in [(80, 24), (80, 60), (160, 48)] {
        let text = Tester::open("anbn").resize(columns, rows).text();
        let last = text.lines().last().unwrap();
        assert!(last.contains("↑↓ select") && last.contains("q quit"));
    }
}

#[test]
fn the_strip_marks_our_steps_and_counts_what_it_hides() {
    Tester::open("left-recursive").shows(&["M ◉ ─ tame* ○", "5.4 ○"]);
    let mut screen = Tester::open("anbn");
    let steps = ["minimize"; 12].join(",");
    screen.keys(&format!("t{steps}⏎"));
    // There are 13 stages. The given machine and eight of the twelve others fit in the strip.
    screen.shows(&["M ◉ min* ○", "4 more›"]);
    screen.keys(&"]".repeat(12)).shows(&["‹5 more min* ●"]);
}

#[test]
fn the_list_of_steps_says_whose_each_is_and_what_it_keeps() {
    let mut screen = Tester::open("anbn");
    screen.keys("t").shows(&[
        "guess-end * guess where $ is language",
        "remove-right 5.4 remove $ acc, rej",
    ]);
}
