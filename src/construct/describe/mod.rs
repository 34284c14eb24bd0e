//! How a stage is shown to a person: the names of its states and symbols, what they mean, and the
//! examples that illustrate it.

pub mod anatomy;
pub mod label;
pub mod meaning;
mod needs;
pub mod notation;
pub mod samples;
pub mod set_draws;
pub mod violation;
