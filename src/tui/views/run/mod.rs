//! The Run view, which steps through one path of a machine on the input.

mod all_paths;
mod breakpoint;
mod causes;
mod details;
mod headline;
mod keys;
mod moves;
mod paths;
mod position;
mod stages;
#[cfg(test)]
mod tests;
mod tree;
mod view;

use crate::tui::component::{Pace, Profile, Topic};

pub const PROFILE: Profile = Profile {
    name: "Run",
    help: keys::HELP,
    keys: keys::KEYS,
    topic: Topic::Machine,
    pace: Pace::Moves,
    open: || Box::<view::RunView>::default(),
};
