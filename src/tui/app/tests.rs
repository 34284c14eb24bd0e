//! Tests of reloading saved files, the mouse, plain terminals, and random keys and clicks.

use std::fs;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Position;
use ratatui::style::Color;

use crate::format::gallery::GALLERY;
use crate::format::{Origin, Source};
use crate::tui::action::Action;
use crate::tui::canvas::Target;
use crate::tui::event::{Event, Key, KeyPress, Mouse};
use crate::tui::keys;
use crate::tui::look::Colours;
use crate::tui::look::Look;
use crate::tui::tester::{COLOUR, Tester, code, coin, save_unseen};
use crate::tui::user_files::FileLine;

#[test]
fn a_save_is_followed_and_a_broken_one_keeps_the_last_good_machine() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.yaml");
    let draft = folder.path().join("draft");
    let save = |p: &str| {
        fs::write(&draft, coin(p)).unwrap();
        fs::rename(&draft, &path).unwrap();
    };
    save("1/3");
    let mut screen = Tester::open(path.to_str().unwrap());
    screen.keys("ia⏎2").shows(&["accept 1/3"]);
    save("10/11");
    screen.settle().shows(&["accept 10/11", "Reloaded"]);
    save("twelve");
    screen
        .settle()
        .shows(&["accept 10/11", "last good version"])
        .keys("1")
        .shows(&["`twelve`"]);
    screen.keys("e");
    assert_eq!(screen.app.editing, Some(FileLine { path, line: 6 }));
}

#[test]
fn the_mouse_chooses_views_stages_and_rows() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .click("3 tests")
        .click("on 110")
        .click("show why")
        .shows(&["input 110", "How the paths end"]);
    screen
        .click("Construct")
        .click("4.2")
        .shows(&["Lemma 4.2, stage 1 of 4"]);
}

#[test]
fn plain_terminals_get_plain_text() {
    let awkward = Origin::Text(Arc::new(Source::new(
        "test",
        include_str!("../../../tests/cases/awkward-names.yaml"),
    )));
    for look in [
        COLOUR,
        Look {
            ascii: true,
            colours: Colours::None,
        },
    ] {
        let mut screen = Tester::of(awkward.clone(), look);
        for key in "1↓↓=⎋2]]]→3→→⇥⇥4?⎋5→→".chars() {
            let text = screen.keys(&key.to_string()).text();
            assert!(
                !text
                    .chars()
                    .any(|c| c != '\n' && crate::machine::name::is_hidden(c))
                    && text.is_ascii() == look.ascii,
                "{text}"
            );
            assert_eq!(
                screen
                    .terminal
                    .backend()
                    .buffer()
                    .content
                    .iter()
                    .any(|cell| cell.fg != Color::Reset),
                (look.colours != Colours::None)
            );
        }
    }
    Tester::open("anbn")
        .resize(79, 24)
        .shows(&["needs 80×24"])
        .resize(80, 24)
        .shows(&["Rule 1 of"]);
}

#[test]
fn a_save_that_keeps_size_and_time_is_noticed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.yaml");
    fs::write(&path, coin("1/3")).unwrap();
    let mut screen = Tester::open(path.to_str().unwrap());
    screen.keys("ia⏎2").shows(&["accept 1/3"]);
    save_unseen(&path, &coin("1/7"));
    screen.settle().shows(&["accept 1/7"]);
}

#[test]
fn thousands_of_random_keys_and_clicks_neither_panic_nor_hang() {
    let keys = random_keys();
    for (seed, (name, ..)) in GALLERY.iter().enumerate() {
        let mut screen = Tester::open(name);
        let mut rng = fastrand::Rng::with_seed(seed as u64);
        for _ in 0..2000 {
            do_anything(&mut screen, &keys, &mut rng);
            screen.now += Duration::from_millis(300);
            screen.frame(Duration::from_millis(1));
        }
        screen.app.done = false;
        let interrupt = KeyPress {
            control: true,
            ..Key::Char('c').into()
        };
        screen.app.handle(Event::Key(interrupt));
        assert!(screen.app.done);
    }
}

/// Returns the keys to choose from at random: every bound key except quit and edit, extra copies of
/// the navigation keys, and some characters to type.
fn random_keys() -> Vec<Key> {
    // Editing would copy the machine to a file.
    let harmless = keys::all().filter(|(_, action)| !matches!(action, Action::Quit | Action::Edit));
    let keys = harmless.filter_map(|(name, _)| Key::named(name));
    let more = "→→→→↓↓⏎⏎⇥⎋⎋⎋⌫]]ab01^λ界".chars().map(code);
    keys.chain(more).collect()
}

fn do_anything(screen: &mut Tester, keys: &[Key], rng: &mut fastrand::Rng) {
    const SIZES: [(u16, u16); 10] = [
        (1, 1),
        (3, 60),
        (79, 23),
        (80, 24),
        (80, 24),
        (81, 25),
        (100, 30),
        (80, 60),
        (131, 37),
        (200, 55),
    ];

    // Close the dialogs that would write a file or open another machine. If the window is too small
    // to show which dialog is open, close the dialog whichever it is.
    let text = screen.text();
    let is_hidden = screen.app.dialog.is_some() && !text.contains("╭─ ");
    const EDIT: &str = "Edit the file";
    let writes = ["╭─ Write to", "╭─ Open a machine", &format!("▸{EDIT}")];
    if is_hidden || writes.iter().any(|sign| text.contains(sign)) {
        return screen.app.handle(Event::Key(Key::Esc.into()));
    }
    screen.app.done = false;
    match rng.usize(..40) {
        0 => {
            let (columns, rows) = rng.choice(SIZES).unwrap();
            screen.terminal.backend_mut().resize(columns, rows);
        }
        1..12 => {
            // Most of the screen is not clickable, so aim at a target half of the time.
            let aimed = rng.choice(&screen.app.targets).filter(|_| rng.bool());
            let anywhere = Position::new(rng.u16(..100), rng.u16(..30));
            let at = aimed.map_or(anywhere, |target| target.area.as_position());
            let edits = |target: &Target| {
                let is_edit =
                    [Action::Edit, Action::Press(Key::Char('e'))].contains(&target.action);
                is_edit && target.area.contains(at)
            };
            let row = text.lines().nth(at.y.into()).unwrap_or_default();
            if !screen.app.targets.iter().any(edits) && !row.contains(EDIT) {
                let mouse = rng.choice([Mouse::Click, Mouse::Click, Mouse::ScrollDown]);
                screen.app.handle(Event::Mouse(mouse.unwrap(), at.x, at.y));
            }
        }
        _ => screen
            .app
            .handle(Event::Key(keys[rng.usize(..keys.len())].into())),
    }
}
