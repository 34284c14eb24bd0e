//! Adds the only stage of `tame-loops`, and decides what the stage can preserve.
//!
//! - If the λ-summaries (the probabilities that λ-moves pop a cell or halt) are rational and M
//!   halts with probability 1, every probability is kept.
//! - Otherwise a deterministic or nondeterministic machine keeps its language.
//! - A probabilistic machine with rational λ-summaries that may run for ever keeps p_acc, but only
//!   if the user asked for this step.
//! - Any other machine is refused.

use super::cases::OUTLINE;
use super::rules::TameLoops;
use super::spine::{Spine, Weights};
use crate::analysis::equivalence::Subject;
use crate::construct::engine::bounds::Bound;
use crate::construct::engine::lemma::Lemma;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::engine::unsupported_loop::UnsupportedLoop;
use crate::construct::extensions::lambda_summaries::{RowKey, Summaries};
use crate::machine::Kind;

pub static LEMMA: Lemma = Lemma {
    name: "tame-loops",
    number: None,
    label: "tame",
    title: "The tame-loops construction",
    about: "remove growing and endless λ-loops",
    gist: "tame λ-loops",
    keeps: "acc or lang.",
    stages: &[&OUTLINE],
    bound: Some(bound),
    alternatives: &[],
    smaller: &[],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    let Bound {
        states: n,
        stack: m,
        push: e,
    } = given;
    Bound {
        states: n + 1,
        stack: m + (n * m).pow(2),
        push: e + 2,
    }
}

/// Why the step is being run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    /// The user named this step, and so agrees that paths which never halt become rejections.
    Asked,
    /// Another step runs this one to meet its own hypothesis.
    Needed,
}

pub fn add(planner: &mut Planner, occasion: Occasion) -> Done {
    let m = planner.current();
    let budget = planner.budget;
    let kind = m.machine.kind;
    let rows: Vec<RowKey> = m.reach.rows().map(|(state, top, _)| (state, top)).collect();
    let mut trouble = UnsupportedLoop::Irrational;
    if let Some(summaries) = Summaries::exact(&m.machine, &rows, budget)? {
        let mut spine = Spine::new(&m.machine, &rows, summaries, Weights::Exact, budget)?;
        let kept = match kind {
            _ if spine.surely_ends()? => Some(Subject::Probabilities),
            Kind::Deterministic => Some(Subject::Language),
            Kind::Probabilistic if occasion == Occasion::Asked => Some(Subject::Acceptance),
            Kind::Probabilistic | Kind::Nondeterministic => None,
        };
        if let Some(kept) = kept {
            planner.begin(&LEMMA);
            return planner.add(&OUTLINE, &mut TameLoops::new(&m.machine, spine, kept));
        }
        trouble = UnsupportedLoop::Endless;
    }
    if kind != Kind::Nondeterministic {
        return trouble.refuse(planner, &rows, "");
    }
    let summaries = Summaries::possible(&m.machine, &rows, budget)?;
    let spine = Spine::new(&m.machine, &rows, summaries, Weights::Possible, budget)?;
    planner.begin(&LEMMA);
    planner.add(
        &OUTLINE,
        &mut TameLoops::new(&m.machine, spine, Subject::Language),
    )
}
