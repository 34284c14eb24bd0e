//! The Lesson view: a lesson, one screen at a time, with its examples running live.

#[cfg(test)]
mod answer_tests;
mod both;
#[cfg(test)]
mod built_in_tests;
mod example;
mod file;
mod growth;
mod keys;
mod live_run;
mod prose;
mod results;
mod slide;
#[cfg(test)]
mod tests;
mod view;

#[cfg(target_arch = "wasm32")]
pub use results::Record;
pub use view::{LessonChoice, LessonView};

use crate::tui::component::{Pace, Profile, Topic};

pub const PROFILE: Profile = Profile {
    name: "Lesson",
    help: keys::HELP,
    keys: keys::KEYS,
    topic: Topic::Other,
    pace: Pace::Moves,
    open: || Box::<LessonView>::default(),
};
