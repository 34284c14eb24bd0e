//! `as-needed`: the lemmas of Proposition 1.4, each run only if the machine needs it.
//!
//! Claim: a machine with endmarkers has an error-equivalent one (the same p_acc and p_rej on every
//! input) without them.
//! Hypothesis: that of Proposition 1.4 if a part of Lemma 4.2 runs, and otherwise none.
//! Growth: that of the lemmas that run. Unlike in the full proof, a rule may still write more than
//! 3 symbols, and the result may open with λ-moves.
//!
//! The paper prepares for Lemma 5.2 by the whole of Lemma 4.2. But with three cases that we add to
//! it, Lemma 5.2 needs nothing of the moves before $: it is enough that the moves after $ pop or
//! halt. The first stage of Lemma 4.2 sees to that. Every check here ignores the rules that fire on
//! no input.

mod passed_over;
pub mod read_on;

use std::sync::Arc;

use super::tame_loops;
use crate::analysis::forms::Form;
use crate::construct::engine::built::Built;
use crate::construct::engine::chain::Chain;
use crate::construct::engine::lemma::Lemma;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::paper::lemma_4_2_ideal_shape::stage_1_only_pop::{self, OnlyPop};
use crate::construct::paper::{
    lemma_4_1_postpone_halting, lemma_4_2_ideal_shape, lemma_5_1_remove_left,
    lemma_5_2_remove_final_moves, lemma_5_4_remove_right,
};
use crate::construct::step::Step;
use crate::format::Loaded;
use crate::limits::Budget;
use crate::machine::{BOTTOM, Effect, Endmarkers, Machine, Phase, Read, State};

pub static LEMMA: Lemma = Lemma {
    name: "as-needed",
    number: None,
    label: "as-needed",
    title: "The proof, as needed",
    about: "only the lemmas that are needed",
    gist: "no ¢, no $",
    keeps: "acc, rej",
    stages: &[],
    bound: None,
    alternatives: &[
        "1.3,as-needed",
        "tame-loops,as-needed",
        "1.3,tame-loops,as-needed",
        "direct",
        "1.3,direct",
        "tame-loops,direct",
        "1.3,guess-end",
    ],
    smaller: &["direct", "tame-loops,direct", "guess-end"],
};

/// The first stage of Lemma 4.2 alone. The paper's bound is for all four.
static ONLY_POP: Lemma = Lemma {
    title: "Lemma 4.2, in part",
    gist: "λ only pops",
    stages: &[&stage_1_only_pop::OUTLINE],
    bound: None,
    ..lemma_4_2_ideal_shape::LEMMA
};

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers(&[Endmarkers::Both, Endmarkers::Right])?;
    if planner.endmarkers() == Endmarkers::Both {
        match state_after_idle_begin(&planner.current().machine) {
            Some(start) => {
                passed_over::add_starting_in(planner, &passed_over::IDLE_ON_BEGIN, start)?
            }
            None => lemma_5_1_remove_left::run(planner)?,
        }
    }
    if only_pops_after_end(&planner.current()) {
        stop_halting_early(planner)?;
        let reason = match has(&planner.current(), Form::NoFinalMoves) {
            true => &passed_over::NO_USE_FOR_SHAPE,
            false => &passed_over::SIMPLE_ENOUGH,
        };
        passed_over::add(planner, reason)?;
    } else {
        tame_loops::run_if_needed(planner)?;
        lemma_4_1_postpone_halting::run(planner)?;
        let m = planner.begin(&ONLY_POP);
        planner.add(
            &stage_1_only_pop::OUTLINE,
            &mut OnlyPop::new(&m, true, planner.budget)?,
        )?;
    }
    if has(&planner.current(), Form::NoFinalMoves) {
        passed_over::add(planner, &passed_over::HALTS_ON_END)?;
    } else {
        lemma_5_2_remove_final_moves::add(planner)?;
    }
    lemma_5_4_remove_right::run(planner)
}

impl Chain {
    /// Builds the chain as `build` does. But if the whole proof stops, and `as-needed` goes through in
    /// its place, returns that chain, with the reason why the whole proof stopped.
    pub fn build_or_go_on(
        loaded: &Arc<Loaded>,
        steps: &[Step],
        budget: &Budget,
    ) -> (Self, Option<String>) {
        let mut whole = Self::build(loaded, steps, budget);
        if whole.obstacle.is_none() || !steps.contains(&Step::RemoveEndmarkers) {
            return (whole, None);
        }
        let replaced = |&step| match step {
            Step::RemoveEndmarkers => Step::AsNeeded,
            other => other,
        };
        let other = Self::build(loaded, &Vec::from_iter(steps.iter().map(replaced)), budget);
        if other.obstacle.is_some() {
            return (whole, None);
        }
        whole.suggestion = None;
        (other, whole.obstacle_text())
    }
}

fn has(m: &Built, form: Form) -> bool {
    form.breach(&m.machine, &m.reach).is_none()
}

fn stop_halting_early(planner: &mut Planner) -> Done {
    if has(&planner.current(), Form::HaltsAtEnd) {
        passed_over::add(planner, &passed_over::NEVER_HALTS_EARLY)
    } else {
        read_on::add(planner)
    }
}

/// If the machine's first move is sure to read ¢, leave the stack alone and enter a running state,
/// returns that state.
fn state_after_idle_begin(m: &Machine) -> Option<State> {
    let (_, first) = m.competing(m.start, BOTTOM, Read::Begin).next()?;
    let is_idle = first.read == Read::Begin && first.p.is_one() && first.effect() == Effect::Stay;
    let is_running = |state| m.halts(state).is_none();
    (is_idle && is_running(m.start) && is_running(first.to)).then_some(first.to)
}

/// Returns whether every move after $ pops or halts, which is all that Lemma 5.2 needs of the stack.
fn only_pops_after_end(m: &Built) -> bool {
    m.machine.rules.iter().all(|rule| {
        let is_after_end =
            rule.is_lambda() && m.reach.outcomes(rule).any(|phase| phase == Phase::After);
        !is_after_end || rule.effect() == Effect::Pop || m.machine.halts(rule.to).is_some()
    })
}
