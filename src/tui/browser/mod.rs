//! The back end for a browser. The script in `web/` runs a `Page` in a worker, sends it the user's
//! input, and shows its frames in a terminal emulator.

mod ansi;
mod place;

use std::path::Path;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::action::Action;
use super::app::App;
use super::component::Request;
use super::event::{Event, Key, KeyPress, Mouse};
use super::view::View;
use super::views::lesson::LessonChoice;
use crate::format::{Origin, ReadOptions, Source};
use crate::lesson::Lesson;
use crate::limits::{Budget, RULES};
use crate::platform::clock::Instant;
use crate::platform::{files, threads};

/// The limit on the memory of one piece of work. WebAssembly has 4 GiB in all.
const MEMORY_MIB: usize = 512;
/// How long a frame may spend computing the results that it shows. This is longer than in a
/// terminal, because a browser has to restart any work that is not done by then.
const PATIENCE: Duration = Duration::from_millis(40);

// `must_yield` is imported without `wasm_bindgen`, whose wrapper would prevent the call from
// suspending the WebAssembly program.
#[link(wasm_import_module = "../inbox")]
unsafe extern "C" {
    /// Returns whether long work must give way, so that the user's input can be handled.
    #[link_name = "mustYield"]
    safe fn must_yield() -> bool;
}

/// Runs the background work that was too long for a frame, until it ends or the user's input must
/// be handled.
#[wasm_bindgen]
pub fn work() {
    threads::run_waiting(|| must_yield());
}

/// Adds or replaces a file in the in-memory folder that serves as the page's file system.
#[wasm_bindgen]
pub fn put_file(name: &str, text: &str) {
    files::put(name, text);
}

#[wasm_bindgen]
pub struct Page {
    app: App,
    area: Rect,
    /// The last frame.
    shown: Buffer,
}

#[wasm_bindgen]
impl Page {
    /// Starts the interface on the machine, input, stage and view that `place` gives as JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(place: &str) -> Self {
        let place = serde_json::from_str(place).unwrap_or(Value::Null);
        Self {
            app: place::start(&place, &budget()),
            area: Rect::ZERO,
            shown: Buffer::default(),
        }
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.area = Rect::new(0, 0, columns, rows);
        self.shown = Buffer::default();
    }

    /// Opens the first machine file and the first lesson file among `names`. If there is a lesson,
    /// shows it.
    pub fn open(&mut self, names: Vec<String>) {
        let budget = budget();
        let is_lesson = |name: &&String| {
            Source::open(Path::new(name), &budget)
                .is_ok_and(|source| Lesson::is_one(&source, &budget))
        };
        self.app.grant(Request::CloseDialog);
        if let Some(name) = names.iter().find(|name| !is_lesson(name)) {
            self.app.grant(Request::Load(Origin::File(name.into())));
        }
        if let Some(name) = names.iter().find(is_lesson) {
            self.app.grant(
                match LessonChoice::open(name.into(), ReadOptions::default(), &budget) {
                    Ok(lesson) => lesson.give().then(Request::Act(Action::Show(View::Lesson))),
                    Err(rejection) => Request::Say(rejection.to_string()),
                },
            );
        }
    }

    /// Handles a key press. `name` is the value of JavaScript's `KeyboardEvent.key`.
    pub fn press(&mut self, name: &str, control: bool, alt: bool) {
        if let Some(key) = key_named(name) {
            self.app.handle(Event::Key(KeyPress { key, control, alt }));
        }
    }

    pub fn paste(&mut self, text: String) {
        self.app.handle(Event::Paste(text));
    }

    /// Handles a click if `wheel` is 0. Otherwise scrolls up if `wheel` is negative, and down if it
    /// is positive.
    pub fn point(&mut self, column: u16, row: u16, wheel: i8) {
        let mouse = match wheel {
            ..0 => Mouse::ScrollUp,
            0 => Mouse::Click,
            1.. => Mouse::ScrollDown,
        };
        self.app.handle(Event::Mouse(mouse, column, row));
    }

    /// Draws a frame. Returns it as JSON, in the form of `Frame` in `web/messages.ts`.
    pub fn frame(&mut self) -> String {
        if std::mem::take(&mut self.app.done) {
            self.app
                .say("To quit, close this tab. Your edits are kept.");
        }
        self.app.tick(Instant::now(), PATIENCE);
        let mut buffer = Buffer::empty(self.area);
        let caret = self.app.draw(&mut buffer);
        let output = ansi::update(&self.shown, &buffer, caret);
        self.shown = buffer;
        let written = files::take_written().into_iter();
        let written = written
            .map(|file| json!({"name": file.name, "text": file.text, "isWanted": file.is_wanted}));
        let edit = self.app.editing.take();
        let frame = json!({
            "output": output,
            "place": place::of(&self.app),
            "written": Value::from_iter(written),
            "edit": edit.map(|edit| json!({"name": edit.path.to_string_lossy(), "line": edit.line})),
            "hasWork": threads::has_waiting(),
            "timeout": self.app.timeout(Instant::now()).as_millis() as u64,
        });
        frame.to_string()
    }
}

fn budget() -> Budget {
    Budget::new(RULES, MEMORY_MIB)
}

fn key_named(name: &str) -> Option<Key> {
    Some(match name {
        "ArrowLeft" => Key::Left,
        "ArrowRight" => Key::Right,
        "ArrowUp" => Key::Up,
        "ArrowDown" => Key::Down,
        "Home" => Key::Home,
        "End" => Key::End,
        "PageUp" => Key::PageUp,
        "PageDown" => Key::PageDown,
        "Enter" => Key::Enter,
        "Tab" => Key::Tab,
        "BackTab" => Key::BackTab,
        "Escape" => Key::Esc,
        "Backspace" => Key::Backspace,
        "Delete" => Key::Delete,
        _ => Key::Char(name.parse().ok()?),
    })
}
