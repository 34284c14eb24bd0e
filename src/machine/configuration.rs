//! Configurations, the moves between them, and the input tape.

use super::list::List;
use super::parts::{Endmarkers, Parts};
use super::rule::{BOTTOM, Letter, Read, RuleId, State, Symbol};

/// A state, a head position and a stack.
///
/// Tape cells are numbered alike for every machine: 0 is ¢, the word is 1 to n, and n + 1 is $. A
/// machine without ¢ starts on cell 1, and a machine without $ stops on cell n + 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: State,
    pub head: usize,
    pub stack: List<Symbol>,
}

impl Configuration {
    pub fn initial(machine: &Parts) -> Self {
        let head = usize::from(machine.endmarkers != Endmarkers::Both);
        Self {
            state: machine.start,
            head,
            stack: List::default().pushed(BOTTOM),
        }
    }

    pub fn top(&self) -> Symbol {
        self.stack.iter().next().unwrap_or(BOTTOM)
    }
}

/// One thing that can happen in a configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Move {
    Rule(RuleId),
    /// A machine without endmarkers stops at the end of its input, and its state gives the answer.
    Stop,
    /// The row sums to less than 1, and `otherwise: reject` rejects with the remaining probability.
    Reject,
    /// The row sums to less than 1, and the remaining probability is lost: the path has no answer.
    Leak,
}

impl Move {
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Rule(id) => Some(id),
            Self::Stop | Self::Reject | Self::Leak => None,
        }
    }
}

/// An input word with the endmarkers of a particular machine.
#[derive(Clone, Copy)]
pub struct Tape<'a> {
    pub word: &'a [Letter],
    pub endmarkers: Endmarkers,
    otherwise_reject: bool,
}

impl<'a> Tape<'a> {
    pub fn new(machine: &Parts, word: &'a [Letter]) -> Self {
        Self {
            word,
            endmarkers: machine.endmarkers,
            otherwise_reject: machine.otherwise_reject,
        }
    }

    /// Returns the symbol in cell `head`. Past the last cell it returns `Lambda`, since only
    /// λ-moves are possible there.
    #[inline]
    pub fn next(&self, head: usize) -> Read {
        match head.checked_sub(1) {
            None => Read::Begin,
            Some(at) if at < self.word.len() => Read::Letter(self.word[at]),
            Some(at) if at == self.word.len() && self.endmarkers != Endmarkers::None => Read::End,
            Some(_) => Read::Lambda,
        }
    }

    /// Returns the symbols on the tape from cell `from` on.
    pub fn cells(self, from: usize) -> impl Iterator<Item = Read> {
        (from..)
            .map(move |head| self.next(head))
            .take_while(|&read| read != Read::Lambda)
    }

    /// Returns the move that gets the probability left over by the rules when `next` is under the
    /// head.
    pub fn remainder(&self, next: Read) -> Move {
        if next == Read::Lambda && self.endmarkers == Endmarkers::None {
            Move::Stop
        } else if self.otherwise_reject {
            Move::Reject
        } else {
            Move::Leak
        }
    }
}
