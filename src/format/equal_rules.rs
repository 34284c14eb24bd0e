//! Two places in a file that give the same rule. Each may stand for other rules too, so it matters which is removed.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::fields::Problems;
use super::{Diagnostic, Span};
use crate::machine::{Kind, Machine};

struct Overlap {
    first: Span,
    second: Span,
    /// The index of one rule that both give.
    example: usize,
    shared_rules: usize,
}

/// `earliest` has, for each rule, the index of the first that equals it.
pub fn warn(machine: &Machine, spans: &[Span], earliest: &[usize], problems: &mut Problems) {
    let mut sizes: FxHashMap<Span, usize> = FxHashMap::default();
    let mut overlaps = IndexMap::new();
    for (index, &twin) in earliest.iter().enumerate() {
        let first = spans[twin];
        let second = spans[index];
        *sizes.entry(second).or_default() += 1;
        if twin != index {
            let overlap = Overlap {
                first,
                second,
                example: index,
                shared_rules: 0,
            };
            overlaps
                .entry((first, second))
                .or_insert(overlap)
                .shared_rules += 1;
        }
    }
    for overlap in overlaps.values() {
        problems.add(describe(machine, overlap, &sizes));
    }
}

fn describe(machine: &Machine, overlap: &Overlap, sizes: &FxHashMap<Span, usize>) -> Diagnostic {
    let Overlap {
        first,
        second,
        example,
        shared_rules,
    } = *overlap;
    let rule = machine.rule_text(&machine.rules[example]);
    let has_weights = machine.kind != Kind::Nondeterministic;
    let effect = if has_weights {
        ", and its probabilities add up"
    } else {
        ""
    };
    let twice = Diagnostic::warning(
        "equal-rules",
        format!("the rule {rule} is given twice{effect}"),
    );
    let covered = |which: &str, narrow: Span, wide: Span| {
        let problem = Diagnostic::warning(
            "equal-rules",
            format!("{which}, which also gives {rule}{effect}"),
        );
        let help = if has_weights {
            "remove this one, unless the sum is meant"
        } else {
            "remove this one"
        };
        problem
            .at(narrow)
            .marking(wide, "this covers it")
            .help(help)
    };
    if first == second {
        return twice
            .at(second)
            .help("a list here names a value twice: name it once");
    }
    let first_is_covered = sizes[&first] == shared_rules;
    let second_is_covered = sizes[&second] == shared_rules;
    let help = match (first_is_covered, second_is_covered) {
        (false, true) => return covered("the second rule is covered by the first", second, first),
        (true, false) => return covered("the first rule is covered by the second", first, second),
        (true, true) if has_weights => "remove one, or write their sum once",
        (true, true) => "remove one",
        (false, false) => {
            "each stands for other rules too: narrow the `from`, `read` or `top` of one"
        }
    };
    twice
        .at(second)
        .marking(first, "first given here")
        .help(help)
}
