//! The Compare view: the stages, or two files, against each other.

mod dialogs;
mod keys;
mod plot;
mod second_file;
pub mod table;
#[cfg(test)]
mod tests;
mod view;

use crate::tui::component::{Pace, Profile, Topic};

pub const PROFILE: Profile = Profile {
    name: "Compare",
    help: keys::HELP,
    keys: keys::KEYS,
    topic: Topic::Machine,
    pace: Pace::Screens,
    open: || Box::<view::CompareView>::default(),
};
