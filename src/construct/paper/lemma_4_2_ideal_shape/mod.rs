//! Lemma 4.2: the ideal shape, in four stages.
//!
//! Claim: there is an error-equivalent machine in which a reading move stays, pushes one symbol or
//! pops; a λ-move pops, or halts on the bottom marker; and a λ-move only follows a pop.
//! Hypothesis: Lemma 4.1 has been applied, and every reachable λ-loop keeps the stack bounded and
//! can be left.
//! Growth: at most 48en²m²(2m)^(2enm) states and 4enm(2m)^(2enm) symbols, from a machine with n
//! states and m stack symbols whose rules write at most e symbols.
//!
//! A machine without endmarkers first gets $ by Proposition 1.3. After the four stages, Lemma 5.4
//! removes that $ again.

mod series;
pub mod shortcuts;
pub mod stage_1_only_pop;
pub mod stage_2_push_blocks;
pub mod stage_3_never_replace;
pub mod stage_4_fold_pops;

use super::lemma_4_1_postpone_halting;
use super::lemma_5_4_remove_right;
use super::proposition_1_3_add_endmarkers;
use crate::construct::engine::bounds::Bound;
use crate::construct::engine::lemma::Lemma;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::extensions::tame_loops;
use crate::machine::Endmarkers;
use stage_1_only_pop::OnlyPop;
use stage_2_push_blocks::PushBlocks;
use stage_3_never_replace::NeverReplace;
use stage_4_fold_pops::FoldPops;

pub static LEMMA: Lemma = Lemma {
    name: "ideal-shape",
    number: Some("4.2"),
    label: "4.2",
    title: "Lemma 4.2",
    about: "push one symbol, and only pop by λ",
    gist: "ideal shape",
    keeps: "acc, rej",
    stages: &[
        &stage_1_only_pop::OUTLINE,
        &stage_2_push_blocks::OUTLINE,
        &stage_3_never_replace::OUTLINE,
        &stage_4_fold_pops::OUTLINE,
    ],
    bound: Some(bound),
    alternatives: &["tame-loops,4.2"],
    smaller: &["direct", "tame-loops,direct", "guess-end"],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    let Bound {
        states: n,
        stack: m,
        push: e,
    } = given;
    let blocks = (m * 2).pow(n * m * e * 2);
    Bound {
        states: n * n * m * m * e * 48 * blocks,
        stack: n * m * e * 4 * blocks,
        push: 2,
    }
}

pub fn run(planner: &mut Planner) -> Done {
    tame_loops::run_if_needed(planner)?;
    let borrows_end = planner.endmarkers() == Endmarkers::None;
    if borrows_end {
        proposition_1_3_add_endmarkers::add(planner, Endmarkers::Right)?;
    } else if !planner.has_just_run(&lemma_4_1_postpone_halting::LEMMA) {
        lemma_4_1_postpone_halting::run(planner)?;
    }
    // `m` is the result of the stage just added (Lemma 4.1 or Proposition 1.3). The paper's bound
    // on the size covers that stage too, so `begin_from` computes it from the machine before.
    let m = planner.begin_from(planner.chain.last().previous, &LEMMA);
    planner.add(
        &stage_1_only_pop::OUTLINE,
        &mut OnlyPop::new(&m, !borrows_end, planner.budget)?,
    )?;
    let m1 = planner.current();
    planner.add(
        &stage_2_push_blocks::OUTLINE,
        &mut PushBlocks::new(&m1.machine),
    )?;
    let m2 = planner.current();
    planner.add(
        &stage_3_never_replace::OUTLINE,
        &mut NeverReplace::new(&m2, planner.budget),
    )?;
    let m3 = planner.current();
    planner.add(&stage_4_fold_pops::OUTLINE, &mut FoldPops(&m3.machine))?;
    if borrows_end {
        lemma_5_4_remove_right::run(planner)?;
    }
    Ok(())
}
