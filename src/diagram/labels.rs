//! Writes the labels of arrows, and merges similar rules into one line of text.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::model::{Bundle, Model};
use crate::machine::formatting::clip;
use crate::machine::{BOTTOM, Effect, Kind, Read, Rule, RuleId, State, Symbol};

/// The maximum number of rules on one arrow that are turned into text. No diagram has room for
/// more, so the rest are only counted.
const MOST_RULES_IN_LABEL: usize = 3600;
const WIDEST_PROBABILITY: usize = 12;

/// One line of a label. For example, `b, A: pop 1/2` means "read b with A on top, and pop, with
/// probability 1/2".
#[derive(Clone, Debug, Default)]
pub struct Line {
    pub text: String,
    pub rules: Vec<RuleId>,
    /// The number of rules, or of the author's transitions, that the line stands for.
    count: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Label {
    lines: Vec<Line>,
    /// The rules beyond `MOST_RULES_IN_LABEL`, which have no line.
    unworded: Vec<RuleId>,
}

impl Label {
    /// Returns at most `most` lines, with each rule's text clipped to `widest` columns. If anything
    /// is left out, the last line is "+N more" and stands for all of it. `most` must be at least 2.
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
    /// For each state, the top symbols for which it has rules.
    tops: FxHashMap<State, FxHashSet<Symbol>>,
}

/// Rules that share a line. `variants` lists the top symbols or the reads in which they differ.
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
        let worded = bundle.rules.len().min(MOST_RULES_IN_LABEL);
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

    /// Returns the lines for `rules`. Rules that differ only in the top symbol are merged first.
    /// Then lines that differ only in what they read are merged, as in `a|b, A|B: pop`.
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

    /// Returns the stack change and the probability, as in `push A 1/2`. An unchanged stack and a
    /// probability of 1 are omitted.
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

    /// Returns whether a line must name its top symbols. They are omitted when they cover every top
    /// for which the state has rules, but a single symbol other than the bottom marker is always
    /// named.
    fn top_matters(&self, state: State, tops: &[Symbol], pops: bool) -> bool {
        let met = &self.tops[&state];
        // The bottom marker cannot be popped, so a line that pops every other top symbol counts as
        // covering all tops.
        let excused = usize::from(pops && met.contains(&BOTTOM));
        let covers_all = tops.len() + excused == met.len();
        let is_one_symbol = tops.len() == 1 && tops != [BOTTOM];
        !covers_all || is_one_symbol
    }
}
