//! A test harness that runs the interface on an in-memory terminal. A test opens a machine, presses
//! keys, and checks the text on the screen.

use std::fs;
use std::panic::Location;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use ratatui::backend::TestBackend;
use ratatui::buffer::Cell;
use ratatui::style::Modifier;

use super::app::App;
use super::component::Activity;
use super::look::Colours;
use super::look::Look;
use super::start::Start;
use super::theme::MARK;
use super::views::lesson::LessonChoice;
use crate::format::{Origin, ReadOptions, Source};
use crate::limits::Budget;
use crate::place::{Place, View};
use crate::platform::clock::Instant;
use crate::tui::event::{Event, Key, Mouse};

/// The screens whose panes are arranged differently in a large window, and so have a second snapshot.
const REARRANGED: [&str; 6] = [
    "machine",
    "construct",
    "run",
    "run-two-machines",
    "compare-table",
    "lesson-run",
];
/// The screens whose snapshots also mark what is highlighted.
const HIGHLIGHTED: [&str; 4] = [
    "machine-failing-test",
    "construct",
    "run-answers",
    "compare",
];

/// A wait so long that every frame gets all the results that it asks for.
const ENDLESS: Duration = Duration::from_secs(600);

pub struct Tester {
    pub app: App,
    pub terminal: ratatui::Terminal<TestBackend>,
    pub now: Instant,
}

pub const COLOUR: Look = Look {
    ascii: false,
    colours: Colours::All,
};

pub fn start(origin: Origin, look: Look) -> Start {
    Start {
        loaded: Some(origin.load(ReadOptions::default(), &Budget::default())),
        origin,
        place: Place::default(),
        lesson: None,
        show_gallery: false,
        look,
    }
}

impl Tester {
    pub fn of(origin: Origin, look: Look) -> Self {
        Self::start(start(origin, look))
    }

    pub fn with_lesson(path: &Path) -> Self {
        let origin = Origin::find(Path::new("anbn")).unwrap();
        let lesson = LessonChoice::open(path.into(), ReadOptions::default(), &Budget::default());
        Self::start(Start {
            lesson: Some(lesson.unwrap()),
            place: Place::of(View::Lesson),
            ..start(origin, COLOUR)
        })
    }

    pub fn start(start: Start) -> Self {
        let mut screen = Self {
            app: App::new(start, ReadOptions::default(), &Budget::default()),
            terminal: ratatui::Terminal::new(TestBackend::new(80, 24)).unwrap(),
            now: Instant::now(),
        };
        screen.settle();
        screen
    }

    /// Opens `machine`, which is the name of a built-in machine, a path, or the text of a machine.
    pub fn open(machine: &str) -> Self {
        let origin = if machine.contains('\n') {
            Origin::Text(Arc::new(Source::new("test", machine)))
        } else {
            Origin::find(Path::new(machine)).unwrap()
        };
        Self::of(origin, COLOUR)
    }

    pub fn frame(&mut self, patience: Duration) {
        self.app.tick(self.now, patience);
        self.terminal
            .draw(|frame| self.app.draw_frame(frame))
            .unwrap();
    }

    /// Draws frames until the front view has finished its work. The test's clock does not advance;
    /// only `wait` advances it.
    pub fn settle(&mut self) -> &mut Self {
        self.frame(ENDLESS);
        self.frame(ENDLESS);
        while self.app.activity() == Activity::Working {
            self.frame(ENDLESS);
        }
        self
    }

    pub fn wait(&mut self, seconds: u64) -> &mut Self {
        for _ in 0..seconds * 5 {
            self.now = self.now.max(Instant::now()) + Duration::from_millis(200);
            self.settle();
        }
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.terminal.backend_mut().resize(columns, rows);
        self.settle()
    }

    /// Presses one key for each character. `code` lists the characters that stand for special keys.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.app.handle(Event::Key(code(key).into()));
            self.settle();
        }
        self
    }

    /// Clicks on the first character of the text, where that first occurs.
    #[track_caller]
    pub fn click(&mut self, text: &str) -> &mut Self {
        let all = self.text();
        let found = all
            .lines()
            .enumerate()
            .find(|(_, line)| line.contains(text));
        let Some((row, line)) = found else {
            panic!("`{text}` is not on\n{all}")
        };
        let column = line[..line.find(text).unwrap()].chars().count() as u16;
        self.app
            .handle(Event::Mouse(Mouse::Click, column, row as u16));
        self.settle()
    }

    pub fn text(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        buffer
            .content
            .chunks(buffer.area.width.into())
            .map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>() + "\n")
            .collect()
    }

    /// Lists each stretch of text that is selected or marked, with its row.
    fn highlights(&self) -> Vec<String> {
        let buffer = self.terminal.backend().buffer();
        let kind = |cell: &Cell| match cell {
            _ if cell.modifier.contains(Modifier::REVERSED) => Some("selected"),
            _ => (Some(cell.fg) == MARK.fg).then_some("marked"),
        };
        let mut found = Vec::new();
        for (row, cells) in buffer.content.chunks(buffer.area.width.into()).enumerate() {
            for stretch in cells.chunk_by(|a, b| kind(a) == kind(b)) {
                let text: String = stretch.iter().map(Cell::symbol).collect();
                found.extend(
                    kind(&stretch[0]).map(|kind| format!("{kind} in row {row}: {}", text.trim())),
                );
            }
        }
        found
    }

    /// Compares the whole screen with the file of this name in the `snapshots` folder beside the
    /// test. `INSTA_UPDATE=always cargo test` rewrites those files.
    #[track_caller]
    pub fn matches_snapshot(&mut self, name: &str) {
        // Advance the test's clock far enough for every animation to finish.
        self.wait(2);
        let area = self.terminal.backend().buffer().area;
        let highlights = if HIGHLIGHTED.contains(&name) {
            self.highlights()
        } else {
            Vec::new()
        };
        let name = format!("{name}-{}x{}", area.width, area.height);
        let text = self.text();
        let mut lines: Vec<&str> = text.lines().map(str::trim_end).collect();
        lines.extend(highlights.iter().map(String::as_str));
        let test = Path::new(env!("CARGO_MANIFEST_DIR")).join(Location::caller().file());
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(test.with_file_name("snapshots"));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.bind(|| insta::assert_snapshot!(name, lines.join("\n")));
    }

    /// Returns whether some line of the screen contains the phrase. A run of spaces on the screen
    /// counts as one space.
    pub fn has(&self, phrase: &str) -> bool {
        self.text().lines().any(|line| {
            line.split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .contains(phrase)
        })
    }

    #[track_caller]
    pub fn shows(&mut self, phrases: &[&str]) -> &mut Self {
        for phrase in phrases {
            assert!(self.has(phrase), "`{phrase}` is not on\n{}", self.text());
        }
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, phrase: &str) -> &mut Self {
        assert!(!self.has(phrase), "`{phrase}` is on\n{}", self.text());
        self
    }
}

pub fn code(key: char) -> Key {
    match key {
        '→' => Key::Right,
        '←' => Key::Left,
        '↑' => Key::Up,
        '↓' => Key::Down,
        '⏎' => Key::Enter,
        '⇥' => Key::Tab,
        '⇤' => Key::BackTab,
        '⎋' => Key::Esc,
        '⇟' => Key::PageDown,
        '⇞' => Key::PageUp,
        '⌫' => Key::Backspace,
        _ => Key::Char(key),
    }
}

/// Returns the window sizes at which a screen has a snapshot.
pub fn snapshot_sizes(name: &str) -> impl Iterator<Item = (u16, u16)> {
    std::iter::once((80, 24)).chain(REARRANGED.contains(&name).then_some((160, 48)))
}

/// Checks snapshots. Each entry of `screens` holds a snapshot's name and the keys to press after
/// opening the machine.
#[track_caller]
pub fn check_snapshots(machine: &str, screens: &[(&str, &str)]) {
    for (name, keys) in screens {
        for (columns, rows) in snapshot_sizes(name) {
            let mut screen = Tester::open(machine);
            screen
                .resize(columns, rows)
                .keys(keys)
                .matches_snapshot(name);
        }
    }
}

/// Returns the text of a machine that accepts `a` with probability `p`, and no other word.
pub fn coin(p: &str) -> String {
    format!(
        "endmarkers: none\ninput: [a]\nstart: s\naccept: t\notherwise: reject\nrules: [{{from: s, read: a, to: t, p: {p}}}]"
    )
}

/// Overwrites the file, and then restores its previous modification time.
pub fn save_unseen(path: &Path, text: &str) {
    let time = fs::metadata(path).unwrap().modified().unwrap();
    fs::write(path, text).unwrap();
    fs::File::options()
        .write(true)
        .open(path)
        .unwrap()
        .set_modified(time)
        .unwrap();
}
