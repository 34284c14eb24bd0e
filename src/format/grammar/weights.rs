//! The weights of each nonterminal's productions, which should sum to 1.

use super::productions::{Grammar, Production};
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::limits::{Interrupt, check_bits};
use crate::machine::name::listing;
use crate::machine::{NUMBER_WIDTH, Prob};

/// Weights that are marked, and that a cure spells out.
const MOST_SHOWN: usize = 8;

pub fn check(grammar: &Grammar, problems: &mut Problems) {
    if !grammar.has_weights() {
        return;
    }
    for (name, group) in grammar.nonterminals.keys().zip(grammar.by_left()) {
        match group.iter().find(|production| production.weight.is_none()) {
            // A nonterminal's only production can have no weight but 1.
            Some(_) if group.len() == 1 => {}
            Some(bare) => problems.add(missing(name).at(bare.span)),
            None if group.is_empty() => {}
            None => match sum(&group) {
                Ok(sum) if sum.is_one() => {}
                Ok(sum) => problems.add(wrong_sum(name, &group, &sum)),
                Err(limit) => problems.add(Diagnostic::from(limit).at(group[0].span)),
            },
        }
    }
}

fn weights<'a>(group: &'a [&Production]) -> impl Iterator<Item = &'a Prob> {
    group
        .iter()
        .filter_map(|production| production.weight.as_ref())
}

fn sum(group: &[&Production]) -> Result<Prob, Interrupt> {
    let mut sum = Prob::ZERO;
    for weight in weights(group) {
        sum += weight;
        check_bits(sum.bits())?;
    }
    Ok(sum)
}

fn missing(name: &str) -> Diagnostic {
    let name = quoted(name);
    let message = format!("this production of {name} has no weight, though others have");
    Diagnostic::error("no-weight", message)
        .help("end it in one, such as `[0.5]`, or remove all weights")
}

fn wrong_sum(name: &str, group: &[&Production], sum: &Prob) -> Diagnostic {
    let name = quoted(name);
    let fact = format!("the weights of {name} sum to {}", sum.brief(NUMBER_WIDTH));
    let mut problem = if *sum > Prob::ONE {
        Diagnostic::error("weights", format!("{fact}, which is more than 1"))
    } else {
        Diagnostic::warning("weights", format!("{fact}, and the rest is rejected"))
    };
    for production in group.iter().take(MOST_SHOWN) {
        problem = problem.at(production.span);
    }
    if sum.is_zero() || group.len() > MOST_SHOWN {
        return problem.help("make them sum to 1; fractions such as `[1/3]` are exact");
    }
    let scaled = weights(group).map(|weight| format!("`[{}]`", weight / sum));
    let scaled = listing(scaled, MOST_SHOWN);
    problem.help(format!("to keep their ratios, write {scaled}"))
}
