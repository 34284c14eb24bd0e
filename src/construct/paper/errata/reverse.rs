//! The printed rules of Proposition 4.4, applied to small machines.

use super::example::{Example, accepts, built_in, example, only_if};
use crate::construct::paper::proposition_4_4_reverse::Scale;
use crate::machine::{Letter, Move, Prob, Rule, Tape};
use crate::simulate::{Frontier, Status};

pub fn end_read_twice() -> Option<Example> {
    let chain = built_in("slow-drain", "reverse")?;
    let m = &chain.loaded.machine;
    // The reversed machine works by undoing M's moves. As printed, its Line 1 consumes $, after
    // which it can undo only a λ-pop into a halting state (Line 6). Line 8 gives half of the
    // remaining probability to accepting.
    let undone: Prob = m
        .rules
        .iter()
        .map(|rule| {
            only_if(
                rule.is_lambda() && rule.write.is_empty() && m.halts(rule.to).is_some(),
                rule,
            )
        })
        .sum();
    let verdict = |accept: Prob| {
        if accept > Prob::HALF {
            "accept"
        } else {
            "reject"
        }
    };
    let printed = &undone + &(&undone.complement() * &Prob::HALF);
    example(
        "slow-drain",
        "the verdict on aa, which M accepts",
        verdict(printed),
        verdict(accepts(chain.last().machine(), "aa")?),
    )
}

pub fn uneven_scale() -> Option<Example> {
    let chain = built_in("slow-drain", "reverse")?;
    let m = &*chain.loaded.machine;
    let aa = [Letter(0); 2];
    let competing = |a: &Rule, b: &Rule| {
        a.to == b.to
            && a.is_lambda() == b.is_lambda()
            && (b.write.is_empty() || a.write.first() == b.write.first())
    };
    let alpha = m
        .rules
        .iter()
        .map(|a| {
            m.rules
                .iter()
                .map(|b| only_if(competing(a, b), b))
                .sum::<Prob>()
        })
        .max()?;
    let mut frontier = Frontier::new(m);
    let mut weights = [Prob::ZERO, Prob::ZERO];
    while frontier.running().next().is_some() {
        frontier = frontier.next(m, Tape::new(m, &aa), 100);
        for branch in &frontier.branches {
            let Status::Answered(answer) = branch.point.status else {
                continue;
            };
            // As printed, each undone move divides a path's weight by `alpha`. All paths make
            // equally many reading moves, so only the λ-pops need to be counted.
            let pops = branch.trail.iter().filter(
                |taken| matches!(taken, Move::Rule(id) if m.rule(*id).is_lambda() && m.rule(*id).write.is_empty()),
            );
            weights[answer as usize] +=
                &pops.fold(branch.mass.clone(), |weight, _| &weight / &alpha);
        }
    }
    let Scale { c, d, .. } = chain.last().exhibit()?;
    let gap = &accepts(chain.last().machine(), "aa")? * &Prob::new(2, 1);
    let repaired = (0..2 * aa.len() + 4).fold(&(&gap - &Prob::ONE) * d, |gap, _| &gap * c);
    example(
        "slow-drain",
        "p_acc − p_rej on aa, without the factor that all paths share",
        &weights[0] - &weights[1],
        repaired,
    )
}
