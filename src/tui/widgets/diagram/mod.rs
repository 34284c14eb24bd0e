//! The state diagram widget. It shows the whole machine, in a window that pans if need be, or for a
//! large machine only the neighbourhood of one state.

mod fitted;
mod fitting;
mod pane;
#[cfg(test)]
mod tests;
mod window;

pub use fitted::{Fitted, Marks};
pub use fitting::{MOST_STATES, fit};
pub use pane::pane;
