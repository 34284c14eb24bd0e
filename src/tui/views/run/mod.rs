//! The Run view: a run, step by step.

mod breakpoint;
mod causes;
mod keys;
pub mod lockstep;
mod moves;
pub mod paths;
#[cfg(test)]
mod tests;
mod view;
pub mod walk;

use crate::tui::component::{Pace, Profile, Topic};

pub const PROFILE: Profile = Profile {
    name: "Run",
    help: keys::HELP,
    keys: keys::KEYS,
    topic: Topic::Machine,
    pace: Pace::Moves,
    open: || Box::<view::RunView>::default(),
};
