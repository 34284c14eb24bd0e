//! Decides whether a machine is right on every word, if the language consists of powers of letters,
//! as a^i b^j c^k with a linear condition does. `docs/proof.md` gives the argument.
//!
//! | file | job |
//! |---|---|
//! | `shape` | the order of the letters, in which a word is a vector of exponents |
//! | `semilinear`, `parikh` | sets of such vectors, and the set that a machine's paths read |
//! | `automaton`, `addition` | finite automata that recognise these sets in binary |
//! | `acceptance` | the automaton that gives each vector its probability of being accepted |
//! | `membership` | the automaton that says whether a vector is in the language |
//! | `comparison` | the product of the two, with its worst words |
//! | `description` | what the machine accepts, as patterns |

mod acceptance;
mod addition;
mod automaton;
mod comparison;
mod description;
mod membership;
mod obstacle;
mod parikh;
mod powers;
mod semilinear;
mod shape;
#[cfg(test)]
mod tests;

pub use comparison::{Comparison, Witness};
pub use description::Description;
pub use obstacle::Obstacle;
