//! Tests that a path is the same computation at every stage that it is carried to.

use std::cell::Cell;

use super::{random_chains, there_and_back};
use crate::construct::carry::Gap;
use crate::construct::{Chain, Computation, Decoded};
use crate::limits::Budget;
use crate::machine::{Answer, Endmarkers, Letter, Machine, Move, Prob, Tape};
use crate::simulate::{Path, Point, Status};
use crate::testing::{chain, fraction};

pub const PARITY: &str = include_str!("../../../tests/cases/faults/parity.yaml");

fn carry(chain: &Chain, stage: usize, word: &[Letter], moves: &[Move]) -> Computation {
    Computation::of(chain, stage, word, moves, &Budget::default()).unwrap()
}

/// Returns at most `most` moves, each chosen evenly among those possible.
fn random_moves(machine: &Machine, word: &[Letter], most: usize, seed: u64) -> Vec<Move> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut point = Point::initial(machine);
    let mut moves = Vec::new();
    while moves.len() < most
        && let Some((taken, _)) = rng.choice(point.moves(machine, Tape::new(machine, word)))
    {
        point = point.after(machine, taken);
        moves.push(taken);
    }
    moves
}

/// Replays moves with the simulator, and fails unless each is possible.
fn replay(machine: &Machine, word: &[Letter], moves: &[Move]) -> Path {
    let path = Path::following(machine, Tape::new(machine, word), moves);
    assert_eq!(path.steps().len(), moves.len() + 1, "{}", machine.name);
    path
}

/// Returns whether the stage's decoder turns the configurations of `new` into configurations that
/// `old` passes through in that order. The carrying does not ask the decoder about them.
fn decodes_to(chain: &Chain, stage: usize, new: &Path, old: &Path) -> bool {
    let mut rest = old.steps();
    new.steps().iter().all(|moment| {
        let decoded = chain.decode(stage, &moment.point, chain.stages[stage].previous);
        let place = rest.iter().position(|own| match decoded.as_ref().unwrap() {
            Decoded::Running { at, .. } => own.point.at == *at,
            Decoded::Halted(answer) => own.point.status == Status::Answered(*answer),
        });
        rest = &rest[place.unwrap_or(0)..];
        place.is_some()
    })
}

/// Carries random paths of every whole stage to all the others, and checks each pair of
/// neighbours. Returns the number of pairs checked.
pub fn check_carrying(chain: &Chain) -> usize {
    let mut rng = fastrand::Rng::with_seed(chain.last().machine().rules.len() as u64);
    let mut pairs = 0;
    for (first, stage) in chain.whole_stages() {
        let word = Vec::from_iter((0..rng.usize(..5)).map(|_| Letter(rng.u32(..2))));
        // One path in four is only begun.
        let most = *rng.choice(&[3, 40, 40, 40]).unwrap();
        let moves = random_moves(stage.machine(), &word, most, rng.u64(..));
        let status = replay(stage.machine(), &word, &moves).last().point.status;
        let computation = carry(chain, first, &word, &moves);
        assert_eq!(computation.moves(first).unwrap(), moves);
        for (index, stage) in chain.whole_stages() {
            let own = match computation.moves(index) {
                Ok(own) => replay(stage.machine(), &word, own),
                Err(Gap::NoDecoder(_)) => continue,
                Err(Gap::Limit(limit)) => panic!("{limit}"),
            };
            if status != Status::Running {
                let name = stage.name();
                assert_eq!(own.last().point.status, status, "{name}, from {first}");
            }
            let Some(old) = computation.path(stage.previous).ok().filter(|_| index > 0) else {
                continue;
            };
            let old = replay(chain.source(stage.previous).machine(), &word, &old.moves);
            let (name, from) = (stage.name(), chain.stages[first].name());
            assert!(decodes_to(chain, index, &own, &old), "{name}, from {from}");
            pairs += 1;
        }
    }
    pairs
}

#[test]
fn a_path_that_is_carried_decodes_to_the_one_it_came_from() {
    let pairs = Cell::new(0);
    let check = |chain: &Chain| pairs.set(pairs.get() + check_carrying(chain));
    random_chains(90, there_and_back, check);
    random_chains(40, |_| "ideal-shape", check);
    let bare = |markers| markers == Endmarkers::None;
    random_chains(60, |m| if bare(m) { "1.3,direct" } else { "direct" }, check);
    random_chains(
        60,
        |m| {
            if bare(m) {
                "1.3,as-needed"
            } else {
                "as-needed"
            }
        },
        check,
    );
    assert!(pairs.get() > 5000, "{pairs:?}");
}

/// These stages make one move for each old move, so nothing is lost on the way there and back.
#[test]
fn a_path_comes_back_move_for_move_from_stages_that_merge_no_moves() {
    let steps = |markers| match markers {
        Endmarkers::Both => "5.1,4.1",
        _ => "1.3,5.1,4.1",
    };
    random_chains(100, steps, |chain| {
        let last = chain.stages.len() - 1;
        let word = [0, 1, 1, 0].map(Letter);
        let moves = random_moves(&chain.loaded.machine, &word, 40, 1);
        let there = carry(chain, 0, &word, &moves);
        let back = carry(chain, last, &word, there.moves(last).unwrap());
        assert_eq!(back.moves(0).unwrap(), moves);
    });
}

#[test]
fn an_accepting_path_is_carried_through_guess_end_and_back() {
    let chain = chain("anbn", "guess-end");
    let word = [0, 0, 1, 1].map(Letter);
    let moves = random_moves(&chain.loaded.machine, &word, 40, 1);
    let there = carry(&chain, 0, &word, &moves);
    let end = there.path(1).unwrap().last().status;
    assert_eq!(end, Status::Answered(Answer::Accept));
    let back = carry(&chain, 1, &word, there.moves(1).unwrap());
    assert_eq!(back.moves(0).unwrap(), moves);
}

/// Returns every path of the machine on the word, of which there must be finitely many.
fn all_paths(machine: &Machine, word: &[Letter]) -> Vec<Path> {
    let tape = Tape::new(machine, word);
    let mut open = vec![Path::new(machine)];
    let mut ended = Vec::new();
    while let Some(path) = open.pop() {
        for (taken, _) in path.last().point.moves(machine, tape) {
            open.push(path.clone());
            open.last_mut().unwrap().take(machine, tape, taken);
        }
        ended.extend(Some(path).filter(|path| path.last().point.has_ended()));
    }
    ended
}

#[test]
fn forwards_a_path_becomes_the_likeliest_that_decodes_to_it() {
    for (machine, steps, word) in [
        (PARITY, "as-needed", &[1, 0][..]),
        ("binary-fraction", "1.4", &[1, 0, 0, 1]),
    ] {
        let chain = chain(machine, steps);
        let word = Vec::from_iter(word.iter().copied().map(Letter));
        for seed in 0..4 {
            let moves = random_moves(&chain.loaded.machine, &word, 40, seed);
            let computation = carry(&chain, 0, &word, &moves);
            // The last two stages toss coins of their own, and so have many paths for one old path.
            for (index, stage) in chain
                .whole_stages()
                .filter(|(index, _)| index + 2 >= chain.stages.len())
            {
                let old = &computation.path(stage.previous).unwrap().moves;
                let old = replay(chain.source(stage.previous).machine(), &word, old);
                let rivals = all_paths(stage.machine(), &word).into_iter();
                let rivals = rivals.filter(|path| decodes_to(&chain, index, path, &old));
                let best: Option<Prob> = rivals.map(|path| path.last().mass.clone()).max();
                let found = replay(stage.machine(), &word, computation.moves(index).unwrap());
                assert_eq!(Some(&found.last().mass), best.as_ref(), "{}", stage.name());
            }
        }
    }
}

#[test]
fn a_long_path_is_carried_although_its_stack_has_exponentially_many_sets() {
    let chain = chain("binary-fraction", "as-needed");
    let word = Vec::from_iter((0..200).map(|place| Letter(place % 2)));
    let moves = random_moves(&chain.loaded.machine, &word, 1000, 1);
    let computation = carry(&chain, 0, &word, &moves);
    let (last, machine) = (chain.stages.len() - 1, chain.last().machine());
    let path = replay(machine, &word, computation.moves(last).unwrap());
    assert_eq!(
        path.last().point.status,
        computation.path(0).unwrap().last().status
    );
    // A cell's set is certain if it agrees with the set beneath, and otherwise has 1/2.
    let least = (0..=200).fold(Prob::ONE, |p, _| &p * &fraction("1/2"));
    assert!(path.last().mass >= least);
}

#[test]
fn a_stage_without_a_decoder_ends_the_carrying() {
    let chain = chain("anbn", "5.1,minimize,4.1");
    let computation = carry(&chain, 0, &[], &[]);
    assert!(computation.path(2).is_ok());
    let gap = computation.path(5).unwrap_err().to_string();
    assert_eq!(gap, "no path can be carried across minimize");
}

#[test]
fn a_stage_that_answers_on_the_end_marker_is_ahead_while_the_given_machine_pops() {
    let chain = chain("binary-fraction", "as-needed");
    let word = [1, 0].map(Letter);
    // ¢, two letters, $, a pop of the O, and the I accepts.
    let paths = all_paths(&chain.loaded.machine, &word);
    let accepts = |path: &&Path| path.last().point.status == Status::Answered(Answer::Accept);
    let steps = paths.iter().find(accepts).unwrap().steps();
    let moves = Vec::from_iter(steps.iter().filter_map(|step| Some(step.by.as_ref()?.0)));
    let computation = carry(&chain, 0, &word, &moves);
    let stage = chain.stage_like("5.2c").unwrap();
    let ahead = (0..=6).filter(|&position| computation.is_ahead(0, position, stage));
    assert_eq!(Vec::from_iter(ahead), [4, 5]);
}
