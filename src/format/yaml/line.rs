//! One entry of `rules`. It stands for a rule for every state, symbol and top that it lists.

use smallvec::SmallVec;

use crate::format::source::Span;
use crate::machine::{Prob, Read, StackWord, State, Symbol};

pub struct Line {
    pub from: SmallVec<[State; 2]>,
    pub read: SmallVec<[Read; 2]>,
    pub tops: Tops,
    pub to: State,
    pub action: StackAction,
    /// As in `Vocabulary`.
    pub has_fixed_bottom: bool,
    pub p: Prob,
    pub span: Span,
}

pub enum Tops {
    Any,
    Listed(StackWord),
}

/// What `push`, `replace` or `pop` says.
pub struct StackAction {
    pub word: StackWord,
    /// Whether `word` goes above the top, and not in its place.
    pub keeps_top: bool,
    pub span: Span,
}

impl StackAction {
    /// That of a line with none of those keys.
    pub fn none(span: Span) -> Self {
        Self {
            word: StackWord::new(),
            keeps_top: true,
            span,
        }
    }

    pub fn pops(&self) -> bool {
        !self.keeps_top && self.word.is_empty()
    }
}

impl Line {
    /// The number of its tops, in a machine with so many stack symbols.
    pub fn top_count(&self, symbols: usize) -> usize {
        match &self.tops {
            Tops::Listed(listed) => listed.len(),
            Tops::Any => symbols - self.first_of_any_top(),
        }
    }

    pub fn each_top(&self, symbols: usize) -> StackWord {
        match &self.tops {
            Tops::Listed(listed) => listed.clone(),
            Tops::Any => (self.first_of_any_top()..symbols).map(Symbol::at).collect(),
        }
    }

    /// A line that pops any top leaves out a fixed bottom marker, which is symbol 0.
    fn first_of_any_top(&self) -> usize {
        if self.action.pops() && self.has_fixed_bottom {
            1
        } else {
            0
        }
    }
}
