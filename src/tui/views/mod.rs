//! The five views, and the table that maps each `View` to its `Profile`.

mod compare;
mod construct;
mod errors;
pub mod lesson;
mod machine;
mod navigation;
mod run;

use super::component::{Component, Profile};

use crate::place::View;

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
