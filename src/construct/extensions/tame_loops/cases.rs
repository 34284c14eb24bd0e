//! The kinds of rule that `tame-loops` makes, with the text that explains each.

use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::Case;

pub static OUTLINE: Outline = Outline {
    slug: "tame-loops",
    title: "defer the word that a λ-loop writes",
    idea: "Jump over a whole series of λ-moves from row u to row v. In place of the word that it \
           would have left, write one cell <u,v>, and draw that word only when the cell is \
           uncovered.",
    purpose: Purpose {
        trouble: "A loop of λ-moves (moves that read nothing) grows the stack, or never ends.",
        violation: Violation::OpensWildLoop,
        need: "Lemma 4.2 makes a rule for each word that a series of λ-moves can leave, and such \
               a loop can leave infinitely many.",
        invariant: "Expand every placeholder, and the stack is M's, each with the probability that it \
                    has in M.",
        consequence: "Nothing looks at a word before it is uncovered, so drawing it late changes \
                      nothing, on any input. Only paths that never end may become rejections.",
        in_paper: "",
    },
    cases: &[&READ, &DRAW, &SETTLE, &POP, &HALT, &NEVER, &KEEP],
};

pub static READ: Case = Case {
    line: "ours",
    title: "a series ends in a read",
    schema: "δ′(q, σ, a | p, w <u,v>) = N(u,v) · δ(r, σ, b | p, w)",
    why: "N(u,v) is the total weight of all series from u = (q,a) to v = (r,b). The cell is left \
          out if none of them leaves anything.",
    signs: &[&notation::PATHS],
    errata: &[],
};

pub static DRAW: Case = Case {
    line: "ours",
    title: "a placeholder draws the top of its word",
    schema: "δ′(p, λ, <u,v> | p, s <u,x>) = N(u,x) · k ÷ N(u,v)",
    why: "This is the probability that the last step of the series went from x to v, with weight k, \
          and left s on the stack.",
    signs: &[&notation::PATHS, &notation::POPPING],
    errata: &[],
};

pub static SETTLE: Case = Case {
    line: "ours",
    title: "a placeholder stands for no symbols",
    schema: "δ′(p, λ, <u,u> | p, λ) = 1 ÷ N(u,u)",
    why: "This is the probability that the series from u to u made no step at all.",
    signs: &[&notation::PATHS],
    errata: &[],
};

pub static POP: Case = Case {
    line: "ours",
    title: "a series pops the top",
    schema: "δ′(q, λ, a | p, λ) = pop(u, p)",
    why: "Whatever it pushed is gone again, so only its total probability matters.",
    signs: &[&notation::POPPING],
    errata: &[],
};

pub static HALT: Case = Case {
    line: "ours",
    title: "a series halts",
    schema: "δ′(q, λ, a | accept, a) = acc(u)",
    why: "Nothing looks at the stack after that. Rejecting is alike.",
    signs: &[&notation::HALTING],
    errata: &[],
};

pub static NEVER: Case = Case {
    line: "ours",
    title: "a series never ends: reject",
    schema: "δ′(q, λ, a | reject, a) = 1 − all other cases",
    why: "Those paths never accept, so p_acc is kept. p_rej grows by what was undecided.",
    signs: &[],
    errata: &[],
};

pub static KEEP: Case = Case {
    line: "ours",
    title: "other rows keep their rules",
    schema: "δ′(q, ξ, a | p, w) = δ(q, ξ, a | p, w)",
    why: "No λ-moves lead from here into a loop that grows or cannot be left.",
    signs: &[],
    errata: &[],
};
