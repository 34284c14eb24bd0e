//! Simulates a machine move by move: along one path, along all paths at once, or at random.
//!
//! The simulation follows explicit configurations and shares no algorithm with `analysis`, so each
//! serves as a check on the other.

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
