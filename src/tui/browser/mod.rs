//! The back end for a browser. The script in `web/` runs a `Page` in a worker, sends it the user's
//! input, and shows its frames in a terminal emulator.

mod ansi;
mod answers;
mod folder;
mod place;

use std::mem;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use self::answers::Answers;
use super::action::Action;
use super::app::App;
use super::component::Request;
use super::event::{Event, Key, KeyPress, Mouse};
use super::views::lesson::{LessonChoice, LessonView};
use crate::format::{Origin, ReadOptions};
use crate::limits::Budget;
use crate::place::View;
use crate::platform::clock::Instant;
use crate::platform::{files, threads};

/// How long a frame may spend computing the results that it shows. This is longer than in a
/// terminal, because a browser has to restart any work that is not done by then.
const PATIENCE: Duration = Duration::from_millis(40);
/// No view has more panes than this for Tab to visit, though one that moves never shows the same
/// frame again.
const MOST_TABS: usize = 8;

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

#[wasm_bindgen]
pub struct Page {
    app: App,
    answers: Answers,
    area: Rect,
    /// The last frame, and the place of its caret.
    shown: Buffer,
    caret: Option<Position>,
    /// The latest run of presses of Tab or of Shift-Tab, each with the frame that it was pressed on.
    tabs: Vec<(Key, Buffer)>,
    /// Whether the user has yet to do anything in the gallery, and so is at no place.
    is_nowhere: bool,
}

#[wasm_bindgen]
impl Page {
    /// Starts the interface at the first of `places`, a list in JSON, that still exists. If none
    /// does, it shows the gallery.
    #[wasm_bindgen(constructor)]
    pub fn new(places: &str) -> Self {
        let places: Vec<Value> = serde_json::from_str(places).unwrap_or_default();
        let found = places.iter().find_map(place::Found::at);
        Self {
            is_nowhere: found.is_none(),
            app: found.unwrap_or_default().start(&Budget::default()),
            answers: Answers::default(),
            area: Rect::ZERO,
            shown: Buffer::default(),
            caret: None,
            tabs: Vec::new(),
        }
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.area = Rect::new(0, 0, columns, rows);
        self.shown = Buffer::default();
    }

    pub fn take_answer(&mut self, question: String, record: &str) {
        self.answers.take(question, record);
    }

    /// Opens the first machine file and the first lesson file among `names`. If there is a lesson,
    /// shows it.
    pub fn open(&mut self, names: Vec<String>) {
        let (machine, lesson) = folder::first_of_each_kind(&names);
        self.is_nowhere = false;
        self.app.grant(Request::CloseDialog);
        if let Some(name) = machine {
            self.app.grant(Request::Load(Origin::File(name.into())));
        }
        if let Some(name) = lesson {
            let lesson = LessonChoice::unread(name.into(), ReadOptions::default());
            let show = Request::Act(Action::Show(View::Lesson));
            self.app.grant(lesson.give().then(show));
        }
    }

    /// Handles a key press. `name` is the value of JavaScript's `KeyboardEvent.key`.
    pub fn press(&mut self, name: &str, control: bool, alt: bool) {
        let mut tabs = mem::take(&mut self.tabs);
        let Some(key) = key_named(name) else {
            return;
        };
        self.handle(Event::Key(KeyPress { key, control, alt }));
        if matches!(key, Key::Tab | Key::BackTab) {
            tabs.retain(|&(earlier, _)| earlier == key);
            tabs.push((key, self.shown.clone()));
            self.tabs = tabs;
        }
    }

    /// Returns the name of Tab or Shift-Tab, once that key has gone through all that it does here.
    fn spent_key(&self) -> Option<&str> {
        let is_back = self.tabs.iter().any(|(_, frame)| *frame == self.shown);
        match self.tabs.last()? {
            _ if !is_back && self.tabs.len() < MOST_TABS => None,
            (Key::Tab, _) => Some("Tab"),
            _ => Some("BackTab"),
        }
    }

    pub fn paste(&mut self, text: String) {
        self.handle(Event::Paste(text));
    }

    /// Handles a click if `wheel` is 0. Otherwise scrolls up if `wheel` is negative, and down if it
    /// is positive.
    pub fn point(&mut self, column: u16, row: u16, wheel: i8) {
        let mouse = match wheel {
            ..0 => Mouse::ScrollUp,
            0 => Mouse::Click,
            1.. => Mouse::ScrollDown,
        };
        self.handle(Event::Mouse(mouse, column, row));
    }

    /// Draws a frame. Returns it as JSON, in the form of `Frame` in `web/messages.ts`.
    pub fn frame(&mut self) -> String {
        self.app.tick(Instant::now(), PATIENCE);
        let lesson = self.app.view_of_mut::<LessonView>();
        let answers = lesson.map(|lesson| self.answers.exchange(lesson));
        let output = self.draw();
        let edit = self.app.editing.take();
        let frame = json!({
            "output": output,
            "place": (!self.is_nowhere).then(|| place::of(&self.app)),
            "subject": place::subject(&self.app),
            "written": files::take_written(),
            "downloads": files::take_downloads(),
            "answers": answers.unwrap_or_default(),
            "edit": edit.map(|edit| json!({"name": edit.path.to_string_lossy(), "line": edit.line})),
            "isTyping": self.app.is_typing(),
            "spentKey": self.spent_key(),
            "hasWork": threads::has_waiting(),
            "timeout": self.app.timeout(Instant::now()).as_millis() as u64,
        });
        frame.to_string()
    }

    /// Returns the escape sequences that bring the screen up to date, if it has changed.
    fn draw(&mut self) -> Option<String> {
        let mut buffer = Buffer::empty(self.area);
        let caret = self.app.draw(&mut buffer);
        if buffer == self.shown && caret == self.caret {
            return None;
        }
        let output = ansi::update(&self.shown, &buffer, caret);
        (self.shown, self.caret) = (buffer, caret);
        Some(output)
    }

    fn handle(&mut self, event: Event) {
        self.is_nowhere = false;
        self.tabs.clear();
        self.app.handle(event);
    }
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
        _ => Key::Char(
            name.parse()
                .ok()
                .filter(|typed: &char| !typed.is_control())?,
        ),
    })
}
