//! Decides whether a machine is in fact deterministic, whatever its `kind` says.
//!
//! Each rule that some input reaches is compared with the other rules that apply in the same
//! situation. The machine is deterministic if none of these rules competes with another, and each
//! has probability 1.

use crate::format::authored::Helper;
use crate::format::loaded::Loaded;
use crate::machine::{Read, Rule, RuleId};

/// The check gives up after this many comparisons. A rule normally needs only a few, unless many
/// JFLAP transitions begin alike and differ later.
const MOST_COMPARISONS: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Determinism {
    /// No input reaches a choice.
    Holds,
    /// No input reaches a choice, but uniform weights gave some rule a probability below 1. This
    /// happens to a λ-move from an accepting state, because a path must be able to stop there.
    HoldsButForWeights,
    /// These two rules both apply in a row that some input reaches.
    Rivals([RuleId; 2]),
    /// This rule competes with no other, but its probability is below 1.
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

    /// Returns the rules that show that the machine is not deterministic.
    pub fn rules(&self) -> &[RuleId] {
        match self {
            Self::Holds | Self::HoldsButForWeights | Self::Unsettled => &[],
            Self::Rivals(pair) => pair,
            Self::Coin(rule) => std::slice::from_ref(rule),
        }
    }
}

/// Returns false for a rule that was added, when the file was loaded, to detect an empty stack.
/// Such a rule is not a choice that the author wrote.
fn is_choice_of_author(loaded: &Loaded, rule: &Rule) -> bool {
    loaded.authored.helper(rule.to) != Some(Helper::EmptyStack)
}

/// Returns whether two competing rules belong to transitions that compete as a whole.
///
/// A JFLAP transition may read and pop several symbols, one rule at a time. Two transitions that
/// begin alike may therefore differ later, as those on `ab` and `ac` do. They compete only if their
/// steps are compatible until one of the transitions ends.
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

/// One step of a JFLAP transition that takes several steps.
struct Step<'a> {
    /// One of the step's rules, which differ only in their top symbol.
    rule: &'a Rule,
    takes_any_top: bool,
}

/// Returns the step that follows `rule` in its transition, or `None` if `rule` ends the transition.
fn next_step<'a>(loaded: &'a Loaded, rule: &Rule) -> Option<Step<'a>> {
    let Some(Helper::Inside(index)) = loaded.authored.helper(rule.to) else {
        return None;
    };
    let machine = &loaded.machine;
    let rules = &loaded.authored.transitions[index].rules;
    // A transition lists its rules step by step, and its helper states are numbered in the same
    // order. The list is therefore sorted by source state.
    let first = rules.partition_point(|&id| machine.rule(id).from < rule.to);
    let rule = machine.rule(*rules.get(first)?);
    let second = rules.get(first + 1).map(|&id| machine.rule(id));
    Some(Step {
        rule,
        takes_any_top: second.is_some_and(|second| second.from == rule.from),
    })
}
