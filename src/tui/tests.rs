//! This state, these keys, this screen.

mod files;
mod snapshots;

use std::path::Path;

use crossterm::event::{KeyCode, KeyModifiers, MouseButton, MouseEvent};
use ratatui::backend::TestBackend;
use ratatui::style::Color;

use super::*;
use crate::format::Source;
use crate::format::gallery::GALLERY;

struct Screen {
    app: App,
    terminal: ratatui::Terminal<TestBackend>,
    now: Instant,
}

const COLOUR: Look = Look {
    ascii: false,
    colour: true,
};

fn start(origin: Origin, look: Look) -> Start {
    Start {
        loaded: origin.load(ReadOptions::default(), &Budget::default()),
        origin,
        input: None,
        steps: None,
        stage: None,
        view: View::Machine,
        lesson: None,
        show_gallery: false,
        look,
    }
}

impl Screen {
    fn of(origin: Origin, look: Look) -> Self {
        Self::start(start(origin, look))
    }

    fn with_lesson(lesson: (LessonFile, Arc<Lesson>)) -> Self {
        let origin = Origin::find(Path::new("anbn")).unwrap();
        Self::start(Start {
            lesson: Some(lesson),
            ..start(origin, COLOUR)
        })
    }

    fn start(start: Start) -> Self {
        let mut screen = Self {
            app: App::new(start, ReadOptions::default(), &Budget::default()),
            terminal: ratatui::Terminal::new(TestBackend::new(80, 24)).unwrap(),
            now: Instant::now(),
        };
        screen.settle();
        screen
    }

    /// A built-in machine, a file, or the text of a machine.
    fn open(machine: &str) -> Self {
        Self::of(
            Origin::find(Path::new(machine))
                .ok()
                .filter(|_| !machine.contains('\n'))
                .unwrap_or_else(|| Origin::Text(Arc::new(Source::new("test", machine)))),
            COLOUR,
        )
    }

    fn frame(&mut self, patience: Duration) {
        self.app.tick(self.now, patience);
        self.terminal.draw(|frame| self.app.draw(frame)).unwrap();
    }

    /// Until no work is left and nothing moves. The clock stands still unless `wait` moves it.
    fn settle(&mut self) -> &mut Self {
        self.frame(Duration::from_secs(600));
        self.frame(Duration::from_secs(600));
        while self.app.is_rushing() {
            self.frame(Duration::from_secs(600));
        }
        self
    }

    fn wait(&mut self, seconds: u64) -> &mut Self {
        for _ in 0..seconds * 5 {
            self.now = self.now.max(Instant::now()) + Duration::from_millis(200);
            self.settle();
        }
        self
    }

    fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.terminal.backend_mut().resize(columns, rows);
        self.settle()
    }

    fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.app.handle(Event::Key(code(key).into()));
            self.settle();
        }
        self
    }

    fn click(&mut self, text: &str) -> &mut Self {
        let all = self.text();
        let (row, line) = all
            .lines()
            .enumerate()
            .find(|(_, line)| line.contains(text))
            .unwrap();
        let column = line[..line.find(text).unwrap()].chars().count() as u16;
        let kind = MouseEventKind::Down(MouseButton::Left);
        self.app.handle(Event::Mouse(MouseEvent {
            kind,
            column,
            row: row as u16,
            modifiers: KeyModifiers::NONE,
        }));
        self.settle()
    }

    fn text(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        buffer
            .content
            .chunks(buffer.area.width.into())
            .map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>() + "\n")
            .collect()
    }

    /// Runs of spaces count as one.
    fn has(&self, phrase: &str) -> bool {
        self.text().lines().any(|line| {
            line.split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .contains(phrase)
        })
    }

    #[track_caller]
    fn shows(&mut self, phrases: &[&str]) -> &mut Self {
        for phrase in phrases {
            assert!(self.has(phrase), "`{phrase}` is not on\n{}", self.text());
        }
        self
    }

    #[track_caller]
    fn lacks(&mut self, phrase: &str) -> &mut Self {
        assert!(!self.has(phrase), "`{phrase}` is on\n{}", self.text());
        self
    }
}

fn code(key: char) -> KeyCode {
    match key {
        '→' => KeyCode::Right,
        '←' => KeyCode::Left,
        '↑' => KeyCode::Up,
        '↓' => KeyCode::Down,
        '⏎' => KeyCode::Enter,
        '⇥' => KeyCode::Tab,
        '⎋' => KeyCode::Esc,
        '⇟' => KeyCode::PageDown,
        '⇞' => KeyCode::PageUp,
        '⌫' => KeyCode::Backspace,
        _ => KeyCode::Char(key),
    }
}

#[test]
fn every_stage_shows_thirteen_sixteenths_before_and_after() {
    let mut screen = Screen::open("binary-fraction");
    screen
        .keys("i1011⏎2")
        .shows(&["Lemma 5.1, stage 1 of 2", "before M 13/16"]);
    for label in [
        "5.1b", "5.1b", "4.1b", "4.1b", "4.2a", "4.2b", "4.2c", "4.2d", "5.2a", "5.2c", "5.2c",
        "5.4",
    ] {
        screen
            .shows(&[&format!("after {label} = 13/16"), "3/16"])
            .keys("]");
    }
    screen
        .shows(&["Proposition 1.4 allows", "≈10^10^382"])
        .keys("i110⏎")
        .shows(&["before 5.2c 3/8", "after 5.4 = 3/8"]);
}

#[test]
fn cases_are_revealed_in_turn_with_their_arithmetic_and_errata() {
    let mut screen = Screen::open("restless");
    screen
        .keys("2")
        .shows(&["Case 1 of 3"])
        .lacks("differs from print");
    screen.keys("→→").shows(&[
        "Case 3 of 3",
        "1 − ℓ(q, a)",
        "differs from print",
        "calm $ Z0 → calm^ stay 2/3",
        "◆calm λ Z0 → eager stay 1/3",
    ]);
    screen
        .keys("d")
        .shows(&["As printed", "As repaired", "✗ 1/3", "✓ 1"]);
    screen.keys("⎋←←←").shows(&["The plan"]);
}

#[test]
fn a_rule_is_followed_back_to_its_line_and_an_old_rule_marks_its_heirs() {
    let mut screen = Screen::open("coin-per-cell");
    screen
        .keys("2t5.2,5.4⏎]]]")
        .shows(&["Lemma 5.4"])
        .keys("⏎")
        .shows(&["Lemma 5.2, stage 3"]);
    screen
        .keys("⇥")
        .shows(&["It goes into 4 new rules"])
        .keys("⇥⏎⏎")
        .shows(&["12 - {from: copy, read: a, to: copy, push: A}"]);
    screen
        .keys("⎋⎋⎋")
        .shows(&["Lemma 5.4: answer"])
        .keys("/zzz⏎")
        .shows(&["0 rules with /zzz"]);
}

#[test]
fn a_diagram_that_is_cut_keeps_every_arrow_of_its_states() {
    Screen::open(crate::format::gallery::STARTER).shows(&[
        "▷open",
        "b, A: pop",
        "a: 1/10─▶ no ✗",
        "$, Z0─▶ yes ✓",
    ]);
    Screen::open("level-loop")
        .keys("z")
        .shows(&["▷open", "λ: push H 3/10", "λ, H: 7/10─▶ yes ✓"]);
}

#[test]
fn lemma_5_3_has_its_panel() {
    let mut screen = Screen::open("coin-per-cell");
    screen.keys("iaaa⏎2t5.2⏎]→→").shows(&[
        "S1 = {won, yes}",
        "hope 1/3 . 2/3 1/3",
        "with 1/3 K goes to S2 = {hope, won, yes}",
        "with 2/3 K goes to S1",
    ]);
    screen.resize(160, 48).shows(&["with probability 5/9"]);
}

#[test]
fn a_refusal_leaves_the_earlier_stages_to_explore() {
    let mut screen = Screen::open("growing-loop");
    screen
        .keys("2]]]")
        .shows(&["Lemma 4.1, stage 2", "shows why"])
        .keys("]")
        .shows(&["does not apply", "grows the stack"]);
}

#[test]
fn a_run_steps_forward_and_back_with_the_odds_of_each_move() {
    let mut screen = Screen::open("binary-fraction");
    screen.keys("i1011⏎3→→→→→→").shows(&[
        "state toss",
        "λ, pop → toss 1/2 then accepts with 5/8",
        "λ, stay → yes 1/2 then accepts with 1",
    ]);
    screen
        .keys("m↑→")
        .shows(&["path 1/2", "accepted 1/2", "running 1/2 in 1 configuration"]);
    screen.keys("←←←←←←←←←").shows(&["step 0", "state open"]);
    screen
        .keys("rc")
        .shows(&["✗ rejected: by line 16", "path 1/8"])
        .keys("ac")
        .shows(&["✓ accepted", "path 1/2"]);
}

#[test]
fn playing_goes_on_to_the_end_and_the_tree_can_be_entered() {
    let mut screen = Screen::open("anbn");
    screen
        .keys("iaabb⏎3 ")
        .wait(8)
        .shows(&["✓ accepted", "step 6"])
        .lacks("pause");
    screen
        .keys("⇥")
        .shows(&["Tree of paths", "◉ read $"])
        .keys("↑⏎")
        .shows(&["step 5"]);
}

#[test]
fn two_machines_move_in_lockstep() {
    let mut screen = Screen::open("long-push");
    screen.keys("t4.2⏎]]]]3→").shows(&[
        "Before: Lemma 4.2, stage 1",
        "After: Lemma 4.2, stage 2",
        "│ B │ held",
        "│ A │ 2",
        "[A Z0]│ 2",
    ]);
    screen.keys("v").shows(&["Before: the given machine"]);
}

#[test]
fn continuing_stops_at_each_kind_of_breakpoint() {
    let mut screen = Screen::open("anbn");
    screen
        .keys("ia^50 b^50⏎3b31⏎c")
        .shows(&["Breakpoint: stack height 31", "step 31", "more"]);
    screen
        .keys("b31⏎bstate down⏎c")
        .shows(&["Breakpoint: state down", "step 52"]);
    screen
        .keys("bstate down⏎b(down, $⏎c")
        .shows(&["Breakpoint: rule (down, $", "step 102"]);
    Screen::open("input: [a]\nstart: s\nrules: [{from: s, read: λ, to: s}]")
        .keys("3c")
        .shows(&["Paused after 10000 λ-moves"]);
}

#[test]
fn a_failing_test_leads_to_its_cause() {
    let mut screen = Screen::open("planted-bug");
    screen.shows(&["1 failing", "expected verdict accept, got reject"]);
    screen
        .keys("⏎")
        .shows(&["1 rejected: no rule for (down, b, top Z0)"])
        .keys("⏎")
        .shows(&["nearest, line 15", "step 7"]);
    screen
        .keys("←←←←")
        .shows(&["step 3 line 14: (up, a, top A) → up, push A"]);
}

#[test]
fn a_leak_opens_its_witness() {
    let mut screen = Screen::open(
        "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nrules:\n- {from: s, read: a, to: t}\n- {from: [s, t], read: $, to: yes}\n- {from: t, read: a, to: yes, p: 1/3}",
    );
    screen.shows(&["sums to 1/3"]).keys("⏎").shows(&[
        "input aa",
        "state t",
        "no rule: this leaks 2/3",
    ]);
}

#[test]
fn compare_has_the_error_the_check_the_sizes_and_a_family() {
    let mut screen = Screen::open("anbncn");
    screen
        .keys("iaabcc⏎4")
        .shows(&[
            "aabcc acc 1/3",
            "Largest ε = 1/3",
            "5.4: equal on every input up to length 16",
            "4.2 80",
        ])
        .lacks("≠ 1");
    screen.keys("fa^2n b^n c^2n⏎⇥⇥↓↓").shows(&["n = 2: 1/3"]);
    Screen::open("anbn")
        .keys("4vequal-counts⏎")
        .shows(&["shortest witness is ba", "≠1"]);
    Screen::open("binary-fraction")
        .keys("i011⏎t4.4⏎4")
        .shows(&["on 110", "on x reversed: equal verdicts"]);
    Screen::open(crate::format::gallery::STARTER)
        .keys("4")
        .shows(&["Largest ε = 0.4782…, on aaaaaaabbbbbbb"]);
    Screen::open("irrational")
        .keys("4")
        .shows(&["0.61..0.62", "unsettled"]);
}

#[test]
fn a_save_is_followed_and_a_broken_one_keeps_the_last_good_machine() {
    let folder = tempfile::tempdir().unwrap();
    let (path, draft) = (folder.path().join("m.yaml"), folder.path().join("draft"));
    let save = |p: &str| {
        std::fs::write(&draft, format!("endmarkers: none\ninput: [a]\nstart: s\naccept: t\notherwise: reject\nrules: [{{from: s, read: a, to: t, p: {p}}}]")).unwrap();
        std::fs::rename(&draft, &path).unwrap();
    };
    save("1/3");
    let mut screen = Screen::open(path.to_str().unwrap());
    screen.keys("ia⏎2").shows(&["before M 1/3"]);
    save("10/11");
    screen.settle().shows(&["before M 10/11", "Reloaded"]);
    save("twelve");
    screen
        .settle()
        .shows(&["before M 10/11", "last good version"])
        .keys("1")
        .shows(&["`twelve`"]);
    screen.keys("e");
    assert_eq!(screen.app.editing, Some((path.clone(), 6)));
}

#[test]
fn writing_asks_before_it_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.yaml");
    std::fs::write(&path, "precious").unwrap();
    let (mut screen, write) = (Screen::open("restless"), format!("w{}⏎", path.display()));
    screen
        .keys("]")
        .keys(&write)
        .shows(&["Overwrite?"])
        .keys("⏎");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");
    screen.keys(&write).keys("y").shows(&["Wrote"]);
    assert!(
        std::fs::read_to_string(&path)
            .unwrap()
            .contains("endmarkers: both")
    );
}

#[test]
fn a_bad_answer_stays_open_with_its_cause() {
    let mut screen = Screen::open("anbn");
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
        .keys("⎋t5.1,↓↓↓⏎")
        .shows(&["M ◉ ─ 5.1 ○○ ─ 4.1 ○○"])
        .lacks("4.2");
}

#[test]
fn the_mouse_chooses_views_stages_and_rows() {
    let mut screen = Screen::open("binary-fraction");
    screen
        .click("on 110")
        .click("run it")
        .shows(&["input 110", "Why not accepted?"]);
    screen
        .click("Construct")
        .click("4.2")
        .shows(&["Lemma 4.2, stage 1 of 4"]);
}

#[test]
fn the_whole_lesson_fits_a_small_window() {
    let mut screen = Screen::open("anbn");
    screen
        .keys("5→→→")
        .shows(&["Make a prediction"])
        .lacks("13/16")
        .keys("→")
        .shows(&["= 13/16"]);
    screen
        .keys("⏎")
        .shows(&["Binary fraction", "back to the lesson"])
        .keys("⎋")
        .shows(&["4 of "]);
    while !screen.has("That was the last screen") {
        screen.lacks("working…").lacks("scroll").lacks(" …│");
        assert!(
            !screen
                .text()
                .lines()
                .any(|line| line.trim_end().ends_with(" …")),
            "{}",
            screen.text()
        );
        screen.keys("→");
    }
    screen
        .keys("c/M catches⏎ ")
        .wait(6)
        .shows(&["This path is accepted. It has probability 1/3."])
        .keys("1")
        .shows(&["a^n b^n"]);
}

#[test]
fn plain_terminals_get_plain_text() {
    let awkward = Origin::Text(Arc::new(Source::new(
        "test",
        include_str!("../../tests/cases/awkward-names.yaml"),
    )));
    for look in [
        COLOUR,
        Look {
            ascii: true,
            colour: false,
        },
    ] {
        let mut screen = Screen::of(awkward.clone(), look);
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
                look.colour
            );
        }
    }
    Screen::open("anbn")
        .resize(79, 24)
        .shows(&["needs 80×24"])
        .resize(80, 24)
        .shows(&["Rules"]);
}

#[test]
fn thousands_of_random_keys_neither_panic_nor_hang() {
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
    let keys: Vec<char> = "12345→→→→→←↓↓↓↑⏎⏎⏎⇥⇥⎋⎋⎋⎋⇟⇞⌫]]][ +-iotxwz=/R!?dyarsmbcv<>fngGab01^λ界"
        .chars()
        .collect();
    let press =
        |(seed, (name, ..)): (usize, &(&str, &str, &str))| {
            let (mut screen, mut rng) = (Screen::open(name), fastrand::Rng::with_seed(seed as u64));
            for _ in 0..2000 {
                // The two answers that would write a file, or leave this machine for good.
                let (key, keeps) = (
                    keys[rng.usize(..keys.len())],
                    ["Write to", "Open a machine"]
                        .iter()
                        .any(|title| screen.app.asks() == Some(title)),
                );
                let kind = [
                    MouseEventKind::Down(MouseButton::Left),
                    MouseEventKind::ScrollDown,
                ][rng.usize(..2)];
                match rng.usize(..40) {
                    _ if keeps => screen.app.handle(Event::Key(KeyCode::Esc.into())),
                    0 => Some(SIZES[rng.usize(..SIZES.len())]).into_iter().for_each(
                        |(columns, rows)| screen.terminal.backend_mut().resize(columns, rows),
                    ),
                    1..4 => screen.app.handle(Event::Mouse(MouseEvent {
                        kind,
                        column: rng.u16(..100),
                        row: rng.u16(..23),
                        modifiers: KeyModifiers::NONE,
                    })),
                    _ => screen.app.handle(Event::Key(code(key).into())),
                }
                screen.now += Duration::from_millis(300);
                screen.frame(Duration::from_millis(1));
            }
            screen
                .app
                .handle(Event::Key(crossterm::event::KeyEvent::new(
                    KeyCode::Char('c'),
                    KeyModifiers::CONTROL,
                )));
            assert!(screen.app.done);
        };
    GALLERY.iter().enumerate().for_each(press);
}
