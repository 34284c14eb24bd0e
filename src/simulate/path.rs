//! One path with its whole history, so that any number of moves can be undone.

use super::point::Point;
use crate::machine::{Machine, Move, Prob, RuleId, Tape};

#[derive(Clone, Debug)]
pub struct Moment {
    /// The move that led here, with its probability. It is `None` at the start of the path.
    pub by: Option<(Move, Prob)>,
    pub point: Point,
    /// The probability of the path so far.
    pub mass: Prob,
}

impl Moment {
    /// Returns the rule that led here, if the last move applied a rule.
    pub fn rule(&self) -> Option<RuleId> {
        self.by.as_ref()?.0.rule()
    }
}

/// A path, stored as one `Moment` for the start and one after each move. It is never empty.
#[derive(Clone, Debug)]
pub struct Path(Vec<Moment>);

impl Path {
    pub fn new(machine: &Machine) -> Self {
        Self(vec![Moment {
            by: None,
            point: Point::initial(machine),
            mass: Prob::ONE,
        }])
    }

    /// Returns the path that makes these moves, up to the first move that is not possible.
    #[cfg(test)]
    pub fn following(machine: &Machine, tape: Tape, moves: &[Move]) -> Self {
        let mut path = Self::new(machine);
        for &taken in moves {
            if !path.take(machine, tape, taken) {
                break;
            }
        }
        path
    }

    pub fn steps(&self) -> &[Moment] {
        &self.0
    }

    pub fn last(&self) -> &Moment {
        &self.0[self.0.len() - 1]
    }

    /// Makes the move if it is possible here, and returns whether it was.
    pub fn take(&mut self, machine: &Machine, tape: Tape, taken: Move) -> bool {
        let last = self.last();
        let Some((_, p)) = last
            .point
            .moves(machine, tape)
            .into_iter()
            .find(|(option, _)| *option == taken)
        else {
            return false;
        };
        self.0.push(Moment {
            point: last.point.after(machine, taken),
            mass: &last.mass * &p,
            by: Some((taken, p)),
        });
        true
    }

    /// Takes back the last move.
    pub fn undo(&mut self) -> Option<Move> {
        self.0
            .pop_if(|step| step.by.is_some())?
            .by
            .map(|(taken, _)| taken)
    }
}
