//! Where the constructions differ from the printed paper. Each entry has an example that applies
//! the printed rule to a small machine. `docs/errata.md` is written from this list.

mod examples;

/// One quantity, under the printed rule and under the repaired one.
#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    pub machine: &'static str,
    pub quantity: String,
    pub printed: String,
    pub repaired: String,
}

#[derive(Debug)]
pub struct Erratum {
    /// What a lesson file calls it.
    pub key: &'static str,
    pub place: &'static str,
    pub printed: &'static str,
    pub repaired: &'static str,
    pub reason: &'static str,
    compute: fn() -> Option<Example>,
}

impl Erratum {
    /// Computed anew from a built-in machine.
    pub fn example(&self) -> Option<Example> {
        (self.compute)()
    }
}

macro_rules! errata {
    ($($name:ident $key:literal $compute:ident { $place:literal, $printed:literal, $repaired:literal, $reason:literal })*) => {
        $(pub static $name: Erratum =
            Erratum { key: $key, place: $place, printed: $printed, repaired: $repaired, reason: $reason, compute: examples::$compute };)*
        pub static ALL: &[&Erratum] = &[$(&$name),*];
    };
}

errata! {
    END_ROW "end-row" end_row {
        "Proposition 1.3, Line 3",
        "δ′(q, $, a | q^, a) = 1, but only if ℓ(q,a) = 0",
        "δ′(q, $, a | q^, a) = 1 − ℓ(q,a)",
        "Where a λ-move is possible but not certain, the row has no move on $, and sums to ℓ."
    }
    ORDER "order" order {
        "Proposition 1.4, order of the lemmas",
        "4.1, 4.2, 5.1, 5.2, 5.4",
        "5.1, 4.1, 4.2, 5.2, 5.4",
        "Lemma 5.2 needs the ideal shape, and the replay of Lemma 5.1 destroys it with λ-moves that do not pop."
    }
    END_TWICE "end-twice" end_twice {
        "Lemma 4.1, Line 1",
        "copies every move that does not halt, with σ = $ included",
        "copies them for σ ≠ $",
        "The prose means the moves before $. Read literally, a move on $ is made by Line 1 and again by Line 6."
    }
    BLOCK_POP "block-pop" block_pop {
        "Lemma 4.2, stage 2, Lines 3 and 4",
        "δ₂([q,a], λ, [b] | [p,b], λ) = δ₁(q, λ, a | p, λ)",
        "the same for any ξ, read or λ",
        "M₁ can also pop while it reads, and no line covers that."
    }
    HELD_POP "held-pop" held_pop {
        "Lemma 4.2, stage 3, Line 3",
        "δ₃([q,a], λ, c | [p,c], λ) = Σ δ* · δ₂(r, λ, d | p, λ)",
        "the same for any ξ, read or λ",
        "Once stage 2 keeps the pops made while reading, this stage needs a line for them too."
    }
    WRONG_BLOCK "wrong-block" wrong_block {
        "Lemma 4.2, stage 3, Line 2",
        "δ₃([q,a], σ, c | [p,b], ac) = Σ δ*(q,a; r,d) · δ₂(r, σ, d | p, bd)",
        "δ₃([q,a], σ, c | [p,b], dc) = the same sum",
        "By the time of the push, λ-moves have replaced a by d. Pushing a brings the old block back."
    }
    MERGED_TWICE "merged-twice" merged_twice {
        "Lemma 4.2, stage 3, Line 4",
        "δ₃([q,a], λ, c | [p,b], c) = Σ δ* · δ₂(r, λ, d | p, b), for every p",
        "only where p halts",
        "Lines 1 to 3 have already merged the replacing λ-moves into the move after them, so they count twice."
    }
    PLAIN_MOVES "plain-moves" plain_moves {
        "Lemma 4.2, stage 4, Lines 1 to 3",
        "lines for stay-then-pop, push-then-pop and a plain push",
        "also a plain stay and a plain pop",
        "A stay that no λ-pop follows, and any pop, get no rule."
    }
    ONE_FOLD "one-fold" one_fold {
        "Lemma 4.2, stage 4, Line 2",
        "δ₄(q, σ, a | p, a) = Σ δ₃(q, σ, a | r, ba) · δ₃(r, λ, b | p, λ)",
        "the same, and then the coin for (p,a) is tossed too",
        "The merged move is a stay, and a second λ-pop may follow it, against Condition 4 of the ideal shape."
    }
    DROPPED_PUSH "dropped-push" dropped_push {
        "Lemma 4.2, stage 4, Line 3",
        "δ₄(q, σ, a | p, ba) = δ₃(q, σ, a | p, ba), but only if ℓ(p,b) = 0",
        "δ₄(q, σ, a | p°, ba) = δ₃(q, σ, a | p, ba) · (1 − ℓ(p,b))",
        "Where the λ-pop is possible but not certain, the paths that keep the pushed symbol are lost."
    }
    END_READ_TWICE "end-read-twice" end_read_twice {
        "Proposition 4.4, Line 1",
        "the first move reads $, and enters a state that expects $",
        "M's move on $ is undone by a λ-move",
        "Lines 2 to 4 want to read $ a second time. They cannot, so every path falls to Line 8 and is split evenly."
    }
    UNEVEN_SCALE "uneven-scale" uneven_scale {
        "Proposition 4.4, the division by α₀",
        "where α₀ > 1, every undone move is divided by α₀",
        "by C², but a λ-pop and the push that it cancels by C each",
        "Once Line 1 is mended, paths with more λ-moves lose more weight, so the verdict can change. With the repair every complete path pays C^(2|x|+4)."
    }
    REPLAY_REPLACE "replay-replace" replay_replace {
        "Lemma 5.1, Lines 2 and 3",
        "replay the λ-moves that keep the top or pop it",
        "replay every λ-move",
        "A λ-move that replaces the top has no line. That matters only outside the ideal shape, but the lemma is stated for any machine."
    }
    SECOND_BOTTOM "second-bottom" second_bottom {
        "Lemma 5.1, Lines 4, 6 and 7",
        "δ′(q′, λ, [σ,Z₀] | p, uZ₀) = δ(q, σ, Z₀ | p, uZ₀)",
        "δ′(q′, λ, [σ,Z₀] | p, u[σ,Z₀]) = δ(q, σ, Z₀ | p, uZ₀)",
        "The real Z₀ lies below [σ,Z₀], so this writes a second one, which Section 2.2 does not allow. No probability changes."
    }
    FIRST_END "first-end" first_end {
        "Lemma 5.1, Line 5",
        "δ′(q₀′, $, Z₀ | p′, [$,w] Z₀) = δ(q₀, $, Z₀ | p, w)",
        "δ′(q₀′, $, Z₀ | p′, [$,w] Z₀) = δ(q₀, ¢, Z₀ | p, w)",
        "On the empty word too, M's first move is on ¢. Its move on $ is replayed later, by Line 6."
    }
    NEVER_END "never-end" never_end {
        "Lemma 5.1, Lines 7 and 8",
        "ξ is a letter or λ",
        "ξ is a letter, $ or λ",
        "On a word that is not empty, no rule reads $."
    }
    LEFT_SIZES "left-sizes" left_sizes {
        "Lemma 5.1, the sizes",
        "(|Σ| + 1)m stack symbols, push size e",
        "(|Σ| + 2)m stack symbols, push size e + 1",
        "The symbols [$,a] are used but not counted, and the first move writes M's word above a real Z₀."
    }
    TWO_STARTS "two-starts" two_starts {
        "Lemma 5.2, Lines 1 and 2",
        "the first move is made for both choices of r₀, each with its full probability",
        "one run of K, from the set of accepting states",
        "The first row sums to 2. One run is enough, because what does not accept rejects."
    }
    WRONG_TEST "wrong-test" wrong_test {
        "Lemma 5.2, the accepting states",
        "(p, r′) accepts if r′ ∈ T(q_acc), that is, if q_acc ∈ r′",
        "(p, r′) accepts if r′ ∈ T(p), that is, if p ∈ r′",
        "The prose has the right test, which Lemma 5.3 gives. The formal one does not depend on p at all."
    }
    CELL_COUNT "cell-count" cell_count {
        "Lemma 5.2, the stack alphabet",
        "|Γ|·|Q_K|² = m²·2^n̄",
        "|Γ|·|Q_K|² = m·4^n̄",
        "K has 2^n̄ states and a cell holds two of them, so the square belongs to that factor."
    }
    BOTTOM_MATRIX "bottom-matrix" bottom_matrix {
        "Lemma 5.2, the automaton after $",
        "δ_N(q, a | p) = δ(q, λ, a | p, λ), for Z₀ too",
        "on Z₀ it is the λ-move that halts, and a halting state stays",
        "Z₀ is never popped, so its matrix would be zero, and N would accept nothing."
    }
    ROWS_FOR_COLUMNS "rows-for-columns" rows_for_columns {
        "Lemma 5.3, the vector β",
        "β is the sum of the rows of Uₐ that are in S",
        "β is the sum of the columns of Uₐ that are in S",
        "The rows of the transpose are meant, and the lemma stands. A sum of rows can exceed 1, and then K is not stochastic."
    }
    GUESS_ON_STACK "guess-on-stack" guess_on_stack {
        "Lemma 5.4, Lines 1 to 6",
        "the drawn answer is kept on the stack, as [r,a]",
        "it is kept in the state, as p:yes or p:no",
        "A machine without endmarkers answers by its state alone, and the printed machine never enters one of M's halting states."
    }
    STALE_GUESS "stale-guess" stale_guess {
        "Lemma 5.4, Line 4",
        "δ′(q, σ, [r,a] | p, [r,a]) = δ(q, σ, a | p, a)",
        "a stay draws a new answer, like any other move",
        "Even if the answer on the stack counted, r was drawn for q, and the machine is now in p."
    }
    PAID_TWICE "paid-twice" paid_twice {
        "Lemma 5.4, Line 6",
        "δ′(p⁺, λ, b | p, [s,b]) = δ(p, $, b | s, b)",
        "the same, divided by 1 − ℓ(p,b)",
        "λ-pops before $ survive Lemma 5.2, so the moves on $ sum to 1 − ℓ and not to 1."
    }
    EMPTY_INPUT "empty-input" empty_input {
        "Lemma 5.4, the empty word",
        "q₀ accepts if the empty word is in the language",
        "an opening λ-move draws the answer for the empty word",
        "That keeps the verdict, but turns its probability into 0 or 1. A machine cannot foresee that its input is empty, so we allow the opening move on every input."
    }
}
