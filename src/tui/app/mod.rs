//! The state of the interface, and how events and time change it. This module never touches a real
//! terminal, so tests can drive it.

mod actions;
mod clock;
mod events;
mod excuses;
#[cfg(test)]
mod fault_tests;
mod footer;
mod frame;
#[cfg(test)]
mod frame_tests;
mod open_views;
mod player;
mod requests;
mod state;
mod strip;
mod tabs;
#[cfg(test)]
mod tests;

pub use state::App;
