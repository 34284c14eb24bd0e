//! What a construction preserves of a machine's behaviour: every probability, p_acc, the verdicts
//! or only the language.

use crate::analysis::equivalence::Subject;
use crate::machine::Letter;
use crate::machine::word::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keeps {
    pub subject: Subject,
    /// Whether the new machine must be given each input word in reverse to behave like the old one.
    pub reversed: bool,
}

impl Keeps {
    pub const PROBABILITIES: Self = Self {
        subject: Subject::Probabilities,
        reversed: false,
    };

    pub fn only(subject: Subject) -> Self {
        Self {
            subject,
            reversed: false,
        }
    }

    /// Returns what is preserved when this construction is followed by `next`.
    pub fn then(self, next: Self) -> Self {
        let subject = match (self.subject, next.subject) {
            (Subject::Probabilities, other) | (other, Subject::Probabilities) => other,
            (first, second) if first == second => first,
            // Every construction preserves at least which words are accepted.
            _ => Subject::Language,
        };
        Self {
            subject,
            reversed: self.reversed != next.reversed,
        }
    }

    /// Returns a warning such as "only p_acc", or `None` if every probability is kept.
    pub fn caveat(self) -> Option<&'static str> {
        match self.subject {
            Subject::Probabilities => None,
            Subject::Acceptance => Some("only p_acc"),
            Subject::Verdicts => Some("only the verdict"),
            Subject::Language => Some("only the language"),
        }
    }

    /// Returns the input for the new machine that corresponds to `word` for the old one.
    pub fn input(self, word: &[Letter]) -> Word {
        let mut input = word.to_vec();
        if self.reversed {
            input.reverse();
        }
        input
    }
}
