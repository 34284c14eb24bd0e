//! What a lemma tells the driver: which rules leave a state with a top, and what its names mean.

use std::hash::Hash;

use smallvec::SmallVec;

use super::decoding::Stands;
use super::keeps::Keeps;
use super::meaning::Description;
use super::origin::Term;
use crate::limits::Interrupt;
use crate::machine::{Answer, Endmarkers, Kind, List, Machine, Read, State, Symbol};

/// A lemma, or one stage of it. It answers one question: which rules leave this state with this
/// top?
pub trait Construction {
    type State: Clone + Eq + Hash;
    type Symbol: Clone + Eq + Hash;

    fn start(&self) -> (Self::State, Self::Symbol);
    fn row(
        &mut self,
        state: &Self::State,
        top: &Self::Symbol,
        row: &mut Row<Self::State, Self::Symbol>,
    ) -> Result<(), Interrupt>;
    fn answer(&self, state: &Self::State) -> Option<Answer>;
    fn describe_state(&self, state: &Self::State) -> Description<State>;
    fn describe_symbol(&self, symbol: &Self::Symbol) -> Description<Symbol>;

    /// What a running state stands for. By default, the state that it is named after.
    fn decode_state(&self, state: &Self::State) -> Stands {
        self.describe_state(state).base.unwrap_or_default().into()
    }

    /// What a symbol stands for. By default, the symbol that it is named after, or nothing.
    fn decode_symbol(&self, symbol: &Self::Symbol) -> List<Symbol> {
        List::default().under(self.describe_symbol(symbol).base.as_slice())
    }

    fn traits(&self, previous: &Machine) -> Traits {
        Traits::of(previous)
    }
}

/// What a construction changes beside states and rules.
pub struct Traits {
    pub endmarkers: Endmarkers,
    pub kind: Kind,
    /// Whether each configuration stands for one of the previous machine.
    pub decodes: bool,
    pub keeps: Keeps,
}

impl Traits {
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

/// The rules of one row. Equal ones are added up, and those with probability 0 are dropped.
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
