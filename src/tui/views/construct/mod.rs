//! The Construct view, which shows one stage case by case, and where each new rule comes from.

mod all_cases;
mod case_page;
mod derived_rules;
mod details;
mod keys;
mod page;
mod plan;
mod practice;
mod sizes;
#[cfg(test)]
mod tests;
mod view;

use crate::tui::component::{Pace, Profile, Topic};

pub const PROFILE: Profile = Profile {
    name: "Construct",
    help: keys::HELP,
    keys: keys::KEYS,
    topic: Topic::Machine,
    pace: Pace::Screens,
    open: || Box::<view::ConstructView>::default(),
};
