//! `tame-loops`, which is ours: remove the λ-loops that grow the stack or never end.
//!
//! A growing loop has infinitely many series of λ-moves, each of which leaves another word on the
//! stack. So the word is owed, and drawn only when it is uncovered.
//!
//! Claim: every λ-loop of the result keeps the stack bounded and can be left. `stage` says what is
//! kept.
//! Hypothesis: the λ-summaries are rational, or the machine is nondeterministic.
//! Growth: one more state, (nm)² more symbols, and 2 more in push size.

mod cases;
mod rules;
mod spine;
pub mod stage;

pub use stage::LEMMA;

use super::planner::{Done, Planner};
use super::{add_endmarkers, direct};
use crate::analysis::loops;
use crate::machine::Endmarkers;
use stage::Occasion;

pub fn run(planner: &mut Planner) -> Done {
    tame(planner, Occasion::Asked)
}

/// For the steps that go through Lemma 4.2. A machine without such loops gets no stage.
pub fn run_if_needed(planner: &mut Planner) -> Done {
    let m = planner.current();
    let found = loops::find(&m.machine, &m.reach, planner.budget)?;
    if found.iter().any(|found| found.grows || found.endless) {
        tame(planner, Occasion::Needed)?;
    }
    Ok(())
}

fn tame(planner: &mut Planner, occasion: Occasion) -> Done {
    if planner.endmarkers() != Endmarkers::None {
        return stage::add(planner, occasion);
    }
    add_endmarkers::add(planner, Endmarkers::Right)?;
    stage::add(planner, occasion)?;
    // The machine may now halt before $, which Lemma 5.4 does not allow.
    direct::stage::add(planner)
}
