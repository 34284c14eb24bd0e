//! Random machines, as files. They have early halting, λ-moves before ¢ and after $, rows that mix
//! λ and reading, long pushes, and whichever λ-loops are asked for.

use std::fmt::Write;

use fastrand::Rng;

use crate::machine::{Endmarkers, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loops {
    /// Every path is finite.
    None,
    /// λ-loops may keep the stack level.
    Level,
    /// λ-moves go anywhere.
    Any,
}

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub seed: u64,
    pub kind: Kind,
    pub endmarkers: Endmarkers,
    pub loops: Loops,
}

impl Recipe {
    /// Every kind and every choice of endmarkers comes up.
    pub fn new(seed: u64, loops: Loops) -> Self {
        let kind = [
            Kind::Probabilistic,
            Kind::Probabilistic,
            Kind::Deterministic,
            Kind::Nondeterministic,
        ][(seed / 3 % 4) as usize];
        Self {
            seed,
            kind,
            endmarkers: [Endmarkers::Both, Endmarkers::Right, Endmarkers::None]
                [(seed % 3) as usize],
            loops,
        }
    }

    pub fn text(self) -> String {
        let mut rng = Rng::with_seed(self.seed);
        let (states, symbols) = (rng.usize(2..=3), rng.usize(1..=2));
        let answers = if self.endmarkers == Endmarkers::None {
            format!("accept: q{}", rng.usize(..states))
        } else {
            "accept: yes\nreject: no".into()
        };
        let mut text = format!(
            "kind: {}\nendmarkers: {}\ninput: [a, b]\nstart: q0\n{answers}\notherwise: reject\nrules:\n",
            self.kind.keyword(),
            self.endmarkers.keyword()
        );
        let reads = &["a", "b", "$", "¢"][..match self.endmarkers {
            Endmarkers::Both => 4,
            Endmarkers::Right => 3,
            Endmarkers::None => 2,
        }];
        for (state, top) in (0..states).flat_map(|state| (0..=symbols).map(move |top| (state, top)))
        {
            // ℓ in sixths.
            let lambda = if self.kind == Kind::Deterministic {
                [0, 0, 6][rng.usize(..3)]
            } else {
                [0, 0, 0, 2, 3, 6][rng.usize(..6)]
            };
            for (read, total) in reads
                .iter()
                .map(|&read| (read, 6 - lambda))
                .chain([("λ", lambda)])
                .filter(|(_, total)| *total > 0)
            {
                let first = if self.kind == Kind::Deterministic || rng.bool() {
                    total
                } else {
                    rng.u32(1..=total)
                };
                for share in [first, total - first]
                    .into_iter()
                    .filter(|&share| share > 0)
                {
                    let Some((to, word)) =
                        self.target(&mut rng, (states, symbols), (state, read, top))
                    else {
                        continue;
                    };
                    let p = if self.kind == Kind::Probabilistic {
                        format!(", p: {share}/6")
                    } else {
                        String::new()
                    };
                    let name = |symbol: usize| ["Z0", "A", "B"][symbol];
                    let word: Vec<&str> = word.into_iter().map(name).collect();
                    writeln!(
                        text,
                        "  - {{from: q{state}, read: {read}, top: {}, to: {to}, replace: [{}]{p}}}",
                        name(top),
                        word.join(", ")
                    )
                    .unwrap();
                }
            }
        }
        text
    }

    fn target(
        self,
        rng: &mut Rng,
        (states, symbols): (usize, usize),
        (state, read, top): (usize, &str, usize),
    ) -> Option<(String, Vec<usize>)> {
        let length = [0, 0, 0, 1, 1, 1, 2, 2, 3][rng.usize(..9)];
        let mut word: Vec<usize> = (0..length).map(|_| rng.usize(1..=symbols)).collect();
        if top == 0 {
            word.pop();
            word.push(0);
        }
        let halting = ["yes", "yes", "no"][rng.usize(..3)].to_owned();
        let can_halt = self.endmarkers != Endmarkers::None;
        if can_halt
            && rng.u32(..10)
                < [
                    (read == "$", 4),
                    (read == "λ", 2),
                    (read == "¢", 0),
                    (true, 1),
                ]
                .iter()
                .find(|(applies, _)| *applies)
                .unwrap()
                .1
        {
            return Some((halting, word));
        }
        // A λ-move that may not loop goes to a later state, or to the same one if it pops.
        let free = read != "λ"
            || self.loops == Loops::Any
            || (self.loops == Loops::Level && word.len() <= 1);
        let lowest = if free {
            0
        } else {
            state + usize::from(!word.is_empty())
        };
        if lowest < states {
            Some((format!("q{}", rng.usize(lowest..states)), word))
        } else {
            can_halt.then_some((halting, word))
        }
    }
}
