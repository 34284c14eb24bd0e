//! Tests of questions that take an answer.

use std::fs;

use crate::lesson::Lesson;
use crate::tui::tester::Tester;
use crate::tui::user_files::FileLine;

const LESSON: &str = "screens:
  - title: A number
    ask: How often?
    expect: '{accept}'
    hints: {3/16: That is how often it rejects.}
    machine: binary-fraction
    input: '1011'
  - {title: A choice, ask: 'Which?', choices: [red, green], expect: green}
  - {title: A set, ask: 'Which states?', expect: [copy, toss], machine: binary-fraction}
  - {title: A word, ask: 'Which word?', expect: {accept: 3/8}, machine: binary-fraction}
  - {title: A difference, ask: 'Where?', expect: {differs_from: anbn}, machine: equal-counts}
";

fn open(folder: &tempfile::TempDir) -> Tester {
    let path = folder.path().join("quiz.yaml");
    fs::write(&path, LESSON).unwrap();
    let mut screen = Tester::with_lesson(&path);
    screen.keys("5");
    screen
}

#[test]
fn each_kind_of_answer_is_marked_and_can_be_tried_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = open(&folder);
    screen
        .keys("⌫q1⏎")
        .shows(&["is not a number", "1 of 5"])
        .lacks("✗ q1");
    screen.keys("⎋3/16⏎").shows(&[
        "✗ 3/16 is not right. That is how often it rejects.",
        "Try again",
    ]);
    screen
        .keys("81.25%⏎")
        .shows(&["✓ 81.25% is right", "The answer is 13/16."]);
    screen
        .keys("→")
        .shows(&["b) green"])
        .keys("B⏎")
        .shows(&["✓ B is right"]);
    screen
        .keys("→toss⏎")
        .shows(&["✗ toss"])
        .keys("{toss, copy}⏎")
        .shows(&["is right"]);
    screen
        .keys("→11⏎")
        .shows(&["✗ 11 is not right. It is accepted with 3/4."]);
    screen.keys("0110⏎").shows(&["✓ 0110 is right"]);
    screen
        .keys("→ab⏎")
        .shows(&["✗ ab"])
        .keys("ba⏎")
        .shows(&["✓ ba is right"]);
    screen.keys("→").shows(&[
        "answered 5 of 5",
        "✓ on try 2 1 A number",
        "✓ at once 2 A choice",
    ]);
}

#[test]
fn the_last_screen_leads_back_to_what_was_missed() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = open(&folder);
    screen
        .keys("⌫13/16⏎→a⏎→")
        .shows(&["a) red", "✓ b) green", "The answer is green."]);
    screen
        .keys("G")
        .shows(&["answered 1 of 5", "▸✗ missed 2 A choice", "not answered 3"]);
    screen
        .keys("⏎")
        .shows(&["2 of 5", "type its letter"])
        .keys("green⏎G");
    screen.shows(&["✓ after seeing it 2", "▸− not answered 3"]);
}

#[test]
fn escape_gives_the_keys_back_and_tab_takes_them_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = open(&folder);
    screen
        .lacks("q quit")
        .keys("⌫⎋")
        .shows(&["Tab returns", "q quit"]);
    screen
        .keys("1")
        .lacks("How often?")
        .keys("5⇥1")
        .shows(&["› 1"]);
}

#[test]
fn a_bad_expect_is_a_located_error() {
    for (keys, message) in [
        ("expect: many", "`many` is not a number"),
        (
            "expect: blue, choices: [red, green]",
            "not one of the choices",
        ),
        ("expect: red, choices: [red]", "from 2 to 8 choices"),
        ("expect: [p]", "a set needs a `machine`"),
        ("expect: [p], machine: anbn", "`p` is not one of the states"),
        ("expect: {accept: 1/2}", "needs a `machine`"),
        ("expect: {accept: 3/2}, machine: anbn", "is more than 1"),
        (
            "expect: {accept: 1, reject: 0}, machine: anbn",
            "exactly one of",
        ),
        (
            "expect: {differs_from: nowhere}, machine: anbn",
            "cannot be used",
        ),
        ("expect: '{accept}'", "no value for `accept`"),
        ("expect: '{accept}', machine: irrational", "no exact value"),
        ("expect: 1/2, hints: {0.5: Close.}", "for the right answer"),
        ("expect: 1/2, hints: [Close.]", "maps each wrong answer"),
    ] {
        let text = format!("screens:\n  - {{title: T, ask: Q, {keys}}}");
        let source = crate::format::Source::new("quiz", &text).into();
        let rejection =
            Lesson::load(&source, None, Default::default(), &Default::default()).unwrap_err();
        let told = rejection.to_string();
        assert!(
            told.contains(message) && told.contains("quiz:2:"),
            "{keys}: {told}"
        );
    }
}

#[test]
fn choosing_the_open_lesson_keeps_its_answers() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = open(&folder);
    let again = format!("1o{}⏎", folder.path().join("./quiz.yaml").display());
    screen.keys("⌫13/16⏎").keys(&again).shows(&["is right"]);
    screen.keys("G").shows(&["answered 1 of 5"]);
    screen.keys("ofull⏎→→13/16⏎1ofull⏎").shows(&["is right"]);
}

#[test]
fn e_edits_the_lesson_at_its_screen_or_at_its_error() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("quiz.yaml");
    let mut screen = open(&folder);
    screen.keys("⌫→→→e");
    let at = |line| {
        Some(FileLine {
            path: path.clone(),
            line,
        })
    };
    assert_eq!(screen.app.editing, at(8));
    fs::write(&path, LESSON.replace("[copy, toss]", "[nobody]")).unwrap();
    screen.settle().keys("e");
    assert_eq!(screen.app.editing, at(9));
}
