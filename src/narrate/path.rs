//! Chooses one path on a word, and groups its moves into *user steps*: the steps that the machine's
//! author would count, such as one JFLAP transition. The commands and all views use this.

use super::narrator::Narrator;
use super::reason::Reason;
use super::user_step::UserStep;
use crate::analysis::explain::{Cause, explain, likeliest};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Letter, Move, Prob, Tape};
use crate::simulate::Point;

/// Which path to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PathChoice {
    /// The likeliest path that gives this answer.
    Likeliest(Answer),
    /// The path that best shows why the word is not accepted. See `Narrator::failing_path`.
    Failing,
}

/// A path, grouped into user steps.
pub struct ToldPath {
    pub start: Point,
    pub steps: Vec<UserStep>,
    /// Why the path ends. It is `None` if the path goes on in a λ-loop.
    pub ending: Option<Reason>,
}

impl ToldPath {
    pub fn probability(&self) -> Prob {
        self.steps
            .iter()
            .fold(Prob::ONE, |product, step| &product * &step.p)
    }
}

impl Narrator<'_> {
    /// Returns the moves of the chosen path, or `None` if there is no such path.
    pub fn choose_path(
        &self,
        word: &[Letter],
        choice: PathChoice,
        budget: &Budget,
    ) -> Result<Option<Vec<Move>>, Interrupt> {
        match choice {
            PathChoice::Likeliest(answer) => likeliest(self.machine(), word, answer, budget),
            PathChoice::Failing => {
                let causes = explain(self.machine(), word, budget)?;
                Ok(self.failing_path(&causes).map(<[Move]>::to_vec))
            }
        }
    }

    /// Returns a path that shows why the word is not accepted: the likeliest path to the most
    /// probable cause of failure. If probabilities are not shown, it returns the path that reads
    /// the most input instead.
    pub fn failing_path<'c>(&self, causes: &'c [Cause]) -> Option<&'c [Move]> {
        if self.shows_probabilities() {
            causes.first()?.path.as_deref()
        } else {
            self.furthest_path(causes)
        }
    }

    pub fn tell(&self, moves: &[Move], tape: Tape) -> ToldPath {
        let start = self.start(tape);
        let steps = self.retell(moves, tape);
        let last = steps.last();
        let end = last.map_or(&start, |step| &step.end);
        let ending = self.end_at(end, last.map(UserStep::last_move), tape);
        ToldPath {
            start,
            steps,
            ending,
        }
    }

    /// Returns the configuration to show after the first `count` steps of a path.
    pub fn point_after<'p>(&self, path: &'p ToldPath, count: usize) -> &'p Point {
        let Some((last, earlier)) = path.steps[..count].split_last() else {
            return &path.start;
        };
        let before = earlier.last().map_or(&path.start, |step| &step.end);
        self.resting_point(before, last)
    }
}
