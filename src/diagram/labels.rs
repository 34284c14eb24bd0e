//! The lines of text on an arrow.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::model::{Bundle, Model};
use crate::machine::name::clip;
use crate::machine::{BOTTOM, Effect, Kind, Read, Rule, RuleId, State, Symbol};

/// No diagram has room for the lines of more rules than this on one arrow.
const MOST_RULES_WORDED: usize = 3600;
const WIDEST_PROBABILITY: usize = 12;

/// One line on an arrow: "b, A: pop 1/2" reads b with A on top.
#[derive(Clone, Debug, Default)]
pub struct Line {
    pub text: String,
    pub rules: Vec<RuleId>,
    /// How many rules or transitions it is for the user.
    count: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Label {
    lines: Vec<Line>,
    /// The rules past `MOST_RULES_WORDED`.
    unworded: Vec<RuleId>,
}

impl Label {
    /// At most `most` lines, which must be two or more. The last stands for all that is left out.
    pub fn lines(&self, most: usize, widest: usize) -> Vec<Line> {
        let is_whole = self.lines.len() <= most && self.unworded.is_empty();
        let kept = if is_whole { most } else { most - 1 };
        let mut lines = Vec::new();
        for line in self.lines.iter().take(kept) {
            lines.push(Line {
                text: clip(&line.text, widest),
                ..line.clone()
            });
        }
        if !is_whole {
            let mut rules = self.unworded.clone();
            let mut count = rules.len();
            for line in self.lines.iter().skip(kept) {
                rules.extend(&line.rules);
                count += line.count;
            }
            let text = format!("+{count} more");
            lines.push(Line { text, rules, count });
        }
        lines
    }
}

pub(super) struct Labeller<'a> {
    model: Model<'a>,
    /// For each state, the tops that it has rules for.
    tops: FxHashMap<State, FxHashSet<Symbol>>,
}

/// Rules that share a line, and the one thing in which they differ.
struct Group<T> {
    variants: Vec<T>,
    rules: Vec<RuleId>,
}

impl<T> Default for Group<T> {
    fn default() -> Self {
        Self {
            variants: Vec::new(),
            rules: Vec::new(),
        }
    }
}

impl<'a> Labeller<'a> {
    pub fn new(model: Model<'a>, bundles: &[Bundle]) -> Self {
        let mut tops = FxHashMap::default();
        for bundle in bundles {
            tops.insert(bundle.from, FxHashSet::default());
        }
        for rule in &model.machine.rules {
            if let Some(met) = tops.get_mut(&rule.from) {
                met.insert(rule.top);
            }
        }
        Self { model, tops }
    }

    pub fn label(&self, bundle: &Bundle) -> Label {
        let worded = bundle.rules.len().min(MOST_RULES_WORDED);
        let mut lines = self.rule_lines(bundle.from, &bundle.rules[..worded]);
        for transition in &bundle.transitions {
            lines.push(Line {
                text: transition.label.clone(),
                rules: transition.rules.clone(),
                count: 1,
            });
        }
        let unworded = bundle.rules[worded..].to_vec();
        Label { lines, unworded }
    }

    /// Rules that differ only in their top share a line, and then those that differ in their read.
    fn rule_lines(&self, from: State, rules: &[RuleId]) -> Vec<Line> {
        let machine = self.model.machine;
        let mut by_top: IndexMap<(Read, String), Group<Symbol>> = IndexMap::new();
        for &id in rules {
            let rule = machine.rule(id);
            let group = by_top.entry((rule.read, self.action(rule))).or_default();
            group.variants.push(rule.top);
            group.rules.push(id);
        }
        let mut by_read: IndexMap<String, Group<String>> = IndexMap::new();
        for ((read, action), tops) in by_top {
            let pops = machine.rule(tops.rules[0]).write.is_empty();
            let mut rest = String::new();
            if self.top_matters(from, &tops.variants, pops) {
                rest += &format!(", {}", self.model.symbols_text(&tops.variants, "|"));
            }
            if !action.is_empty() {
                rest += &format!(": {action}");
            }
            let group = by_read.entry(rest).or_default();
            group.variants.push(machine.read_text(read));
            group.rules.extend(tops.rules);
        }
        let mut lines = Vec::new();
        for (rest, reads) in by_read {
            lines.push(Line {
                text: reads.variants.join("|") + &rest,
                count: reads.rules.len(),
                rules: reads.rules,
            });
        }
        lines
    }

    /// "push A 1/2". A stack that stays and a probability of 1 go without saying.
    fn action(&self, rule: &Rule) -> String {
        let spelled = |word| self.model.symbols_text(word, " ");
        let mut words = Vec::new();
        match rule.effect() {
            Effect::Stay => {}
            Effect::Pop => words.push("pop".to_owned()),
            Effect::Push(word) => words.push(format!("push {}", spelled(word))),
            Effect::Replace(word) => words.push(format!("replace {}", spelled(word))),
        }
        if self.model.machine.kind == Kind::Probabilistic && !rule.p.is_one() {
            words.push(rule.p.brief(WIDEST_PROBABILITY));
        }
        words.join(" ")
    }

    fn top_matters(&self, state: State, tops: &[Symbol], pops: bool) -> bool {
        let met = &self.tops[&state];
        // The bottom marker cannot be popped, so a pop on every other top is a pop on any.
        let excused = usize::from(pops && met.contains(&BOTTOM));
        let covers_all = tops.len() + excused == met.len();
        let is_one_symbol = tops.len() == 1 && tops != [BOTTOM];
        !covers_all || is_one_symbol
    }
}
