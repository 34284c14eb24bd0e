//! Checks that the weights of each nonterminal's productions sum to 1, and normalises counts and
//! rounded weights.

use super::productions::{Grammar, Production};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::limits::{Interrupt, check_bits};
use crate::machine::formatting::{count, listing};
use crate::machine::{NUMBER_WIDTH, Prob};

/// The most productions that a diagnostic about a wrong sum marks, or suggests new weights for.
const MOST_SHOWN: usize = 8;

/// Returns whether a sum of weights is below 1.01. Python's NLTK library allows this excess over 1,
/// and prints its grammars with rounded weights.
pub fn is_within_tolerance(sum: &Prob) -> bool {
    *sum < Prob::new(101, 100)
}

/// Turns counts into probabilities, and returns whether the weights were counts. They are taken as
/// counts if some nonterminal has a weight of at least 1 and a sum of at least 1.01.
pub fn divide_counts(grammar: &mut Grammar) -> bool {
    let sums = sums(grammar);
    let shows_counts = |production: &Production| {
        production
            .weight
            .as_ref()
            .is_some_and(|weight| *weight >= Prob::ONE)
            && !is_within_tolerance(&sums[production.left])
    };
    let are_counts = grammar.productions.iter().any(shows_counts);
    if are_counts {
        divide(grammar, &sums, |sum| !sum.is_zero());
    }
    are_counts
}

/// Rescales the weights of each nonterminal whose sum is just above 1, and gives a single warning.
pub fn scale_rounded_sums(grammar: &mut Grammar, problems: &mut Problems) {
    let sums = sums(grammar);
    let is_rounded = |sum: &Prob| *sum > Prob::ONE && is_within_tolerance(sum);
    let Some(first) = grammar
        .productions
        .iter()
        .find(|one| is_rounded(&sums[one.left]))
    else {
        return;
    };
    let mut names = quoted(&grammar.nonterminals.keys()[first.left]);
    let others = sums.iter().filter(|sum| is_rounded(sum)).count() - 1;
    if others > 0 {
        names += &format!(" and of {}", count(others, "other nonterminal"));
    }
    let message = format!("the weights of {names} sum to just above 1, and are scaled to sum to 1");
    let problem = Diagnostic::warning(Code::Weights, message)
        .at(first.span)
        .help("make them sum to 1; fractions such as `[1/3]` are exact");
    problems.add(problem);
    divide(grammar, &sums, is_rounded);
}

/// Returns the sum of weights for each nonterminal. A sum that exceeds the limit on the size of
/// numbers is given as 0, and `check` reports it.
fn sums(grammar: &Grammar) -> Vec<Prob> {
    let groups = grammar.by_left();
    groups
        .iter()
        .map(|group| sum(group).unwrap_or(Prob::ZERO))
        .collect()
}

fn divide(grammar: &mut Grammar, sums: &[Prob], is_chosen: impl Fn(&Prob) -> bool) {
    for production in &mut grammar.productions {
        let sum = &sums[production.left];
        if let Some(weight) = production.weight.as_mut().filter(|_| is_chosen(sum)) {
            *weight = &*weight / sum;
        }
    }
}

pub fn check(grammar: &Grammar, problems: &mut Problems) {
    if !grammar.has_weights() {
        return;
    }
    for (name, group) in grammar.nonterminals.keys().zip(grammar.by_left()) {
        match group.iter().find(|production| production.weight.is_none()) {
            // A nonterminal's only production may omit its weight, which is then 1.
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
    Diagnostic::error(Code::NoWeight, message)
        .help("add a weight at its end, such as `[0.5]`, or remove all weights")
}

fn wrong_sum(name: &str, group: &[&Production], sum: &Prob) -> Diagnostic {
    let name = quoted(name);
    let fact = format!("the weights of {name} sum to {}", sum.brief(NUMBER_WIDTH));
    let mut problem = if *sum > Prob::ONE {
        Diagnostic::error(Code::Weights, format!("{fact}, which is more than 1"))
    } else {
        Diagnostic::warning(Code::Weights, format!("{fact}, and the rest is rejected"))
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
