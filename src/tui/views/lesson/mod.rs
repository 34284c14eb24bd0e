//! The Lesson view: a lesson, one screen at a time, with its examples running live.

#[cfg(test)]
mod answer_tests;

#[cfg(test)]
mod built_in_tests;
mod example;
mod file;
mod growth;

mod live_run;
mod prose;
mod results;
mod shortcut;
mod slide;
#[cfg(test)]
mod tests;
mod view;

#[cfg(target_arch = "wasm32")]
pub use results::Record;
pub use view::{LessonChoice, LessonView};

use crate::tui::action::Action::*;
use crate::tui::action::Entry;
use crate::tui::component::{Pace, Profile, Topic};

const HELP: &str = "Figures in colour are computed from the example as the screen is drawn. \
    Where a question takes an answer, type it and press Enter. Letters and digits then go into the \
    answer, until Esc gives them back their usual meanings. End lists your answers.";

const ACTIONS: &[Entry] = &[
    Entry(Forward, "screen", "Go on, or reveal the answer"),
    Entry(Play, "run it", "Play or pause the example"),
    Entry(Down, "step", "Step the example, or scroll the text"),
    Entry(Enter, "explore", "Explore the example in its own view"),
    Entry(Search, "contents", "Contents: jump to a screen"),
    Entry(NextPart, "next", "Show the next term or row"),
];

pub const PROFILE: Profile = Profile {
    help: HELP,
    actions: ACTIONS,
    topic: Topic::Other,
    pace: Pace::Moves,
    open: || Box::<LessonView>::default(),
};
