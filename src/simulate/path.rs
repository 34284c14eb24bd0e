//! One path, kept whole so that stepping back is unlimited.

use super::point::Point;
use crate::machine::{Machine, Move, Prob, RuleId, Tape};

#[derive(Clone, Debug)]
pub struct Moment {
    /// The move that led here, with its probability. The first step has none.
    pub by: Option<(Move, Prob)>,
    pub point: Point,
    /// The probability of the path so far.
    pub mass: Prob,
}

impl Moment {
    /// The rule that led here, if one did.
    pub fn rule(&self) -> Option<RuleId> {
        self.by.as_ref()?.0.rule()
    }
}

/// Never empty.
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

    /// Makes the moves, as far as they are possible.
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

    /// Makes the move if it is possible here.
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
