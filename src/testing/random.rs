//! Generates random machines as YAML text. The machines exercise the awkward cases: early halting,
//! λ-moves before ¢ and after $, rows that mix λ-moves with reading moves, long pushes, and the
//! requested kind of λ-loops.

use fastrand::Rng;

use crate::machine::{Endmarkers, Kind, Letter, Read};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loops {
    /// Every path is finite.
    None,
    /// λ-loops may occur, but they do not grow the stack.
    Level,
    /// Any λ-loops may occur.
    Any,
}

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub seed: u64,
    pub kind: Kind,
    pub endmarkers: Endmarkers,
    pub loops: Loops,
}

const A: Read = Read::Letter(Letter(0));
const B: Read = Read::Letter(Letter(1));
const SYMBOLS: [&str; 3] = ["Z0", "A", "B"];
const BOTTOM: usize = 0;
/// The denominator of all probabilities.
const WHOLE: u32 = 6;

impl Recipe {
    /// Derives the kind and the endmarkers from the seed, so that consecutive seeds cover every
    /// combination.
    pub fn new(seed: u64, loops: Loops) -> Self {
        let kinds = [
            Kind::Probabilistic,
            Kind::Probabilistic,
            Kind::Deterministic,
            Kind::Nondeterministic,
        ];
        let endmarkers = [Endmarkers::Both, Endmarkers::Right, Endmarkers::None];
        let seed_index = seed as usize;
        Self {
            seed,
            kind: kinds[seed_index / endmarkers.len() % kinds.len()],
            endmarkers: endmarkers[seed_index % endmarkers.len()],
            loops,
        }
    }

    pub fn text(self) -> String {
        let mut rng = Rng::with_seed(self.seed);
        let states = rng.usize(2..=3);
        let symbols = rng.usize(1..=2);
        let answers = match self.endmarkers {
            Endmarkers::None => format!("accept: q{}", rng.usize(..states)),
            _ => "accept: yes\nreject: no".into(),
        };
        let kind = self.kind.keyword();
        let endmarkers = self.endmarkers.keyword();
        let text = format!(
            "kind: {kind}\nendmarkers: {endmarkers}\ninput: [a, b]\nstart: q0\n{answers}\n\
             otherwise: reject\nrules:\n"
        );
        let mut writer = Writer {
            recipe: self,
            rng,
            states,
            symbols,
            text,
        };
        for state in 0..states {
            for top in 0..=symbols {
                writer.row(state, top);
            }
        }
        writer.text
    }
}

struct Writer {
    recipe: Recipe,
    rng: Rng,
    states: usize,
    /// The number of stack symbols, not counting the bottom marker.
    symbols: usize,
    text: String,
}

impl Writer {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn row(&mut self, state: usize, top: usize) {
        let lambda = match self.recipe.kind {
            Kind::Deterministic => self.pick(&[0, 0, WHOLE]),
            _ => self.pick(&[0, 0, 0, 2, 3, WHOLE]),
        };
        let reads: &[Read] = match self.recipe.endmarkers {
            Endmarkers::Both => &[A, B, Read::End, Read::Begin],
            Endmarkers::Right => &[A, B, Read::End],
            Endmarkers::None => &[A, B],
        };
        for &read in reads {
            self.share_out(state, read, top, WHOLE - lambda);
        }
        self.share_out(state, Read::Lambda, top, lambda);
    }

    /// Writes up to two rules whose probabilities sum to `total` sixths.
    fn share_out(&mut self, state: usize, read: Read, top: usize, total: u32) {
        if total == 0 {
            return;
        }
        let is_single = self.recipe.kind == Kind::Deterministic || self.rng.bool();
        let first = if is_single {
            total
        } else {
            self.rng.u32(1..=total)
        };
        self.rule(state, read, top, first);
        if first < total {
            self.rule(state, read, top, total - first);
        }
    }

    fn rule(&mut self, state: usize, read: Read, top: usize, share: u32) {
        let length = self.pick(&[0, 0, 0, 1, 1, 1, 2, 2, 3]);
        let mut word: Vec<&str> = (0..length)
            .map(|_| SYMBOLS[self.rng.usize(1..=self.symbols)])
            .collect();
        if top == BOTTOM {
            word.pop();
            word.push(SYMBOLS[BOTTOM]);
        }
        let Some(to) = self.next_state(state, read, word.len()) else {
            return;
        };
        let p = match self.recipe.kind {
            Kind::Probabilistic => format!(", p: {share}/{WHOLE}"),
            _ => String::new(),
        };
        let read = match read {
            A => "a",
            Read::Letter(_) => "b",
            Read::End => "$",
            Read::Begin => "¢",
            Read::Lambda => "λ",
        };
        let top = SYMBOLS[top];
        let word = word.join(", ");
        self.text += &format!(
            "  - {{from: q{state}, read: {read}, top: {top}, to: {to}, replace: [{word}]{p}}}\n"
        );
    }

    /// Picks the target of a rule that writes `written` symbols. Returns `None` if every target
    /// could create a forbidden λ-loop.
    fn next_state(&mut self, state: usize, read: Read, written: usize) -> Option<String> {
        let halting = self.pick(&["yes", "yes", "no"]).to_owned();
        let can_halt = self.recipe.endmarkers != Endmarkers::None;
        let tenths_that_halt = match read {
            Read::End => 4,
            Read::Lambda => 2,
            Read::Letter(_) => 1,
            Read::Begin => 0,
        };
        if can_halt && self.rng.u32(..10) < tenths_that_halt {
            return Some(halting);
        }
        let may_loop = match self.recipe.loops {
            Loops::None => false,
            Loops::Level => written <= 1,
            Loops::Any => true,
        };
        // To rule out a loop, a λ-move goes to a later state. It may stay in its state only if it
        // pops.
        let lowest = if read != Read::Lambda || may_loop {
            0
        } else {
            state + usize::from(written > 0)
        };
        if lowest < self.states {
            Some(format!("q{}", self.rng.usize(lowest..self.states)))
        } else {
            can_halt.then_some(halting)
        }
    }
}
