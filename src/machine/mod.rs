//! What a machine is: ids, rules, probabilities, words and configurations.

mod configuration;
mod interval;
mod list;
pub mod name;
mod notation;
mod probability;
mod rule;
pub mod word;

use std::ops::{Deref, Range};

use rustc_hash::FxHashMap;

pub use configuration::{Configuration, Move, Tape};
pub use interval::Interval;
pub use list::List;
pub use name::Name;
pub use probability::Prob;
pub use rule::{BOTTOM, Effect, Letter, Phase, Read, Rule, RuleId, StackWord, State, Symbol};

/// How a machine chooses between rules, and so what its verdict is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// It accepts a word if it does so with a probability above 1/2.
    #[default]
    Probabilistic,
    /// No two rules compete, and every probability is 1.
    Deterministic,
    /// It accepts a word if any path does.
    Nondeterministic,
}

/// What stands on the tape beside the word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Endmarkers {
    /// ¢ before it and $ after it.
    #[default]
    Both,
    /// Only $ after it.
    Right,
    /// Nothing. The machine answers by the state in which it stops.
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Answer {
    Accept,
    Reject,
}

/// The parts of a machine, free to edit. `Machine::new` indexes them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parts {
    pub name: Name,
    pub description: String,
    pub kind: Kind,
    pub endmarkers: Endmarkers,
    pub input: Vec<Name>,
    /// Whether a word may hold symbols outside `input`, and is then rejected, as in JFLAP.
    pub open_alphabet: bool,
    pub states: Vec<Name>,
    /// For each state, whether it is listed as accepting or rejecting.
    pub answers: Vec<Option<Answer>>,
    /// The bottom marker comes first.
    pub stack: Vec<Name>,
    pub start: State,
    pub rules: Vec<Rule>,
}

impl Parts {
    /// Adds a state whose name is close to `wanted` and not yet in use.
    pub fn add_state(&mut self, wanted: &str, answer: Option<Answer>) -> State {
        let name = name::unused(wanted, |name| {
            self.states.iter().any(|state| state.raw() == name)
        });
        self.states.push(name.into());
        self.answers.push(answer);
        State::at(self.states.len() - 1)
    }

    /// The answer of a halting state. Without endmarkers nothing halts.
    pub fn halts(&self, state: State) -> Option<Answer> {
        self.answers[state.index()].filter(|_| self.endmarkers != Endmarkers::None)
    }

    /// What a machine without endmarkers answers when it stops in this state.
    pub fn answer(&self, state: State) -> Answer {
        self.answers[state.index()].unwrap_or(Answer::Reject)
    }

    /// The answer of a state in which a path can end: without endmarkers that is any, and with them one that halts.
    pub fn final_answer(&self, state: State) -> Option<Answer> {
        if self.endmarkers == Endmarkers::None {
            Some(self.answer(state))
        } else {
            self.halts(state)
        }
    }

    pub fn first_phase(&self) -> Phase {
        if self.endmarkers == Endmarkers::Both {
            Phase::Before
        } else {
            Phase::Inside
        }
    }

    pub fn letters(&self) -> impl Iterator<Item = Letter> + use<> {
        (0..self.input.len()).map(Letter::at)
    }

    pub fn all_states(&self) -> impl Iterator<Item = State> + use<> {
        (0..self.states.len()).map(State::at)
    }

    /// What can be under the head in a phase. After $ there is nothing, so only λ can be read.
    pub fn next_symbols(&self, phase: Phase) -> Vec<Read> {
        match phase {
            Phase::Before => vec![Read::Begin],
            Phase::After => vec![Read::Lambda],
            Phase::Inside => {
                let end = (self.endmarkers != Endmarkers::None).then_some(Read::End);
                self.letters().map(Read::Letter).chain(end).collect()
            }
        }
    }
}

/// A one-way probabilistic pushdown automaton. It never changes.
#[derive(Clone, Debug)]
pub struct Machine {
    parts: Parts,
    by_row: Vec<RuleId>,
    rows: FxHashMap<(State, Symbol), Range<u32>>,
    push_size: usize,
}

impl Deref for Machine {
    type Target = Parts;
    fn deref(&self) -> &Parts {
        &self.parts
    }
}

/// The paper's three measures n, m and e, and the number of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    pub states: usize,
    pub stack: usize,
    pub push: usize,
    pub rules: usize,
}

impl Machine {
    pub fn new(parts: Parts) -> Self {
        let mut by_row: Vec<RuleId> = (0..parts.rules.len()).map(RuleId::at).collect();
        let row_of = |id: &RuleId| (parts.rules[id.index()].from, parts.rules[id.index()].top);
        by_row.sort_by_key(|id| (row_of(id), parts.rules[id.index()].read));
        let (mut rows, mut start) = (FxHashMap::default(), 0);
        for row in by_row.chunk_by(|a, b| row_of(a) == row_of(b)) {
            rows.insert(row_of(&row[0]), start..start + row.len() as u32);
            start += row.len() as u32;
        }
        let push_size = parts
            .rules
            .iter()
            .map(|rule| rule.write.len())
            .max()
            .unwrap_or(0)
            .max(1);
        Self {
            parts,
            by_row,
            rows,
            push_size,
        }
    }

    pub fn parts(&self) -> &Parts {
        &self.parts
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn all_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (RuleId::at(index), rule))
    }

    fn row_ids(&self, state: State, top: Symbol) -> &[RuleId] {
        self.rows.get(&(state, top)).map_or(&[], |range| {
            &self.by_row[range.start as usize..range.end as usize]
        })
    }

    /// The rules that leave a state with this top, ordered by what they read.
    pub fn row(&self, state: State, top: Symbol) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.row_ids(state, top)
            .iter()
            .map(|&id| (id, self.rule(id)))
    }

    /// The rules of a row that read exactly this.
    pub fn reading(
        &self,
        state: State,
        top: Symbol,
        read: Read,
    ) -> impl Iterator<Item = (RuleId, &Rule)> {
        let ids = self.row_ids(state, top);
        let first = ids.partition_point(|&id| self.rule(id).read < read);
        ids[first..]
            .iter()
            .map(|&id| (id, self.rule(id)))
            .take_while(move |(_, rule)| rule.read == read)
    }

    /// The rules that compete when `next` is under the head: those that read it, and the λ-moves.
    pub fn competing(
        &self,
        state: State,
        top: Symbol,
        next: Read,
    ) -> impl Iterator<Item = (RuleId, &Rule)> {
        let reading = self
            .reading(state, top, next)
            .filter(|(_, rule)| !rule.is_lambda());
        reading.chain(self.reading(state, top, Read::Lambda))
    }

    /// ℓ: the total probability of the λ-moves of a row.
    pub fn lambda_total(&self, state: State, top: Symbol) -> Prob {
        self.reading(state, top, Read::Lambda)
            .map(|(_, rule)| &rule.p)
            .sum()
    }

    /// What the probability requirement wants to be 1.
    pub fn row_total(&self, state: State, top: Symbol, next: Read) -> Prob {
        self.competing(state, top, next)
            .map(|(_, rule)| &rule.p)
            .sum()
    }

    pub fn sizes(&self) -> Sizes {
        Sizes {
            states: self.states.len(),
            stack: self.stack.len(),
            push: self.push_size,
            rules: self.rules.len(),
        }
    }
}
