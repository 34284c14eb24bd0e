//! What a construction keeps of the machine that it starts from.

use crate::analysis::equivalence::Subject;
use crate::machine::Letter;
use crate::machine::word::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keeps {
    pub subject: Subject,
    /// Whether the new machine gets each word backwards.
    pub reversed: bool,
}

impl Keeps {
    pub const PROBABILITIES: Self = Self {
        subject: Subject::Probabilities,
        reversed: false,
    };

    /// What is kept by this construction and the next together.
    pub fn then(self, next: Self) -> Self {
        let subject = if self.subject == Subject::Probabilities {
            next.subject
        } else {
            self.subject
        };
        Self {
            subject,
            reversed: self.reversed != next.reversed,
        }
    }

    /// The word for the new machine, when the old one gets `word`.
    pub fn input(self, word: &[Letter]) -> Word {
        let mut input = word.to_vec();
        if self.reversed {
            input.reverse();
        }
        input
    }
}
