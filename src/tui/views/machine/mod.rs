//! The Machine view, which shows a machine's diagram, rules, sizes and normal forms, and the checks
//! of its file.

mod checks;
mod keys;
mod listing;
mod rule_list;
mod summary;
mod suspects;
#[cfg(test)]
mod tests;
mod view;
mod words;

use crate::tui::component::{Pace, Profile, Topic};

pub const PROFILE: Profile = Profile {
    name: "Machine",
    help: keys::HELP,
    keys: keys::KEYS,
    topic: Topic::File,
    pace: Pace::Screens,
    open: || Box::<view::MachineView>::default(),
};
