//! The constructions that turn one machine into another.
//!
//! A user asks for a list of *steps*, which are declared in the module `step`. A step runs one or
//! more lemmas, and a lemma has one or more *stages*. Each stage describes its new rules through
//! the `Construction` trait, and `driver` builds the machine.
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

mod carry;
mod describe;
mod engine;
mod extensions;
mod paper;
mod step;
#[cfg(test)]
mod tests;

pub use carry::Computation;
pub use describe::anatomy::{Anatomy, DrawnSet};
pub use describe::samples::Sample;
pub use describe::set_draws::{Column, Layered, Layering, MatrixRow, Reveal};
pub use engine::bounds::{Bound, Magnitude};
pub use engine::chain::{Chain, Obstacle};
pub use engine::decoding::Decoded;
pub use engine::firing_rules::firing_rules;
pub use engine::keeps::Keeps;
pub use engine::origin::{Case, Factor, Postlude, Prelude, PreludeEnd, Term};
pub use engine::stage::Stage;
pub use paper::errata;
pub use paper::lemma_5_3_reversed_automaton::ReversedAutomaton;
pub use paper::proposition_4_4_reverse::Scale;
pub use step::{Step, UnknownStep, parse_steps, steps_help, steps_text};
