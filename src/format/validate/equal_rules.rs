//! Finds rules that a file gives twice, warns about them and merges them.
//!
//! One line can expand to many rules, so two lines may overlap only in part. The warning works out
//! which line, if either, can be removed.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::format::authored::Authored;
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::machine::Machine;

/// The groups of rules that are equal except perhaps for their probability.
pub struct Twins {
    /// For each rule, the index of the first rule of its group.
    earliest: Vec<usize>,
}

/// Two places in the file, usually two lines, that have at least one rule in common once their
/// lists are expanded.
struct Overlap {
    first: Span,
    second: Span,
    /// The index of one rule that both places give.
    example: usize,
    shared_rules: usize,
}

impl Twins {
    /// Groups the equal rules. Returns `None` if all rules differ.
    pub fn find(machine: &Machine) -> Option<Self> {
        let mut first_with = FxHashMap::default();
        first_with.reserve(machine.rules.len());
        let mut earliest = Vec::with_capacity(machine.rules.len());
        for (index, rule) in machine.rules.iter().enumerate() {
            let key = (rule.from, rule.read, rule.top, rule.to, &rule.write[..]);
            earliest.push(*first_with.entry(key).or_insert(index));
        }
        (first_with.len() < machine.rules.len()).then_some(Self { earliest })
    }

    /// Returns the machine with only the first rule of each group, which gets the sum of the
    /// group's probabilities. The spans of the other rules are removed from `spans`.
    pub fn merge(&self, machine: &Machine, spans: &mut Vec<Span>) -> Machine {
        let mut parts = machine.parts().clone();
        for (index, &twin) in self.earliest.iter().enumerate() {
            if twin != index {
                parts.rules[twin].p += &machine.rules[index].p;
            }
        }
        let all_rules = std::mem::take(&mut parts.rules);
        let all_spans = std::mem::take(spans);
        for (index, rule) in all_rules.into_iter().enumerate() {
            if self.earliest[index] == index {
                parts.rules.push(rule);
                spans.push(all_spans[index]);
            }
        }
        Machine::new(parts)
    }

    pub fn warn(
        &self,
        machine: &Machine,
        spans: &[Span],
        authored: &Authored,
        has_weights: bool,
        problems: &mut Problems,
    ) {
        let mut rules_at: FxHashMap<Span, usize> = FxHashMap::default();
        let mut overlaps = IndexMap::new();
        for (index, &twin) in self.earliest.iter().enumerate() {
            let first = spans[twin];
            let second = spans[index];
            *rules_at.entry(second).or_default() += 1;
            if twin != index {
                let overlap = overlaps.entry((first, second)).or_insert(Overlap {
                    first,
                    second,
                    example: index,
                    shared_rules: 0,
                });
                overlap.shared_rules += 1;
            }
        }
        for overlap in overlaps.values() {
            problems.add(if authored.is_grammar() {
                describe_production(overlap)
            } else {
                describe(machine, overlap, &rules_at, has_weights)
            });
        }
    }
}

fn describe_production(overlap: &Overlap) -> Diagnostic {
    Diagnostic::warning(Code::EqualRules, "this production is given twice")
        .at(overlap.second)
        .marking(overlap.first, "first given here")
        .help("remove one, and add any weight that it has to the other")
}

fn describe(
    machine: &Machine,
    overlap: &Overlap,
    rules_at: &FxHashMap<Span, usize>,
    has_weights: bool,
) -> Diagnostic {
    let Overlap { first, second, .. } = *overlap;
    let rule = machine.rule_text(&machine.rules[overlap.example]);
    let effect = if has_weights {
        ", and its probabilities add up"
    } else {
        ""
    };
    let message = format!("the rule {rule} is given twice{effect}");
    let twice = Diagnostic::warning(Code::EqualRules, message).at(second);
    if first == second {
        return twice.help("a list here names a value twice: name it once");
    }
    let covered = |which: &str, narrow: Span, wide: Span| {
        let message = format!("{which}, which also gives {rule}{effect}");
        let help = if has_weights {
            "remove this one, unless the sum is meant"
        } else {
            "remove this one"
        };
        Diagnostic::warning(Code::EqualRules, message)
            .at(narrow)
            .marking(wide, "this covers it")
            .help(help)
    };
    let first_is_covered = rules_at[&first] == overlap.shared_rules;
    let second_is_covered = rules_at[&second] == overlap.shared_rules;
    let help = match (first_is_covered, second_is_covered) {
        (false, true) => return covered("the second rule is covered by the first", second, first),
        (true, false) => return covered("the first rule is covered by the second", first, second),
        (true, true) if has_weights => "remove one, or write their sum once",
        (true, true) => "remove one",
        (false, false) => {
            "each stands for other rules too: narrow the `from`, `read` or `top` of one"
        }
    };
    twice.marking(first, "first given here").help(help)
}
