//! A *scene* is what every view shows: one stage of a chain, together with an input word. The
//! *chain* is the given machine followed by the stages that are built from it.

use indexmap::IndexSet;

use super::jobs::{Job, Jobs, Same};
use crate::analysis::evaluate::{self, Outcome};
use crate::construct::{Chain, Stage};
use crate::machine::word::{self, Word};
use crate::machine::{Machine, Move, RuleId, State, Symbol};
use crate::narrate::{Narrator, PathChoice};

/// An input word longer than this is shown only by its length, because its text would have to be
/// rebuilt in every frame.
const LONGEST_SPELLED_WORD: usize = 250_000;
/// `meanings` explains at most this many of the symbols that a rule writes.
const MOST_EXPLAINED: usize = 8;
/// A name counts as long once the lemmas have added more characters than this to it.
const LONG_ADDITION: usize = 6;
/// `has_long_names` looks at the names of at most this many states.
const MOST_MEASURED: usize = 50;

/// A rule, identified by its stage and its id in that stage's machine.
#[derive(Clone, Copy)]
pub struct StageRule {
    pub stage: usize,
    pub id: RuleId,
}

/// A stage and an input. A scene is cheap to clone and compare, so it can be the key of a
/// background job.
#[derive(Clone, PartialEq)]
pub struct Scene {
    pub chain: Same<Chain>,
    pub index: usize,
    /// The input of the given machine. A reversed stage reads it backwards.
    pub word: Same<Word>,
    /// Whether stage 0 includes the rules that `otherwise: reject` stands for, as it does when a
    /// construction reads it. See `Chain::source`.
    is_source: bool,
}

impl Scene {
    pub fn new(chain: Same<Chain>, index: usize, word: Same<Word>) -> Self {
        Self {
            chain,
            index,
            word,
            is_source: false,
        }
    }

    pub fn stage(&self) -> &Stage {
        if self.is_source {
            self.chain.source(self.index)
        } else {
            &self.chain.stages[self.index]
        }
    }

    pub fn machine(&self) -> &Machine {
        self.stage().machine()
    }

    /// Returns the given machine, which is the user's own.
    pub fn given(&self) -> &Machine {
        &self.chain.loaded.machine
    }

    /// Returns the line of the user's file from which a rule is derived.
    pub fn line_of(&self, rule: StageRule) -> Option<usize> {
        self.chain.line_of(rule.stage, rule.id)
    }

    pub fn shared_machine(&self) -> Same<Machine> {
        Same(self.stage().built.machine.clone())
    }

    pub fn at(&self, index: usize) -> Self {
        Self {
            index,
            is_source: false,
            ..self.clone()
        }
    }

    /// Like `at`, but stage 0 also has the rules and states that `otherwise: reject` stands for,
    /// since later stages refer to them.
    pub fn source_at(&self, index: usize) -> Self {
        Self {
            is_source: index == 0,
            ..self.at(index)
        }
    }

    /// Returns the scene at the stage that contains `rule`.
    pub fn at_rule(&self, rule: StageRule) -> Self {
        let is_written = rule.id.index() < self.given().rules.len();
        if is_written {
            self.at(rule.stage)
        } else {
            self.source_at(rule.stage)
        }
    }

    /// Returns this scene if its stage is a complete machine. If the stage builds only a part of a
    /// machine, returns the scene at the later stage that completes it.
    pub fn whole(&self) -> Self {
        Self {
            index: self.chain.whole(self.index),
            ..self.clone()
        }
    }

    pub fn before(&self) -> Self {
        self.source_at(self.stage().previous)
    }

    pub fn is_last(&self) -> bool {
        self.index + 1 == self.chain.stages.len()
    }

    pub fn narrator(&self) -> Narrator<'_> {
        if self.is_source {
            Narrator::of_source(&self.chain, self.index)
        } else {
            Narrator::new(&self.chain, self.index)
        }
    }

    pub fn shows_probabilities(&self) -> bool {
        self.narrator().shows_probabilities()
    }

    /// Returns whether the stage's first states have much longer names than the user gave them.
    pub fn has_long_names(&self) -> bool {
        let longest = |machine: &Machine| {
            let states = machine.all_states().take(MOST_MEASURED);
            let lengths = states.map(|state| machine.state_label(state).raw().chars().count());
            lengths.max().unwrap_or(0)
        };
        longest(self.machine()) > longest(self.given()) + LONG_ADDITION
    }

    pub fn input_text(&self) -> String {
        if self.word.len() > LONGEST_SPELLED_WORD {
            return format!("{} symbols", self.word.len());
        }
        word::show(&self.machine().input, &self.stage().input(&self.word))
    }

    /// Returns the moves of the path on the input that `choice` asks for, or `None` if there is no
    /// such path.
    pub fn path(&self, jobs: &Jobs, choice: PathChoice) -> Job<Option<Vec<Move>>> {
        jobs.get(
            "searching",
            (self.whole(), choice),
            |(scene, choice), budget| {
                let word = scene.stage().input(&scene.word);
                scene.narrator().choose_path(&word, choice, budget)
            },
        )
    }

    pub fn outcome(&self, jobs: &Jobs) -> Job<Outcome> {
        jobs.get("evaluating", self.whole(), |scene, budget| {
            let word = scene.stage().input(&scene.word);
            evaluate::outcome_with(scene.machine(), &word, scene.chain.loaded.detail(), budget)
        })
    }

    /// Explains a generated state name. Returns `None` if there is nothing to explain, as for a
    /// name that the user chose.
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

    /// Explains each generated name in a rule: its target and source states, the symbols that it
    /// writes, and its top.
    pub fn meanings(&self, id: RuleId) -> Vec<String> {
        let rule = self.machine().rule(id);
        let mut meanings = IndexSet::new();
        meanings.extend(self.state_meaning(rule.to));
        meanings.extend(self.state_meaning(rule.from));
        for &symbol in rule.write.iter().take(MOST_EXPLAINED) {
            meanings.extend(self.symbol_meaning(symbol));
        }
        meanings.extend(self.symbol_meaning(rule.top));
        meanings.into_iter().collect()
    }
}

fn meaning(name: String, words: &str) -> Option<String> {
    (name != words).then(|| format!("{name} is {words}"))
}
