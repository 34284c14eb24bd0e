//! A machine's rules, with states and symbols given by their names.

use super::outcome::Probability;
use crate::analysis::Completion;
use crate::machine::{self, Parts};

/// What a rule takes from the tape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Read {
    /// The left endmarker, ¢.
    Begin,
    /// An input symbol.
    Symbol(String),
    /// The right endmarker, $.
    End,
    /// Nothing: a λ-move.
    Lambda,
}

/// One entry of the paper's δ: δ(from, read, top | to, replace) = probability.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rule {
    /// The state that it leaves.
    pub from: String,
    /// What it takes from the tape.
    pub read: Read,
    /// The symbol on top of the stack.
    pub top: String,
    /// The next state.
    pub to: String,
    /// What goes in place of the top, uppermost first. It is empty for a pop.
    pub replace: Vec<String>,
    /// The rule's probability, which is above 0.
    pub probability: Probability,
}

impl Rule {
    /// The rules of a machine. A `completion` adds the rules that `otherwise: reject` stands for.
    /// They are generated lazily, because a large grammar has hundreds of millions of them.
    pub(super) fn all_of<'m>(
        machine: &'m Parts,
        completion: Option<&'m Completion>,
    ) -> impl ExactSizeIterator<Item = Self> {
        let count = completion.map_or(machine.rules.len(), |all| all.sizes().rules);
        let parts = completion.map_or(machine, |all| &all.parts);
        let mut rules: Box<dyn Iterator<Item = machine::Rule> + Send + Sync> = match completion {
            Some(completion) => Box::new(completion.rules()),
            None => Box::new(machine.rules.iter().cloned()),
        };
        (0..count).map(move |_| Self::new(parts, &rules.next().expect("the rules were counted")))
    }

    pub(super) fn new(machine: &Parts, rule: &machine::Rule) -> Self {
        let state = |state| machine.state_name(state).raw().to_owned();
        let symbol = |symbol| machine.symbol_name(symbol).raw().to_owned();
        let read = match rule.read {
            machine::Read::Begin => Read::Begin,
            machine::Read::Letter(letter) => {
                Read::Symbol(machine.input[letter.index()].raw().to_owned())
            }
            machine::Read::End => Read::End,
            machine::Read::Lambda => Read::Lambda,
        };
        Self {
            from: state(rule.from),
            read,
            top: symbol(rule.top),
            to: state(rule.to),
            replace: rule.write.iter().copied().map(symbol).collect(),
            probability: Probability(rule.p.clone()),
        }
    }
}
