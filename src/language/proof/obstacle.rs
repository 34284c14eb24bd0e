//! The reasons why a machine is only tested, and not proved right.

use crate::limits::Interrupt;
use crate::machine::Prob;

/// The text of each reason follows "not proved, since".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error("the language is not given as a few powers of letters, such as a^i b^j c^k")]
    OtherLanguage,
    #[error("a coin lies on a loop, or the coins can fall in too many ways")]
    TooManyTosses,
    #[error("a coin of the reference lies on a loop, or its coins can fall in too many ways")]
    ReferenceTosses,
    #[error("a λ-loop may keep the machine from halting")]
    LambdaLoop,
    #[error("probability leaks")]
    Leak,
    #[error("on words whose letters are out of order, the error is only known to be at most {0}")]
    OutsideTheShape(Prob),
    #[error("the word with the largest error is too long to run")]
    WordTooLong,
    #[error("the proof would take too much work")]
    TooMuchWork,
    #[error("the proof and the evaluator disagree, which is a bug in ppda; please report it")]
    Contradiction,
}

/// Why the proof ended early.
pub enum Stop {
    Obstacle(Obstacle),
    Cancelled,
}

impl From<Obstacle> for Stop {
    fn from(obstacle: Obstacle) -> Self {
        Self::Obstacle(obstacle)
    }
}

impl From<Interrupt> for Stop {
    fn from(interrupt: Interrupt) -> Self {
        match interrupt {
            Interrupt::Limit(_) => Obstacle::TooMuchWork.into(),
            Interrupt::Cancelled => Self::Cancelled,
        }
    }
}
