//! The views, and the one list of them.

mod compare;
mod construct;
mod errors;
pub mod lesson;
mod machine;
mod navigation;
mod run;

use super::component::{Component, Profile};
#[cfg(test)]
use super::keys::{self, Binding};
use super::view::View;

/// Where a newly opened file is shown, and its errors.
pub const HOME: View = View::Machine;

pub fn profile(view: View) -> Profile {
    match view {
        View::Machine => machine::PROFILE,
        View::Construct => construct::PROFILE,
        View::Run => run::PROFILE,
        View::Compare => compare::PROFILE,
        View::Lesson => lesson::PROFILE,
    }
}

/// What takes the place of a view that has no machine to show.
pub fn stand_in() -> Box<dyn Component> {
    Box::<errors::ErrorList>::default()
}

/// Every table of keys, under the name of the place where it holds.
#[cfg(test)]
pub fn key_tables() -> Vec<(&'static str, &'static [Binding])> {
    let mut tables = vec![("everywhere", keys::GENERAL)];
    for view in View::ALL.map(profile) {
        tables.push((view.name, view.keys));
    }
    tables
}
