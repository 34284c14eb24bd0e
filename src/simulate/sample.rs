//! Samples many random runs on one word, each determined by a seed.

use std::ops::Range;

use super::point::{Point, Status};
use super::toss::seeded_toss;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Machine, Tape};

/// A run is cut off after this many moves plus `MOVES_PER_LETTER` for each letter of the word.
const MOVES_PER_RUN: usize = 1000;
const MOVES_PER_LETTER: usize = 50;
/// No further run is started once the runs together have made this many moves.
const MOVES_IN_ALL: usize = 2_000_000;

pub struct Sample {
    /// How each run ended, in the order of the seeds. `Status::Running` marks a run that was cut
    /// off.
    pub ends: Vec<Status>,
    /// The number of moves after which a run is cut off.
    pub most_moves: usize,
}

impl Sample {
    /// Makes one run for each seed. The later seeds are skipped once `MOVES_IN_ALL` is reached.
    pub fn take(
        machine: &Machine,
        tape: Tape,
        seeds: Range<u64>,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let most_moves = MOVES_PER_RUN + MOVES_PER_LETTER * tape.word.len();
        let mut ends = Vec::new();
        let mut moves_made = 0;
        for seed in seeds {
            let mut point = Point::initial(machine);
            for step in 0..most_moves {
                budget.check()?;
                let Some(taken) = seeded_toss(&point.moves(machine, tape), seed, step) else {
                    break;
                };
                point = point.after(machine, taken);
                moves_made += 1;
            }
            ends.push(point.status);
            if moves_made >= MOVES_IN_ALL {
                break;
            }
        }
        Ok(Self { ends, most_moves })
    }

    /// Returns how many of the first `runs` runs ended with `status`.
    pub fn count(&self, runs: usize, status: Status) -> usize {
        let first = self.ends.iter().take(runs);
        first.filter(|&&end| end == status).count()
    }
}
