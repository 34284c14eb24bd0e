//! Finds the most probable accepting paths on a word, to show where its acceptance probability
//! comes from.
//!
//! The method is best-first search (A*) over partial paths. A partial path's priority is an upper
//! bound on the total probability of all accepting paths that extend it. No single extension can
//! exceed that total, so complete paths leave the queue in order of decreasing probability. Each
//! branch costs one call of the evaluator, so the search has fixed limits and may return fewer
//! paths than exist.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::analysis::evaluate::Evaluator;
use crate::analysis::explain::likeliest;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Letter, List, Machine, Move, Prob, Tape};
use crate::simulate::{Point, Status};

/// The search stops once it has stored this many partial paths.
const MOST_MOVES: usize = 10_000;
/// Limits the calls to the evaluator. Each call counts the length of the word plus 1, and the
/// search stops when the total reaches this number.
const MOST_SYMBOLS: usize = 4000;

/// A partial path from the initial configuration.
struct PartialPath {
    point: Point,
    /// The moves so far, the latest first.
    moves: List<Move>,
    p: Prob,
}

/// Returns at most `most` accepting paths, the most probable first. If the search finds none within
/// its limits, this falls back on `likeliest`. So a word that can be accepted gets at least one
/// path, unless `likeliest` reaches a limit too, for example because the path is too long to list.
pub fn accepting_paths(
    machine: &Machine,
    word: &[Letter],
    most: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Move>>, Interrupt> {
    let found = search(machine, word, most, &budget.quiet())?;
    if !found.is_empty() {
        return Ok(found);
    }
    match likeliest(machine, word, Answer::Accept, budget) {
        Ok(moves) => Ok(Vec::from_iter(moves)),
        Err(Interrupt::Limit(_)) => Ok(Vec::new()),
        Err(cancelled) => Err(cancelled),
    }
}

/// Runs the best-first search. A queue entry holds a priority and an index into `paths`.
fn search(
    machine: &Machine,
    word: &[Letter],
    most: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Move>>, Interrupt> {
    let tape = Tape::new(machine, word);
    let mut evaluator = Evaluator::new(machine, budget);
    let mut paths = vec![PartialPath {
        point: Point::initial(machine),
        moves: List::default(),
        p: Prob::ONE,
    }];
    let mut queue = BinaryHeap::from([(Prob::ONE, Reverse(0))]);
    let mut found = Vec::new();
    let mut symbols = 0;
    while found.len() < most && paths.len() < MOST_MOVES && symbols < MOST_SYMBOLS {
        budget.check()?;
        let Some((promise, Reverse(index))) = queue.pop() else {
            break;
        };
        if paths[index].point.status == Status::Answered(Answer::Accept) {
            let mut moves: Vec<Move> = paths[index].moves.iter().collect();
            moves.reverse();
            found.push(moves);
            continue;
        }
        let choices = paths[index].point.moves(machine, tape);
        for (taken, factor) in &choices {
            let path = PartialPath {
                point: paths[index].point.after(machine, *taken),
                moves: paths[index].moves.pushed(*taken),
                p: &paths[index].p * factor,
            };
            let promise = match path.point.status {
                Status::Answered(Answer::Accept) => path.p.clone(),
                Status::Running if choices.len() == 1 => promise.clone(),
                // One row may have thousands of moves, so `MOST_SYMBOLS` is checked between them
                // too.
                Status::Running if symbols >= MOST_SYMBOLS => return Ok(found),
                Status::Running => {
                    symbols += word.len() + 1;
                    &path.p * &evaluator.outcome_from(&path.point.at, word)?.accept_max
                }
                _ => Prob::ZERO,
            };
            if !promise.is_zero() {
                queue.push((promise, Reverse(paths.len())));
                paths.push(path);
            }
        }
    }
    Ok(found)
}
