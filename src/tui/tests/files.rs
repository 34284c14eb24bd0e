//! Following files as they are saved, and keeping them safe.

use std::fs;

use super::*;

/// Accepts `a` with probability `p`, and nothing else.
fn coin(p: &str) -> String {
    format!(
        "endmarkers: none\ninput: [a]\nstart: s\naccept: t\notherwise: reject\nrules: [{{from: s, read: a, to: t, p: {p}}}]"
    )
}

/// Saves in place, and sets the file's time back.
fn save_unseen(path: &Path, text: &str) {
    let time = fs::metadata(path).unwrap().modified().unwrap();
    fs::write(path, text).unwrap();
    fs::File::options()
        .write(true)
        .open(path)
        .unwrap()
        .set_modified(time)
        .unwrap();
}

#[test]
fn a_save_that_keeps_size_and_time_is_noticed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.yaml");
    fs::write(&path, coin("1/3")).unwrap();
    let mut screen = Screen::open(path.to_str().unwrap());
    screen.keys("ia⏎2").shows(&["before M 1/3"]);
    save_unseen(&path, &coin("1/7"));
    screen.settle().shows(&["before M 1/7"]);
}

#[test]
fn the_second_file_of_a_comparison_is_followed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("other.yaml");
    fs::write(&path, coin("1/3")).unwrap();
    let mut screen = Screen::open(&coin("1/3"));
    screen
        .keys(&format!("4v{}⏎", path.display()))
        .shows(&["equal on every input"]);
    save_unseen(&path, &coin("1/7"));
    screen
        .settle()
        .lacks("equal on every input")
        .shows(&["1/7"]);
    save_unseen(&path, &coin("one"));
    screen.settle().shows(&["`one`"]);
    save_unseen(&path, &coin("1/3"));
    screen.settle().shows(&["equal on every input"]);
}

#[test]
fn a_lesson_follows_its_file_and_the_machines_that_it_names() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let talk = |machine: &str| {
        format!(
            "screens:\n- {{title: One}}\n- {{title: Two, machine: {machine}, input: a, text: 'It is {{accept}}.'}}"
        )
    };
    save("m.yaml", &coin("1/3"));
    save("talk.yaml", &talk("m.yaml"));
    let path = folder.path().join("talk.yaml");
    let lesson =
        LessonFile::open(path.clone(), ReadOptions::default(), &Budget::default()).unwrap();
    let mut screen = Screen::with_lesson(lesson);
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
        .keys(&format!("1w{}⏎", path.display()))
        .lacks("Overwrite?")
        .shows(&["cannot write"]);
}

#[test]
fn an_export_does_not_replace_the_open_file_or_write_what_would_not_open() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("machine");
    fs::write(&path, coin("1/3")).unwrap();
    let mut screen = Screen::open(path.to_str().unwrap());
    screen
        .keys(&format!("x⏎{}⏎", path.display()))
        .lacks("Overwrite?")
        .shows(&["cannot write"]);
    screen
        .keys(&format!("⎋w{}.jff⏎", path.display()))
        .shows(&["cannot write"]);
    assert_eq!(fs::read_to_string(&path).unwrap(), coin("1/3"));
    assert!(!path.with_extension("jff").exists());
}

#[test]
fn a_machine_without_endmarkers_opens_on_the_round_trip() {
    for keys in ["", "t5.1⏎t⏎", "t5.1⏎t1.4⏎"] {
        let mut screen = Screen::open(&coin("1/3"));
        screen
            .keys(keys)
            .keys("ia⏎2")
            .shows(&["Proposition 1.3", "after 1.3 = 1/3"]);
        screen
            .keys(&"]".repeat(12))
            .shows(&["Lemma 5.4", "after 5.4 = 1/3"]);
    }
}
