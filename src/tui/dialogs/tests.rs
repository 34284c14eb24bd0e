//! Screen tests of the dialogs that every view shares.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::format::Origin;
use crate::tui::event::{Event, Key};
use crate::tui::start::Start;
use crate::tui::tester::{COLOUR, Tester, check_snapshots, coin, start};

#[test]
fn whole_screens_of_dialogs() {
    // Tests run in the package's root. That folder has no machine file for the open dialog to list,
    // and has a `Cargo.toml` to trigger the question about overwriting.
    let screens = [
        ("dialog-open", "o"),
        ("dialog-input", "i"),
        ("dialog-input-refused", "iabc⏎"),
        ("dialog-steps", "t"),
        ("dialog-filter", "/down"),
        ("dialog-format", "w"),
        ("dialog-path", "w⏎"),
        ("dialog-overwrite", "w⏎Cargo.toml⏎"),
        ("page-all-is-well", "!"),
    ];
    check_snapshots("anbn", &screens);
    let origin = Origin::find(Path::new("anbn")).unwrap();
    let mut screen = Tester::start(Start {
        show_gallery: true,
        ..start(origin, COLOUR)
    });
    screen.matches_snapshot("dialog-gallery");
}

#[test]
fn writing_asks_before_it_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.yaml");
    fs::write(&path, "precious").unwrap();
    let (mut screen, write) = (Tester::open("restless"), format!("w⏎{}⏎", path.display()));
    screen
        .keys("]")
        .keys(&write)
        .shows(&["Overwrite?"])
        .keys("⏎");
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    screen.keys(&write).keys("y").shows(&["Wrote"]);
    assert!(
        fs::read_to_string(&path)
            .unwrap()
            .contains("endmarkers: both")
    );
}

#[test]
fn a_bad_answer_stays_open_with_its_cause() {
    let mut screen = Tester::open("anbn");
    screen
        .keys("iabc⏎")
        .shows(&["`c` at position 3"])
        .keys("⌫⏎")
        .shows(&["input ab"]);
    screen
        .keys("onowhere.yaml⏎")
        .shows(&["there is no file"])
        .keys("⎋obrack⏎")
        .shows(&["brackets"]);
    screen.keys("tfrobnicate⏎").shows(&["is not a step"]);
    screen
        .keys("⎋t5.1,↓↓↓↓⏎")
        .shows(&["M ◉ ─ 5.1 ○○ ─ 4.1 ○○"])
        .lacks("4.2");
}

#[test]
fn an_export_does_not_replace_the_open_file_or_write_what_would_not_open() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("machine");
    fs::write(&path, coin("1/3")).unwrap();
    let mut screen = Tester::open(path.to_str().unwrap());
    screen
        .keys(&format!("w↓⏎{}⏎", path.display()))
        .lacks("Overwrite?")
        .shows(&["cannot write"]);
    screen
        .keys(&format!("⎋w⏎{}⏎", path.display()))
        .lacks("Overwrite?")
        .shows(&["cannot write"]);
    screen
        .keys(&format!("⎋w⏎{}.jff⏎", path.display()))
        .shows(&["cannot write"]);
    assert_eq!(fs::read_to_string(&path).unwrap(), coin("1/3"));
    assert!(!path.with_extension("jff").exists());
}

#[test]
fn a_parameter_changes_while_it_is_typed() {
    let mut tester = Tester::open("freivalds");
    tester.keys("iaabcc⏎4").shows(&["freivalds, n = 5", "1/5"]);
    tester.keys("P↑↑").shows(&["freivalds, n = 7"]);
    tester.keys("⎋").shows(&["freivalds, n = 5"]);
    tester.keys("P12⏎").shows(&["freivalds, n = 12", "1/12"]);
    tester.keys("P0⏎").shows(&["With n = 0 it has 2 problems"]);
    tester
        .keys("P3⏎")
        .shows(&["freivalds, n = 3", "1/3"])
        .lacks("problem");
    tester.keys("Pm=1⏎").shows(&["there is no parameter `m`"]);
    Tester::open("anbn")
        .lacks("parameters")
        .keys("P")
        .shows(&["has no `parameters`"]);
}

#[test]
fn a_test_is_saved_from_every_view_although_no_frame_waits_for_its_value() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("coin.yaml");
    let text = coin("1/3");
    for (claim, expected) in [("", "accept: 0"), ("\nlanguage: a^n", "verdict: accept")] {
        for view in ["1", "2", "3", "4"] {
            fs::write(&path, format!("{text}{claim}")).unwrap();
            let mut screen = Tester::open(path.to_str().unwrap());
            screen.keys("iaaa⏎").keys(view);
            screen.app.handle(Event::Key(Key::Char('S').into()));
            for _ in 0..3 {
                screen.frame(Duration::ZERO);
            }
            screen.settle().shows(&["Add this test?"]).keys("y");
            assert_eq!(
                fs::read_to_string(&path).unwrap(),
                format!("{text}{claim}\ntests:\n  - {{input: \"aaa\", {expected}}}")
            );
        }
    }
}

#[test]
fn fixes_and_tests_keep_mixed_line_ends_and_undo_restores_every_byte() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mixed.yaml");
    let text = "\u{feff}# mine\r\ninput: [a, \"#\"]\nstart: s\raccept: t\r\nendmarkers: none\n\
                otherwise: reject\nrules:\r\n  - δ(s, #, Z0) = (t, Z0)  # skip (all of) it\r\n# end\n";
    fs::write(&path, text).unwrap();
    let on_disk = || fs::read_to_string(&path).unwrap();
    let mut screen = Tester::open(path.to_str().unwrap());
    let fixed = text.replace("δ(s, #, Z0) = (t, Z0)", "\"δ(s, #, Z0) = (t, Z0)\"");
    screen.keys("Fy");
    assert_eq!(on_disk(), fixed);
    screen.keys("ia⏎Sy");
    assert_eq!(
        on_disk(),
        fixed.clone() + "tests:\n  - {input: \"a\", accept: 0}\n"
    );
    screen.keys("U");
    assert_eq!(on_disk(), fixed);
    screen.keys("U");
    assert_eq!(on_disk(), text);
}

#[test]
fn one_dialog_opens_a_machine_a_grammar_or_a_lesson_by_its_content() {
    let folder = tempfile::tempdir().unwrap();
    let mut screen = Tester::open("anbn");
    for (name, text, shown) in [
        ("a.yaml", "screens: [{title: My talk}]", "━ My talk"),
        ("b.yaml", "S -> aSa | b", "S → aSa"),
        ("c", &coin("1/9"), "1/9"),
        ("d", "screens: [{titel: T}]", "The lesson does not load"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        screen
            .keys(&format!("o{}⏎", path.display()))
            .shows(&[shown]);
    }
}

#[test]
fn a_new_machine_is_the_starter_and_replaces_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.yaml");
    let keys = format!("onew⏎{}⏎", path.display());
    let mut screen = Tester::open("anbn");
    screen.keys("5").keys(&keys).shows(&["Rule 1 of"]).keys("e");
    assert_eq!(screen.app.editing.take().unwrap().path, path);
    let written = fs::read_to_string(&path).unwrap();
    assert_eq!(written, crate::format::gallery::STARTER);
    fs::write(&path, coin("1/3")).unwrap();
    screen
        .keys(&keys)
        .shows(&["File for the new machine", "exists"]);
    assert_eq!(fs::read_to_string(&path).unwrap(), coin("1/3"));
}
