//! The direct construction: remove the endmarkers in one step. It is not from the paper, and
//! `docs/direct.md` has the proof.
//!
//! Claim: there is an error-equivalent machine without endmarkers.
//! Hypothesis: the machine has $. After $ it halts with probability 1, and the probabilities with
//! which its λ-moves there pop a cell or halt (its *λ-summaries*) are rational.
//! Growth: from n states and m stack symbols to at most 3n + 2 states (4n + 2 with ¢) and m·2ⁿ
//! symbols; the push size is unchanged.
//!
//! After $, M may work through its whole stack before it answers. The new machine prepares that
//! answer as the stack grows: each cell carries a random set of the states from which M would
//! accept on the stack beneath (see `cells`). After every move it uses the top cell's set to draw
//! the answer that M would give if $ came next, as in Lemma 5.4 (see `rules`).

pub mod cases;
pub mod cells;
mod rules;
pub mod stage;

pub use stage::LEMMA;

use super::tame_loops;
use crate::construct::engine::planner::{Done, Planner};
use crate::machine::{Endmarkers, Kind};

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers(&[Endmarkers::Both, Endmarkers::Right])?;
    let m = planner.current();
    // A deterministic or nondeterministic machine only has to keep its language. So if a λ-loop
    // breaks the hypothesis, `tame-loops` can remove that loop first without losing anything.
    if m.machine.kind != Kind::Probabilistic && stage::summaries(&m, planner.budget)?.is_err() {
        tame_loops::stage::add(planner, tame_loops::stage::Occasion::Needed)?;
    }
    stage::add(planner)
}
