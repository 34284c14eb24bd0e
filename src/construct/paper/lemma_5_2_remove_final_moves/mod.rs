//! Lemmas 5.2 and 5.3: no λ-moves after $, in three stages.
//!
//! Claim: there is an error-equivalent machine in which every move on $ halts. Apart from its first
//! move, it has the ideal shape of Lemma 4.2.
//! Hypothesis: the machine has $ but no ¢, has the ideal shape, and never halts before $.
//! Growth: at most m·2^n̄ + 1 symbols, where n̄ counts the states that occur after $; push size 3.
//!
//! After $, M only pops, so it acts as a probabilistic finite automaton that reads the stack from
//! the top. Stage 1 (`stay_on_end`) makes the move on $ leave the stack unchanged. Stage 2
//! (`lemma_5_3_reversed_automaton`) reverses the automaton, so that it reads the stack from the
//! bottom. Stage 3 (`run_on_stack`) runs the reversed automaton while the stack is written, so that
//! the top cell holds the answer when $ comes.

pub mod run_on_stack;
pub mod stay_on_end;

use super::lemma_5_3_reversed_automaton;
use crate::analysis::forms::Form;
use crate::construct::engine::bounds::{Bound, Magnitude};
use crate::construct::engine::lemma::Lemma;
use crate::construct::engine::planner::{Done, Planner};
use crate::machine::Endmarkers;
use run_on_stack::RunOnStack;
use stay_on_end::StayOnEnd;

pub static LEMMA: Lemma = Lemma {
    name: "remove-final-moves",
    number: Some("5.2"),
    label: "5.2",
    title: "Lemma 5.2",
    about: "no λ-moves after $",
    gist: "no λ after $",
    keeps: "acc, rej",
    stages: &[
        &stay_on_end::OUTLINE,
        &lemma_5_3_reversed_automaton::OUTLINE,
        &run_on_stack::OUTLINE,
    ],
    bound: Some(bound),
    alternatives: &[
        "4.2,5.2",
        "5.1,4.2,5.2",
        "1.3,5.1,4.2,5.2",
        "tame-loops,5.1,4.2,5.2",
        "tame-loops,4.2,5.2",
    ],
    smaller: &["direct", "tame-loops,direct", "guess-end"],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    let m = given.stack;
    let n_bar = given.states * (m + 1);
    let sets = Magnitude::Exact(2).pow(n_bar);
    Bound {
        states: n_bar * 2 * (n_bar * sets + 1),
        stack: m * m * sets,
        push: 3,
    }
}

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers(&[Endmarkers::Right])?;
    planner.needs(Form::IdealShape)?;
    planner.needs(Form::HaltsAtEnd)?;
    add(planner)
}

/// Adds the lemma's stages without checking its hypothesis. It is enough that the machine has $
/// but no ¢, never halts before $, and after $ only pops or halts.
pub fn add(planner: &mut Planner) -> Done {
    let m = planner.begin(&LEMMA);
    planner.add(&stay_on_end::OUTLINE, &mut StayOnEnd(&m.machine))?;
    let staying = planner.current();
    let mut run_on_stack = RunOnStack::new(&staying, planner.budget);
    planner.add(&run_on_stack::OUTLINE, &mut run_on_stack)?;
    planner.show(&lemma_5_3_reversed_automaton::OUTLINE, run_on_stack.k);
    Ok(())
}
