//! The Compare view, which compares the stages with the given machine, or the open file with a
//! second file.

mod both;
mod dialogs;
mod error_probability;
mod evidence;
mod inputs;
mod keys;
mod moves;
mod page;
mod pages;
mod second_file;
mod state;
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
    open: || Box::<state::CompareView>::default(),
};
