//! The stages of a transform, and where each of their rules comes from.

use std::fmt;
use std::sync::Arc;

use super::error::Error;
use super::machine::Machine;
use super::outcome::Probability;
use super::rule::Rule;
use super::sizes::Sizes;
use crate::construct::{self, Chain, Step};
use crate::machine::RuleId;

impl Machine {
    /// Applies the steps, and returns every stage: first this machine, and then each machine that
    /// is built from the one before it.
    pub fn stages(&self, steps: &[Step]) -> Result<Vec<Stage>, Error> {
        let chain = Arc::new(self.chain(steps)?);
        let stage = |(number, _)| Stage {
            given: self.clone(),
            chain: chain.clone(),
            number,
        };
        Ok(chain.whole_stages().map(stage).collect())
    }
}

/// One machine on the way through a transform. Its rules are known by their index in
/// [`Stage::rules`].
#[derive(Clone)]
pub struct Stage {
    given: Machine,
    chain: Arc<Chain>,
    number: usize,
}

impl Stage {
    fn inner(&self) -> &construct::Stage {
        &self.chain.stages[self.number]
    }

    /// The stage's number, as the commands and the interface show it. The given machine is 0.
    /// [`Machine::stages`] leaves out stages that hold only part of a machine, so numbers may be
    /// skipped.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Its short name, such as `4.2c`.
    pub fn label(&self) -> String {
        self.inner().label()
    }

    /// What it does, in a few words.
    pub fn title(&self) -> &str {
        self.inner().outline.title
    }

    /// The sizes of its machine.
    pub fn sizes(&self) -> Sizes {
        Sizes::of(self.chain.sizes(self.number))
    }

    /// The rules of its machine.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = Rule> {
        let completion = self.chain.loaded.completion().filter(|_| self.number == 0);
        Rule::all_of(self.inner().machine(), completion)
    }

    /// The rule at this index, if there is one.
    pub fn rule(&self, index: usize) -> Option<Rule> {
        let machine = self.chain.source(self.number).machine();
        if machine.otherwise_reject {
            return self.rules().nth(index);
        }
        Some(Rule::new(machine, machine.rules.get(index)?))
    }

    /// The ways in which the construction made the rule at this index. Their probabilities sum to
    /// the rule's. The list is empty for the given machine, and for an index past the last rule.
    pub fn origins(&self, index: usize) -> Vec<Origin> {
        let stage = self.inner();
        if self.number == 0 || index >= stage.machine().rules.len() {
            return Vec::new();
        }
        let previous = self.chain.source(stage.previous).machine();
        let mut origins = Vec::new();
        for term in stage.built.terms(RuleId::at(index)) {
            origins.push(Origin {
                case: term.case.title.to_owned(),
                paper_line: term.case.line.to_owned(),
                rules: indices(&term.rules),
                via: indices(term.via.as_deref().unwrap_or_default()),
                arithmetic: term.arithmetic(previous),
                probability: Probability(term.value(previous)),
            });
        }
        origins
    }

    /// Its machine, to run, save or transform further.
    pub fn to_machine(&self) -> Result<Machine, Error> {
        if self.number == 0 {
            return Ok(self.given.clone());
        }
        Machine::from_built(&self.chain, self.number, self.given.limits())
    }
}

impl fmt::Debug for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stage")
            .field("label", &self.label())
            .field("sizes", &self.sizes())
            .finish_non_exhaustive()
    }
}

/// One way in which a construction makes a rule from those of the stage before.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The case of the construction, in a few words.
    pub case: String,
    /// The line of the paper that defines the case, or `added` if the case is not in the paper.
    pub paper_line: String,
    /// The indices of the earlier rules whose probabilities are multiplied.
    pub rules: Vec<usize>,
    /// The indices of earlier rules that contribute without being multiplied in directly, such as
    /// the λ-moves from which β is computed.
    pub via: Vec<usize>,
    /// The product as text for display, such as `1/2 · 1/3 (1 − ℓ)`. Long numbers are cut short.
    pub arithmetic: String,
    /// The exact product of the rules' probabilities and the other factors.
    pub probability: Probability,
}

fn indices(rules: &[RuleId]) -> Vec<usize> {
    rules.iter().map(|rule| rule.index()).collect()
}
