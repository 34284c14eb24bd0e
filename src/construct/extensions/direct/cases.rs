//! The kinds of rule that the direct construction makes, with the text that explains each.

use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::Case;

pub static OUTLINE: Outline = Outline {
    slug: "direct",
    title: "every cell carries the answers for what lies beneath",
    idea: "Give each cell a random set S: the states from which M, past $, would accept on the \
           stack beneath it. The top cell then tells M's probability of accepting on $, and an answer is drawn \
           after every move.",
    purpose: Purpose {
        trouble: "M answers on $, and may go through its whole stack to do so. Without $, it must \
                  have an answer ready after every move.",
        violation: Violation::ReadsEnd,
        need: "This does the work of all the paper's lemmas at once, and needs no ideal shape.",
        invariant: "A cell's set contains q with the probability that M, past $, accepts from q \
                    on the stack beneath that cell.",
        consequence: "No move depends on a set or an answer, and each draw sums to 1. So on any \
                      input M's paths keep their probabilities, and the last answer is right.",
        in_paper: "",
    },
    cases: &[&LAYERS, &PUSH, &STAY, &POP, &LOOK, &BEFORE, &HALT, &READ_ON],
};

pub static LAYERS: Case = Case {
    line: "ours",
    title: "how a new cell draws its set",
    schema: "β(q) = acc(q,a) + Σ pop(q,a; p) over p ∈ S",
    why: "β(q) is the probability that M, past $, accepts from q on the cell beneath. The set \
          holds each q whose β(q) is above one random number between 0 and 1.",
    signs: &[],
    errata: &[],
};

pub static PUSH: Case = Case {
    line: "ours",
    title: "a new cell draws its set",
    schema: "δ′(q, σ, [a,T] | p:yes, [b,S][a,T]) = δ(q,σ,a|p,ba) · layer(S) · d(p,[b,S])",
    why: "M's move is split by two draws: the set of each new cell, and then the answer. Each \
          draw sums to 1, so the parts add up to M's move.",
    signs: &[&notation::LAYER, &notation::DECISION],
    errata: &[],
};

pub static STAY: Case = Case {
    line: "ours",
    title: "a cell that stays keeps its set",
    schema: "δ′(q, σ, [a,S] | p:yes, [b,S]) = δ(q, σ, a | p, b) · d(p,[b,S])",
    why: "The set S depends only on the stack beneath, which has not changed. Only the answer is \
          drawn anew.",
    signs: &[&notation::DECISION],
    errata: &[],
};

pub static POP: Case = Case {
    line: "ours",
    title: "a pop uncovers an older set",
    schema: "δ′(q, σ, [a,S] | p⁺, λ) = δ(q, σ, a | p, λ)",
    why: "The cell beneath still has the set that it drew. p⁺ will look at it, unless d is the \
          same for every cell that can lie there.",
    signs: &[&notation::DECISION],
    errata: &[],
};

pub static LOOK: Case = Case {
    line: "ours",
    title: "p⁺ looks at the top, and draws an answer",
    schema: "δ′(p⁺, λ, [b,S] | p:yes, [b,S]) = d(p,[b,S])",
    why: "p⁺ always makes this λ-move, so the input cannot end there. At the start it draws the \
          answer for the empty word.",
    signs: &[&notation::DECISION],
    errata: &[],
};

pub static BEFORE: Case = Case {
    line: "ours",
    title: "the move on ¢ becomes a λ-move",
    schema: "δ′(q¢, λ, [a,S] | p:yes, w′) = δ(q, ¢, a | p, w) · layers · d",
    why: "q¢ is q before ¢. It reads no letter, so this move comes first, as it does in M.",
    signs: &[&notation::LAYER, &notation::DECISION],
    errata: &[],
};

pub static HALT: Case = Case {
    line: "ours",
    title: "M halts before $",
    schema: "δ′(q, σ, c | accept, c) = δ(q, σ, a | p, w),  p accepts",
    why: "The answer is fixed, so the stack is left alone.",
    signs: &[],
    errata: &[],
};

pub static READ_ON: Case = Case {
    line: "ours",
    title: "read on with the answer",
    schema: "δ′(accept, σ, c | accept, c) = 1",
    why: "Wherever the input ends, the answer is the one that M gave.",
    signs: &[],
    errata: &[],
};
