//! Checks the hypothesis of the direct construction, and adds its only stage.

use super::cases::OUTLINE;
use super::cells::Cells;
use super::rules::Direct;
use crate::construct::engine::bounds::{Bound, Magnitude};
use crate::construct::engine::built::Built;
use crate::construct::engine::lemma::Lemma;
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::engine::unsupported_loop::UnsupportedLoop;
use crate::construct::extensions::lambda_summaries::{RowKey, Summaries};
use crate::limits::{Budget, Interrupt};
use crate::machine::Phase;

pub static LEMMA: Lemma = Lemma {
    name: "direct",
    number: None,
    label: "direct",
    title: "The direct construction",
    about: "remove ¢ and $ in one small step",
    gist: "no ¢, no $",
    keeps: "acc, rej",
    stages: &[&OUTLINE],
    bound: Some(bound),
    alternatives: &["1.3,direct", "tame-loops,direct"],
    smaller: &["guess-end"],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    Bound {
        states: given.states * 4 + 2,
        stack: given.stack * Magnitude::Exact(2).pow(given.states),
        ..given
    }
}

fn rows_after_end(m: &Built) -> Vec<RowKey> {
    let after = m
        .reach
        .rows()
        .filter(|(.., phases)| phases.contains(&Phase::After));
    after.map(|(state, top, _)| (state, top)).collect()
}

/// Returns, for each row that is reached after $, the probabilities that its λ-moves pop the top or
/// halt. If a λ-loop may run for ever or no rational value is found for it, returns that problem
/// instead.
pub fn summaries(
    m: &Built,
    budget: &Budget,
) -> Result<Result<Summaries, UnsupportedLoop>, Interrupt> {
    let rows = rows_after_end(m);
    let Some(summaries) = Summaries::exact(&m.machine, &rows, budget)? else {
        return Ok(Err(UnsupportedLoop::Irrational));
    };
    // If every row pops its top or halts with probability 1, then M halts with probability 1,
    // because the stack is finite and the bottom marker cannot be popped.
    let surely_ends = |&row: &RowKey| summaries.of(row).is_some_and(|own| own.total().is_one());
    Ok(if rows.iter().all(surely_ends) {
        Ok(summaries)
    } else {
        Err(UnsupportedLoop::Endless)
    })
}

pub fn add(planner: &mut Planner) -> Done {
    let m = planner.current();
    let summaries = match summaries(&m, planner.budget)? {
        Ok(summaries) => summaries,
        Err(wild) => return wild.refuse(planner, &rows_after_end(&m), "after $, "),
    };
    planner.begin(&LEMMA);
    let mut direct = Direct::new(&m, Cells::new(&m, summaries), planner.budget)?;
    planner.add(&OUTLINE, &mut direct)?;
    planner.show(&OUTLINE, direct.cells);
    Ok(())
}
