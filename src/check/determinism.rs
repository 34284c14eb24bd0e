//! Whether a machine is in fact deterministic, whatever its `kind` says.

use crate::format::authored::Helper;
use crate::format::loaded::Loaded;
use crate::machine::{Read, Rule, RuleId};

/// Only transitions that begin alike and part later take more than a few comparisons each.
const MOST_COMPARISONS: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Determinism {
    /// No input reaches a choice.
    Holds,
    /// So it is, but a probability that we made up is below 1. That of a λ-move from an accepting
    /// state is, because a path must be able to stop there.
    HoldsButForWeights,
    /// Both rules apply in a row that some input reaches.
    Rivals([RuleId; 2]),
    /// No other rule applies beside this one, but its probability is below 1.
    Coin(RuleId),
    /// There are too many pairs of transitions to compare.
    Unsettled,
}

impl Determinism {
    pub fn of(loaded: &Loaded) -> Self {
        let machine = &loaded.machine;
        let mut comparisons = 0;
        let mut coin = None;
        for (id, rule) in machine.all_rules() {
            if !loaded.reach.fires(rule) || !is_choice_of_author(loaded, rule) {
                continue;
            }
            for (other_id, other) in machine.competing(rule.from, rule.top, rule.read) {
                comparisons += 1;
                if other_id != id
                    && is_choice_of_author(loaded, other)
                    && go_on_competing(loaded, rule, other, &mut comparisons)
                {
                    return Self::Rivals([id.min(other_id), id.max(other_id)]);
                }
            }
            if comparisons > MOST_COMPARISONS {
                return Self::Unsettled;
            }
            if !rule.p.is_one() {
                coin.get_or_insert(id);
            }
        }
        match coin {
            None => Self::Holds,
            Some(_) if loaded.has_uniform_weights => Self::HoldsButForWeights,
            Some(rule) => Self::Coin(rule),
        }
    }

    /// Those that are to blame.
    pub fn rules(&self) -> &[RuleId] {
        match self {
            Self::Holds | Self::HoldsButForWeights | Self::Unsettled => &[],
            Self::Rivals(pair) => pair,
            Self::Coin(rule) => std::slice::from_ref(rule),
        }
    }
}

/// Noticing that the stack is empty is our move, and not the author's.
fn is_choice_of_author(loaded: &Loaded, rule: &Rule) -> bool {
    loaded.authored.helper(rule.to) != Some(Helper::EmptyStack)
}

/// JFLAP's transitions read and pop whole words, so two that begin alike may part later, as those
/// on `ab` and `ac` do. They compete if they fit together until one of them is over.
fn go_on_competing<'a>(
    loaded: &'a Loaded,
    mut one: &'a Rule,
    mut other: &'a Rule,
    comparisons: &mut usize,
) -> bool {
    while let Some(own_step) = next_step(loaded, one)
        && let Some(other_step) = next_step(loaded, other)
    {
        *comparisons += 1;
        one = own_step.rule;
        other = other_step.rule;
        let reads_fit = one.read == other.read || [one.read, other.read].contains(&Read::Lambda);
        let tops_fit = one.top == other.top || own_step.takes_any_top || other_step.takes_any_top;
        if !reads_fit || !tops_fit {
            return false;
        }
    }
    true
}

/// A step inside a transition.
struct Step<'a> {
    /// One of its rules. They differ only in their top.
    rule: &'a Rule,
    takes_any_top: bool,
}

fn next_step<'a>(loaded: &'a Loaded, rule: &Rule) -> Option<Step<'a>> {
    let Some(Helper::Inside(index)) = loaded.authored.helper(rule.to) else {
        return None;
    };
    let machine = &loaded.machine;
    let rules = &loaded.authored.transitions[index].rules;
    // The rules come step by step, and each state inside has a higher number than those before it.
    let first = rules.partition_point(|&id| machine.rule(id).from < rule.to);
    let rule = machine.rule(*rules.get(first)?);
    let second = rules.get(first + 1).map(|&id| machine.rule(id));
    Some(Step {
        rule,
        takes_any_top: second.is_some_and(|second| second.from == rule.from),
    })
}
