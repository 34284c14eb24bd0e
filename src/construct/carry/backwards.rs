//! Decodes a path of a stage into a path of the stage before it.
//!
//! Each new move is replaced by the old moves that its rule was made from. A new move may leave some
//! of those open: it can stand for any of several series of λ-moves, or give an answer at once where
//! the old machine still has to pop its stack. The likeliest old moves are then filled in.

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::path::{Carried, StagePath, is_lambda};
use crate::construct::engine::chain::Chain;
use crate::construct::engine::decoding::Decoded;
use crate::construct::engine::origin::{PreludeEnd, Term};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Configuration, Letter, Machine, Move, Prob, Tape};
use crate::simulate::{Point, Status};

/// The search for the moves that one new move leaves open gives up after this many configurations.
/// A series of λ-moves can be exponentially long.
const MOST_CONFIGURATIONS: usize = 200_000;

pub fn decode(
    chain: &Chain,
    stage: usize,
    word: &[Letter],
    new: &StagePath,
    budget: &Budget,
) -> Result<Carried, Interrupt> {
    let previous = chain.stages[stage].previous;
    let built = &chain.stages[stage].built;
    let machine = chain.source(previous).machine();
    let decoded = |point: &Point| chain.decode(stage, point, previous);
    let mut old = Decoding {
        machine,
        tape: Tape::new(machine, word),
        path: StagePath::new(machine),
        budget,
    };
    // The new machine may start where the old one is after some certain moves.
    let mut goes_on = match decoded(&new.points[0]) {
        Some(Decoded::Running { at, .. }) => old.go_to(&at)?,
        Some(Decoded::Halted(_)) => old.search(Point::has_ended, |_, _, _| true)?,
        None => false,
    };
    let mut stands_for = vec![old.path.moves.len()];
    for (taken, point) in new.moves.iter().zip(&new.points[1..]) {
        budget.check()?;
        let made = old.path.moves.len();
        let terms = taken.rule().map_or(&[][..], |id| built.terms(id));
        let term = terms.iter().rev().max_by_key(|term| term.value(machine));
        if let Some(term) = term.filter(|_| goes_on) {
            goes_on = old.follow(term)?;
            if goes_on
                && term.postlude.is_some()
                && let Some(Decoded::Running { at, .. }) = decoded(point)
            {
                goes_on = old.go_to(&at)?;
            }
        }
        if let Some(answer) = built.settled_answer(machine, point).filter(|_| goes_on) {
            goes_on = old.finish(answer, old.path.moves.len() == made)?;
        }
        stands_for.push(old.path.moves.len());
    }
    Ok(Carried {
        path: old.path,
        stands_for,
    })
}

/// The path of the old machine so far. Each method extends it, and returns whether it could. It
/// cannot where the new machine has made a wrong guess, such as that the input has ended.
struct Decoding<'a> {
    machine: &'a Machine,
    tape: Tape<'a>,
    path: StagePath,
    budget: &'a Budget,
}

impl Decoding<'_> {
    /// Makes the moves that `term` stands for.
    fn follow(&mut self, term: &Term) -> Result<bool, Interrupt> {
        if let Some(prelude) = &term.prelude {
            let PreludeEnd::Word(state, word) = &prelude.end else {
                return Ok(false);
            };
            let at = &self.path.last().at;
            let end = Configuration {
                state: *state,
                head: at.head,
                stack: at.stack.rest().under(word),
            };
            if !self.go_to(&end)? {
                return Ok(false);
            }
        }
        for id in term.moves() {
            let at = &self.path.last().at;
            let next = self.tape.next(at.head);
            let mut possible = self.machine.competing(at.state, at.top(), next);
            if !possible.any(|(own, _)| own == id) {
                return Ok(false);
            }
            self.path.push(self.machine, Move::Rule(id));
        }
        Ok(true)
    }

    /// Makes the likeliest moves that lead to `end`, and leave the stack beneath both ends alone.
    fn go_to(&mut self, end: &Configuration) -> Result<bool, Interrupt> {
        let lowest = end.stack.len().min(self.path.last().at.stack.len());
        self.search(
            |point| point.at == *end,
            |_, _, after| after.at.head <= end.head && after.at.stack.len() >= lowest,
        )
    }

    /// Makes the likeliest moves that end in `answer`. They are λ-moves, except that with
    /// `begins_at_end` the first is the one that the machine makes at the end of its input.
    fn finish(&mut self, answer: Answer, begins_at_end: bool) -> Result<bool, Interrupt> {
        let machine = self.machine;
        self.search(
            |point| point.status == Status::Answered(answer),
            |is_first, taken, _| is_lambda(machine, taken) != (is_first && begins_at_end),
        )
    }

    /// Finds the likeliest moves to a goal by Dijkstra's algorithm, and makes them. `allows` is told
    /// whether a move would be the first, the move, and where it leads.
    fn search(
        &mut self,
        is_goal: impl Fn(&Point) -> bool,
        allows: impl Fn(bool, Move, &Point) -> bool,
    ) -> Result<bool, Interrupt> {
        // Each point found, with the index of the point before it and the move between them.
        let mut found: Vec<(Point, Option<(usize, Move)>)> = vec![(self.path.last().clone(), None)];
        let mut queue = BinaryHeap::from([(Prob::ONE, 0)]);
        let mut settled = FxHashSet::default();
        while let Some((mass, index)) = queue.pop() {
            self.budget.check()?;
            let point = found[index].0.clone();
            if is_goal(&point) {
                let way = std::iter::successors(found[index].1, |&(before, _)| found[before].1);
                for (_, taken) in Vec::from_iter(way).into_iter().rev() {
                    self.path.push(self.machine, taken);
                }
                return Ok(true);
            }
            if !settled.insert(point.clone()) {
                continue;
            }
            if settled.len() > MOST_CONFIGURATIONS {
                return Err(Interrupt::Limit(
                    "one move stands for too many λ-moves to follow".into(),
                ));
            }
            for (taken, p) in point.moves(self.machine, self.tape) {
                let after = point.after(self.machine, taken);
                if allows(index == 0, taken, &after) {
                    queue.push((&mass * &p, found.len()));
                    found.push((after, Some((index, taken))));
                }
            }
        }
        Ok(false)
    }
}
