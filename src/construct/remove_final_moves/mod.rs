//! Lemmas 5.2 and 5.3: no λ-moves after $, in three stages.
//!
//! Claim: there is an error-equivalent machine in almost ideal shape in which every move on $ halts.
//! Hypothesis: only $, the ideal shape, and no halting before $.
//! Growth: at most m·4^n̄ symbols, where n̄ counts the states that occur after $; push size 3.

pub mod reversed;
pub mod run_on_stack;
pub mod stay_on_end;
