//! One entry of the `rules` list, called a line. A line stands for one rule for each combination of
//! the states, input symbols and top symbols that it lists.

use smallvec::SmallVec;

use crate::format::source::Span;
use crate::machine::{Prob, Read, StackWord, State, Symbol};

pub struct Line {
    pub from: SmallVec<[State; 2]>,
    pub read: SmallVec<[Read; 2]>,
    pub tops: Tops,
    pub to: State,
    pub action: StackAction,
    /// Whether the bottom marker must stay in place. It is copied from `Vocabulary`.
    pub has_fixed_bottom: bool,
    pub p: Prob,
    pub span: Span,
}

pub enum Tops {
    Any,
    Listed(StackWord),
}

/// The effect on the stack that `push`, `replace` or `pop` specifies.
pub struct StackAction {
    pub word: StackWord,
    /// Whether `word` is pushed above the top symbol, instead of replacing it.
    pub keeps_top: bool,
    pub span: Span,
}

impl StackAction {
    /// Returns the action that leaves the stack unchanged, for a line without `push`, `replace` or
    /// `pop`.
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
    /// Returns how many top symbols the line applies to. `symbols` is the size of the stack
    /// alphabet.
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

    /// Returns the first stack symbol that `Tops::Any` covers. A line that pops skips a fixed
    /// bottom marker, which is symbol 0.
    fn first_of_any_top(&self) -> usize {
        if self.action.pops() && self.has_fixed_bottom {
            1
        } else {
            0
        }
    }
}
