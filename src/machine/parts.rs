//! The parts of a machine, as a file or a construction gives them.

use super::name::{self, Name};
use super::rule::{Letter, Phase, Read, Rule, State};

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
    /// Whether the probability that a row lacks is rejected. Otherwise it leaks.
    pub otherwise_reject: bool,
}

impl Parts {
    /// Its kind, except that a "probabilistic" machine whose probabilities are all 1 counts as
    /// deterministic. That is what a file gets that leaves out `kind`.
    pub fn kind_in_fact(&self) -> Kind {
        match self.kind {
            Kind::Probabilistic if self.rules.iter().all(|rule| rule.p.is_one()) => {
                Kind::Deterministic
            }
            kind => kind,
        }
    }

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

    /// The answer of a state in which a path can end: without endmarkers that is any, and with them
    /// one that halts.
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

    pub fn letter_named(&self, name: &Name) -> Option<Letter> {
        self.input
            .iter()
            .position(|own| own == name)
            .map(Letter::at)
    }

    pub fn all_states(&self) -> impl Iterator<Item = State> + use<> {
        (0..self.states.len()).map(State::at)
    }

    /// What can be under the head in a phase. After $ there is nothing, so only λ can be read.
    pub fn next_symbols(&self, phase: Phase) -> impl Iterator<Item = Read> + use<> {
        let (letters, last) = match phase {
            Phase::Before => (0, Some(Read::Begin)),
            Phase::After => (0, Some(Read::Lambda)),
            Phase::Inside if self.endmarkers == Endmarkers::None => (self.input.len(), None),
            Phase::Inside => (self.input.len(), Some(Read::End)),
        };
        (0..letters).map(Letter::at).map(Read::Letter).chain(last)
    }
}
