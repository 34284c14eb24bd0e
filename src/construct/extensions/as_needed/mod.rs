//! `as-needed`: the lemmas of Proposition 1.4, each run only if the machine needs it.
//!
//! Claim: a machine with endmarkers has an error-equivalent one (the same p_acc and p_rej on every
//! input) without them.
//! Hypothesis: that of Proposition 1.4 if Lemma 4.2 runs, and otherwise none.
//! Growth: that of the lemmas that run. Unlike in the full proof, a rule may still write more than
//! 3 symbols.
//!
//! The lemmas are the paper's. The paper always runs Lemma 4.2 to prepare for Lemma 5.2, but we
//! observe that a weaker condition is enough (see `suits_lemma_5_2`). Every check here ignores the
//! rules that fire on no input.

mod passed_over;
pub mod read_on;

use std::sync::Arc;

use crate::analysis::forms::Form;
use crate::construct::engine::built::Built;
use crate::construct::engine::chain::Chain;
use crate::construct::engine::lemma::Lemma;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::paper::{
    lemma_4_2_ideal_shape, lemma_5_1_remove_left, lemma_5_2_remove_final_moves,
    lemma_5_4_remove_right,
};
use crate::construct::step::Step;
use crate::format::Loaded;
use crate::limits::Budget;
use crate::machine::{BOTTOM, Effect, Endmarkers, Machine, Phase, Read, Rule, State};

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
    let m = planner.current();
    if has(&m, Form::NoFinalMoves) {
        stop_halting_early(planner)?;
        passed_over::add(planner, &passed_over::NO_USE_FOR_SHAPE)?;
        passed_over::add(planner, &passed_over::HALTS_ON_END)?;
    } else if suits_lemma_5_2(&m) {
        stop_halting_early(planner)?;
        passed_over::add(planner, &passed_over::SIMPLE_ENOUGH)?;
        lemma_5_2_remove_final_moves::add(planner)?;
    } else {
        // Lemma 4.2 runs the whole of Lemma 4.1 first.
        lemma_4_2_ideal_shape::run(planner)?;
        lemma_5_2_remove_final_moves::run(planner)?;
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

/// Returns whether Lemma 5.2 works on the machine without Lemma 4.2, assuming that any halting
/// before $ is removed first.
///
/// Lemma 5.2 keeps a random set of states in each cell, drawn from the set in the cell beneath.
/// That needs only that cells are pushed one at a time and never replaced, and that the moves from
/// $ on go down the stack. It does not matter whether a move before $ reads, nor what a halting
/// move writes.
fn suits_lemma_5_2(m: &Built) -> bool {
    let suits = |rule: &Rule| {
        let mut phases = m.reach.outcomes(rule);
        match rule.effect() {
            _ if m.machine.halts(rule.to).is_some() => true,
            Effect::Pop => true,
            Effect::Stay => rule.read == Read::End || phases.all(|phase| phase != Phase::After),
            Effect::Push([_]) => phases.all(|phase| phase != Phase::After),
            Effect::Push(_) | Effect::Replace(_) => false,
        }
    };
    let mut fired = m.machine.rules.iter().filter(|rule| m.reach.fires(rule));
    fired.all(suits)
}
