//! `direct`, which is ours: remove the endmarkers in one step. `docs/direct.md` has the proof.
//!
//! Claim: there is an error-equivalent machine without endmarkers.
//! Hypothesis: the machine has $. After $ it halts with probability 1, and its λ-summaries there
//! are rational.
//! Growth: at most 3n + 2 states, or 4n + 2 with ¢; m·2ⁿ symbols; the push size is unchanged.

pub mod cases;
pub mod cells;
mod rules;
pub mod stage;

pub use stage::LEMMA;

use super::planner::{Done, Planner};
use super::tame_loops;
use crate::machine::{Endmarkers, Kind};

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers(&[Endmarkers::Both, Endmarkers::Right])?;
    let m = planner.current();
    // A machine that stands for its language alone loses nothing if its loops are cut short.
    if m.machine.kind != Kind::Probabilistic && stage::summaries(&m, planner.budget)?.is_err() {
        tame_loops::stage::add(planner, tame_loops::stage::Occasion::Needed)?;
    }
    stage::add(planner)
}
