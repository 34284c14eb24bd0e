//! `tame-loops`: remove the λ-loops that grow the stack or never end. This step is not from the
//! paper.
//!
//! Claim: every λ-loop of the result keeps the stack bounded and can be left. The module `stage`
//! says what is preserved.
//! Hypothesis: the probabilities with which λ-moves pop a cell or halt are rational, or the machine
//! is nondeterministic.
//! Growth: for n states and m stack symbols, one more state and (nm)² more symbols. A rule may
//! write 2 more symbols than before.
//!
//! Lemma 4.2 makes a rule for each word that a series of λ-moves can leave on the stack, and a
//! growing loop can leave infinitely many. This step defers the choice of that word. It jumps over
//! all the series from a row u to a row v in one move, and writes a single *placeholder* `<u,v>`
//! for the word. When the placeholder is uncovered, the word is drawn piece by piece from the top.
//!
//! ```text
//! In the row u = (q, A), M replaces A by AB with a λ-move of probability 1/3, and otherwise reads.
//! So M leaves Bᵏ beneath A with probability (1/3)ᵏ · 2/3, and then reads.
//!
//! The new machine reads at once, and leaves <u,u> in place of Bᵏ. With <u,u> on top,
//! it replaces <u,u> by B<u,u> with probability 1/3, and pops with probability 2/3.
//! ```

mod cases;
mod rules;
mod spine;
pub mod stage;

pub use stage::LEMMA;

use super::direct;
use crate::analysis::loops;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::paper::proposition_1_3_add_endmarkers;
use crate::machine::Endmarkers;
use stage::Occasion;

pub fn run(planner: &mut Planner) -> Done {
    tame(planner, Occasion::Asked)
}

/// Runs the step only if the machine has a λ-loop that grows the stack or never ends. The steps
/// that use Lemma 4.2 call this first.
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
    proposition_1_3_add_endmarkers::add(planner, Endmarkers::Right)?;
    stage::add(planner, occasion)?;
    // Remove the $ that was added above, by the direct construction. Lemma 5.4 does not apply,
    // because the machine may now halt before $.
    direct::stage::add(planner)
}
