//! `ppda run --only`

use super::output;
use crate::analysis::evaluate::Verdict;
use crate::machine::name::count;

/// Chooses the words to list, and counts those that neither `accept` nor `reject` would list.
pub struct Only {
    wanted: Option<Verdict>,
    undecided: usize,
    unsettled: usize,
}

impl Only {
    pub fn new(wanted: Option<Verdict>) -> Self {
        Self {
            wanted,
            undecided: 0,
            unsettled: 0,
        }
    }

    /// Whether to list this many words that have the verdict.
    pub fn keeps(&mut self, verdict: Verdict, words: usize) -> bool {
        match verdict {
            _ if self.wanted.is_none_or(|wanted| wanted == verdict) => return true,
            Verdict::Undecided => self.undecided += words,
            Verdict::Unknown => self.unsettled += words,
            Verdict::Accept | Verdict::Reject => {}
        }
        false
    }

    pub fn report(&self) {
        for (words, verdict) in [(self.undecided, "undecided"), (self.unsettled, "unsettled")] {
            if words > 0 {
                output::remark(&format!(
                    "--only leaves out {} whose verdict is {verdict}",
                    count(words, "word")
                ));
            }
        }
    }
}
