//! Assigns uniform weights to the rules of a construction that preserves only the language, where
//! any positive probabilities would do.

use std::hash::Hash;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::construct::engine::construction::{NewRule, Row};
use crate::machine::{Prob, Read, RuleId};

/// Merges a row's equal rules and gives them uniform weights, as the file format does for rules
/// without probabilities. Each rule still records the old rules that it comes from. Returns ℓ, the
/// total weight of the λ-moves.
pub fn assign_uniform_weights<Q: Clone + Eq + Hash, Y: Clone + Eq + Hash>(
    row: &mut Row<Q, Y>,
) -> Prob {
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
    // A λ-move competes with the moves on every input symbol. If the row has both kinds, the
    // λ-moves share 1/2, and the moves on each symbol share the other 1/2.
    let has_lambda = choices.contains_key(&Read::Lambda);
    let sides = if has_lambda && choices.len() > 1 {
        2
    } else {
        1
    };
    for rule in distinct.into_values() {
        let share = Prob::new(1, sides * choices[&rule.read]);
        row.rules.push(NewRule {
            term: rule.term.times("uniform weight", &share),
            ..rule
        });
    }
    if has_lambda {
        Prob::new(1, sides)
    } else {
        Prob::ZERO
    }
}
