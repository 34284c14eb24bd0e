//! The likeliest paths that accept a word: where its probability comes from.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::analysis::evaluate::Evaluator;
use crate::analysis::explain::likeliest;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Letter, List, Machine, Move, Prob, Tape};
use crate::simulate::{Point, Status};

/// The search for further paths ends after so many moves, or once the symbols that it has given to
/// the evaluator add up to so many.
const MOST_MOVES: usize = 10_000;
const MOST_SYMBOLS: usize = 4000;

/// The beginning of a path.
struct Stub {
    point: Point,
    /// The last comes first.
    moves: List<Move>,
    p: Prob,
}

/// At most `most` of them, the likeliest first. If the word can be accepted at all there is
/// one, unless that is too long to spell out.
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

/// A stub waits with all the accepted probability that passes through it. No one path through it
/// has more, so whole paths leave the queue in the order of their probabilities.
fn search(
    machine: &Machine,
    word: &[Letter],
    most: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Move>>, Interrupt> {
    let tape = Tape::new(machine, word);
    let mut evaluator = Evaluator::new(machine, budget);
    let mut stubs = vec![Stub {
        point: Point::initial(machine),
        moves: List::default(),
        p: Prob::ONE,
    }];
    let mut queue = BinaryHeap::from([(Prob::ONE, Reverse(0))]);
    let mut found = Vec::new();
    let mut symbols = 0;
    while found.len() < most && stubs.len() < MOST_MOVES && symbols < MOST_SYMBOLS {
        budget.check()?;
        let Some((promise, Reverse(index))) = queue.pop() else {
            break;
        };
        if stubs[index].point.status == Status::Answered(Answer::Accept) {
            let mut moves: Vec<Move> = stubs[index].moves.iter().collect();
            moves.reverse();
            found.push(moves);
            continue;
        }
        let choices = stubs[index].point.moves(machine, tape);
        for (taken, factor) in &choices {
            let stub = Stub {
                point: stubs[index].point.after(machine, *taken),
                moves: stubs[index].moves.pushed(*taken),
                p: &stubs[index].p * factor,
            };
            let promise = match stub.point.status {
                Status::Answered(Answer::Accept) => stub.p.clone(),
                Status::Running if choices.len() == 1 => promise.clone(),
                // One row may have thousands of moves.
                Status::Running if symbols >= MOST_SYMBOLS => return Ok(found),
                Status::Running => {
                    symbols += word.len() + 1;
                    &stub.p * &evaluator.outcome_from(&stub.point.at, word)?.accept_max
                }
                _ => Prob::ZERO,
            };
            if !promise.is_zero() {
                queue.push((promise, Reverse(stubs.len())));
                stubs.push(stub);
            }
        }
    }
    Ok(found)
}
