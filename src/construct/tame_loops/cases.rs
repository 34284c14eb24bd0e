//! The kinds of rule that `tame-loops` makes.

use crate::construct::lemma::Outline;
use crate::construct::origin::Case;

pub static OUTLINE: Outline = Outline {
    slug: "tame-loops",
    title: "owe the word that a λ-loop writes",
    idea: "Jump over a whole series of λ-moves from row u to row v. In place of the word that it \
           would have left, write one cell <u,v>, and draw that word only when the cell is \
           uncovered.",
    cases: &[&READ, &DRAW, &SETTLE, &POP, &HALT, &NEVER, &KEEP],
};

pub static READ: Case = Case {
    line: "ours",
    title: "a series ends in a read",
    schema: "δ′(q, σ, a | p, w <u,v>) = N(u,v) · δ(r, σ, b | p, w)",
    why: "N(u,v) is the total weight of all series from u = (q,a) to v = (r,b). The cell is left \
          out if none of them leaves anything.",
    picture: "q | a … | σ | p | w <u,v> …",
    errata: &[],
};

pub static DRAW: Case = Case {
    line: "ours",
    title: "an owed word gives up its top part",
    schema: "δ′(p, λ, <u,v> | p, s <u,x>) = N(u,x) · k ÷ N(u,v)",
    why: "This is the chance that the series came to v last from x, by a step of weight k that \
          left s.",
    picture: "p | <u,v> … | λ | p | s <u,x> …",
    errata: &[],
};

pub static SETTLE: Case = Case {
    line: "ours",
    title: "nothing more is owed",
    schema: "δ′(p, λ, <u,u> | p, λ) = 1 ÷ N(u,u)",
    why: "This is the chance that the series from u to u made no step at all.",
    picture: "p | <u,u> … | λ | p | …",
    errata: &[],
};

pub static POP: Case = Case {
    line: "ours",
    title: "a series pops the top",
    schema: "δ′(q, λ, a | p, λ) = pop(u, p)",
    why: "Whatever it pushed is gone again, so only its total probability matters.",
    picture: "q | a … | λ | p | …",
    errata: &[],
};

pub static HALT: Case = Case {
    line: "ours",
    title: "a series halts",
    schema: "δ′(q, λ, a | accept, a) = acc(u)",
    why: "Nothing looks at the stack after that. Rejecting is alike.",
    picture: "q | a … | λ | halt | a …",
    errata: &[],
};

pub static NEVER: Case = Case {
    line: "ours",
    title: "a series never ends: reject",
    schema: "δ′(q, λ, a | reject, a) = 1 − all other cases",
    why: "Those paths never accept, so p_acc is kept. p_rej grows by what was undecided.",
    picture: "q | a … | λ | reject | a …",
    errata: &[],
};

pub static KEEP: Case = Case {
    line: "ours",
    title: "other rows keep their rules",
    schema: "δ′(q, ξ, a | p, w) = δ(q, ξ, a | p, w)",
    why: "No λ-moves lead from here into a loop that grows or cannot be left.",
    picture: "q | a … | ξ | p | w …",
    errata: &[],
};
