//! The number types of the evaluator. They all implement the trait `Arithmetic` in `semiring`.
//!
//! | type | values | used for |
//! |---|---|---|
//! | `Exact` | fractions over a few fixed bases | every exact probability |
//! | `Enclosing` | intervals with binary bounds | probabilities that may be irrational |
//! | `Boolean` | whether a probability is above 0 | verdicts of nondeterministic machines |
//! | `Modular` | integers modulo a prime | comparing two machines on all words at once |
//! | `Fractions` | fractions in lowest terms | constructions, which need every value |

pub mod dyadic;
pub mod enclosure;
pub mod exact;
pub mod fractions;
pub mod semiring;
pub mod small_uint;
pub mod star_elimination;
