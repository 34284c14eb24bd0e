//! The Run view, which steps through one path of a machine on the input.

mod all_paths;
mod breakpoint;
mod causes;
mod headline;
mod in_sight;
mod keys;
mod moves;
pub mod paths;
mod pilot;
mod position;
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
