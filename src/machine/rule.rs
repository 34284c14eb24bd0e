//! Rules and the ids they are made of.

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
    /// An inner state.
    State,
    /// A stack symbol.
    Symbol,
    /// An input symbol.
    Letter,
    /// A rule's place in its machine.
    RuleId
}

/// The bottom marker of every machine.
pub const BOTTOM: Symbol = Symbol(0);

/// Stack symbols, top first.
pub type StackWord = SmallVec<[Symbol; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Read {
    Begin,
    Letter(Letter),
    End,
    Lambda,
}

/// δ(from, read, top | to, write) = p.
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
    /// A move with probability 1 that has the bottom marker on top.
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

/// Where the head is, as far as the probability requirement cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Phase {
    /// ¢ has not been read.
    Before,
    Inside,
    /// $ has been read.
    After,
}

impl Phase {
    /// The phase after reading this, if it can be read now.
    pub fn after(self, read: Read) -> Option<Self> {
        match (self, read) {
            (_, Read::Lambda) => Some(self),
            (Self::Before, Read::Begin) | (Self::Inside, Read::Letter(_)) => Some(Self::Inside),
            (Self::Inside, Read::End) => Some(Self::After),
            _ => None,
        }
    }
}
