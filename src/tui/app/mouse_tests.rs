//! Tests that use the mouse alone, and tests of the list of actions and of places.

use std::fs;
use std::path::Path;
use std::time::Duration;

use super::tables_of_actions;
use crate::format::Origin;
use crate::place::Place;
use crate::tui::action::{Action, Entry};
use crate::tui::event::{Event, Mouse};
use crate::tui::keys;
use crate::tui::start::Start;
use crate::tui::tester::{COLOUR, Tester, start};

impl Tester {
    /// Does an action from the list of actions, and turns the list's pages until it is in sight.
    #[track_caller]
    fn pick(&mut self, name: &str) -> &mut Self {
        self.click("? help");
        for _ in 0..3 {
            if !self.has(name) {
                self.click("PgDn more");
            }
        }
        self.click(name)
    }

    fn click_at(&mut self, column: u16, row: u16) -> &mut Self {
        self.app.handle(Event::Mouse(Mouse::Click, column, row));
        self.settle()
    }
}

const LESSON: &str = "screens:
  - {title: First, text: Look., machine: anbn, input: ab, show: run}
  - {title: Colours, text: Think., ask: 'Which?', choices: [red, green], expect: green}
  - {title: Number, ask: 'How many?', expect: 7}";

#[test]
fn a_lesson_is_walked_through_by_mouse() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.yaml");
    fs::write(&path, LESSON).unwrap();
    let mut screen = Tester::with_lesson(&path);
    screen.click("↓ makes one move").shows(&["step 1"]);
    screen.click("↓ step").shows(&["step 2"]);
    screen.click("↑↓ step").shows(&["step 1"]);
    screen.click("explore").shows(&["back to the lesson"]);
    screen.click("back to the lesson").shows(&["1 of 3"]);
    screen.click("→ screen").click("a) red").shows(&["✗ a is"]);
    screen.click("b) green").shows(&["✓ b is right"]);
    screen.click("←→ screen").shows(&["1 of 3"]);
    screen.click("contents").click("Number").shows(&["3 of 3"]);
    screen.click("→ reveals").shows(&["The answer is 7"]);
    screen.click("→ screen").shows(&["answered 1 of 2"]);
    screen.click("not answered").shows(&["How many?", "3 of 3"]);
}

#[test]
fn a_construction_is_walked_through_by_mouse() {
    let mut screen = Tester::open("restless");
    screen.click("Construct");
    let mut seen = Vec::new();
    while !screen.has("That was the last case") {
        seen.push(screen.text());
        screen.click("→ case");
    }
    assert!(seen.len() > 20);
    while let Some(expected) = seen.pop() {
        let heading = |text: &str| Vec::from_iter(text.lines().take(5)).join("\n");
        assert_eq!(heading(&screen.text()), heading(&expected));
        screen.click("←→ case");
    }
    screen.shows(&["The plan"]).click("→ begins");
    screen.pick("Practice: questions").shows(&["Practice on"]);
    screen.click("Esc back").lacks("Practice on");
}

#[test]
fn a_run_is_walked_through_by_mouse() {
    let mut screen = Tester::open("anbn");
    screen.click("Run");
    for step in 1..=6 {
        screen.click("→ step").shows(&[&format!("step {step}")]);
    }
    screen.shows(&["✓ accepted"]);
    for step in (0..6).rev() {
        screen.click("←→ step").shows(&[&format!("step {step}")]);
    }
    screen.click("play").wait(8).shows(&["✓ accepted"]);
    screen.pick("Go to the start").shows(&["step 0"]);
    screen.pick("Show the tree").shows(&["Tree of paths"]);
    screen.click("Esc back").lacks("Tree of paths");
}

#[test]
fn a_dialog_is_confirmed_cancelled_or_closed_by_mouse() {
    let mut screen = Tester::open("anbn");
    screen
        .keys("iab")
        .click("Enter confirm")
        .shows(&["input ab"]);
    screen.keys("ibb").click("Esc cancel").shows(&["input ab"]);
    screen
        .keys("ibb")
        .click("The symbols")
        .shows(&["Input word"]);
    // The click outside does nothing else, although the tab of Run lies there.
    screen
        .click("Run")
        .lacks("Input word")
        .shows(&["Rule 1 of"]);
    screen.resize(160, 48).keys("?⏎").shows(&["How to read"]);
    screen.click_at(159, 16).lacks("How to read");
}

#[test]
fn long_work_is_cancelled_by_mouse() {
    let mut screen = Tester::open("anbn");
    screen.app.session.jobs.begin_frame(Duration::ZERO);
    let endless = screen.app.session.jobs.spawn("waiting", |budget| {
        while budget.check().is_ok() {
            std::thread::sleep(Duration::from_millis(1));
        }
        "It has stopped.".into()
    });
    screen.app.report = Some(endless);
    while !screen.has("Esc cancels") {
        screen.frame(Duration::from_millis(20));
    }
    screen.click("cancels").shows(&["It has stopped."]);
}

#[test]
fn every_key_can_be_had_by_mouse_and_has_one_meaning() {
    let entries = tables_of_actions().into_iter().flat_map(|(_, own)| own);
    let mut reached = vec![Action::ListActions];
    for &Entry(action, hint, _) in entries {
        reached.push(action);
        let partners = keys::with_partner(action).filter(|_| !hint.is_empty());
        reached.extend(partners.map(|(_, partner)| partner));
    }
    for (name, action) in keys::all() {
        // Tab goes round the panes, and so reaches the previous one too.
        assert!(reached.contains(&action) || name == "Shift-Tab", "{name}");
        assert_eq!(keys::all().filter(|(own, _)| *own == name).count(), 1);
    }
}

#[test]
fn the_list_has_what_is_available_and_finds_the_rest() {
    let mut screen = Tester::open("anbn");
    screen
        .keys("?")
        .shows(&["Zoom the diagram z"])
        .lacks("Fix the");
    screen
        .keys("fix")
        .shows(&["Fix the file as suggested No edit is"]);
    screen.keys("⎋?tree of⏎").shows(&["Tree of paths"]);
    screen.keys("?random tally⏎").shows(&["tosses no coins"]);
    screen.keys("p").shows(&["but in Construct"]);
    screen.click("2 goes there").shows(&["Lemma 5.1"]);
}

#[test]
fn the_text_of_a_place_opens_on_the_same_screen() {
    for (machine, keys) in [
        ("binary-fraction", "↓↓↓"),
        ("binary-fraction", "]]⇥"),
        ("binary-fraction", "2]]]→↓↓"),
        ("binary-fraction", "2]]→⇥↓"),
        ("binary-fraction", "T2]]]]→→→↓"),
        ("binary-fraction", "2]]p"),
        ("binary-fraction", "i110⏎3ss→→→→→→→→→→←"),
        ("binary-fraction", "tdirect⏎3]→→→→⇤"),
        ("anbn", "3→→→⇥"),
        ("anbn", "t4.1⏎4⇥⇥⇥"),
    ] {
        let mut screen = Tester::open(machine);
        // This click only dismisses any notice.
        let expected = screen.keys(keys).click_at(79, 0).wait(1).text();
        let text = screen.app.place().to_json().to_string();
        let origin = Origin::find(Path::new(machine)).unwrap();
        let mut again = Tester::start(Start {
            place: Place::from_json(&text.parse().unwrap()),
            loaded: None,
            ..start(origin, COLOUR)
        });
        let found = again.wait(1).text();
        assert!(found == expected, "{keys} {text}\n{found}\n{expected}");
    }
}
