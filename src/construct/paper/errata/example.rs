//! Helpers shared by the examples of the errata.
//!
//! An example gives one quantity twice. The `printed` value comes from applying the faulty rule (a
//! numbered Line of the paper) exactly as it is printed. The `repaired` value is read from the
//! machine that this program builds.

use std::sync::Arc;

use crate::analysis::evaluate::outcome;
use crate::construct::engine::built::Built;
use crate::construct::engine::chain::Chain;
use crate::construct::engine::construction::Construction;
use crate::construct::engine::driver;
use crate::construct::step::parse_steps;
use crate::format;
use crate::format::{ReadOptions, Source, gallery};
use crate::limits::Budget;
use crate::machine::{Effect, Letter, Machine, Prob, Read, Rule, State, Symbol, word};

/// One quantity, under the printed rule and under the repaired one.
#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    pub machine: &'static str,
    pub quantity: String,
    pub printed: String,
    pub repaired: String,
}

/// Reading the first letter of the input alphabet.
pub const A: Read = Read::Letter(Letter(0));

/// A small machine written for one example. Its only input letter is `a`.
pub struct Small {
    pub about: &'static str,
    pub rules: &'static str,
}

/// Loads a machine from `text` and runs `steps` on it. Returns `None` if either fails.
pub fn chain_of(text: &str, steps: &str) -> Option<Chain> {
    let budget = Budget::default();
    let loaded = format::load(
        &Arc::new(Source::new("example", text)),
        ReadOptions::default(),
        &budget,
    )
    .ok()?;
    let chain = Chain::build(
        &Arc::new(loaded),
        &parse_steps(steps).unwrap_or_default(),
        &budget,
    );
    chain.obstacle.is_none().then_some(chain)
}

pub fn built_in(name: &str, steps: &str) -> Option<Chain> {
    chain_of(gallery::built_in(name)?.1, steps)
}

pub fn small(Small { rules, .. }: Small, steps: &str) -> Option<Chain> {
    chain_of(
        &format!("input: [a]\nstart: s\naccept: yes\nreject: no\notherwise: reject\n{rules}"),
        steps,
    )
}

pub fn apply(mut construction: impl Construction, previous: &Built) -> Option<Built> {
    driver::build(&mut construction, previous, "", &Budget::default()).ok()
}

pub fn example(
    machine: &'static str,
    quantity: impl Into<String>,
    printed: impl ToString,
    repaired: impl ToString,
) -> Option<Example> {
    Some(Example {
        machine,
        quantity: quantity.into(),
        printed: printed.to_string(),
        repaired: repaired.to_string(),
    })
}

/// Returns the probability that `machine` accepts the word `text`.
pub fn accepts(machine: &Machine, text: &str) -> Option<Prob> {
    Some(
        outcome(
            machine,
            &word::parse(&machine.input, text).ok()?,
            &Budget::default(),
        )
        .ok()?
        .accept,
    )
}

pub fn state(machine: &Machine, name: &str) -> Option<State> {
    machine
        .states
        .iter()
        .position(|own| own.raw() == name)
        .map(State::at)
}

pub fn symbol(machine: &Machine, name: &str) -> Option<Symbol> {
    machine
        .stack
        .iter()
        .position(|own| own.raw() == name)
        .map(Symbol::at)
}

/// Makes an example that compares the total probability of one row when the next symbol is `next`.
///
/// The row is that of the first new rule made from an old rule that satisfies `pick`. The repaired
/// value is that row's total. The printed value sums `printed` over the old rule's row. Given one
/// old rule, `printed` returns the total probability of the new rules that the paper, as printed,
/// makes from it.
pub fn row_sum(
    name: &'static str,
    (old, new): (&Machine, &Built),
    next: Read,
    pick: impl Fn(&Rule) -> bool,
    printed: impl Fn(&Rule) -> Prob,
) -> Option<Example> {
    let made_from_pick = |(id, rule)| {
        Some((
            new.sources(id)
                .into_iter()
                .map(|id| old.rule(id))
                .find(|old| pick(old))?,
            rule,
        ))
    };
    let (picked, made): (&Rule, &Rule) = new.machine.all_rules().find_map(made_from_pick)?;
    let sum: Prob = old
        .competing(picked.from, picked.top, next)
        .map(|(_, rule)| printed(rule))
        .sum();
    let row = new.machine.row_text(made.from, next, made.top);
    example(
        name,
        format!("the sum of the row {row}"),
        sum,
        new.machine.row_total(made.from, made.top, next),
    )
}

/// Returns the rule's probability if `kept` is true, and otherwise 0.
pub fn only_if(kept: bool, rule: &Rule) -> Prob {
    if kept { rule.p.clone() } else { Prob::ZERO }
}

/// Returns the machine that the chain's last stage starts from, and the machine that it builds.
pub fn ends(chain: &Chain) -> (&Machine, &Built) {
    (
        chain.source(chain.last().previous).machine(),
        &chain.last().built,
    )
}

pub fn replaces(rule: &Rule) -> bool {
    matches!(rule.effect(), Effect::Replace(_))
}
