//! The parts of a machine, as a file or a construction gives them.

use super::name::{self, Name};
use super::rule::{Letter, Phase, Read, Rule, State};

/// How a machine chooses between rules, and so what its verdict is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// The machine accepts a word if its probability of accepting is above 1/2.
    #[default]
    Probabilistic,
    /// No two rules compete, and every probability is 1.
    Deterministic,
    /// The machine accepts a word if any path accepts it.
    Nondeterministic,
}

/// Which endmarkers surround the input word on the tape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Endmarkers {
    /// ¢ stands before the word and $ after it.
    #[default]
    Both,
    /// $ stands after the word, and there is no ¢.
    Right,
    /// There are no endmarkers. The machine's answer is that of the state in which it stops.
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Answer {
    Accept,
    Reject,
}

/// The components of a machine in editable form. `Machine::new` builds an index over them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parts {
    pub name: Name,
    pub description: String,
    pub kind: Kind,
    pub endmarkers: Endmarkers,
    pub input: Vec<Name>,
    /// Whether a word with a symbol outside `input` is rejected, as in JFLAP, instead of being an
    /// error.
    pub open_alphabet: bool,
    pub states: Vec<Name>,
    /// For each state, whether it is listed as accepting or rejecting.
    pub answers: Vec<Option<Answer>>,
    /// The names of the stack symbols. The bottom marker comes first.
    pub stack: Vec<Name>,
    pub start: State,
    pub rules: Vec<Rule>,
    /// Whether the missing probability of a row that sums to less than 1 goes to rejection.
    /// Otherwise it leaks, which means that it counts as neither accepted nor rejected.
    pub otherwise_reject: bool,
}

impl Parts {
    /// Returns the machine's kind, except that a probabilistic machine whose probabilities are all
    /// 1 counts as deterministic. This matters because a file without `kind` is probabilistic by
    /// default.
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

    /// Returns the answer if the state halts. In a machine without endmarkers no state halts.
    pub fn halts(&self, state: State) -> Option<Answer> {
        self.answers[state.index()].filter(|_| self.endmarkers != Endmarkers::None)
    }

    /// Returns the answer of a machine without endmarkers that stops in this state.
    pub fn answer(&self, state: State) -> Answer {
        self.answers[state.index()].unwrap_or(Answer::Reject)
    }

    /// Returns the answer if a path can end in this state. Without endmarkers a path can end in any
    /// state; with them, only in a halting state.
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

    /// Returns the symbols that can be under the head in a phase. After $ that is only λ.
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
