//! The nodes of a compiled machine, and their moves. A *node* is a state with a top. Its λ-moves
//! that do not halt are *calls*, which push, and *hops*, which do not. A *level* is a height of the
//! stack. `program` says more.

use std::ops::Range;

use super::lookahead::{FirstSet, HopIndex};
use crate::machine::{Answer, Read, RuleId, State, Symbol};

/// Up to this many reading moves, a linear search is quicker than a binary search.
const FEW_READS: usize = 8;

pub type NodeId = u32;
/// The index of an exit's probability in `Program::exit_values`.
pub type ExitId = u32;

/// The top of a node: a stack symbol, a *compound symbol* that stands for several stack symbols, or
/// `GONE`. Compound symbols get the numbers that follow those of the machine's own symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Top(pub u32);

impl Top {
    /// The top of a *pop node*, which stands for "the top has just been popped, into this state".
    pub const GONE: Self = Self(u32::MAX);
}

impl From<Symbol> for Top {
    fn from(symbol: Symbol) -> Self {
        Self(symbol.0)
    }
}

/// A λ-move that ends on the stack level where it began. A pop is a hop to a pop node.
pub struct Hop<V> {
    pub to: NodeId,
    pub weight: V,
    pub rule: Option<RuleId>,
    /// Whether this hop stands for several λ-moves: a push, and those that follow it until the
    /// pushed symbol is popped again.
    pub popped: bool,
    /// Whether both ends of the hop are in the same circuit, a small λ-loop that does not push (see
    /// `configurations::circuits`).
    pub circles: bool,
}

/// A λ-move that pushes. It leaves `below` on the current level, and continues at the node `to` on
/// the level above.
pub struct Call<V> {
    pub to: NodeId,
    pub below: Top,
    pub weight: V,
    pub rule: Option<RuleId>,
}

/// Where a move leads: to a node on the same level, to a node one level up with the given top left
/// beneath it, or to a halt.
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
    /// Whether the move has probability 1, and no other rule competes with it.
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
    /// The reading moves, sorted by the symbol that they read.
    pub reads: Vec<Reading<V>>,
    /// The answer that a path at this node gives if the tape has ended, and the probability 1 − ℓ
    /// of giving it, where ℓ is the total probability of the row's λ-moves. With endmarkers, only
    /// `otherwise: reject` gives such an answer.
    pub stop: Option<(Answer, V)>,
    /// The probability that `otherwise: reject` rejects on a symbol for which `reads` has no move.
    pub otherwise: Option<V>,
    /// Whether every move either halts, or reads and stays in this row. A path in such a *sink*
    /// never pops, so the stack beneath the top does not matter.
    pub is_sink: bool,
    pub first: FirstSet,
    pub hop_index: Option<Box<HopIndex>>,
    /// If this is false, no sequence of hops leads from the node back to it.
    pub is_hopped_back_to: bool,
    /// Whether λ-moves from this node, without popping its top, can halt or reach a row whose
    /// λ-moves sum to less than 1.
    pub can_end: bool,
    /// Whether the node can accept directly, by one of its rules or by stopping.
    pub accepts: bool,
    pub is_on_circuit: bool,
    /// For a pop node, the state after the pop. This repeats the node's state for quicker access.
    pub pops_into: Option<State>,
    /// For a pop node, a cache of the symbol that the latest pop uncovered, and the row that it led
    /// to.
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
            hop_index: None,
            is_hopped_back_to: false,
            can_end: false,
            accepts: false,
            is_on_circuit: false,
            pops_into,
            last_uncovered: None,
            exits: Vec::new(),
            compiled: false,
        }
    }

    /// Returns the target of each hop and each call, with the move's rule.
    pub fn lambda_moves(&self) -> impl Iterator<Item = (NodeId, Option<RuleId>)> {
        let on_its_level = self.level.iter().map(|hop| (hop.to, hop.rule));
        on_its_level.chain(self.calls.iter().map(|call| (call.to, call.rule)))
    }

    /// Returns the hops, perhaps without some whose target `is_hopeless` before `next`.
    #[inline]
    pub fn hops_before(&self, next: Option<Read>) -> impl Iterator<Item = &Hop<V>> {
        let chosen = self.hop_index.as_ref().zip(next);
        let all = if chosen.is_some() {
            &[][..]
        } else {
            &self.level
        };
        let places = chosen
            .into_iter()
            .flat_map(|(index, next)| index.before(next));
        all.iter().chain(places.map(|place| &self.level[place]))
    }

    /// Returns whether a path at this node can be dropped, because it cannot accept before the top
    /// is popped, and λ-moves cannot pop the top. `next` is the symbol under the head. Pass `None`
    /// if the probability of rejecting is wanted too, and the result is then false.
    #[inline]
    pub fn is_hopeless(&self, next: Option<Read>) -> bool {
        self.exits.is_empty() && self.can_only_pop(next)
    }

    /// Returns whether a path at this node cannot accept unless it pops the top before the head
    /// moves. `next` is as in `is_hopeless`.
    #[inline]
    pub fn can_only_pop(&self, next: Option<Read>) -> bool {
        next.is_some_and(|next| !self.first.allows(next))
    }

    /// Returns the target of the move that reads this symbol, if that move is certain.
    #[inline(always)]
    pub fn certain_move(&self, read: Read) -> Option<Target> {
        let first = self.reads.get(self.first_reading(read))?;
        (first.is_certain && first.read == read).then_some(first.target)
    }

    /// Returns the index in `reads` of the first move that reads this symbol, if there is such a
    /// move. Otherwise the index is that of another move, or the length of the list.
    #[inline(always)]
    fn first_reading(&self, read: Read) -> usize {
        if self.reads.len() <= FEW_READS {
            let found = self.reads.iter().position(|reading| reading.read == read);
            found.unwrap_or(self.reads.len())
        } else {
            self.reads.partition_point(|reading| reading.read < read)
        }
    }

    /// Returns the range of `reads` that holds the moves that read this symbol.
    #[inline(always)]
    pub fn reading(&self, read: Read) -> Range<usize> {
        let first = self.first_reading(read);
        let same = self.reads[first..]
            .iter()
            .take_while(|reading| reading.read == read);
        first..first + same.count()
    }
}
