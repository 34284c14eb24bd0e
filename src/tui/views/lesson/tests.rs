//! Tests that press keys in the Lesson view and check the screen.

use std::fs;

use crate::tui::tester::{Tester, check_snapshots, coin, snapshot_sizes};

#[test]
fn whole_screens() {
    let panels = [
        "diagram", "rules", "case", "picture", "run", "table", "sizes", "both", "lemmas",
    ];
    let mut text = String::from(
        "title: A talk\nscreens:\n- {title: Words, text: Only text., erratum: end-row}\n",
    );
    text += "- {title: Question, machine: anbn, input: ab, ask: How likely?, \
             answer: 'It is {accept}.'}\n";
    for panel in panels {
        text += &format!(
            "- {{title: {panel}, machine: coin-first, steps: 5.1, show: {panel}, text: Look.}}\n"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.yaml");
    fs::write(&path, text).unwrap();
    let mut screen = Tester::with_lesson(&path);
    for name in ["erratum", "question", "answer"].into_iter().chain(panels) {
        let name = format!("lesson-{name}");
        for (columns, rows) in snapshot_sizes(&name) {
            screen.resize(columns, rows).matches_snapshot(&name);
        }
        screen.resize(80, 24).keys("→");
    }
    screen.keys("/").matches_snapshot("dialog-contents");
    check_snapshots("anbn", &[("page-help-lesson", "5?⏎")]);
}

#[test]
fn a_lesson_follows_its_file_and_the_machines_that_it_names() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let talk = |machine: &str| {
        format!(
            "screens:\n- {{title: One}}\n- {{title: Two, machine: {machine}, input: a, \
             text: 'It is {{accept}}.'}}"
        )
    };
    save("m.yaml", &coin("1/3"));
    save("talk.yaml", &talk("m.yaml"));
    let path = folder.path().join("talk.yaml");
    let mut screen = Tester::with_lesson(&path);
    screen.keys("5→").shows(&["It is 1/3."]);
    save("m.yaml", &coin("1/7"));
    screen.settle().shows(&["It is 1/7."]);
    save("talk.yaml", &talk("later.yaml"));
    screen
        .settle()
        .shows(&["It is 1/7.", "last good version"])
        .keys("!")
        .shows(&["`later.yaml`"])
        .keys("⎋");
    save("later.yaml", &coin("1/9"));
    screen
        .settle()
        .shows(&["It is 1/9."])
        .lacks("last good version");

    screen
        .keys(&format!("1w⏎{}⏎", path.display()))
        .lacks("Overwrite?")
        .shows(&["cannot write"]);
}

/// Pushes A for a and B for b. After $, it accepts with 1/3 on an A, and with 1/5 on a B.
const TWO_COINS: &str = "endmarkers: right\ninput: [a, b]\nstart: s\naccept: yes\nreject: no
rules:
- {from: s, read: a, to: s, push: A}
- {from: s, read: b, to: s, push: B}
- {from: s, read: $, top: Z0, to: no}
- {from: s, read: $, top: [A, B], to: t, pop: true}
- {from: t, read: λ, top: A, to: yes, pop: true, p: 1/3}
- {from: t, read: λ, top: B, to: yes, pop: true, p: 1/5}
- {from: t, read: λ, top: A, to: no, pop: true, p: 2/3}
- {from: t, read: λ, top: B, to: no, pop: true, p: 4/5}
- {from: t, read: λ, top: Z0, to: no}";

#[test]
fn a_screen_can_name_a_rule_or_a_draw() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("m.yaml"), TWO_COINS).unwrap();
    let k = "steps: 5.2, stage: 5.2b";
    for (keys, shown) in [
        (format!("{k}, draw: B, show: picture"), "β(t) = 1/5"),
        (format!("{k}, draw: A, show: picture"), "β(t) = 1/3"),
        (format!("{k}, draw: B, show: case"), "▸K reads B"),
        ("rule: t lambda B, show: rules".into(), "▸t λ B"),
        (
            "steps: 5.2, stage: 5.2a, rule: t B, show: picture".into(),
            "│ B │",
        ),
    ] {
        let path = folder.path().join("talk.yaml");
        let text = format!("screens: [{{title: T, machine: m.yaml, {keys}}}]");
        fs::write(&path, text).unwrap();
        Tester::with_lesson(&path).shows(&[shown]);
    }
}
