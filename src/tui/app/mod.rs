//! The state of the interface, and how events and time change it. This module never touches a real
//! terminal, so tests can drive it.

mod actions;
mod clock;
mod events;
mod footer;
mod frame;
#[cfg(test)]
mod frame_tests;
#[cfg(test)]
mod mouse_tests;
mod offers;
mod open_views;
mod place;
mod player;
#[cfg(test)]
mod regression_tests;
mod requests;
mod state;
mod strip;
#[cfg(test)]
mod tests;

#[cfg(test)]
pub use offers::tables_of_actions;
pub use state::App;
