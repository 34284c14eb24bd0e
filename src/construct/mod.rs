//! The constructions that turn one machine into another.
//!
//! A user asks for a list of *steps*, which `step` lists. A step runs one or more lemmas, and a
//! lemma has one or more *stages*. Each stage describes its new rules through the `Construction`
//! trait, and `driver` builds the machine.
//!
//! The comments in this folder share this notation:
//!
//! - M is the machine that a stage starts from. The *given machine* is the user's own.
//! - n is the number of M's states and m the number of its stack symbols. The *push size* e is the
//!   length of the longest word that a rule writes in place of the top.
//! - ¢ and $ are the left and right endmarkers, and Z₀ is the bottom marker of the stack. Stack
//!   words are written top first.
//! - A *row* is a state with a top symbol. A λ-move reads no input, and ℓ is the total probability
//!   of a row's λ-moves.
//! - A move *stays* if it leaves the stack unchanged.
//! - p_acc and p_rej are the probabilities of accepting and rejecting. Two machines are
//!   *error-equivalent* if both probabilities agree on every input.

mod add_endmarkers;
mod anatomy;
mod bounds;
mod built;
mod carry;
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
mod layering;
mod layers;
mod lemma;
mod meaning;
mod meter;
mod minimize;
mod offence;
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
mod samples;
mod signs;
mod stage;
mod step;
mod summaries;
mod tame_loops;
#[cfg(test)]
mod tests;
mod usable;
mod wild_loop;

pub use anatomy::{Anatomy, DrawnSet};
pub use bounds::{Bound, Magnitude};
pub use chain::{Chain, Obstacle};
pub use decoding::Decoded;
pub use keeps::Keeps;
pub use layering::{Column, Layering, MatrixRow, Reveal};
pub use origin::{Case, Prelude, PreludeEnd, Term};
pub use remove_final_moves::reversed::Reversed;
pub use reverse::Scale;
pub use samples::Sample;
pub use stage::Stage;
pub use step::{Step, UnknownStep, parse_steps, steps_help, steps_text};
pub use usable::usable_rules;
