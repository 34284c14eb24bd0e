//! Proposition 1.4: remove the endmarkers.
//!
//! Claim: a machine with endmarkers has an error-equivalent one (the same p_acc and p_rej on every
//! input) without them.
//! Hypothesis: it halts with probability 1, and the probabilities with which its λ-moves pop a cell
//! or halt are rational.
//! Growth: doubly exponential; a rule writes at most 3 symbols.

use super::lemma_4_2_ideal_shape;
use super::lemma_5_1_remove_left;
use super::lemma_5_2_remove_final_moves;
use super::lemma_5_4_remove_right;
use crate::construct::engine::bounds::{Bound, Magnitude};
use crate::construct::engine::lemma::Lemma;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::extensions::tame_loops;
use crate::machine::Endmarkers;

pub static LEMMA: Lemma = Lemma {
    name: "remove-endmarkers",
    number: Some("1.4"),
    label: "1.4",
    title: "Proposition 1.4",
    about: "the proof: 5.1, 4.1, 4.2, 5.2, 5.4",
    gist: "no ¢, no $",
    keeps: "acc, rej",
    stages: &[],
    bound: Some(bound),
    alternatives: &[
        "1.3,1.4",
        "tame-loops,1.4",
        "1.3,tame-loops,1.4",
        "direct",
        "1.3,direct",
        "tame-loops,direct",
        "1.3,guess-end",
    ],
    smaller: &["direct", "as-needed", "tame-loops,direct", "guess-end"],
};

fn bound(given: Bound, letters: usize) -> Bound {
    let Bound {
        states: n,
        stack: m,
        push: e,
    } = given;
    let d = (n * m).pow(3) * e * e * 97536 * (m * 2).pow(n * m * e * 16);
    let core = d * letters.max(1) * Magnitude::Exact(2).pow(d);
    Bound {
        states: core.pow(2) * 64,
        stack: core.pow(4) * 32,
        push: 3,
    }
}

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers(&[Endmarkers::Both, Endmarkers::Right])?;
    tame_loops::run_if_needed(planner)?;
    let bound = planner.bound_from(planner.chain.stages.len() - 1, &LEMMA);
    // Lemma 5.1 runs first. The paper runs it after Lemma 4.2, but there it would destroy the ideal
    // shape that Lemma 5.2 needs.
    if planner.endmarkers() == Endmarkers::Both {
        lemma_5_1_remove_left::run(planner)?;
    }
    lemma_4_2_ideal_shape::run(planner)?;
    lemma_5_2_remove_final_moves::run(planner)?;
    lemma_5_4_remove_right::run(planner)?;
    let last = planner.chain.stages.len() - 1;
    planner.chain.overall = bound.map(|bound| (last, bound));
    Ok(())
}
