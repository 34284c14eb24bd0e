//! The constructions of the proof: one shared driver, and a file for each lemma or stage.

mod add_endmarkers;
mod bounds;
mod cure;
mod driver;
pub mod errata;
mod ideal_shape;
mod meaning;
mod minimize;
mod origin;
mod partition;
mod plan;
mod postpone_halting;
mod remove_final_moves;
mod remove_left;
mod remove_right;
mod reverse;
mod stage;
mod step;
#[cfg(test)]
mod tests;

pub use bounds::{Bound, Magnitude};
pub use driver::Built;
pub use meaning::Decoded;
pub use origin::{Case, Term};
pub use remove_final_moves::reversed::Reversed;
pub use stage::{Chain, Obstacle, Outline, Refusal, Stage};
pub use step::{Lemma, STEPS, Step, UnknownStep, parse_steps, steps_text};
