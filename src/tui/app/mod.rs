//! The state of the interface, and how events and time change it. This module never touches a real
//! terminal, so tests can drive it.

mod actions;
mod clock;
mod events;
mod footer;
mod frame;
#[cfg(test)]
mod frame_tests;
mod open_views;
#[cfg(target_arch = "wasm32")]
mod place;
mod player;
#[cfg(test)]
mod regression_tests;
mod requests;
mod state;
mod strip;
#[cfg(test)]
mod tests;
mod unavailable_keys;

pub use state::App;
