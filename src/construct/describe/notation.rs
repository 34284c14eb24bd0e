//! One-line definitions of the mathematical notation in the formulas that explain a construction's
//! rules, such as ℓ and δ*.

#[derive(Debug)]
pub struct Sign {
    pub name: &'static str,
    /// The rest of a sentence that begins with `name`.
    pub meaning: &'static str,
}

pub static LAMBDA_TOTAL: Sign = Sign {
    name: "ℓ",
    meaning: "is the probability that the next move is a λ-move, given the state and top.",
};

pub static BOUND_TO_READ: Sign = Sign {
    name: "p°",
    meaning: "is the state p, once a coin has said that its next move will read.",
};

pub static SERIES: Sign = Sign {
    name: "δ*",
    meaning: "adds up all series of λ-moves that lead there. A loop can lift it above 1.",
};

pub static AUTOMATON: Sign = Sign {
    name: "K",
    meaning: "reads the stack upwards. Its sets hold the states from which M will accept.",
};

pub static LAYER: Sign = Sign {
    name: "A layer of β",
    meaning: "is the probability that its set of states is the one drawn.",
};

pub static DECISION: Sign = Sign {
    name: "d",
    meaning: "is M's probability of accepting if $ comes next, after this move.",
};

pub static ENDINGS: Sign = Sign {
    name: "D",
    meaning: "is the total weight of all ways in which M can end.",
};

pub static CEILING: Sign = Sign {
    name: "C",
    meaning: "is a whole number, above the total weight of the undone moves in any row.",
};

pub static REST: Sign = Sign {
    name: "rest",
    meaning: "is 1 minus the probabilities of the moves that this row undoes.",
};

pub static PATHS: Sign = Sign {
    name: "N",
    meaning: "adds up all series of λ-moves between two rows. A row is a state and a top.",
};

pub static POPPING: Sign = Sign {
    name: "pop",
    meaning: "is the probability that λ-moves alone remove the symbols and enter that state.",
};

pub static HALTING: Sign = Sign {
    name: "acc, rej",
    meaning: "are the probabilities that λ-moves accept or reject before the top is gone.",
};

pub static SET_BENEATH: Sign = Sign {
    name: "r",
    meaning: "is in every cell of the paper. We keep it only where a move can replace a.",
};

pub static LANDINGS: Sign = Sign {
    name: "draw",
    meaning: "is the probability that one random point gives all the landings in L′.",
};
