//! The kinds of rule that `direct` makes.

use crate::construct::lemma::Outline;
use crate::construct::origin::Case;

pub static OUTLINE: Outline = Outline {
    slug: "direct",
    title: "every cell carries the answers for what lies beneath",
    idea: "Give each cell a random set S: the states from which M, past $, would accept on the \
           stack beneath it. The top cell then tells M's chance on $, and an answer is drawn \
           after every move.",
    cases: &[&PUSH, &STAY, &POP, &LOOK, &BEFORE, &HALT, &READ_ON],
};

pub static PUSH: Case = Case {
    line: "ours",
    title: "a new cell draws its set",
    schema: "δ′(q, σ, [a,T] | p:yes, [b,S][a,T]) = δ(q,σ,a|p,ba) · layer(S) · d(p,[b,S])",
    why: "β(r) is M's chance to accept from r on [a,T], and its layers put r into S just that \
          often. d is the chance to accept if $ comes next; p:no gets 1 − d.",
    picture: "q:· | [a,T] … | σ | p:yes | [b,S] [a,T] …",
    errata: &[],
};

pub static STAY: Case = Case {
    line: "ours",
    title: "a cell that stays keeps its set",
    schema: "δ′(q, σ, [a,S] | p:yes, [b,S]) = δ(q, σ, a | p, b) · d(p,[b,S])",
    why: "S speaks of the stack beneath, which has not changed. Only the answer is drawn anew.",
    picture: "q:· | [a,S] … | σ | p:yes | [b,S] …",
    errata: &[],
};

pub static POP: Case = Case {
    line: "ours",
    title: "a pop uncovers an older set",
    schema: "δ′(q, σ, [a,S] | p⁺, λ) = δ(q, σ, a | p, λ)",
    why: "The cell beneath still has the set that it drew. p⁺ will look at it, unless d is the \
          same for every cell that can lie there.",
    picture: "q:· | [a,S] ? … | σ | p⁺ | ? …",
    errata: &[],
};

pub static LOOK: Case = Case {
    line: "ours",
    title: "p⁺ looks at the top, and draws an answer",
    schema: "δ′(p⁺, λ, [b,S] | p:yes, [b,S]) = d(p,[b,S])",
    why: "p⁺ always makes this λ-move, so the input cannot end there. At the start it draws the \
          answer for the empty word.",
    picture: "p⁺ | [b,S] … | λ | p:yes | [b,S] …",
    errata: &[],
};

pub static BEFORE: Case = Case {
    line: "ours",
    title: "the move on ¢ becomes a λ-move",
    schema: "δ′(q¢, λ, [a,S] | p:yes, w′) = δ(q, ¢, a | p, w) · layers · d",
    why: "q¢ reads no letter, so this comes first, as it does in M. So do M's λ-moves before ¢.",
    picture: "q¢ | [a,S] … | λ | p:yes | w′ …",
    errata: &[],
};

pub static HALT: Case = Case {
    line: "ours",
    title: "M halts before $",
    schema: "δ′(q, σ, c | accept, c) = δ(q, σ, a | p, w),  p accepts",
    why: "The verdict is fixed, so the stack is left alone.",
    picture: "q:· | c … | σ | accept | c …",
    errata: &[],
};

pub static READ_ON: Case = Case {
    line: "ours",
    title: "read on with the verdict",
    schema: "δ′(accept, σ, c | accept, c) = 1",
    why: "Wherever the input ends, the answer is the one that M gave.",
    picture: "accept | c … | σ | accept | c …",
    errata: &[],
};
