//! Lemma 4.2, stage 2: push at most one symbol in a move.
//!
//! M₁ is the result of stage 1. The new machine keeps M₁'s top symbol in its state. The rest of
//! each word that M₁ writes is packed into a single stack symbol, called a *block*.
//!
//! ```text
//! M₁:           state q,      stack A B C D Z₁     (one move wrote A B C)
//! new machine:  state [q,A],  stack [B C] [D] [Z₁]
//! ```

use rustc_hash::FxHashMap;

use crate::construct::describe::anatomy::Addition;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::paper::errata;
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, List, Machine, RuleId, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "push-blocks",
    title: "push one block",
    idea: "Keep the top symbol in the state, and pack whatever else a move writes into one new \
           symbol, a block. No move then pushes more than one.",
    purpose: Purpose {
        trouble: "One move may write a long word. Stage 1 made words longer, by merging series of \
                  λ-moves.",
        violation: Violation::WritesSeveral,
        need: "Lemma 5.2 draws a set of states for each new cell, from the set of the cell \
               beneath. It takes one cell at a time, so a move may push only one.",
        invariant: "The symbol that the state holds, and then the blocks unpacked, are M's stack.",
        consequence: "On any input each move of M is one new move with the same probability. Only \
                      the packing differs.",
        in_paper: "Its state [q,a] is shown as q[a], and its block [ab] as a·b.",
    },
    cases: &[&START, &PUSH, &STAY, &SHORTEN, &POP, &LAST],
};

static START: Case = Case {
    line: "Line 5",
    title: "the first move",
    schema: "δ₂([q₀,Z₁], σ, [Z₁] | [p,b], [u][Z₁]) = δ₁(q₀, σ, Z₁ | p, buZ₁)",
    why: "The bottom marker Z₁ is already there as a block, so it is not written again.",
    signs: &[],
    errata: &[],
};

static PUSH: Case = Case {
    line: "Line 1",
    title: "a long word becomes one block",
    schema: "δ₂([q,a], σ, [w] | [p,b], [u][w]) = δ₁(q, σ, a | p, bu)",
    why: "The new top b goes into the state, and the rest u, however long, is a single push.",
    signs: &[],
    errata: &[],
};

static STAY: Case = Case {
    line: "Line 2",
    title: "a new top changes only the state",
    schema: "δ₂([q,a], σ, [w] | [p,b], [w]) = δ₁(q, σ, a | p, b)",
    why: "Only the top symbol changes, and that one is not on the stack.",
    signs: &[],
    errata: &[],
};

static SHORTEN: Case = Case {
    line: "Line 3",
    title: "a pop takes the next symbol from the block",
    schema: "δ₂([q,a], ξ, [bw] | [p,b], [w]) = δ₁(q, ξ, a | p, λ)",
    why: "M₁ uncovers b, the first symbol of the top block. It moves into the state.",
    signs: &[],
    errata: &[&errata::BLOCK_POP],
};

static POP: Case = Case {
    line: "Line 4",
    title: "a pop uses the block up",
    schema: "δ₂([q,a], ξ, [b] | [p,b], λ) = δ₁(q, ξ, a | p, λ)",
    why: "The block's last symbol moves into the state, so the block itself goes.",
    signs: &[],
    errata: &[&errata::BLOCK_POP],
};

static LAST: Case = Case {
    line: "added",
    title: "the pop that halts",
    schema: "δ₂([q,a], ξ, [Z₁] | p, [Z₁]) = δ₁(q, ξ, a | p, λ)",
    why: "M₁ uncovers its bottom marker Z₁ only in a move that halts. No later move needs it, so the \
          block [Z₁] is not popped.",
    signs: &[],
    errata: &[],
};

/// A state of M₁ with its top symbol. That symbol is M₁'s bottom marker Z₁ only at the start and on
/// halting.
type Q = (State, Symbol);

/// The symbols of a block, top first. The list is persistent, so a shortened block shares its
/// memory with the original.
type Block = List<Symbol>;

/// A block's description names at most this many of its symbols. A block can hold thousands.
const MOST_DESCRIBED: usize = 32;

pub struct PushBlocks<'a> {
    m: &'a Machine,
    /// The block that each rule pushes, cached so that all uses of the rule share one list.
    pushed: FxHashMap<RuleId, Block>,
}

impl<'a> PushBlocks<'a> {
    pub fn new(m: &'a Machine) -> Self {
        Self {
            m,
            pushed: FxHashMap::default(),
        }
    }

    fn pack(&mut self, rule: RuleId, word: &[Symbol]) -> Block {
        let block = self.pushed.entry(rule);
        block
            .or_insert_with(|| Block::default().under(word))
            .clone()
    }
}

impl Construction for PushBlocks<'_> {
    type State = Q;
    type Symbol = Block;

    fn start(&self) -> (Q, Block) {
        ((self.m.start, BOTTOM), Block::default().pushed(BOTTOM))
    }

    fn row(
        &mut self,
        &(q, a): &Q,
        block: &Block,
        row: &mut Row<Q, Block>,
    ) -> Result<(), Interrupt> {
        let first = block.iter().next().unwrap_or(BOTTOM);
        for (id, rule) in self.m.row(q, a) {
            // b is the symbol that the next state holds. Only the first move writes Z₁.
            let (b, write, case) = match rule.write[..] {
                [b, ref u @ .., BOTTOM] if !u.is_empty() => {
                    (b, vec![self.pack(id, u), block.clone()], &START)
                }
                [b, ..] if a == BOTTOM => (b, vec![block.clone()], &START),
                [b] => (b, vec![block.clone()], &STAY),
                [b, ref u @ ..] => (b, vec![self.pack(id, u), block.clone()], &PUSH),
                [] if first == BOTTOM => (BOTTOM, vec![block.clone()], &LAST),
                [] if block.len() == 1 => (first, vec![], &POP),
                [] => (first, vec![block.rest()], &SHORTEN),
            };
            row.add(rule.read, (rule.to, b), write, case.of_rule(id));
        }
        Ok(())
    }

    fn answer(&self, &(q, _): &Q) -> Option<Answer> {
        self.m.halts(q)
    }

    fn describe_state(&self, &(q, a): &Q) -> Description<State> {
        Description::holding(self.m, q, a, "holding the top")
    }

    fn describe_symbol(&self, block: &Block) -> Description<Symbol> {
        let shown: Vec<Symbol> = block.iter().take(MOST_DESCRIBED).collect();
        // The first `MOST_DESCRIBED` symbols are enough to name the block. A name with that many
        // parts is too wide anyway, and is replaced by a short numbered one.
        let names: Vec<&str> = shown
            .iter()
            .map(|&symbol| self.m.symbol_name(symbol).raw())
            .collect();
        let beneath = self.m.symbols_text(&shown[1..]);
        let words = match block.len() - shown.len() {
            _ if block.len() == 1 => String::new(),
            0 => format!("with {beneath} under it in one block"),
            more => format!("with {beneath} and {more} more symbols under it in one block"),
        };
        Description::bracketed(shown[0], &names, " ", words)
            .adding(Addition::Block(shown[1..].to_vec()))
    }

    fn decode_state(&self, &(q, a): &Q) -> DecodedState {
        DecodedState {
            held: (a != BOTTOM).then_some(a).into_iter().collect(),
            ..q.into()
        }
    }

    fn decode_symbol(&self, block: &Block) -> List<Symbol> {
        block.clone()
    }
}
