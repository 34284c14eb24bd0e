//! The interface on a test backend: this state, these keys, this screen.

use std::fs;
use std::panic::Location;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::backend::TestBackend;

use super::app::App;
use super::component::Activity;
use super::look::Colours;
use super::look::Look;
use super::start::Start;
use super::view::View;
use super::views::lesson::LessonChoice;
use crate::format::{Origin, ReadOptions, Source};
use crate::limits::Budget;

pub const SNAPSHOT_SIZES: [(u16, u16); 2] = [(80, 24), (160, 48)];
/// A patience with which no frame goes without a result.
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

impl Tester {
    pub fn of(origin: Origin, look: Look) -> Self {
        Self::start(start(origin, look))
    }

    pub fn with_lesson(path: &Path) -> Self {
        let origin = Origin::find(Path::new("anbn")).unwrap();
        let lesson = LessonChoice::open(path.into(), ReadOptions::default(), &Budget::default());
        Self::start(Start {
            lesson: Some(lesson.unwrap()),
            view: View::Lesson,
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

    /// A built-in machine, a file, or the text of a machine.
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
        self.terminal.draw(|frame| self.app.draw(frame)).unwrap();
    }

    /// Until no work is left and nothing moves. The clock stands still unless `wait` moves it.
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

    pub fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.app.handle(Event::Key(code(key).into()));
            self.settle();
        }
        self
    }

    pub fn click(&mut self, text: &str) -> &mut Self {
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

    pub fn text(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        buffer
            .content
            .chunks(buffer.area.width.into())
            .map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>() + "\n")
            .collect()
    }

    /// Compares the whole screen with the file of this name in `snapshots`, beside the test.
    /// `INSTA_UPDATE=always cargo test` writes those anew.
    #[track_caller]
    pub fn matches_snapshot(&mut self, name: &str) {
        // Long enough on the test's own clock for every move to come to rest.
        self.wait(2);
        let area = self.terminal.backend().buffer().area;
        let name = format!("{name}-{}x{}", area.width, area.height);
        let text = self.text();
        let lines: Vec<&str> = text.lines().map(str::trim_end).collect();
        let test = Path::new(env!("CARGO_MANIFEST_DIR")).join(Location::caller().file());
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(test.with_file_name("snapshots"));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.bind(|| insta::assert_snapshot!(name, lines.join("\n")));
    }

    /// Runs of spaces count as one.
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

pub fn code(key: char) -> KeyCode {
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

/// Each screen is a name, and the keys that lead to it from the opening of the machine.
#[track_caller]
pub fn check_snapshots(machine: &str, screens: &[(&str, &str)]) {
    for (name, keys) in screens {
        for (columns, rows) in SNAPSHOT_SIZES {
            let mut screen = Tester::open(machine);
            screen
                .resize(columns, rows)
                .keys(keys)
                .matches_snapshot(name);
        }
    }
}

/// Accepts `a` with probability `p`, and nothing else.
pub fn coin(p: &str) -> String {
    format!(
        "endmarkers: none\ninput: [a]\nstart: s\naccept: t\notherwise: reject\nrules: [{{from: s, read: a, to: t, p: {p}}}]"
    )
}

/// Saves in place, and sets the file's time back.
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
