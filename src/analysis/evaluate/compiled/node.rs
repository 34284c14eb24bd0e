//! The nodes of a compiled machine, and their moves.

use std::ops::Range;

use super::lookahead::FirstSet;
use crate::machine::{Answer, Read, RuleId, State, Symbol};

/// Up to so many moves, looking at each is quicker than a binary search.
const FEW_READS: usize = 8;

pub type NodeId = u32;
/// The place of an exit's probability among all those of a program.
pub type ExitId = u32;

/// A stack symbol; past the machine's own, a word of several; or `GONE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Top(pub u32);

impl Top {
    /// The top of a node that stands for "popped, and now in this state".
    pub const GONE: Self = Self(u32::MAX);
}

impl From<Symbol> for Top {
    fn from(symbol: Symbol) -> Self {
        Self(symbol.0)
    }
}

/// A λ-move that ends on the level where it began.
pub struct Hop<V> {
    pub to: NodeId,
    pub weight: V,
    pub rule: Option<RuleId>,
    /// Whether the rule pushed, and further λ-moves popped that again.
    pub popped: bool,
    /// Whether it stays within a circuit.
    pub circles: bool,
}

/// A λ-move to a new level, which leaves `below` on its own.
pub struct Call<V> {
    pub to: NodeId,
    pub below: Top,
    pub weight: V,
    pub rule: Option<RuleId>,
}

#[derive(Clone, Copy)]
pub enum Target {
    Level(NodeId),
    Call(NodeId, Top),
    Halt(Answer),
}

/// A move that takes a symbol from the tape.
pub struct Reading<V> {
    pub read: Read,
    pub target: Target,
    pub weight: V,
    /// Whether it has probability 1, and no other move competes with it.
    pub is_certain: bool,
}

/// A state into which λ-moves alone can pop a node's top.
#[derive(Clone, Copy)]
pub struct Exit {
    pub state: State,
    pub id: ExitId,
}

/// The moves of one node.
pub struct Body<V> {
    pub level: Vec<Hop<V>>,
    pub calls: Vec<Call<V>>,
    pub halts: Vec<(Answer, V)>,
    /// Ordered by what is read.
    pub reads: Vec<Reading<V>>,
    /// The answer if the tape ends here, with the probability 1 − ℓ of giving it. With endmarkers
    /// only `otherwise: reject` gives one.
    pub stop: Option<(Answer, V)>,
    /// The probability that `otherwise: reject` takes, on a symbol for which `reads` has no move.
    pub otherwise: Option<V>,
    /// Whether it only reads on in the same row, or halts. So it does not matter what is below.
    pub is_sink: bool,
    pub first: FirstSet,
    /// Whether λ-moves from it can halt, or come to a row that waits for the head, without a pop.
    pub can_end: bool,
    /// Whether one of its own moves can accept.
    pub accepts: bool,
    pub is_on_circuit: bool,
    /// For a pop: the state after it. The node says so too, but this is quicker to reach.
    pub pops_into: Option<State>,
    /// For a pop: the symbol that it last uncovered, and the row that this gave.
    pub last_uncovered: Option<(Symbol, NodeId)>,
    pub exits: Vec<Exit>,
    pub compiled: bool,
}

impl<V> Body<V> {
    pub fn new(pops_into: Option<State>) -> Self {
        Self {
            level: Vec::new(),
            calls: Vec::new(),
            halts: Vec::new(),
            reads: Vec::new(),
            stop: None,
            otherwise: None,
            is_sink: false,
            first: FirstSet::default(),
            can_end: false,
            accepts: false,
            is_on_circuit: false,
            pops_into,
            last_uncovered: None,
            exits: Vec::new(),
            compiled: false,
        }
    }

    /// Where its λ-moves lead, on its level or above, each with its rule.
    pub fn lambda_moves(&self) -> impl Iterator<Item = (NodeId, Option<RuleId>)> {
        let on_its_level = self.level.iter().map(|hop| (hop.to, hop.rule));
        on_its_level.chain(self.calls.iter().map(|call| (call.to, call.rule)))
    }

    /// Whether a path that comes here can neither accept nor pop the top. `next` is the symbol under
    /// the head if only acceptance is summed, and otherwise no path is hopeless.
    #[inline]
    pub fn is_hopeless(&self, next: Option<Read>) -> bool {
        self.exits.is_empty() && self.can_only_pop(next)
    }

    /// Whether a path that comes here cannot accept unless it pops the top before the head moves.
    #[inline]
    pub fn can_only_pop(&self, next: Option<Read>) -> bool {
        next.is_some_and(|next| !self.first.allows(next))
    }

    /// Where reading this leads, if it is certain.
    #[inline(always)]
    pub fn certain_move(&self, read: Read) -> Option<Target> {
        let first = self.reads.get(self.first_reading(read))?;
        (first.is_certain && first.read == read).then_some(first.target)
    }

    /// Where the moves that read this begin in `reads`, if there are any.
    #[inline(always)]
    fn first_reading(&self, read: Read) -> usize {
        if self.reads.len() <= FEW_READS {
            let found = self.reads.iter().position(|reading| reading.read == read);
            found.unwrap_or(self.reads.len())
        } else {
            self.reads.partition_point(|reading| reading.read < read)
        }
    }

    /// The part of `reads` that reads this.
    #[inline(always)]
    pub fn reading(&self, read: Read) -> Range<usize> {
        let first = self.first_reading(read);
        let same = self.reads[first..]
            .iter()
            .take_while(|reading| reading.read == read);
        first..first + same.count()
    }
}
