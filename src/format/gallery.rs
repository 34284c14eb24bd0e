//! The machines that are built into the program.

macro_rules! gallery {
    ($($name:literal: $about:literal),* $(,)?) => {
        /// The name, text and one-line description of each machine, in the suggested order of
        /// study.
        pub const GALLERY: &[(&str, &str, &str)] = &[
            $(($name, include_str!(concat!("../../machines/", $name, ".yaml")), $about)),*
        ];
    };
}

gallery! {
    "binary-fraction": "tosses its coins after $, while it pops",
    "anbn": "the classic deterministic machine",
    "anbncn": "not context-free, yet the error is at most 1/3",
    "brackets": "balanced brackets",
    "marked-palindromes": "w#w reversed, deterministically",
    "equal-counts": "as many a as b",
    "palindromes": "nondeterministic: it guesses the middle",
    "ambiguous": "exponentially many paths",
    "wavers": "the smallest machine without endmarkers",
    "restless": "no endmarkers, for Proposition 1.3",
    "coin-first": "a coin before any input, for Lemma 5.1",
    "early-exit": "halts before $, for Lemma 4.1",
    "long-push": "pushes two symbols at once, for Lemma 4.2",
    "coin-per-cell": "a coin for each cell, for Lemmas 5.2 to 5.4",
    "backspace": "pops before $, for Lemma 5.2",
    "halts-at-once": "halts on $ with a full stack",
    "slow-drain": "paths of unequal length, for reversal",
    "level-loop": "a λ-loop with an exact answer",
    "growing-loop": "a λ-loop that grows the stack",
    "left-recursive": "a textbook grammar with weights, for tame-loops",
    "ruin": "a λ-loop that may never end",
    "late-remainder": "the paper's route is vast here, and direct is not",
    "freivalds": "a family: a^m b^m c^m with error 1/n",
    "nth-from-end": "a family that grows exponentially without $",
    "irrational": "accepts with an irrational probability",
    "planted-bug": "one line is wrong: find it",
}

macro_rules! shortcuts {
    ($($name:literal),* $(,)?) => {
        /// The names and texts of the machines with which the lessons show why a lemma is needed.
        /// `NAME-shortcut` is a wrong way to transform `NAME`, so the gallery does not offer these.
        pub const SHORTCUTS: &[(&str, &str)] = &[
            $(($name, include_str!(concat!("../../machines/shortcuts/", $name, ".yaml")))),*
        ];
    };
}

shortcuts! {
    "binary-fraction-shortcut",
    "any-luck", "any-luck-shortcut",
    "hesitates", "hesitates-shortcut",
    "flip-last", "flip-last-shortcut",
    "second-try", "second-try-shortcut",
    "early-win", "early-win-shortcut",
    "head-start", "head-start-shortcut",
}

/// The names and texts of the grammars that built-in machines refer to with `like`.
const GRAMMARS: &[(&str, &str)] = &[
    (
        "binary-fraction.cfg",
        include_str!("../../machines/binary-fraction.cfg"),
    ),
    ("brackets.cfg", include_str!("../../machines/brackets.cfg")),
    (
        "coin-per-cell.cfg",
        include_str!("../../machines/coin-per-cell.cfg"),
    ),
    (
        "equal-counts.cfg",
        include_str!("../../machines/equal-counts.cfg"),
    ),
    (
        "marked-palindromes.cfg",
        include_str!("../../machines/marked-palindromes.cfg"),
    ),
    (
        "palindromes.cfg",
        include_str!("../../machines/palindromes.cfg"),
    ),
];

/// The starter machine that `ppda new` writes.
pub const STARTER: &str = include_str!("../../machines/templates/starter.yaml");

/// Returns the name and the text of a built-in machine or grammar.
pub fn built_in(name: &str) -> Option<(&'static str, &'static str)> {
    let machines = GALLERY.iter().map(|&(name, text, _)| (name, text));
    let mut all = machines.chain(SHORTCUTS.iter().chain(GRAMMARS).copied());
    all.find(|(own, _)| *own == name)
}

pub fn names() -> Vec<&'static str> {
    GALLERY.iter().map(|(name, ..)| *name).collect()
}
