//! Tests of the built-in lessons in a window of 80×24.

use std::fs;
use std::path::Path;

use crate::format::Origin;
use crate::lesson::BuiltIn;
use crate::tui::start::Start;
use crate::tui::tester::{COLOUR, Tester, start};

/// Whether the word is a generated name with a number, such as `copy.3` or `S13`.
fn is_numbered_name(word: &str) -> bool {
    let is_number = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_ascii_digit());
    match word.trim_end_matches('.').rsplit_once('.') {
        Some((name, number)) => name.starts_with(char::is_alphabetic) && is_number(number),
        None => word.strip_prefix('S').is_some_and(is_number),
    }
}

fn check_legible(screen: &mut Tester) {
    screen
        .lacks("working…")
        .lacks("scroll")
        .lacks("out of sight");
    let text = screen.text();
    let is_cut = text.lines().any(|line| line.trim_end().ends_with(" …"));
    assert!(!is_cut, "{text}");
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    assert_eq!(words.find(|word| is_numbered_name(word)), None, "{text}");
}

#[test]
fn every_screen_fits_and_has_no_numbered_name() {
    assert!(is_numbered_name("copy.3") && is_numbered_name("S13") && !is_numbered_name("5.2"));
    for lesson in BuiltIn::ALL {
        let mut screen = Tester::with_lesson(Path::new(lesson.name()));
        screen.keys("5");
        while !screen.has("That was the last screen") {
            check_legible(&mut screen);
            if screen.has("Space runs it") {
                // These steps are enough to finish every run in these lessons.
                screen.keys(&"↓".repeat(24));
                check_legible(screen.shows(&["This path is"]));
            }
            screen.keys("→");
        }
    }
}

#[test]
fn no_fraction_is_printed_before_it_is_asked_for() {
    for built_in in BuiltIn::ALL {
        let mut screen = Tester::with_lesson(Path::new(built_in.name()));
        let mut seen = String::new();
        for written in built_in.load().unwrap().screens {
            seen += &screen.shows(&[&written.title]).text();
            if written.question.is_some() {
                let answer = written.exercise().and_then(|own| own.answer_text());
                if let Some(answer) = answer.filter(|answer| answer.contains('/')) {
                    let mut numbers = seen.split(|c: char| !c.is_ascii_digit() && c != '/');
                    assert!(numbers.all(|own| own != answer), "{}", written.title);
                }
                seen += &screen.keys("→").text();
            }
            screen.keys("→");
        }
    }
}

#[test]
fn a_shortcut_stands_beside_the_given_machine_and_can_be_explored() {
    let mut screen = Tester::with_lesson(Path::new("short"));
    screen.keys("/guess where⏎").lacks("The shortcut ─");
    screen
        .keys("3/64⏎")
        .shows(&["is right", "accepts 3/8", "accepts 3/64"]);
    screen.keys("⏎").shows(&["guessing the end"]);
}

#[test]
fn the_short_lesson_opens_on_two_machines_with_the_same_odds() {
    let mut screen = Tester::with_lesson(Path::new("short"));
    screen
        .keys("5")
        .shows(&["With ¢ and $", "Without endmarkers", "0 1/2 3/4"]);
    assert_eq!(screen.text().matches("accepts 3/4").count(), 2);
}

#[test]
fn a_file_comes_before_a_built_in_lesson() {
    // All tests share one working directory, so look the name up in a temporary folder.
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        BuiltIn::find_in(folder.path(), Path::new("short")),
        Some(BuiltIn::Short)
    );
    fs::write(folder.path().join("short"), "screens: [{title: Mine}]").unwrap();
    assert_eq!(BuiltIn::find_in(folder.path(), Path::new("short")), None);
}

#[test]
fn a_question_keeps_the_machine_in_sight_and_an_example_can_be_explored() {
    let mut screen = Tester::open("anbn");
    screen
        .keys("5→→")
        .shows(&["Type a number", "toss"])
        .lacks("13/16");
    screen.keys("→").shows(&["= 13/16"]);
    screen
        .keys("⏎")
        .shows(&["On 1011: accept 13/16", "back to the lesson"]);
    screen
        .keys("⎋")
        .shows(&["3 of "])
        .keys("1")
        .shows(&["a^n b^n"]);
}

#[test]
fn the_first_run_pops_cell_after_cell_and_space_tosses_anew() {
    for lesson in BuiltIn::ALL {
        let mut screen = Tester::with_lesson(Path::new(lesson.name()));
        screen
            .keys("5→ ")
            .wait(12)
            .shows(&["This path is rejected"]);
        assert_eq!(screen.text().matches("● 1/2: pop").count(), 2);
        screen.keys(" ").wait(12).shows(&["This path is accepted"]);
    }
}

#[test]
fn the_pictures_show_what_their_texts_claim() {
    let mut screen = Tester::with_lesson(Path::new("full"));
    screen
        .keys("5/No endmarkers are left⏎ ")
        .wait(14)
        .shows(&["every stage", "copy:yes │I{toss}│O{toss}│I{toss}│"]);
    screen
        .keys("/being held⏎↓↓↓")
        .shows(&["on f", "in state"])
        .keys("/after a pop⏎")
        .shows(&["copy⁺ λ-move"]);
    screen.keys("/uncovers an older⏎");
    while !screen.has("on x") {
        screen.keys("↓").lacks("This path is");
    }
    screen.keys("/watch a set⏎↓").shows(&["A point lands"]);
    screen
        .keys("↓")
        .shows(&["✓won"])
        .keys("↓")
        .shows(&["The new cell: │ A │"]);
    screen
        .keys("/How often⏎→ ")
        .wait(7)
        .shows(&["of 16000 runs accept", "exactly 13/16"]);
}

#[test]
fn a_lesson_can_be_opened_later_too() {
    let mut screen = Tester::open("anbn");
    screen.keys("oshort⏎").shows(&["ten minutes", "1 of "]);
}

#[test]
fn the_gallery_offers_both_lessons() {
    for (keys, title) in [("↑↑⏎", "ten minutes"), ("↑⏎", "need to see the end?")] {
        let origin = Origin::find(Path::new("anbn")).unwrap();
        let mut screen = Tester::start(Start {
            show_gallery: true,
            ..start(origin, COLOUR)
        });
        screen.shows(&["short lesson", "full lesson"]);
        screen
            .keys(keys)
            .shows(&[title, "1 of "])
            .lacks("full lesson");
    }
}
