//! Tests the invariant of each stage: a decoded run is a run of the previous machine.

use std::collections::{HashSet, VecDeque};

use super::{random_chains, there_and_back};
use crate::construct::{Chain, Decoded};
use crate::machine::{Endmarkers, Letter, Machine, Tape};
use crate::simulate::{Point, Status};

/// Returns whether a bounded breadth-first search finds a path of `machine` from `from` to `to`.
fn can_pass(machine: &Machine, tape: Tape, from: &Decoded, to: &Decoded) -> bool {
    type Goal<'a> = Box<dyn Fn(&Point) -> bool + 'a>;
    let (start, arrived): (_, Goal) = match (from, to) {
        (Decoded::Halted(a), later) => return matches!(later, Decoded::Halted(b) if a == b),
        (Decoded::Running { at, .. }, Decoded::Halted(answer)) => (
            at,
            Box::new(|point| point.status == Status::Answered(*answer)),
        ),
        (Decoded::Running { at, .. }, Decoded::Running { at: goal, .. }) => {
            (at, Box::new(move |point| point.at == *goal))
        }
    };
    let mut seen = HashSet::new();
    let mut queue = VecDeque::from([Point::new(machine, start.clone())]);
    while let Some(point) = queue.pop_front().filter(|_| seen.len() < 200_000) {
        if arrived(&point) {
            return true;
        }
        let next = point
            .moves(machine, tape)
            .into_iter()
            .map(|(taken, _)| point.after(machine, taken));
        queue.extend(next.filter(|next| seen.insert(next.clone())));
    }
    false
}

pub fn check_decoding(chain: &Chain) {
    let mut rng = fastrand::Rng::with_seed(chain.last().machine().rules.len() as u64);
    for ((index, stage), length) in chain
        .whole_stages()
        .filter(|(_, stage)| stage.built.decoder.is_some())
        .flat_map(|stage| [0, 1, 3, 4].map(|length| (stage, length)))
    {
        let word: Vec<Letter> = (0..length).map(|_| Letter(rng.u32(..2))).collect();
        let machine = stage.machine();
        let previous = chain.source(stage.previous).machine();
        let mut point = Point::initial(machine);
        let mut before = Decoded::of(&Point::initial(previous));
        for _ in 0..60 {
            let now = chain.decode(index, &point, stage.previous).unwrap();
            assert!(
                can_pass(previous, Tape::new(previous, &word), &before, &now),
                "{}: {before:?} to {now:?}",
                stage.name()
            );
            let Some((taken, _)) = rng.choice(point.moves(machine, Tape::new(machine, &word)))
            else {
                break;
            };
            (point, before) = (point.after(machine, taken), now);
        }
    }
}

#[test]
fn consecutive_configurations_decode_to_ones_that_the_previous_machine_passes_between() {
    let check = check_decoding;
    random_chains(120, there_and_back, check);
    random_chains(60, |_| "ideal-shape", check);
    random_chains(
        90,
        |markers| {
            if markers == Endmarkers::None {
                "1.3,direct"
            } else {
                "direct"
            }
        },
        check,
    );
}
