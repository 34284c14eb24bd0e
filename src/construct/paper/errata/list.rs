//! Where the constructions differ from the printed paper. `docs/errata.md` is written from this
//! list.

/// How much an erratum matters, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A size, an order or a range is misstated, and each rule as it is meant is right.
    Slip,
    /// The printed rules are right, but some moves have none.
    Omission,
    /// A printed rule gives a wrong probability.
    WrongProbability,
}

#[derive(Debug)]
pub struct Erratum {
    /// The name by which a lesson file refers to the erratum.
    pub key: &'static str,
    pub kind: Kind,
    /// Where the error is in the paper.
    pub place: &'static str,
    pub printed: &'static str,
    pub repaired: &'static str,
    pub reason: &'static str,
}

pub static ALL: &[&Erratum] = &[
    &END_ROW,
    &ORDER,
    &END_TWICE,
    &BLOCK_POP,
    &HELD_POP,
    &WRONG_BLOCK,
    &MERGED_TWICE,
    &PLAIN_MOVES,
    &ONE_FOLD,
    &DROPPED_PUSH,
    &END_READ_TWICE,
    &UNEVEN_SCALE,
    &REPLAY_REPLACE,
    &SECOND_BOTTOM,
    &FIRST_END,
    &NEVER_END,
    &LEFT_SIZES,
    &TWO_STARTS,
    &WRONG_TEST,
    &CELL_COUNT,
    &BOTTOM_MATRIX,
    &ROWS_FOR_COLUMNS,
    &GUESS_ON_STACK,
    &STALE_GUESS,
    &PAID_TWICE,
    &EMPTY_INPUT,
];

pub static END_ROW: Erratum = Erratum {
    key: "end-row",
    kind: Kind::WrongProbability,
    place: "Proposition 1.3, Line 3",
    printed: "δ′(q, $, a | q^, a) = 1, but only if ℓ(q,a) = 0",
    repaired: "δ′(q, $, a | q^, a) = 1 − ℓ(q,a)",
    reason: "Where a λ-move is possible but not certain, the row has no move on $, and sums to ℓ.",
};

pub static ORDER: Erratum = Erratum {
    key: "order",
    kind: Kind::Slip,
    place: "Proposition 1.4, order of the lemmas",
    printed: "4.1, 4.2, 5.1, 5.2, 5.4",
    repaired: "5.1, 4.1, 4.2, 5.2, 5.4",
    reason: "Lemma 5.2 needs the ideal shape, and the replay of Lemma 5.1 destroys it with \
             λ-moves that do not pop.",
};

pub static END_TWICE: Erratum = Erratum {
    key: "end-twice",
    kind: Kind::Slip,
    place: "Lemma 4.1, Line 1",
    printed: "copies every move that does not halt, with σ = $ included",
    repaired: "copies them for σ ≠ $",
    reason: "The prose means the moves before $. Read literally, a move on $ is made by Line 1 \
             and again by Line 6.",
};

pub static BLOCK_POP: Erratum = Erratum {
    key: "block-pop",
    kind: Kind::Omission,
    place: "Lemma 4.2, stage 2, Lines 3 and 4",
    printed: "δ₂([q,a], λ, [b] | [p,b], λ) = δ₁(q, λ, a | p, λ)",
    repaired: "the same for any ξ, read or λ",
    reason: "M₁ can also pop while it reads, and no line covers that.",
};

pub static HELD_POP: Erratum = Erratum {
    key: "held-pop",
    kind: Kind::Omission,
    place: "Lemma 4.2, stage 3, Line 3",
    printed: "δ₃([q,a], λ, c | [p,c], λ) = Σ δ* · δ₂(r, λ, d | p, λ)",
    repaired: "the same for any ξ, read or λ",
    reason: "Once stage 2 keeps the pops made while reading, this stage needs a line for them too.",
};

pub static WRONG_BLOCK: Erratum = Erratum {
    key: "wrong-block",
    kind: Kind::WrongProbability,
    place: "Lemma 4.2, stage 3, Line 2",
    printed: "δ₃([q,a], σ, c | [p,b], ac) = Σ δ*(q,a; r,d) · δ₂(r, σ, d | p, bd)",
    repaired: "δ₃([q,a], σ, c | [p,b], dc) = the same sum",
    reason: "By the time of the push, λ-moves have replaced a by d. Pushing a brings the old \
             block back.",
};

pub static MERGED_TWICE: Erratum = Erratum {
    key: "merged-twice",
    kind: Kind::WrongProbability,
    place: "Lemma 4.2, stage 3, Line 4",
    printed: "δ₃([q,a], λ, c | [p,b], c) = Σ δ* · δ₂(r, λ, d | p, b), for every p",
    repaired: "only where p halts",
    reason: "Lines 1 to 3 have already merged the replacing λ-moves into the move after them, so \
             they count twice.",
};

pub static PLAIN_MOVES: Erratum = Erratum {
    key: "plain-moves",
    kind: Kind::Omission,
    place: "Lemma 4.2, stage 4, Lines 1 to 3",
    printed: "lines for stay-then-pop, push-then-pop and a plain push",
    repaired: "also a plain stay and a plain pop",
    reason: "A stay that no λ-pop follows, and any pop, get no rule.",
};

pub static ONE_FOLD: Erratum = Erratum {
    key: "one-fold",
    kind: Kind::WrongProbability,
    place: "Lemma 4.2, stage 4, Line 2",
    printed: "δ₄(q, σ, a | p, a) = Σ δ₃(q, σ, a | r, ba) · δ₃(r, λ, b | p, λ)",
    repaired: "the same, and then the coin for (p,a) is tossed too",
    reason: "The merged move is a stay, and a second λ-pop may follow it, against Condition 4 of \
             the ideal shape.",
};

pub static DROPPED_PUSH: Erratum = Erratum {
    key: "dropped-push",
    kind: Kind::WrongProbability,
    place: "Lemma 4.2, stage 4, Line 3",
    printed: "δ₄(q, σ, a | p, ba) = δ₃(q, σ, a | p, ba), but only if ℓ(p,b) = 0",
    repaired: "δ₄(q, σ, a | p°, ba) = δ₃(q, σ, a | p, ba) · (1 − ℓ(p,b))",
    reason: "Where the λ-pop is possible but not certain, the paths that keep the pushed symbol \
             are lost.",
};

pub static END_READ_TWICE: Erratum = Erratum {
    key: "end-read-twice",
    kind: Kind::WrongProbability,
    place: "Proposition 4.4, Line 1",
    printed: "the first move reads $, and enters a state that expects $",
    repaired: "M's move on $ is undone by a λ-move",
    reason: "Lines 2 to 4 want to read $ a second time. They cannot, so every path falls to Line \
             8 and is split evenly.",
};

pub static UNEVEN_SCALE: Erratum = Erratum {
    key: "uneven-scale",
    kind: Kind::WrongProbability,
    place: "Proposition 4.4, the division by α₀",
    printed: "where α₀ > 1, every undone move is divided by α₀",
    repaired: "by C², but a λ-pop and the push that it cancels by C each",
    reason: "Once Line 1 is repaired, paths with more λ-moves lose more weight, so the verdict can \
             change. With the repair every complete path is divided by C^(2|x|+4).",
};

pub static REPLAY_REPLACE: Erratum = Erratum {
    key: "replay-replace",
    kind: Kind::Omission,
    place: "Lemma 5.1, Lines 2 and 3",
    printed: "replay the λ-moves that keep the top or pop it",
    repaired: "replay every λ-move",
    reason: "A λ-move that replaces the top has no line. That matters only outside the ideal \
             shape, but the lemma is stated for any machine.",
};

pub static SECOND_BOTTOM: Erratum = Erratum {
    key: "second-bottom",
    kind: Kind::Slip,
    place: "Lemma 5.1, Lines 4, 6 and 7",
    printed: "δ′(q′, λ, [σ,Z₀] | p, uZ₀) = δ(q, σ, Z₀ | p, uZ₀)",
    repaired: "δ′(q′, λ, [σ,Z₀] | p, u[σ,Z₀]) = δ(q, σ, Z₀ | p, uZ₀)",
    reason: "The real Z₀ lies below [σ,Z₀], so this writes a second one, which Section 2.2 does \
             not allow. No probability changes.",
};

pub static FIRST_END: Erratum = Erratum {
    key: "first-end",
    kind: Kind::WrongProbability,
    place: "Lemma 5.1, Line 5",
    printed: "δ′(q₀′, $, Z₀ | p′, [$,w] Z₀) = δ(q₀, $, Z₀ | p, w)",
    repaired: "δ′(q₀′, $, Z₀ | p′, [$,w] Z₀) = δ(q₀, ¢, Z₀ | p, w)",
    reason: "On the empty word too, M's first move is on ¢. Its move on $ is replayed later, by \
             Line 6.",
};

pub static NEVER_END: Erratum = Erratum {
    key: "never-end",
    kind: Kind::Omission,
    place: "Lemma 5.1, Lines 7 and 8",
    printed: "ξ is a letter or λ",
    repaired: "ξ is a letter, $ or λ",
    reason: "On a word that is not empty, no rule reads $.",
};

pub static LEFT_SIZES: Erratum = Erratum {
    key: "left-sizes",
    kind: Kind::Slip,
    place: "Lemma 5.1, the sizes",
    printed: "2n + 1 states, (|Σ| + 1)m stack symbols, push size e",
    repaired: "up to 3n + 1 states, (|Σ| + 2)m stack symbols, push size e + 1",
    reason: "The symbols [$,a] are used but not counted, and the first move writes M's word above \
             a real Z₀. The third copy of the states arises only if M makes λ-moves before ¢.",
};

pub static TWO_STARTS: Erratum = Erratum {
    key: "two-starts",
    kind: Kind::WrongProbability,
    place: "Lemma 5.2, Lines 1 and 2",
    printed: "the first move is made for both of K's start states r₀, each with its full probability",
    repaired: "one run of K, from the set of accepting states",
    reason: "The first row sums to 2. One run is enough, because what does not accept rejects.",
};

pub static WRONG_TEST: Erratum = Erratum {
    key: "wrong-test",
    kind: Kind::WrongProbability,
    place: "Lemma 5.2, the accepting states",
    printed: "(p, r′) accepts if r′ ∈ T(q_acc), that is, if q_acc ∈ r′",
    repaired: "(p, r′) accepts if r′ ∈ T(p), that is, if p ∈ r′",
    reason: "The prose has the right test, which Lemma 5.3 gives. The formal one does not depend \
             on p at all.",
};

pub static CELL_COUNT: Erratum = Erratum {
    key: "cell-count",
    kind: Kind::Slip,
    place: "Lemma 5.2, the stack alphabet",
    printed: "|Γ|·|Q_K|² = m²·2^n̄",
    repaired: "|Γ|·|Q_K|² = m·4^n̄",
    reason: "K has 2^n̄ states and a cell holds two of them, so the square belongs to that factor.",
};

pub static BOTTOM_MATRIX: Erratum = Erratum {
    key: "bottom-matrix",
    kind: Kind::Omission,
    place: "Lemma 5.2, the automaton after $",
    printed: "δ_N(q, a | p) = δ(q, λ, a | p, λ), for Z₀ too",
    repaired: "on Z₀ it is the λ-move that halts, and a halting state stays",
    reason: "Z₀ is never popped, so its matrix would be zero, and N would accept nothing.",
};

pub static ROWS_FOR_COLUMNS: Erratum = Erratum {
    key: "rows-for-columns",
    kind: Kind::WrongProbability,
    place: "Lemma 5.3, the vector β",
    printed: "β is the sum of the rows of Uₐ that are in S",
    repaired: "β is the sum of the columns of Uₐ that are in S",
    reason: "The rows of the transpose are meant, and the lemma stands. A sum of rows can exceed \
             1, and then K is not stochastic.",
};

pub static GUESS_ON_STACK: Erratum = Erratum {
    key: "guess-on-stack",
    kind: Kind::WrongProbability,
    place: "Lemma 5.4, Lines 1 to 6",
    printed: "the drawn answer is kept on the stack, as [r,a]",
    repaired: "it is kept in the state, as p:yes or p:no",
    reason: "A machine without endmarkers answers by its state alone, and the printed machine \
             never enters one of M's halting states.",
};

pub static STALE_GUESS: Erratum = Erratum {
    key: "stale-guess",
    kind: Kind::WrongProbability,
    place: "Lemma 5.4, Line 4",
    printed: "δ′(q, σ, [r,a] | p, [r,a]) = δ(q, σ, a | p, a)",
    repaired: "a stay draws a new answer, like any other move",
    reason: "Even if the answer on the stack counted, r was drawn for q, and the machine is now \
             in p.",
};

pub static PAID_TWICE: Erratum = Erratum {
    key: "paid-twice",
    kind: Kind::WrongProbability,
    place: "Lemma 5.4, Line 6",
    printed: "δ′(p⁺, λ, b | p, [s,b]) = δ(p, $, b | s, b)",
    repaired: "the same, divided by 1 − ℓ(p,b)",
    reason: "λ-pops before $ survive Lemma 5.2, so the moves on $ sum to 1 − ℓ and not to 1.",
};

pub static EMPTY_INPUT: Erratum = Erratum {
    key: "empty-input",
    kind: Kind::WrongProbability,
    place: "Lemma 5.4, the empty word",
    printed: "q₀ accepts if the empty word is in the language",
    repaired: "an opening λ-move draws the answer for the empty word",
    reason: "That keeps the verdict, but turns its probability into 0 or 1. A machine cannot \
             foresee that its input is empty, so we allow the opening move on every input.",
};
