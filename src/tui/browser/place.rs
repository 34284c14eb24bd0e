//! A *place* is where the user is: the machine, the input, the stage and the view, and the screen
//! of the lesson. The web page restores the place after a reload, and puts it into links.

use std::path::Path;

use serde_json::{Value, json};

use crate::construct::{parse_steps, steps_text};
use crate::format::gallery::GALLERY;
use crate::format::{Origin, ReadOptions};
use crate::limits::Budget;
use crate::tui::app::App;
use crate::tui::look::{Colours, Look};
use crate::tui::start::Start;
use crate::tui::view::View;
use crate::tui::views;
use crate::tui::views::lesson::{LessonChoice, LessonView};

pub fn of(app: &App) -> Value {
    let session = app.session();
    let machine = match &session.origin {
        Origin::File(path) => path.to_string_lossy().into_owned(),
        Origin::BuiltIn(name, _) => (*name).into(),
        Origin::Text(source) => source.name.clone(),
    };
    let (lesson, screen) = app
        .view_of::<LessonView>()
        .and_then(LessonView::place)
        .unzip();
    json!({
        "machine": machine,
        "parameters": session.options.parameters.to_string(),
        "input": session.input,
        "steps": session.steps.as_deref().map(steps_text),
        "stage": session.is_stage_chosen().then(|| session.stage()),
        "view": views::profile(app.view()).name,
        "lesson": lesson,
        "screen": screen,
    })
}

/// Starts the interface at a place. The place may come from a link, so its invalid parts are
/// ignored.
pub fn start(place: &Value, budget: &Budget) -> App {
    let parameters = place["parameters"]
        .as_str()
        .and_then(|text| text.parse().ok());
    let options = ReadOptions {
        parameters: parameters.unwrap_or_default(),
        ..ReadOptions::default()
    };
    let number = |key: &str| {
        place[key]
            .as_u64()
            .and_then(|number| usize::try_from(number).ok())
    };
    let mut complaint = None;
    let lesson = place["lesson"].as_str().and_then(|name| {
        let opened = LessonChoice::open(name.into(), ReadOptions::default(), budget);
        opened
            .map_err(|rejection| complaint = Some(rejection.to_string()))
            .ok()
    });
    let origin = place["machine"]
        .as_str()
        .and_then(|name| Origin::find(Path::new(name)).ok());
    let view = View::ALL
        .into_iter()
        .find(|&view| place["view"] == views::profile(view).name);
    let (name, text, _) = GALLERY[0];
    let start = Start {
        show_gallery: origin.is_none() && lesson.is_none() && complaint.is_none(),
        view: view.unwrap_or(if lesson.is_some() {
            View::Lesson
        } else {
            View::Machine
        }),
        origin: origin.unwrap_or(Origin::BuiltIn(name, text)),
        loaded: None,
        input: place["input"].as_str().map(String::from),
        steps: place["steps"]
            .as_str()
            .and_then(|steps| parse_steps(steps).ok()),
        stage: number("stage"),
        lesson,
        look: Look {
            ascii: false,
            colours: Colours::All,
        },
    };
    let mut app = App::new(start, options, budget);
    if let Some(screen) = number("screen") {
        app.grant(LessonView::turning_to(screen));
    }
    if let Some(complaint) = complaint {
        app.say(complaint);
    }
    app
}
