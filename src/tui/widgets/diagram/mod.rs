//! The state diagram: whole, in a window that pans, or for a large machine the part around a state.

mod fitted;
mod fitting;
mod pane;
#[cfg(test)]
mod tests;
mod window;

pub use fitted::{Fitted, Marks};
pub use fitting::{MOST_STATES, fit};
pub use pane::{pane, pane_to_pan};
pub use window::Pan;
