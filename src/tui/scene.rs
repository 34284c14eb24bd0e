//! What every view looks at: one stage of a chain, and an input.

use super::jobs::{Job, Jobs, Same};
use crate::analysis::evaluate::{self, Outcome};
use crate::construct::{Chain, Stage};
use crate::machine::word::{self, Word};
use crate::machine::{Machine, RuleId, State, Symbol};
use crate::narrate::Narrator;

/// A rule of the machine of some stage.
#[derive(Clone, Copy)]
pub struct StageRule {
    pub stage: usize,
    pub id: RuleId,
}

/// It is cheap to clone and to compare, so it can be the key of a job.
#[derive(Clone, PartialEq)]
pub struct Scene {
    pub chain: Same<Chain>,
    pub index: usize,
    /// The input of the given machine. A reversed stage gets it backwards.
    pub word: Same<Word>,
}

impl Scene {
    pub fn stage(&self) -> &Stage {
        &self.chain.stages[self.index]
    }

    pub fn machine(&self) -> &Machine {
        self.stage().machine()
    }

    /// The user's own machine.
    pub fn given(&self) -> &Machine {
        &self.chain.loaded.machine
    }

    /// The line of the file that a rule goes back to.
    pub fn line_of(&self, rule: StageRule) -> Option<usize> {
        self.chain.line_of(rule.stage, rule.id)
    }

    pub fn shared_machine(&self) -> Same<Machine> {
        Same(self.stage().built.machine.clone())
    }

    pub fn at(&self, index: usize) -> Self {
        Self {
            index,
            ..self.clone()
        }
    }

    /// The finished machine that this stage is part of.
    pub fn whole(&self) -> Self {
        self.at(self.chain.whole(self.index))
    }

    pub fn before(&self) -> Self {
        self.at(self.stage().previous)
    }

    pub fn is_last(&self) -> bool {
        self.index + 1 == self.chain.stages.len()
    }

    pub fn narrator(&self) -> Narrator<'_> {
        Narrator {
            chain: &self.chain,
            stage: self.index,
        }
    }

    /// A vast word is only counted, since this is asked for in every frame.
    pub fn input_text(&self) -> String {
        if self.word.len() > 250_000 {
            return format!("{} symbols", self.word.len());
        }
        word::show(&self.machine().input, &self.stage().input(&self.word))
    }

    pub fn outcome(&self, jobs: &Jobs) -> Job<Outcome> {
        jobs.get("evaluating", self.whole(), |scene, budget| {
            evaluate::outcome(scene.machine(), &scene.stage().input(&scene.word), budget)
        })
    }

    /// What a generated state name stands for, unless it is the user's own.
    pub fn state_meaning(&self, state: State) -> Option<String> {
        meaning(
            self.machine().state_label(state).to_string(),
            self.stage().built.states.words(state.index()),
        )
    }

    pub fn symbol_meaning(&self, symbol: Symbol) -> Option<String> {
        meaning(
            self.machine().symbol_label(symbol).to_string(),
            self.stage().built.symbols.words(symbol.index()),
        )
    }

    /// The generated names in a rule, each in words. What the rule enters and writes comes first.
    pub fn meanings(&self, id: RuleId) -> Vec<String> {
        let rule = self.machine().rule(id);
        let states = [rule.to, rule.from]
            .into_iter()
            .filter_map(|state| self.state_meaning(state));
        let symbols = rule
            .write
            .iter()
            .take(8)
            .chain([&rule.top])
            .filter_map(|&symbol| self.symbol_meaning(symbol));
        states
            .chain(symbols)
            .collect::<indexmap::IndexSet<_>>()
            .into_iter()
            .collect()
    }

    /// "1/2 · 1/3 + 1/4", with at most `most` terms.
    pub fn arithmetic(&self, id: RuleId, most: usize) -> String {
        let (terms, previous) = (
            self.stage().built.terms(id),
            self.chain.stages[self.stage().previous].machine(),
        );
        let shown: Vec<String> = terms
            .iter()
            .take(most)
            .map(|term| term.arithmetic(previous))
            .collect();
        let rest = if terms.len() > most {
            format!(" + {} more", terms.len() - most)
        } else {
            String::new()
        };
        shown.join(" + ") + &rest
    }
}

fn meaning(name: String, words: &str) -> Option<String> {
    (name != words).then(|| format!("{name} is {words}"))
}
