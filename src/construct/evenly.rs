//! Probabilities for a construction that keeps only the language: every possible move gets some.

use std::hash::Hash;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::construction::{NewRule, Row};
use crate::machine::{Prob, Read, RuleId};

/// Shares a row out as the file format does, and returns its ℓ. Each rule keeps its origins.
pub fn share_evenly<Q: Clone + Eq + Hash, Y: Clone + Eq + Hash>(row: &mut Row<Q, Y>) -> Prob {
    let mut distinct: IndexMap<_, NewRule<Q, Y>> = IndexMap::new();
    for rule in row.rules.drain(..) {
        let sources: Arc<[RuleId]> = rule.term.sources().collect();
        let bare = NewRule {
            term: rule.term.without_probability(),
            ..rule
        };
        let kept = distinct
            .entry((bare.read, bare.to.clone(), bare.write.clone()))
            .or_insert(bare);
        kept.term = kept.term.clone().via(&sources);
    }
    let mut choices: FxHashMap<Read, u32> = FxHashMap::default();
    for rule in distinct.values() {
        *choices.entry(rule.read).or_default() += 1;
    }
    // A λ-move competes with every read, so where there are both, each side gets half.
    let has_lambda = choices.contains_key(&Read::Lambda);
    let sides = if has_lambda && choices.len() > 1 {
        2
    } else {
        1
    };
    for rule in distinct.into_values() {
        let share = Prob::new(1, sides * choices[&rule.read]);
        row.rules.push(NewRule {
            term: rule.term.times("even share", &share),
            ..rule
        });
    }
    if has_lambda {
        Prob::new(1, sides)
    } else {
        Prob::ZERO
    }
}
