//! The `Construction` trait, through which a lemma describes its new machine. The module `driver`
//! then builds that machine.

use std::hash::Hash;

use smallvec::SmallVec;

use super::decoding::DecodedState;
use super::keeps::Keeps;
use super::origin::Term;
use crate::construct::describe::meaning::Description;
use crate::limits::Interrupt;
use crate::machine::{Answer, Endmarkers, Kind, List, Machine, Read, State, Symbol};

/// A lemma, or one stage of a lemma. Its main job is to list the rules that leave a row. It has its
/// own types for states and symbols, which the driver numbers and names.
pub trait Construction {
    type State: Clone + Eq + Hash;
    type Symbol: Clone + Eq + Hash;

    /// Returns the start state and the bottom marker.
    fn start(&self) -> (Self::State, Self::Symbol);
    /// Adds to `row` the rules that leave `state` with `top` on the stack.
    fn row(
        &mut self,
        state: &Self::State,
        top: &Self::Symbol,
        row: &mut Row<Self::State, Self::Symbol>,
    ) -> Result<(), Interrupt>;
    /// Returns the state's answer, if it has one. In a machine with endmarkers such a state halts.
    /// In a machine without them the answer counts when the input ends, and `None` rejects.
    fn answer(&self, state: &Self::State) -> Option<Answer>;
    fn describe_state(&self, state: &Self::State) -> Description<State>;
    fn describe_symbol(&self, symbol: &Self::Symbol) -> Description<Symbol>;

    /// Returns what a non-halting state stands for in the previous machine. The default is the old
    /// state from which `describe_state` derives its name.
    fn decode_state(&self, state: &Self::State) -> DecodedState {
        self.describe_state(state).base.unwrap_or_default().into()
    }

    /// Returns the previous machine's symbols that `symbol` stands for, top first. The default is
    /// the old symbol from which `describe_symbol` derives its name, or the empty word if there is
    /// none.
    fn decode_symbol(&self, symbol: &Self::Symbol) -> List<Symbol> {
        List::default().under(self.describe_symbol(symbol).base.as_slice())
    }

    fn traits(&self, previous: &Machine) -> Traits {
        Traits::of(previous)
    }
}

/// The properties of a new machine other than its states, symbols and rules.
pub struct Traits {
    pub endmarkers: Endmarkers,
    pub kind: Kind,
    /// Whether each configuration of the new machine can be translated into a configuration of the
    /// previous machine.
    pub decodes: bool,
    pub keeps: Keeps,
}

impl Traits {
    /// Returns the defaults: the endmarkers and kind of `machine`, with every probability kept.
    pub fn of(machine: &Machine) -> Self {
        Self {
            endmarkers: machine.endmarkers,
            kind: machine.kind,
            decodes: true,
            keeps: Keeps::PROBABILITIES,
        }
    }
}

pub struct NewRule<Q, Y> {
    pub read: Read,
    pub to: Q,
    pub write: SmallVec<[Y; 3]>,
    pub term: Term,
}

/// The rules of one row. The driver merges rules that differ only in probability by adding their
/// probabilities, and drops rules with probability 0.
pub struct Row<Q, Y> {
    pub rules: Vec<NewRule<Q, Y>>,
}

impl<Q, Y> Row<Q, Y> {
    pub fn add(&mut self, read: Read, to: Q, write: impl IntoIterator<Item = Y>, term: Term) {
        self.rules.push(NewRule {
            read,
            to,
            write: write.into_iter().collect(),
            term,
        });
    }
}
