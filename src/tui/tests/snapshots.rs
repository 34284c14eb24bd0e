//! Whole screens, small and large. `INSTA_UPDATE=always cargo test snapshots` writes them anew.

use super::*;

const SIZES: [(u16, u16); 2] = [(80, 24), (160, 48)];

const BROKEN: &str = "input: [a]\nstart: s\nrules:\n- {from: s, read: b, to: s, p: half}";

/// Each screen is a name, and the keys that lead to it from the opening of the machine.
fn check(machine: &str, screens: &[(&str, &str)]) {
    for (name, keys) in screens {
        for (columns, rows) in SIZES {
            let mut screen = Screen::open(machine);
            screen.resize(columns, rows).keys(keys);
            compare(&format!("{name}-{columns}x{rows}"), &mut screen);
        }
    }
}

fn compare(name: &str, screen: &mut Screen) {
    // Long enough on the test's own clock for every move to come to rest.
    screen.wait(2);
    let text = screen.text();
    let lines: Vec<&str> = text.lines().map(str::trim_end).collect();
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, lines.join("\n"));
    });
}

#[test]
fn machine() {
    check(
        "binary-fraction",
        &[
            ("machine", ""),
            ("machine-other-pane", "⇥"),
            ("machine-diagram", "z"),
        ],
    );
    check("planted-bug", &[("machine-failing-test", "")]);
    check(BROKEN, &[("machine-broken", ""), ("page-errors", "!")]);
}

#[test]
fn construct() {
    let screens = [
        ("construct-plan", "2["),
        ("construct", "2"),
        ("construct-old-rules", "2⇥"),
        ("construct-zoomed", "2z"),
        ("construct-reversed-automaton", "iaaa⏎2t5.2⏎]→→"),
    ];
    check("coin-per-cell", &screens);
    check(
        "restless",
        &[("construct-round-trip", "2→→"), ("page-erratum", "2→→d")],
    );
}

#[test]
fn run() {
    let screens = [
        ("run", "i1011⏎3→→→→→→"),
        ("run-tree", "i1011⏎3→→→→→→⇥"),
        ("run-causes", "i1011⏎3y"),
        ("run-ended", "i1011⏎3ac"),
        ("run-zoomed", "i1011⏎3→→z"),
    ];
    check("binary-fraction", &screens);
    check("long-push", &[("run-two-machines", "t4.2⏎]]]]3→")]);
}

#[test]
fn comparison() {
    let screens = [
        ("compare", "4"),
        ("compare-table", "4z"),
        ("compare-sizes", "4⇥z"),
        ("compare-plot", "4⇥⇥z"),
        ("compare-two-files", "4vequal-counts⏎"),
    ];
    check("anbn", &screens);
}

#[test]
fn lesson() {
    let panels = ["diagram", "rules", "case", "run", "table", "sizes"];
    let mut text = String::from(
        "title: A talk\nscreens:\n- {title: Words, text: Only text., erratum: end-row}\n",
    );
    text += "- {title: Question, machine: anbn, input: ab, ask: How likely?, answer: 'It is {accept}.'}\n";
    for panel in panels {
        text += &format!(
            "- {{title: {panel}, machine: coin-first, steps: 5.1, show: {panel}, text: Look.}}\n"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.yaml");
    std::fs::write(&path, text).unwrap();
    for (columns, rows) in SIZES {
        let lesson =
            LessonFile::open(path.clone(), ReadOptions::default(), &Budget::default()).unwrap();
        let mut screen = Screen::with_lesson(lesson);
        screen.resize(columns, rows).keys("5");
        for name in ["erratum", "question", "answer"].into_iter().chain(panels) {
            compare(&format!("lesson-{name}-{columns}x{rows}"), &mut screen);
            screen.keys("→");
        }
        compare(
            &format!("dialog-contents-{columns}x{rows}"),
            screen.keys("c"),
        );
    }
}

#[test]
fn dialogs() {
    // Tests run in the package's root, whose listing has no machine and where `Cargo.toml` exists.
    let screens = [
        ("dialog-open", "o"),
        ("dialog-versus", "4v"),
        ("dialog-input", "i"),
        ("dialog-input-refused", "iabc⏎"),
        ("dialog-steps", "t"),
        ("dialog-filter", "/down"),
        ("dialog-family", "4f"),
        ("dialog-length", "4n"),
        ("dialog-breakpoint", "3b"),
        ("dialog-format", "x"),
        ("dialog-path", "w"),
        ("dialog-overwrite", "wCargo.toml⏎"),
    ];
    check("anbn", &screens);
    for (columns, rows) in SIZES {
        let origin = Origin::find(Path::new("anbn")).unwrap();
        let mut screen = Screen::start(Start {
            show_gallery: true,
            ..start(origin, COLOUR)
        });
        compare(
            &format!("dialog-gallery-{columns}x{rows}"),
            screen.resize(columns, rows),
        );
    }
}

#[test]
fn pages() {
    let screens = [
        ("page-help-machine", "?"),
        ("page-help-construct", "2?"),
        ("page-help-run", "3?"),
        ("page-help-compare", "4?"),
        ("page-details", "2="),
        ("page-all-is-well", "!"),
    ];
    check("anbn", &screens);
    check("anbn", &[("page-help-lesson", "5?")]);
    check("growing-loop", &[("page-refusal", "2]]]]")]);
}
