//! The Run view, which steps through one path of a machine on the input.

mod all_paths;
mod breakpoint;
mod causes;
mod derivation;
mod headline;
mod in_sight;
mod invariant;
mod keys;
pub mod lockstep;
mod moves;
mod pairing;
pub mod paths;
mod pilot;
mod position;
pub mod tally;
pub mod tape;
#[cfg(test)]
mod tests;
mod tree;
mod view;
pub mod walk;
pub mod wording;

use crate::tui::component::{Pace, Profile, Topic};

pub const PROFILE: Profile = Profile {
    name: "Run",
    help: keys::HELP,
    keys: keys::KEYS,
    topic: Topic::Machine,
    pace: Pace::Moves,
    open: || Box::<view::RunView>::default(),
};
