//! Single steps, paths and the frontier of all paths.
//!
//! This follows configurations one by one and shares no algorithm with `analysis`, so each checks
//! the other.

mod frontier;
mod path;
mod point;
mod sample;
mod toss;

pub use frontier::Frontier;
pub use path::{Moment, Path};
pub use point::{Point, Status};
pub use sample::Sample;
pub use toss::{seeded_toss, toss};
