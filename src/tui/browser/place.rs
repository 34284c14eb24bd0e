//! The page's form of a `Place`, which also names the machine and the lesson, and says how the
//! machine is read. The page restores it after a reload, and puts it into links and saved copies.

use std::path::Path;

use serde_json::{Value, json};

use crate::format::gallery::GALLERY;
use crate::format::{AcceptBy, Origin, ReadOptions};
use crate::lesson::BuiltIn;
use crate::limits::Budget;
use crate::place::{Place, View};
use crate::platform::files;
use crate::tui::app::App;
use crate::tui::look::{Colours, Look};
use crate::tui::start::Start;
use crate::tui::views::lesson::{LessonChoice, LessonView};

const ACCEPT_BY: [(&str, AcceptBy); 2] = [
    ("final-state", AcceptBy::FinalState),
    ("empty-stack", AcceptBy::EmptyStack),
];

pub fn of(app: &App) -> Value {
    let options = &app.session().options;
    let accept_by = (ACCEPT_BY.iter()).find(|&&(_, way)| options.accept_by == Some(way));
    let mut place = app.place().to_json();
    place["machine"] = json!(machine(app));
    place["lesson"] = json!(lesson(app));
    place["parameters"] = json!(options.parameters.to_string());
    place["acceptBy"] = json!(accept_by.map(|(name, _)| name));
    place["language"] = json!(options.language);
    place
}

/// Returns the name of the machine or the lesson that is on the screen.
pub fn subject(app: &App) -> String {
    let lesson = lesson(app).filter(|_| app.view() == View::Lesson);
    lesson.unwrap_or_else(|| machine(app))
}

fn machine(app: &App) -> String {
    match &app.session().origin {
        Origin::File(path) => files::name_of(path),
        Origin::BuiltIn(name, _) => (*name).into(),
        Origin::Text(source) => source.name.clone(),
    }
}

fn lesson(app: &App) -> Option<String> {
    Some(files::name_of(app.view_of::<LessonView>()?.name()?))
}

/// A place, with those of its files that exist. The default is the gallery.
#[derive(Default)]
pub struct Found {
    origin: Option<Origin>,
    options: ReadOptions,
    lesson: Option<LessonChoice>,
    place: Place,
}

impl Found {
    /// Returns nothing if the machine or the lesson that the place shows is gone. The place may come
    /// from a link, so its invalid parts are ignored.
    pub fn at(object: &Value) -> Option<Self> {
        let text = |key: &str| object[key].as_str();
        let origin = text("machine").and_then(|name| Origin::find(Path::new(name)).ok());
        let lesson = text("lesson").map(Path::new).and_then(|path| {
            let file = || LessonChoice::unread(path.into(), ReadOptions::default());
            let built_in = BuiltIn::find_in(Path::new(""), path).map(LessonChoice::BuiltIn);
            built_in.or_else(|| files::is_file(path).then(file))
        });
        let mut place = Place::from_json(object);
        let usual = lesson.as_ref().map_or(View::Machine, |_| View::Lesson);
        let is_gone = match *place.view.get_or_insert(usual) {
            View::Lesson => text("lesson").is_some() && lesson.is_none(),
            _ => origin.is_none(),
        };
        if is_gone {
            return None;
        }
        if lesson.is_none() {
            place.screen = None;
        }
        let accept_by = (ACCEPT_BY.iter()).find(|&&(name, _)| text("acceptBy") == Some(name));
        let mut options = ReadOptions {
            accept_by: accept_by.map(|&(_, way)| way),
            parameters: (text("parameters").and_then(|text| text.parse().ok())).unwrap_or_default(),
            language: text("language").map(String::from),
            ..ReadOptions::default()
        };
        if origin.is_none() {
            options = ReadOptions::default();
            place = Place {
                screen: place.screen,
                ..Place::of(View::Lesson)
            };
        }
        Some(Self {
            origin,
            options,
            lesson,
            place,
        })
    }

    pub fn start(self, budget: &Budget) -> App {
        let (name, text, _) = GALLERY[0];
        let start = Start {
            show_gallery: self.place.view.is_none(),
            origin: self.origin.unwrap_or(Origin::BuiltIn(name, text)),
            loaded: None,
            place: self.place,
            lesson: self.lesson,
            look: Look {
                ascii: false,
                colours: Colours::All,
            },
        };
        App::new(start, self.options, budget)
    }
}
