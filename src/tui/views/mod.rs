//! The five views, and the table that maps each `View` to its `Profile`.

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

/// The view that shows a newly opened file, or that file's errors.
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

/// Returns the component that replaces a view when there is no machine to show.
pub fn error_view() -> Box<dyn Component> {
    Box::<errors::ErrorList>::default()
}

/// Returns every table of keys, each with the name of its view, or "everywhere" for the general
/// keys.
#[cfg(test)]
pub fn key_tables() -> Vec<(&'static str, &'static [Binding])> {
    let mut tables = vec![("everywhere", keys::GENERAL)];
    for view in View::ALL.map(profile) {
        tables.push((view.name, view.keys));
    }
    tables
}
