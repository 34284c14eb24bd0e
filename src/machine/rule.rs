//! Rules, and the ids of the states and symbols that they refer to.

use smallvec::SmallVec;

use super::probability::Prob;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident),*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            pub fn at(index: usize) -> Self {
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A state of the finite control.
    State,
    /// A stack symbol.
    Symbol,
    /// An input symbol.
    Letter,
    /// The index of a rule in its machine's list of rules.
    RuleId
}

/// The bottom marker of every machine.
pub const BOTTOM: Symbol = Symbol(0);

/// Stack symbols, top first.
pub type StackWord = SmallVec<[Symbol; 4]>;

/// What a rule reads: the left endmarker ¢, an input symbol, the right endmarker $, or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Read {
    Begin,
    Letter(Letter),
    End,
    Lambda,
}

/// The transition δ(from, read, top | to, write) = p. In state `from` with `top` on the stack, the
/// machine reads `read`, enters `to` and replaces `top` by `write`, with probability `p`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub from: State,
    pub read: Read,
    pub top: Symbol,
    pub to: State,
    pub write: StackWord,
    pub p: Prob,
}

/// What a rule does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect<'a> {
    Stay,
    Pop,
    Push(&'a [Symbol]),
    Replace(&'a [Symbol]),
}

impl Rule {
    /// Returns a rule with probability 1 that applies when the bottom marker is on top.
    pub fn on_bottom(from: State, read: Read, to: State, write: &[Symbol]) -> Self {
        Self {
            from,
            read,
            top: BOTTOM,
            to,
            write: write.into(),
            p: Prob::ONE,
        }
    }

    pub fn effect(&self) -> Effect<'_> {
        match self.write.split_last() {
            None => Effect::Pop,
            Some((&kept, [])) if kept == self.top => Effect::Stay,
            Some((&kept, above)) if kept == self.top => Effect::Push(above),
            Some(_) => Effect::Replace(&self.write),
        }
    }

    pub fn is_lambda(&self) -> bool {
        self.read == Read::Lambda
    }
}

/// The head's position relative to the endmarkers. It determines which symbols can come next, and
/// so for which symbols a row's probabilities must sum to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Phase {
    /// ¢ has not been read.
    Before,
    Inside,
    /// $ has been read.
    After,
}

impl Phase {
    /// Returns the phase after reading `read`, or `None` if that cannot be read in this phase.
    pub fn after(self, read: Read) -> Option<Self> {
        match (self, read) {
            (_, Read::Lambda) => Some(self),
            (Self::Before, Read::Begin) | (Self::Inside, Read::Letter(_)) => Some(Self::Inside),
            (Self::Inside, Read::End) => Some(Self::After),
            _ => None,
        }
    }
}
