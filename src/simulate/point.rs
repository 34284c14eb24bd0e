//! One configuration of a path, and the moves from it.

use crate::machine::{Answer, Configuration, Machine, Move, Prob, Tape};

/// Where a path stands: a configuration, and whether the path has ended there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    pub at: Configuration,
    pub status: Status,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    Running,
    Answered(Answer),
    Leaked,
}

impl Point {
    pub fn initial(machine: &Machine) -> Self {
        Self::new(machine, Configuration::initial(machine))
    }

    pub fn new(machine: &Machine, at: Configuration) -> Self {
        Self {
            status: machine
                .halts(at.state)
                .map_or(Status::Running, Status::Answered),
            at,
        }
    }

    pub fn has_ended(&self) -> bool {
        self.status != Status::Running
    }

    /// Returns the possible next moves with their probabilities, which sum to 1. The list is empty
    /// if the path has ended.
    pub fn moves(&self, machine: &Machine, tape: Tape) -> Vec<(Move, Prob)> {
        if self.has_ended() {
            return Vec::new();
        }
        let next = tape.next(self.at.head);
        let rules = machine.competing(self.at.state, self.at.top(), next);
        let mut moves: Vec<(Move, Prob)> = rules
            .map(|(id, rule)| (Move::Rule(id), rule.p.clone()))
            .collect();
        let rest = moves.iter().map(|(_, p)| p).sum::<Prob>().complement();
        if rest > Prob::ZERO {
            moves.push((tape.remainder(next), rest));
        }
        moves
    }

    pub fn after(&self, machine: &Machine, taken: Move) -> Self {
        let rule = match taken {
            Move::Rule(id) => machine.rule(id),
            Move::Stop => {
                return Self {
                    at: self.at.clone(),
                    status: Status::Answered(machine.answer(self.at.state)),
                };
            }
            Move::Reject => {
                return Self {
                    at: self.at.clone(),
                    status: Status::Answered(Answer::Reject),
                };
            }
            Move::Leak => {
                return Self {
                    at: self.at.clone(),
                    status: Status::Leaked,
                };
            }
        };
        // If the rule writes its top symbol back, reuse that node of the linked stack.
        let stack = match rule.write.split_last() {
            Some((&kept, above)) if kept == rule.top => self.at.stack.under(above),
            _ => self.at.stack.rest().under(&rule.write),
        };
        Self::new(
            machine,
            Configuration {
                state: rule.to,
                head: self.at.head + usize::from(!rule.is_lambda()),
                stack,
            },
        )
    }
}
