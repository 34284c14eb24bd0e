//! The constructions: one shared driver, and a file for each lemma or stage. `step` lists them.

mod add_endmarkers;
mod anatomy;
mod bounds;
mod built;
mod chain;
mod construction;
mod decoding;
mod direct;
mod driver;
pub mod errata;
mod evenly;
mod guess_end;
mod ideal_shape;
mod keeps;
mod label;
mod layers;
mod lemma;
mod meaning;
mod minimize;
mod origin;
mod partition;
mod planner;
mod postpone_halting;
mod remove_endmarkers;
mod remove_final_moves;
mod remove_left;
mod remove_right;
mod reverse;
mod route;
mod stage;
mod step;
mod summaries;
mod tame_loops;
#[cfg(test)]
mod tests;
mod wild_loop;

pub use anatomy::{Anatomy, DrawnSet};
pub use bounds::{Bound, Magnitude};
pub use chain::{Chain, Obstacle};
pub use decoding::Decoded;
pub use keeps::Keeps;
pub use origin::Case;
pub use remove_final_moves::reversed::Reversed;
pub use reverse::Scale;
pub use stage::Stage;
pub use step::{Step, UnknownStep, parse_steps, steps_help, steps_text};
