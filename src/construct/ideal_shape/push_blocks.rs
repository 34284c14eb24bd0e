//! Lemma 4.2, stage 2: push one block.
//!
//! The state holds M₁'s top symbol, and the stack holds the rest in blocks, one for each push.

use crate::construct::anatomy::Addition;
use crate::construct::construction::{Construction, Row};
use crate::construct::decoding::Stands;
use crate::construct::errata;
use crate::construct::lemma::{Outline, Purpose};
use crate::construct::meaning::Description;
use crate::construct::offence::Offence;
use crate::construct::origin::Case;
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Machine, StackWord, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "push-blocks",
    title: "push one block",
    idea: "Keep the top symbol in the state, and pack whatever else a move writes into one new \
           symbol, a block. No move then pushes more than one.",
    purpose: Purpose {
        trouble: "One move may write a long word, the more so now that whole series are merged.",
        offence: Offence::WritesSeveral,
        need: "Lemma 5.2 gives each new cell a note, drawn from the cell beneath. It takes one \
               cell at a time, so a move may push only one.",
        invariant: "The symbol that the state holds, and then the blocks unpacked, are M's stack.",
        consequence: "On any input each move of M is one new move with the same probability. Only \
                      the packing differs.",
    },
    cases: &[&START, &PUSH, &STAY, &SHORTEN, &POP, &LAST],
};

static START: Case = Case {
    line: "Line 5",
    title: "the first move",
    schema: "δ₂([q₀,Z₁], σ, [Z₁] | [p,b], [u][Z₁]) = δ₁(q₀, σ, Z₁ | p, buZ₁)",
    why: "Z₁ is already there as the bottom block, so it is not written again.",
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
    why: "M₁ uncovers Z₁ only when it halts. The bottom block is left alone.",
    signs: &[],
    errata: &[],
};

/// A state of M₁ with its top symbol. Z₁ is held only at the start and on halting.
type Q = (State, Symbol);

pub struct PushBlocks<'a>(pub &'a Machine);

impl Construction for PushBlocks<'_> {
    type State = Q;
    type Symbol = StackWord;

    fn start(&self) -> (Q, StackWord) {
        ((self.0.start, BOTTOM), [BOTTOM][..].into())
    }

    fn row(
        &mut self,
        &(q, a): &Q,
        block: &StackWord,
        row: &mut Row<Q, StackWord>,
    ) -> Result<(), Interrupt> {
        for (id, rule) in self.0.row(q, a) {
            // b is the symbol that the next state holds. Only the first move writes Z₁.
            let (b, write, case) = match (&rule.write[..], &block[..]) {
                (&[b, ref u @ .., BOTTOM], _) if !u.is_empty() => {
                    (b, vec![u.into(), block.clone()], &START)
                }
                (&[b, ..], _) if a == BOTTOM => (b, vec![block.clone()], &START),
                (&[b], _) => (b, vec![block.clone()], &STAY),
                (&[b, ref u @ ..], _) => (b, vec![u.into(), block.clone()], &PUSH),
                ([], [] | [BOTTOM]) => (BOTTOM, vec![block.clone()], &LAST),
                ([], &[b]) => (b, vec![], &POP),
                ([], &[b, ref w @ ..]) => (b, vec![w.into()], &SHORTEN),
            };
            row.add(rule.read, (rule.to, b), write, case.of_rule(id));
        }
        Ok(())
    }

    fn answer(&self, &(q, _): &Q) -> Option<Answer> {
        self.0.halts(q)
    }

    fn describe_state(&self, &(q, a): &Q) -> Description<State> {
        let state = self.0.state_name(q);
        let top = self.0.symbol_name(a);
        if a == BOTTOM {
            Description::same(q)
        } else {
            Description::bracketed(
                q,
                &[state.raw(), top.raw()],
                ",",
                format!("holding the top {}", self.0.symbol_label(a)),
            )
            .adding(Addition::Holds(a))
        }
    }

    fn describe_symbol(&self, block: &StackWord) -> Description<Symbol> {
        let names: Vec<&str> = block
            .iter()
            .map(|&symbol| self.0.symbol_name(symbol).raw())
            .collect();
        let words = if block.len() > 1 {
            format!(
                "with {} under it in one block",
                self.0.symbols_text(&block[1..])
            )
        } else {
            "as a block".into()
        };
        Description::bracketed(block[0], &names, " ", words)
            .adding(Addition::Block(block[1..].to_vec()))
    }

    fn decode_state(&self, &(q, a): &Q) -> Stands {
        Stands {
            held: (a != BOTTOM).then_some(a).into_iter().collect(),
            ..q.into()
        }
    }

    fn decode_symbol(&self, block: &StackWord) -> StackWord {
        block.clone()
    }
}
