//! Merges, or *folds*, several rules into one line of a table if they differ only in their source
//! state, the symbol read or the top symbol.
//!
//! Rules are grouped by hashing in three passes, one for each of those columns. A line always
//! stands for the full Cartesian product of its columns, so it never suggests a rule that does not
//! exist. The result need not have the fewest lines possible.
//!
//! ```text
//! q  a  A → r  pop  1/2
//! q  a  B → r  pop  1/2     become     q  a  A, B → r  pop  1/2
//! ```

use std::cmp::Reverse;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_width::UnicodeWidthStr;

use super::rule_table::RuleLine;
use crate::machine::{Effect, Machine, Prob, Read, RuleId, StackWord, State, Symbol};

/// The widest that the list in one column may be. A wider list is shortened to its first member and
/// a count of the others.
const WIDEST_LIST: usize = 16;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Change {
    Pop,
    /// A rule that leaves the stack unchanged counts as pushing the empty word.
    Push(StackWord),
    Replace(StackWord),
}

/// A group of rules with the same target, stack change and probability. The group has exactly one
/// rule for each combination of a state, a symbol read and a top from the three lists.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pattern {
    pub states: Vec<State>,
    pub reads: Vec<Read>,
    pub tops: Vec<Symbol>,
    to: State,
    change: Change,
    p: Prob,
}

pub struct Fold {
    pub pattern: Pattern,
    /// The rules that the pattern stands for. This list is never empty.
    pub rules: Vec<RuleId>,
}

impl Fold {
    fn of(machine: &Machine, id: RuleId) -> Self {
        let rule = machine.rule(id);
        let change = match rule.effect() {
            Effect::Pop => Change::Pop,
            Effect::Stay => Change::Push(StackWord::new()),
            Effect::Push(word) => Change::Push(word.into()),
            Effect::Replace(word) => Change::Replace(word.into()),
        };
        let pattern = Pattern {
            states: vec![rule.from],
            reads: vec![rule.read],
            tops: vec![rule.top],
            to: rule.to,
            change,
            p: rule.p.clone(),
        };
        Self {
            pattern,
            rules: vec![id],
        }
    }

    pub fn line(&self, machine: &Machine) -> RuleLine {
        let Pattern {
            states,
            reads,
            tops,
            ..
        } = &self.pattern;
        RuleLine {
            from: list(states, |state| machine.state_label(state).to_string()),
            read: list(reads, |read| machine.read_text(read)),
            top: list(tops, |top| machine.symbol_label(top).to_string()),
            ..RuleLine::of(machine, machine.rule(self.rules[0]))
        }
    }
}

/// Returns the text of one column, such as "A, B", or "A +11" if the whole list is too wide.
fn list<T: Copy>(items: &[T], label: impl Fn(T) -> String) -> String {
    let labels: Vec<String> = items
        .iter()
        .take(WIDEST_LIST)
        .map(|&item| label(item))
        .collect();
    let whole = labels.join(", ");
    if items.len() == 1 || whole.width() <= WIDEST_LIST {
        return whole;
    }
    format!("{} +{}", labels[0], items.len() - 1)
}

/// Merges the lines that are equal in everything but `column`. Each merged line is still a full
/// Cartesian product.
fn join<T: Ord>(folds: Vec<Fold>, column: fn(&mut Pattern) -> &mut Vec<T>) -> Vec<Fold> {
    let mut groups = IndexMap::<Pattern, (Vec<T>, Vec<RuleId>), FxBuildHasher>::default();
    for Fold { mut pattern, rules } in folds {
        let own = std::mem::take(column(&mut pattern));
        let (members, all_rules) = groups.entry(pattern).or_default();
        members.extend(own);
        all_rules.extend(rules);
    }
    let mut joined = Vec::new();
    for (mut pattern, (mut members, rules)) in groups {
        members.sort();
        *column(&mut pattern) = members;
        joined.push(Fold { pattern, rules });
    }
    joined
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Folding {
    #[default]
    Folded,
    RuleByRule,
}

pub struct Listing {
    pub lines: Vec<Fold>,
    /// For each rule, the index of its line in `lines`.
    pub line_of: FxHashMap<RuleId, usize>,
    /// The index of the line that makes the best example: the first with the highest score from the
    /// `interest` function given to `Listing::new`.
    pub most_telling: usize,
}

impl Listing {
    pub fn new(
        machine: &Machine,
        ids: &[RuleId],
        folding: Folding,
        interest: impl Fn(RuleId) -> usize,
    ) -> Self {
        let mut lines: Vec<Fold> = ids.iter().map(|&id| Fold::of(machine, id)).collect();
        if folding == Folding::Folded {
            lines = join(lines, |pattern| &mut pattern.tops);
            lines = join(lines, |pattern| &mut pattern.states);
            lines = join(lines, |pattern| &mut pattern.reads);
        }
        let mut line_of = FxHashMap::default();
        for (place, fold) in lines.iter().enumerate() {
            line_of.extend(fold.rules.iter().map(|&id| (id, place)));
        }
        let best = (0..lines.len()).min_by_key(|&place| Reverse(interest(lines[place].rules[0])));
        Self {
            lines,
            line_of,
            most_telling: best.unwrap_or(0),
        }
    }
}
